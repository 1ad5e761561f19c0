"""Seeded questions about one step: a whole class with the same link is asked the same."""

from random import Random

from dhviz.engine.step import Step
from dhviz.teaching.question import Question
from dhviz.teaching.quiz.count_questions import counts, escape, probability
from dhviz.teaching.quiz.weight_questions import gain, mixture, weight


def question(step: Step, seed: int = 0, number: int = 0) -> Question | None:
    """Return a question, or None if the step allows none. Numbers take the kinds in turn."""
    is_ppm, has_rivals, has_seen = step.run.is_ppm, step.run.experts > 1, step.n > 0
    allowed = {
        counts: is_ppm,
        escape: is_ppm and has_rivals and has_seen,
        probability: is_ppm and has_seen,
        gain: has_rivals and has_seen,
        weight: has_rivals and has_seen,
        mixture: has_rivals and has_seen,
    }
    kinds = [kind for kind, is_allowed in allowed.items() if is_allowed]
    if not kinds:
        return None
    return kinds[number % len(kinds)](step, Random(f"{seed} {step.n} {number}"))
