"""What the tour says. Each card has the settings it needs, and reads its numbers from that run."""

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
        "Symbols arrive one at a time, and before each the predictor guesses what it will be. "
        f"The tape shows the {step.n} seen so far, each over its guess. "
        f"{step.run.hits[: step.n].sum()} of those were hits (✓). "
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
        "An expert of order k looks at the last k symbols, its context, and asks what followed "
        f"them before. The shaded nodes are the contexts: none (∅), “{step.context[-1]}” and "
        f"“{''.join(map(str, step.context))}”. From those, orders 0, 1 and 2 guess {guesses}."
    )


def _escaping(step: Step) -> str:
    product, b = step.product, step.alphabet.index("b")
    total, chance = product.totals[2], product.numerators(product.counts[:, b])[2]
    return (
        f"“bc” has occurred {times(total)} and b followed it {times(product.counts[2, b])}. "
        f"Nothing follows the latest “bc” yet, so 1/{total} of the probability is left over. "
        "It escapes to the shorter context, which shares it out in the same way. "
        f"In all, order 2 gives b {ratio(chance, product.denominator(2))}. This is PPM."
    )


def _mixing(step: Step) -> str:
    return (
        "Which order is best? Nobody knows in advance, so each expert has a weight: here "
        f"{', '.join(map(decimal, step.weights))} for orders 0, 1 and 2. The weighted sum of their "
        f"probabilities gives “{step.prediction}” the most, {decimal(step.mixed.max())}, "
        "so that is the guess."
    )


def _hedging(step: Step) -> str:
    leader = int(step.weights.argmax())
    return (
        "Each miss shrinks an expert’s weight by a factor β. This is HEDGE. In this sequence the "
        f"last two symbols set the odds, and with γ = 1 order {leader} ends with "
        f"{step.weights[leader]:.0%} of the weight. Each band’s height is one expert’s weight."
    )


def _forgetting(step: Step) -> str:
    return (
        "Now the rule changes every 500 symbols. At each step, old losses are multiplied by γ, so "
        "they fade. In the third stretch order 0 is best again. By the cursor it has "
        f"{step.weights[0]:.0%} of the weight at γ = {step.run.gamma:g}, but "
        "next to none at γ = 1, which never forgets."
    )


def _regretting(step: Step) -> str:
    return (
        "Regret is the experts’ weighted loss less that of the best one in hindsight: here "
        f"{step.loss:.1f} − {step.best_expert_loss:.1f}, or about {step.regret:.0f}. With β tuned, "
        "the paper proves that no sequence of this length takes it past "
        f"{step.run.regret_bound:.1f}."
    )


def _warning(step: Step) -> str:
    return (
        "This sequence always plays what the predictor did not guess, so it makes "
        f"{step.run.mistakes[-1]:.0f} mistakes in {step.n}. The bound, {step.bound:.1f}, still "
        f"holds: it covers the weighted loss, {step.loss:.1f}, and not the mistakes."
    )


def _inviting(_step: Step) -> str:
    return (
        "People who try to be random fall into habits, and habits are what these experts count. "
        "Play, then open your presses in the four views. Later, Quiz asks about any step, "
        "and the box above the tape takes a sequence of your own."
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
    Card("Trust is earned", {"preset": "markov", "view": "weights"}, _hedging,
         "Lower β, and trust moves faster in the bottom chart.", "beta"),
    Card("Forgetting", {"preset": "regimes", "view": "weights", "step": 1400}, _forgetting,
         "Drag γ to 1 and back, and watch the bottom chart.", "gamma"),
    Card("The promise", {"preset": "markov", "view": "regret"}, _regretting,
         "Press ↻ for another sequence: the bound holds for each."),
    Card("What is not promised", {"preset": "adversary", "view": "regret"}, _warning,
         "Find the line of mistakes, above the bound."),
    Card("Your turn", _PAPER | {"view": "game"}, _inviting,
         "Press ← and → as randomly as you can."),
)  # fmt: skip
