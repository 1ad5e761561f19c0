"""Lesson 6: the rivals, and a larger pool of experts."""

import math

from dhviz.api import run
from dhviz.data.presets import PRESETS
from dhviz.experiments import compare
from dhviz.paper.bounds import regret_bound
from dhviz.rivals.lz import LZ78
from dhviz.teaching.answers import Slip
from dhviz.teaching.lessons.choices import predict
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.exercises import Exercises
from dhviz.teaching.question import Number


def _phrases(sequence: str) -> int:
    parser = LZ78()
    for symbol in sequence:
        parser.update(symbol)
    return len(parser.phrase_ends)


def _followers(history: list[str], length: int) -> list[str]:
    """What followed each earlier occurrence of the context, oldest first."""
    return [
        str(step.next_symbol)
        for step in map(run(history, order=length).at, range(length, len(history)))
        if list(step.context) == history[-length:]
    ]


_weather = compare(PRESETS["weather"].sample().symbols, progress=False)
_graph, _ours, _lezi = (
    _weather.algorithms[name] for name in ("dependency-graph", "discounted-hedge", "active-lezi")
)
_winner = _weather.ranking[0]
_days = sum(_weather.lengths.values())

_tunes = PRESETS["melodies"].sample().symbols
_before, _after = run(_tunes), run(_tunes, experts=["ppm", "repeat-last"])
_cost = _before.accuracy - _after.accuracy
_five, _six = (regret_bound(experts, gamma=1, horizon=1000) for experts in (5, 6))

EXERCISES: Exercises = {
    "phrases": Number(
        text="Into how many phrases is `abababaabb` cut?",
        truth=_phrases("abababaabb"),
        slips=[
            Slip(6, "One too many. A phrase may not come twice: read on until the string is new."),
            Slip(4, "One too few. Cut as soon as the string is new, even if it is one letter."),
        ],
        hint="It starts `a`, `b`. Then `a` is already a phrase, so read on.",
        working=[
            "`a`, `b`, `ab`, `aba`, `abb`: that is 5. The longer a pattern lasts, the longer "
            "the phrases grow."
        ],
    ),
    "winner": predict(
        f"Who guesses the most of the {_days:,} days of weather?",
        {
            f"The Dependency Graph, with {_graph.nodes:,} nodes": _winner == "dependency-graph",
            f"Our Discounted HEDGE, with {_ours.nodes:,} nodes": _winner == "discounted-hedge",
            f"Active LeZi, with {_lezi.nodes:,} nodes": _winner == "active-lezi",
        },
        f"The smallest wins, with {_graph.accuracy:.1%}. We get {_ours.accuracy:.1%}, which is "
        f"only {(_graph.accuracy - _ours.accuracy) * _days:.0f} days fewer: luck could do that. "
        f"The largest gets {_lezi.accuracy:.1%}, and loses to both baselines. It has memorised "
        "long runs of weather that mean nothing.",
    ),
    "fee": Number(
        text="At γ = 1, the regret bound for N symbols and K experts is √(2 N ln K) + ln K. "
        f"For 1,000 symbols and our five experts, it is {_five:.2f}. What is it with one more?",
        truth=_six,
        slips=[
            Slip(_five * 6 / 5, "The bound grows with ln K, not with K. Put K = 6 in the formula."),
            Slip(_six - math.log(6), "Add the last term, ln K, outside the square root."),
            Slip(_six - _five, "That is how much it rises. Give the new bound itself."),
            Slip(
                math.sqrt(2000 * math.log10(6)) + math.log10(6),
                "Use the natural logarithm (ln), not base 10 (log).",
            ),
        ],
        hint="K is now 6, and ln 6 = 1.792.",
        working=[
            f"√(2,000 ln 6) + ln 6 = **{_six:.2f}**. However bad the newcomer is, the "
            f"promise worsens by only {_six - _five:.2f} in 1,000 symbols."
        ],
    ),
    "bad-expert": predict(
        "We hire an expert who always repeats the last note. On the tunes it is right only "
        f"{1 - _after.losses[:, -1].mean():.0%} of the time. Without it, the mixture gets "
        f"{_before.accuracy:.1%}. What does the mixture get now?",
        {
            "About 10 points less, as one voice in six is nonsense": _cost >= 0.06,
            "A few points less": 0.01 <= _cost < 0.06,
            "The same, to within a point": abs(_cost) < 0.01,
        },
        f"It gets {_after.accuracy:.1%}. HEDGE soon stops listening: the newcomer’s share "
        f"averages {_after.weights[:, -1].mean():.0%}. It is the sliver on top of each chart.",
    ),
    "last-time": Code(
        cases=[
            (list(history), length)
            for history, length in [
                ("abcabdab", 2),
                ("abcab", 2),
                ("abcd", 1),
                ("abacabaa", 1),
                ("abxcbyab", 2),
                ("ab", 3),
            ]
        ],
        engine=lambda history, length: next(reversed(_followers(history, length)), None),
        slips={
            "You found the first time. Search from the end, to find the last.": (
                lambda history, length: next(iter(_followers(history, length)), None)
            ),
            "You match only the last symbol. Compare all `length` of them.": (
                lambda history, _length: next(reversed(_followers(history, 1)), None)
            ),
            "You return the end of the context. We want the symbol just after it.": (
                lambda history, length: history[-1] if _followers(history, length) else None
            ),
        },
        hint="Walk back through the history. Start one place before the end, since nothing has "
        "followed the present yet, and go all the way to the first symbol.",
        praise="Now run the next cell, to put it to work.",
    ),
}
