"""The story's scenes. The numbers in their text come from a run of the opening sequence."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from dhviz.app.story.experts import experts_view
from dhviz.data.presets import OPENING, PRESETS
from dhviz.engine.step import Step
from dhviz.settings import Settings
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.views.product.matrices import EQUATION
from dhviz.views.product.view import product_view
from dhviz.views.regret.view import regret_view
from dhviz.views.trie.view import trie_view
from dhviz.views.weights.view import weights_view

# With one β for both values of γ, any difference between them is due to forgetting.
SETTINGS = Settings.of({"preset": OPENING, "one_beta": True})
_SAMPLE = PRESETS[OPENING].sample()
_, ABC, AB = (start for start, _name in _SAMPLE.regimes)  # the step at which each rule begins
END = len(_SAMPLE.symbols)


class Scene(NamedTuple):
    first: int  # the tape runs from this step
    last: int  # to this one
    say: Callable[[Step], tuple[str, str]]  # a heading and its words, given the last step
    picture: Callable[[Canvas, State], Markup] | None  # None for the whole overview


def _guessing(_step: Step) -> tuple[str, str]:
    return (
        "Three experts guess the next symbol",
        "Each looks back at 0, 1 or 2 symbols: that is its order. "
        "It guesses whatever has most often come next.",
    )


def _trusting(step: Step) -> tuple[str, str]:
    return (
        "Which one should we trust?",
        "They vote, and one that misses loses some of its share of the vote. "
        f"While aabb repeats, watch order 2 rise to {step.weights[2]:.0%}.",
    )


def _first_change(step: Step) -> tuple[str, str]:
    return (
        "The rule changes to abc",
        "All three miss every “c”. But old misses fade: each step keeps only "
        f"γ = {step.run.gamma:g} of them. So order 2’s lead shrinks.",
    )


def _second_change(step: Step) -> tuple[str, str]:
    leaders = step.run.weights_at.argmax(axis=0).tolist()
    return (
        "The rule changes again, to ab",
        "Order 2 keeps expecting the old rules. Order 1 is right, and leads within "
        f"{leaders.index(1, AB) - AB} steps. Without forgetting, it is still behind "
        "at the end.",
    )


def _forgetting(step: Step) -> tuple[str, str]:
    run = step.run
    return (
        "So what is γ for?",
        "It lets us drop an expert that has stopped being right. Both strips punish a miss alike "
        f"(β = {run.beta:.3f}), so forgetting alone lifts our hits from "
        f"{run.remix(1, run.beta).accuracy:.1%} to {run.accuracy:.1%}.",
    )


def _counting(step: Step) -> tuple[str, str]:
    return (
        "How do the experts know what comes next?",
        "From one tree of counts, the trie. Read down from the top: “b” has occurred "
        f"{step.counts['b',]} times, and “a” followed it {step.counts['b', 'a']} times.",
    )


def _doubting(step: Step) -> tuple[str, str]:
    rounds, chance = (END - AB) // 2, step.distribution["a"]
    return (
        f"After {rounds} rounds of ab, why only {chance:.0%} sure of “a”?",
        "PPM turns counts into chances, and counts never forget: “a” followed “b” just "
        f"{step.counts['b', 'a']} times in {step.counts['b',]}. An “escape” is a small chance "
        "left to lower orders.",
    )


def _regretting(step: Step) -> tuple[str, str]:
    return (
        "What did it cost not to know the best expert?",
        f"Our loss, the fading misses averaged by share, ends at {step.loss:.2f}; the best "
        f"expert’s at {step.best_expert_loss:.2f}. That gap is the regret. The paper proves that "
        "our loss stays under the bound.",
    )


def _concluding(_step: Step) -> tuple[str, str]:
    return (
        "What we learnt",
        "Each expert guesses from a different number of past symbols. We trust those that were "
        "right lately, and γ sets how long “lately” is.",
    )


_compared = partial(experts_view, shares=True, without_forgetting=True)

SCENES = (
    Scene(6, 10, _guessing, experts_view),
    Scene(10, ABC, _trusting, partial(experts_view, shares=True)),
    Scene(ABC, AB, _first_change, _compared),
    Scene(AB, END, _second_change, _compared),
    Scene(END, END, _forgetting, partial(weights_view, gammas=[SETTINGS.gamma, 1.0])),
    Scene(END, END, _counting, partial(trie_view, lit="ba", changes=False)),
    Scene(END, END, _doubting, partial(product_view, matrices=EQUATION)),
    Scene(
        END, END, _regretting, partial(regret_view, lines=("loss", "best", "bound"), formula=False)
    ),
    Scene(END, END, _concluding, None),
)
