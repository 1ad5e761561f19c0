"""The symbols around the cursor, with each guess as a hit or a miss."""

from functools import lru_cache

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.symbols import NO_SYMBOL
from dhviz.ui.html import tag
from dhviz.views.expert_labels import has_orders, order_id

BEHIND, AHEAD = 19, 9


def tape(step: Step, phase: str = "") -> Markup:
    n, run = step.n, step.run
    next_is_known = phase in ("observe", "lose", "reweigh")
    past = [_slot(step, i, is_known=True) for i in range(max(0, n - BEHIND), n)]
    future = [
        _future_slot(n + 2 + offset, visible(symbol, most=8))
        for offset, symbol in enumerate(run.between(n + 1, n + 1 + AHEAD))
    ]
    return tag(
        "div.tape",
        tag(
            "div.behind",
            tag("div.rails", tag("span", "symbol"), tag("span", "guess")),
            tag("ol.past", past, aria_label="Symbols seen, with the guess at each"),
        ),
        tag("ol.ahead", _slot(step, n, next_is_known), future, aria_label="Symbols to come"),
    )


def _slot(step: Step, i: int, is_known: bool) -> Markup:
    """Return the tape's cell for symbol i + 1, with the guess that was made for it."""
    run = step.run
    code = run.guess_at[i]
    guess = "–" if code == NO_SYMBOL else visible(run.alphabet[code], most=8)
    is_context = step.n - run.order <= i < step.n and has_orders(run)
    kinds = "li.slot" + ".next" * (i == step.n) + ".context" * is_context
    if not is_known:
        return tag(kinds, tag("b", "?"), tag("span", guess), title="The next symbol")
    symbol = run.alphabet[run.advice.codes[i]]
    readers = range(step.n - i, run.order + 1)  # the orders whose contexts reach this far back
    ids = " ".join(order_id(run, k) for k in readers) if is_context else None
    return _known_slot(kinds, i + 1, str(symbol), guess, bool(run.hits[i]), i < step.n, ids)


# A step moves the tape by one, so nearly all of its slots are those of the step before.
@lru_cache(maxsize=128)
def _known_slot(
    kinds: str, number: int, symbol: str, guess: str, is_hit: bool, is_past: bool, ids: str | None
) -> Markup:
    outcome, sign = ("hit", "✓") if is_hit else ("miss", "✗")
    return tag(
        kinds,
        tag("b", visible(symbol, most=8)),
        tag(f"span.{outcome}", tag("i", sign), guess),
        title=f"Symbol {number:,}: {visible(symbol, most=80)}, a {outcome}",
        style=f"order:-{number - 1}" if is_past else None,
        data_goto=number,
        data_id=ids,
    )


@lru_cache(maxsize=32)
def _future_slot(number: int, symbol: str) -> Markup:
    return tag("li.slot.future", tag("b", symbol), data_goto=number)
