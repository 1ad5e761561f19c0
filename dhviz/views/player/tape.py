"""The symbols around the cursor, with each guess as a hit or a miss."""

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.symbols import NO_SYMBOL
from dhviz.views.html import tag
from dhviz.views.pool import has_orders, order_id

BEHIND, AHEAD = 19, 9


def tape(step: Step, phase: str = "") -> Markup:
    n, run = step.n, step.run
    next_is_known = phase in ("observe", "lose", "reweigh")
    past = [_slot(step, i, is_known=True) for i in range(max(0, n - BEHIND), n)]
    future = [
        tag("li.slot.future", tag("b", visible(symbol, most=8)), data_goto=n + 2 + offset)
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
    """Symbol i + 1, over the guess that was made for it."""
    run = step.run
    code = run.guess_at[i]
    guess = "–" if code == NO_SYMBOL else visible(run.alphabet[code], most=8)
    is_context = step.n - run.order <= i < step.n and has_orders(run)
    kinds = "li.slot" + ".next" * (i == step.n) + ".context" * is_context
    if not is_known:
        return tag(kinds, tag("b", "?"), tag("span", guess), title="The next symbol")
    symbol = run.alphabet[run.advice.codes[i]]
    readers = range(step.n - i, run.order + 1)  # the orders whose contexts reach this far back
    outcome, sign = ("hit", "✓") if run.hits[i] else ("miss", "✗")
    return tag(
        kinds,
        tag("b", visible(symbol, most=8)),
        tag(f"span.{outcome}", tag("i", sign), guess),
        title=f"Symbol {i + 1:,}: {visible(symbol, most=80)}, a {outcome}",
        style=f"order:-{i}" if i < step.n else None,
        data_goto=i + 1,
        data_id=" ".join(order_id(run, k) for k in readers) if is_context else None,
    )
