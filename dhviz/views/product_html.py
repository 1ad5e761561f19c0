"""The PPM product as shaded HTML matrices: frequencies × escapes × weights = prediction."""

from collections.abc import Iterable

from markupsafe import Markup

from dhviz.core.step import Step
from dhviz.data.text import visible
from dhviz.views.html import join, swatch, tag
from dhviz.views.product_cells import Cell, ProductCells, Row
from dhviz.views.style import expert_colour


def product_html(step: Step, compact: bool = False) -> tuple[Markup, str]:
    """The matrices, and the working of the winning prediction."""
    if not step.n:
        return tag("p.empty", "Nothing has been seen, so there is nothing to multiply yet."), ""
    cells = ProductCells(step, most_rows=6, longest=99) if compact else ProductCells(step, 7)
    rows, orders = cells.rows, cells.orders
    row_heads = [_row_head(row, 8 if compact else 14) for row in rows]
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
        _matrix("frequencies", "order", contexts, row_heads, frequencies),
        tag("span.operator", "×"),
        _matrix("escapes", "to", experts, order_heads, escapes),
        tag("span.operator", "×"),
        _matrix("weights", "", [tag("th", "p", scope="col")], weight_heads, weights),
        tag("span.operator", "="),
        _matrix(
            "prediction", "", [tag("th", "P", scope="col")], row_heads, ([c] for c in predictions)
        ),
    )
    distributions = None
    if not compact or len(orders) <= 3:  # a small panel has no room for more
        title = "each expert" if compact else "each expert: frequencies × escapes"
        body = ([cells.probability(row, k) for k in orders] for row in rows)
        distributions = tag("div.experts", _matrix(title, "", experts, row_heads, body))
    working = next(cell.working for cell in predictions if cell.is_top)
    return tag("div.product" + ".compact" * compact, equation, distributions), working


def _row_head(row: Row, most: int) -> Markup:
    if row.code is None:
        return tag("th.others", row.label, scope="row")
    return tag("th.name", visible(row.label, most), scope="row", title=row.label)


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


def _matrix(
    title: str, corner: str, columns: list[Markup], heads: list[Markup], body: Iterable[list[Cell]]
) -> Markup:
    lines = [
        tag("tr", head, (_cell(cell, is_first=i == j == 0) for j, cell in enumerate(cells)))
        for i, (head, cells) in enumerate(zip(heads, body, strict=True))
    ]
    header = tag("tr", tag("td.corner", corner), columns)
    return tag("table.matrix", tag("caption", title), tag("tbody", join(header, lines)))


def _cell(cell: Cell, is_first: bool) -> Markup:
    return tag(
        "td.cell" + ".top" * cell.is_top + ".zero" * (cell.value == 0),
        cell.text,
        style=f"--shade:{cell.value**0.5:.2f}",  # the root lifts small values into view
        tabindex=0 if is_first else -1,  # one stop a matrix; up and down move inside it
        data_id=cell.id,
        data_uses=" ".join(cell.uses),
        data_working=cell.working,
    )
