"""Questions about the trie and PPM. The counts that they need are given with them."""

from collections.abc import Iterable
from random import Random

from dhviz.engine.step import Step
from dhviz.symbols import Symbol
from dhviz.teaching.question import Choice, Number, Question
from dhviz.teaching.quiz.phrasing import (
    likely_symbol,
    next_symbol_and_sentence,
    pick,
    quoted,
    spelled,
)
from dhviz.teaching.slips import escape_slips, probability_slips
from dhviz.views.style import decimal, times

HIGHEST_BY_HAND = 3  # a higher order is more arithmetic, and no more understanding


def counts(step: Step, stream: Random) -> Question:
    symbol, told = next_symbol_and_sentence(step, stream)
    window, n, order = (*step.context, symbol), step.n, step.run.order
    rising = [window[-length:] for length in range(1, len(window) + 1)]
    decoys: dict[tuple[Symbol, ...], str] = {}
    if n > order:
        too_long = (*step.run.between(n - order - 1, n), symbol)
        decoys[too_long] = f"is too long: the trie’s depth is order + 1 = {order + 1}."
    for length in range(1, min(len(step.context), 2) + 1):
        decoys[step.context[-length:]] = "was counted one step ago. What rises ends in the new one."
    if step.context:
        decoys[(symbol, step.context[-1])] = "is backwards. A string reads from oldest to newest."
    hints = {string: f"{quoted(string)} {why}" for string, why in decoys.items()} | {
        string: f"You left out {quoted(string)}. Every ending rises, and a new one starts at 1."
        for string in rising
    }
    options = sorted(hints, key=lambda string: (len(string), stream.random()))
    return Choice(
        kind="counts",
        text=f"{told} Which strings’ counts rise? Tick them all.",
        options=[spelled(string) for string in options],
        right=[options.index(string) for string in rising],
        hints={place: hints[string] for place, string in enumerate(options)},
        needs_all=True,
        working=[
            f"The trie counts strings of up to order + 1 = {order + 1} symbols.",
            f"The sequence would then end in {quoted(window)}. Each ending of that gains 1, "
            "and so does the root, which counts all the symbols.",
        ],
        answer=", ".join(map(quoted, rising)),
    )


def escape(step: Step, stream: Random) -> Question:
    product = step.product
    expert = _an_order(step, stream)
    to = pick(stream, range(max(expert - 2, 0), expert))
    left, truth = range(expert, to, -1), product.escape(to, expert)
    working = [
        f"{quoted(step.context[-k:])} has occurred {times(product.totals[k])}, and only the latest "
        f"has nothing after it: its escape is 1/{product.totals[k]}."
        for k in left
    ]
    if len(left) > 1:
        factors = " × ".join(f"1/{product.totals[k]}" for k in left)
        working.append(f"Both must happen: {factors} = {truth}.")
    return Number(
        kind="escape",
        text=f"The expert of order {expert} starts at the context "
        f"{quoted(step.context[-expert:])}. What is its chance of escaping down to order {to}?",
        givens=_count_table(step, range(expert, -1, -1)),
        truth=truth,
        slips=escape_slips(step, expert, to),
        working=working,
        answer=_fraction_text(truth.numerator, truth.denominator),
    )


def probability(step: Step, stream: Random) -> Question:
    product, expert, symbol = step.product, _an_order(step, stream), likely_symbol(step, stream)
    followed = product.counts[:, step.alphabet.index(symbol)]
    above = product.numerators(followed)
    chances = [f"{above[k]}/{product.denominator(k)}" for k in range(expert + 1)]
    working = ["P(x|u) = N(ux)/N(u) + escape × P(x|shorter u)", f"Order 0: {chances[0]}"]
    working += [
        f"Order {k}: {followed[k]}/{total} + 1/{total} × {chances[k - 1]} = {chances[k]}"
        for k, total in enumerate(product.totals[1 : expert + 1], start=1)
    ]
    return Number(
        kind="probability",
        text=f"What probability does the expert of order {expert} give to "
        f"x = {quoted([symbol])} coming next?",
        givens=_count_table(step, range(expert, -1, -1), followed.tolist()),
        truth=step.expert_distributions[expert][symbol],
        slips=probability_slips(step, expert, symbol),
        working=working,
        answer=_fraction_text(above[expert], product.denominator(expert)),
    )


def _an_order(step: Step, stream: Random) -> int:
    """Pick an order whose context exists, and above 0 if possible, so that it can escape."""
    highest = min(step.product.longest, HIGHEST_BY_HAND)
    return pick(stream, range(min(1, highest), highest + 1))


def _count_table(
    step: Step, orders: Iterable[int], followed: list[int] | None = None
) -> list[list[str]]:
    rows = [["order", "context u", "N(u)", *(["N(ux)"] if followed else [])]]
    for k in orders:
        context = spelled(step.context[-k:]) if k else "∅"
        extra = [str(followed[k])] if followed else []
        rows.append([str(k), context, str(step.product.totals[k]), *extra])
    return rows


def _fraction_text(above: int, below: int) -> str:
    return str(above) if below == 1 else f"{above}/{below} ≈ {decimal(above / below)}"
