"""Questions that need no code: a number to work out, a choice, or a prediction."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from dhviz.errors import InputError
from dhviz.teaching.answers import Slip, Verdict, mark


@dataclass(frozen=True, kw_only=True)
class Number:
    text: str
    truth: int | float | Fraction
    slips: Sequence[Slip]
    hint: str  # for a wrong answer that is none of the slips
    working: str

    @property
    def answer(self) -> str:
        simple = Fraction(self.truth).limit_denominator(60)
        return str(simple) if math.isclose(simple, self.truth) else f"{float(self.truth):.4g}"

    def mark(self, given: str) -> Verdict:
        verdict = mark(given, self.truth, self.slips)
        return verdict if verdict.is_right or verdict.feedback else Verdict("wrong", self.hint)


@dataclass(frozen=True, kw_only=True)
class Choice:
    text: str
    options: Mapping[str, str]  # each with what to say to a student who chose it wrongly
    answer: str
    working: str

    def mark(self, given: str) -> Verdict:
        if given not in self.options:
            raise InputError("Choose one of the answers first.")
        if given == self.answer:
            return Verdict("right", "")
        return Verdict("wrong", self.options[given])


class Prediction(Choice):
    """A choice made once, before the lesson has explained it. Right or wrong, it is then shown."""


Question = Number | Choice


def the_true_one(claims: Mapping[str, object]) -> str:
    """Of some options, each with a test on the engine's result, the only one that holds."""
    [true] = [claim for claim, holds in claims.items() if holds]
    return true


def predict(text: str, claims: Mapping[str, object], working: str) -> Prediction:
    options = dict.fromkeys(claims, "")
    return Prediction(text=text, options=options, answer=the_true_one(claims), working=working)
