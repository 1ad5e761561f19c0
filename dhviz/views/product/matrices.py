"""The product as shaded HTML matrices, whose cells write out their sums when pointed at."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache, partial
from html import escape
from typing import TypeVar

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.views.expert_labels import expert_id, pointable, swatch
from dhviz.views.glossary import term
from dhviz.views.product.cells import Cell, PoolCells, symbol_groups
from dhviz.views.product.mixture_cells import prediction_cell, share_cell
from dhviz.views.product.ppm_cells import ProductCells
from dhviz.views.style import WITHHELD, expert_colour, shortened

MATRICES = ("frequencies", "escapes", "experts", "shares", "prediction")
EQUATION = ("frequencies", "escapes", "shares", "prediction")
TITLES = {
    "frequencies": term("frequency", "frequencies"),
    "escapes": term("escape", "escapes"),
    "experts": join("each ", term("expert")),
    "shares": term("share", "shares"),
    "prediction": "prediction",
}
# Which neighbouring matrices get × or = between them. Any other neighbours get only a divider.
_TIMES = {("frequencies", "escapes"), ("escapes", "shares"), ("experts", "shares")}
_EQUALS = {EQUATION, ("frequencies", "escapes", "experts"), ("experts", "shares", "prediction")}
COMPACT_ORDERS = 5  # the most orders that fit a small panel; dots replace the rest
_DOTS = Cell("", "⋯", 0, "The large view shows every order.", [])

T = TypeVar("T")


def most_rows(compact: bool) -> int:
    return 6 if compact else 7


def product_matrices(
    canvas: Canvas,
    step: Step,
    matrices: Collection[str] | None = None,
    *,
    compact: bool = False,
    withhold: Collection[str] = (),
) -> tuple[Markup, str]:
    """Return the chosen matrices as HTML, and the working to show under them by default."""
    if not step.n:
        return tag("p.empty", "Nothing has been seen, so there is nothing to multiply yet."), ""
    tables = _Tables(canvas, step, compact, withhold)
    shown = _matrices_to_show(step, matrices, compact)
    parts = []
    for place, name in enumerate(shown):
        sign = None
        if tuple(shown[place - 1 : place + 1]) in _TIMES:
            sign = tag("span.operator", "×")
        elif place:
            sign = tag("span.operator", "=") if _ends_in_product(shown[: place + 1]) else tag("hr")
        # The experts' advice does not depend on γ or β, so those sliders redraw only the shares and
        # the prediction.
        source = step.run if name in ("shares", "prediction") else step.run.advice
        rows = name not in ("escapes", "shares") and tables.groups  # their rows are experts
        depends_on = source, step.n, rows, compact, name in withhold
        table = canvas.cached(f"ppm-{name}", depends_on, getattr(tables, name))
        # A sign goes with the matrix after it, so that it is not left behind when a row wraps.
        parts.append(tag("div.factor", [sign or "", canvas.region(f"ppm-{name}", "div", table)]))
    working = WITHHELD if withhold else tables.working(shown)
    return tag("div.product" + ".compact" * compact, parts), working


def _matrices_to_show(step: Step, matrices: Collection[str] | None, compact: bool) -> list[str]:
    if not step.run.is_ppm:  # other experts have no frequencies or escapes
        chosen = [name for name in MATRICES[2:] if name in (matrices or MATRICES)]
        return chosen or ["experts"]
    if matrices is None:
        matrices = EQUATION if compact else MATRICES
    order = (*EQUATION, "experts") if set(matrices) >= set(EQUATION) else MATRICES
    return [name for name in order if name in matrices]


def _ends_in_product(names: Sequence[str]) -> bool:
    """Return True if the last matrix is the product of those just before it."""
    return any(tuple(names[-len(equation) :]) == equation for equation in _EQUALS)


class _Tables:
    """Builds the HTML tables, with a method named after each of `MATRICES`."""

    def __init__(
        self, canvas: Canvas, step: Step, compact: bool, withhold: Collection[str]
    ) -> None:
        self.canvas = canvas
        self.step, self.run, self.compact, self.withhold = step, step.run, compact, withhold
        self.groups = symbol_groups(step, most_rows(compact))

    def ppm(self) -> ProductCells:
        build = partial(ProductCells, self.step, 999 if self.compact else None)
        return self.canvas.cached("ppm-cells", (self.run.advice, self.step.n, self.compact), build)

    def cells(self) -> PoolCells:
        if self.run.is_ppm:
            return self.ppm()
        build = partial(PoolCells, self.step)
        return self.canvas.cached("pool-cells", (self.run.advice, self.step.n), build)

    def frequencies(self) -> Markup:
        cells = self.ppm()
        heads = [self._expert_head(k, cells.context_text(k)) for k in cells.experts]
        rows = map(cells.frequencies, self.groups)
        return self._matrix("frequencies", "order", heads, self._symbols(), rows)

    def escapes(self) -> Markup:
        cells = self.ppm()
        orders = [tag("th", k, scope="row") for k in cells.experts]
        return self._matrix("escapes", "to", self._expert_heads(), orders, cells.escapes())

    def experts(self) -> Markup:
        rows = map(self.cells().probabilities, self.groups)
        return self._matrix("experts", "", self._expert_heads(), self._symbols(), rows)

    def shares(self) -> Markup:
        names, heads = self.run.expert_names, []
        for k in self.cells().experts:
            name = k if self.run.is_ppm else not self.compact and shortened(names[k], 16)
            head = swatch(k, self.run), name
            heads.append(tag("th", head, scope="row", title=names[k], **pointable(k)))
        rows = ([share_cell(self.step, k)] for k in self.cells().experts)
        return self._matrix("shares", "", [tag("th", "p", scope="col")], heads, rows)

    def prediction(self) -> Markup:
        column, cells = [tag("th", "P", scope="col")], self.cells()
        rows = ([prediction_cell(self.step, cells, row)] for row in self.groups)
        return self._matrix("prediction", "", column, self._symbols(), rows)

    def working(self, shown: Sequence[str]) -> str:
        cells, is_alone = self.cells(), list(shown) == ["prediction"]
        if "prediction" in shown and not is_alone:
            guess = self.run.guess_at[self.step.n]
            row = next(row for row in self.groups if row.code == guess)
            return prediction_cell(self.step, cells, row).working
        if "experts" in shown:
            column = (cells.probabilities(row)[0] for row in self.groups)
            return next((cell.working for cell in column if cell.is_top), "")
        if "frequencies" in shown:
            column = (self.ppm().frequencies(row)[0] for row in self.groups)
            return max(column, key=lambda cell: cell.value).working
        return ""

    def _expert_heads(self) -> list[Markup]:
        return [self._expert_head(k) for k in self.cells().experts]

    def _expert_head(self, expert: int, context: str | None = None) -> Markup:
        name = self.run.expert_names[expert]
        # Shorten a long context to its newest symbols, which the shorter contexts share.
        short = context if context is None or len(context) <= 5 else "…" + context[-4:]
        return tag(
            "th.expert" if self.run.is_ppm else "th.expert.titled",
            expert if self.run.is_ppm else shortened(name, 16),
            short and tag("small", short),
            scope="col",
            title=name + (f", context {context}" if context else ""),
            style=f"border-color:{expert_colour(expert, self.run.expert_names)}",
            **pointable(expert),
        )

    def _symbols(self) -> list[Markup]:
        most = 8 if self.compact else 14
        return [_symbol_head(group.label, group.code is not None, most) for group in self.groups]

    def _matrix(
        self,
        name: str,
        corner: str,
        columns: list[Markup],
        heads: list[Markup],
        body: Iterable[list[Cell]],
    ) -> Markup:
        body = list(body)
        if self.compact and self.run.is_ppm and self.run.experts > COMPACT_ORDERS:
            if name in ("frequencies", "escapes"):  # these have a column for each order
                columns = _abridged(columns, tag("th", "⋯", scope="col"))
                body = [_abridged(cells, _DOTS) for cells in body]
            if name in ("escapes", "shares"):  # and these have a row for each order
                heads = _abridged(heads, tag("th", "⋮", scope="row"))
                body = _abridged(body, [_DOTS._replace(text="⋮")] * len(body[0]))
        rows = [tag("tr", tag("td.corner", corner), columns)]
        for i, (head, cells) in enumerate(zip(heads, body, strict=True)):
            if name in self.withhold:  # a cell's shade, outline and sum would all tell its value
                cells = [Cell("", "?", 0, WITHHELD, [])] * len(cells)
            if self.canvas.is_still:  # nothing can be pointed at in a still picture
                cells = [cell._replace(working="", uses=[]) for cell in cells]
            html = "".join(_cell(cell, i == j == 0) for j, cell in enumerate(cells))
            rows.append(tag("tr", head, Markup(html)))
        return tag(f"table.matrix.{name}", tag("caption", TITLES[name]), tag("tbody", rows))


def _abridged(by_order: list[T], dots: T) -> list[T]:
    """Keep the highest order and the lowest few, and put `dots` for those between."""
    return [by_order[0], dots, *by_order[2 - COMPACT_ORDERS :]]


@lru_cache(maxsize=64)
def _symbol_head(label: str, is_one: bool, most: int) -> Markup:
    if not is_one:
        return tag("th.others", label, scope="row")
    return tag("th.name", visible(label, most), scope="row", title=label)


def _cell(cell: Cell, is_first: bool) -> str:
    # Written out rather than built with `tag`: there can be 300 of these at every step.
    kinds = "cell" + " top" * cell.is_top + " zero" * (cell.value == 0)
    shade = cell.value**0.5  # the root lifts small values into view
    stop = 0 if is_first else -1  # one Tab stop per matrix; arrow keys move inside it
    ids = cell.id if cell.expert is None else f"{cell.id} {expert_id(cell.expert)}"
    return (
        f'<td class="{kinds}" style="--shade:{shade:.2f}" tabindex="{stop}" data-id="{ids}" '
        f'data-uses="{" ".join(cell.uses)}" data-working="{escape(cell.working)}">'
        f"{escape(cell.text)}</td>"
    )
