"""What the tour says. Each stop has the settings it needs, and reads its numbers from that run."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from dhviz.engine.step import Step
from dhviz.views.style import decimal, ratio, times


class Card(NamedTuple):
    title: str
    settings: Mapping[str, object]  # as a link names them
    say: Callable[[Step], str]
    try_this: str
    spot: str = ""  # the part of the page to outline


def _guessing(step: Step) -> str:
    return (
        "Symbols arrive one at a time, and before each the program guesses what it will be. "
        f"The outlined row, the tape, shows the {step.n} seen so far, each over its guess. "
        f"{step.run.hits[: step.n].sum()} of those were hits (✓), and the rest misses (✗). "
        "The rest of the page shows how a guess is made."
    )


def _counting(step: Step) -> str:
    return (
        f"All it remembers of the symbols is this tree of counts, a trie, of {step.nodes} nodes. "
        "Read a string from the top down: b, then c, reaches "
        f"c/{step.counts['b', 'c']}, so “bc” has occurred {times(step.counts['b', 'c'])}."
    )


def _experts(step: Step) -> str:
    guesses = ", ".join(f"“{guess}”" for guess in step.expert_predictions)
    return (
        "An expert is one way of guessing. It looks at the last few symbols, its context, and asks "
        "what followed them before. How many it looks at is its order. The shaded nodes are the "
        f"contexts: none (∅), “{step.context[-1]}” and “{''.join(map(str, step.context))}”. "
        f"From those, orders 0, 1 and 2 guess {guesses}."
    )


def _escaping(step: Step) -> str:
    product, b = step.product, step.alphabet.index("b")
    total, chance = product.totals[2], product.numerators(product.counts[:, b])[2]
    return (
        f"“bc” has occurred {times(total)} and b followed it {times(product.counts[2, b])}. "
        f"Nothing follows the latest “bc” yet, so 1/{total} of the probability is left over. "
        "It escapes to the shorter context, which hands it out in the same way. "
        f"In all, order 2 gives b {ratio(chance, product.denominator(2))}. "
        "This is PPM: prediction by partial matching."
    )


def _mixing(step: Step) -> str:
    return (
        "Which order is best? Nobody knows in advance, so each expert has a share of the say: here "
        f"{', '.join(map(decimal, step.weights))} for orders 0, 1 and 2. Their probabilities, "
        f"averaged by those shares, are the mixture. It gives “{step.prediction}” the most, "
        f"{decimal(step.mixed.max())}, so that is the guess."
    )


def _hedging(step: Step) -> str:
    return (
        "Shares come from weights. Every expert starts with a weight of 1. A miss costs it a loss "
        f"of 1, and multiplies its weight by β, here {step.run.beta:.3g}. Its share is its part of "
        "all the weights. This rule is called HEDGE."
    )


def _forgetting(step: Step) -> str:
    return (
        "Now the rule changes every 500 symbols, and each band’s height is one expert’s share. At "
        "each step old losses are multiplied by γ, so they fade. In the third stretch order 0 is "
        f"best again. At step {step.n:,} its share is {step.weights[0]:.0%} with "
        f"γ = {step.run.gamma:g}, but next to nothing with γ = 1, which never forgets."
    )


def _regretting(step: Step) -> str:
    return (
        "The mixture’s loss, L, averages the experts’ losses by their shares. Regret is L less the "
        f"loss of the best single expert, L*: here {step.loss:.1f} − {step.best_expert_loss:.1f}, "
        f"or about {step.regret:.0f}. The paper proves two bounds. This one, the regret bound, "
        "says that with β tuned by the paper’s formula, no sequence of this length takes the "
        f"regret past {step.run.regret_bound:.1f}."
    )


def _warning(step: Step) -> str:
    return (
        "This sequence always plays what the program did not guess, so it makes "
        f"{step.run.mistakes[-1]:.0f} mistakes in {step.n}. The other bound, the loss bound, is "
        f"{step.bound:.1f} here, and still holds: it covers L, which is {step.loss:.1f}, and not "
        "the mistakes."
    )


def _inviting(_step: Step) -> str:
    return (
        "People who try to be random fall into habits, and habits are what these experts count. "
        "Play, then open your presses in the views. When you want to build all this yourself, "
        "start with lesson 1."
    )


_PAPER: dict[str, object] = {"preset": "paper"}

CARDS = (
    Card("Guess what comes next", _PAPER | {"step": 11}, _guessing,
         "Press → to see the next symbol, and ← to go back.", "time"),
    Card("A tree of counts", _PAPER | {"view": "trie"}, _counting,
         "Press Play to watch it grow from nothing."),
    Card("One expert for each order", _PAPER | {"view": "trie"}, _experts,
         "Move the order slider to add experts, and depth.", "order"),
    Card("Escaping to a shorter context", _PAPER | {"view": "ppm"}, _escaping,
         "Point at any cell to see its sum, and what made it."),
    Card("Mixing the experts", _PAPER | {"view": "ppm"}, _mixing,
         "Point at the outlined cell under “prediction”."),
    Card("Trust is earned", {"preset": "changes", "view": "round", "gamma": 1, "step": 11},
         _hedging, "Lower β, and watch a miss bite harder under “new weight”.", "beta"),
    Card("Forgetting", {"preset": "regimes", "view": "weights", "step": 1400}, _forgetting,
         "Drag γ to 1 and back, and watch the bottom chart.", "gamma"),
    Card("The promise", {"preset": "markov", "view": "regret"}, _regretting,
         "Press ↻ for another sequence: the regret stays under its bound."),
    Card("What is not promised", {"preset": "adversary", "view": "regret"}, _warning,
         "Find the line of mistakes, above the loss bound."),
    Card("Your turn", _PAPER | {"view": "game"}, _inviting,
         "Press ← and → as randomly as you can."),
)  # fmt: skip
