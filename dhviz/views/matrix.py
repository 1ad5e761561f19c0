"""A shaded matrix in HTML, whose cells write out their sums when pointed at."""

from collections.abc import Iterable
from html import escape

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.views.cells import Cell, Group
from dhviz.views.html import join, tag


def row_head(row: Group, most: int) -> Markup:
    if row.code is None:
        return tag("th.others", row.label, scope="row")
    return tag("th.name", visible(row.label, most), scope="row", title=row.label)


def matrix(
    title: str, corner: str, columns: list[Markup], heads: list[Markup], body: Iterable[list[Cell]]
) -> Markup:
    lines = [
        tag("tr", head, Markup("".join(_cell(cell, i == j == 0) for j, cell in enumerate(cells))))
        for i, (head, cells) in enumerate(zip(heads, body, strict=True))
    ]
    header = tag("tr", tag("td.corner", corner), columns)
    return tag("table.matrix", tag("caption", title), tag("tbody", join(header, lines)))


def weighed(
    experts: list[Markup], weights: Iterable[list[Cell]], symbols: list[Markup], mixed: list[Cell]
) -> Markup:
    """× weights = prediction, which ends the product of any pool."""
    return join(
        tag("span.operator", "×"),
        matrix("weights", "", [tag("th", "p", scope="col")], experts, weights),
        tag("span.operator", "="),
        matrix("prediction", "", [tag("th", "P", scope="col")], symbols, ([c] for c in mixed)),
    )


def _cell(cell: Cell, is_first: bool) -> str:
    # Written out rather than built with `tag`: there can be 300 of these at every step.
    kinds = "cell" + " top" * cell.is_top + " zero" * (cell.value == 0)
    shade = cell.value**0.5  # the root lifts small values into view
    stop = 0 if is_first else -1  # one stop a matrix; up and down move inside it
    return (
        f'<td class="{kinds}" style="--shade:{shade:.2f}" tabindex="{stop}" data-id="{cell.id}" '
        f'data-uses="{" ".join(cell.uses)}" data-working="{escape(cell.working)}">'
        f"{escape(cell.text)}</td>"
    )
