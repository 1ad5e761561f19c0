"""The PPM product as shaded HTML matrices: frequencies × escapes × weights = prediction."""

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.views.html import swatch, tag
from dhviz.views.matrix import matrix, row_head, weighed
from dhviz.views.pool_product import pool_product
from dhviz.views.product_cells import ProductCells
from dhviz.views.style import expert_colour


def product_html(step: Step, compact: bool = False) -> tuple[Markup, str]:
    """The matrices, and the working of the winning prediction."""
    if not step.n:
        return tag("p.empty", "Nothing has been seen, so there is nothing to multiply yet."), ""
    if not step.run.is_ppm:
        return pool_product(step, compact)
    cells = ProductCells(step, most_rows=6, longest=99) if compact else ProductCells(step, 7)
    rows, orders = cells.rows, cells.orders
    row_heads = [row_head(row, 8 if compact else 14) for row in rows]
    order_heads = [tag("th", k, scope="row") for k in orders]
    experts = [_expert_head(k) for k in orders]
    contexts = [_expert_head(k, cells.context_text(k)) for k in orders]
    predictions = [cells.prediction(row) for row in rows]

    frequencies = ([cells.frequency(row, k) for k in orders] for row in rows)
    escapes = ([cells.escape(to, k) for k in orders] for to in orders)
    weights = ([cells.weight(k)] for k in orders)
    weight_heads = [tag("th", swatch(k), k, scope="row") for k in orders]
    equation = tag(
        "div.equation",
        matrix("frequencies", "order", contexts, row_heads, frequencies),
        tag("span.operator", "×"),
        matrix("escapes", "to", experts, order_heads, escapes),
        weighed(weight_heads, weights, row_heads, predictions),
    )
    distributions = None
    if not compact or len(orders) <= 3:  # a small panel has no room for more
        title = "each expert" if compact else "each expert: frequencies × escapes"
        body = ([cells.probability(row, k) for k in orders] for row in rows)
        distributions = tag("div.experts", matrix(title, "", experts, row_heads, body))
    working = next(cell.working for cell in predictions if cell.is_top)
    return tag("div.product" + ".compact" * compact, equation, distributions), working


def _expert_head(order: int, context: str | None = None) -> Markup:
    # A long context keeps its newest end, which is the part that the shorter ones share.
    short = context if context is None or len(context) <= 5 else "…" + context[-4:]
    return tag(
        "th.expert",
        order,
        short and tag("small", short),
        scope="col",
        title=f"order {order}" + (f", context {context}" if context else ""),
        style=f"border-color:{expert_colour(order)}",
    )
