"""Lesson 6: the rivals, and a larger pool of experts."""

import math
from typing import cast

from dhviz.api import run
from dhviz.data.presets import PRESETS
from dhviz.experiments import compare
from dhviz.experiments.luck import Lead
from dhviz.paper.bounds import regret_bound
from dhviz.rivals.lz import LZ78
from dhviz.teaching import Code, Number, Slip, choose, predict
from dhviz.teaching.lessons.exercises import Exercises


def _phrases(sequence: str) -> int:
    parser = LZ78()
    for symbol in sequence:
        parser.update(symbol)
    return len(parser.phrase_ends)


def _followers(history: list[str], length: int) -> list[str]:
    """Return the symbol that followed each earlier occurrence of the context, oldest first."""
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
_lead = cast(Lead, _graph.lead)
_days = sum(_weather.lengths.values())

_tunes = PRESETS["melodies"].sample().symbols
_before, _after = run(_tunes), run(_tunes, experts=["ppm", "repeat-last"])
_cost = _before.accuracy - _after.accuracy
_genome = PRESETS["genome"].sample().symbols
_dna, _dna_after = run(_genome), run(_genome, experts=["ppm", "repeat-last"])
_dna_cost = _dna.accuracy - _dna_after.accuracy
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
        f"only {(_graph.accuracy - _ours.accuracy) * _days:.0f} days fewer: could luck do that? "
        f"The largest gets {_lezi.accuracy:.1%}, and loses to both baselines. It trusts long "
        "contexts that it has seen only once or twice. Below, each dot is a lead, and each bar its "
        "interval. The row in hindsight is no player: we come to it soon.",
    ),
    "luck": choose(
        text=f"Say that a rival leads us by {100 * _lead.difference:.2f} points, with an interval "
        f"from −{-100 * _lead.low:.2f} to +{100 * _lead.high:.2f}. What may we conclude?",
        options={
            "It is better than ours on such weather": "The interval reaches below 0, so it may "
            "really be a little worse.",
            "The two are equally good": "0 is in the interval, but so is a lead of a whole point. "
            "Finding no clear gap does not show that there is none.",
            "We cannot tell which is better, but any gap is small": "",
        },
        answer="We cannot tell which is better, but any gap is small",
        working=[
            "The interval includes 0, so it is too close to call. It still tells us something: "
            "a gap of two points either way is unlikely. These are the figures of the winner of "
            "the contest above."
        ],
    ),
    "fee": Number(
        text="At γ = 1 and with β tuned, the regret bound for N symbols and K experts is "
        r"$\sqrt{2 N \ln K} + \ln K$. "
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
            r"$\sqrt{2{,}000 \ln 6} + \ln 6$ "
            f"is **{_six:.2f}**. However bad the newcomer is, the "
            f"promise about our weighted loss worsens by only {_six - _five:.2f} in 1,000 symbols."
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
        f"averages {_after.weights[:, -1].mean():.0%}. It is the sliver on top.",
    ),
    "sure-expert": predict(
        "We hire the same expert for the genome, whose symbols are `A`, `C`, `G` and `T`. There it "
        f"is right {1 - _dna_after.losses[:, -1].mean():.0%} of the time, no better than chance. "
        f"Without it, the mixture gets {_dna.accuracy:.1%}. What does the mixture get now?",
        {
            "A few points more": _dna_cost <= -0.01,
            "The same, to within a point": abs(_dna_cost) < 0.01,
            "A few points less": _dna_cost >= 0.01,
        },
        f"It falls to {_dna_after.accuracy:.1%}. DNA is hard, so PPM gives even its favourite "
        "only about 1/3. The newcomer gives a bare guess, which counts as **probability 1**. Its "
        f"share averages only {_dna_after.weights[:, -1].mean():.0%}, but all of that lands on one "
        "letter, and often tips the mixture. Let it claim only the chance that it has earned, "
        "its hit rate so far, and the mixture is back at 35.4%.",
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
        praise="Now the Parrot can use it.",
    ),
}
