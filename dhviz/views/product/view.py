"""Draw the PPM product at the current step."""

from collections.abc import Collection

from markupsafe import Markup

from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.views.expert_labels import NO_ESCAPES
from dhviz.views.glossary import term
from dhviz.views.panel import panel, stage
from dhviz.views.product.matrices import COMPACT_ORDERS, MATRICES, most_rows, product_matrices

HEADING_HEIGHT, ROW_HEIGHT = 66, 29


def product_view(
    canvas: Canvas,
    state: State,
    *,
    matrices: Collection[str] | None = None,
    compact: bool = False,
    withhold: Collection[str] = (),
    tools: object = None,
) -> Markup:
    """Draw the PPM product. Matrices in `withhold` show "?", so as not to give a quiz away."""
    run, withhold = state.run, [name for name in MATRICES if name in withhold]
    picture, working = product_matrices(
        canvas, state.step, matrices, compact=compact, withhold=withhold
    )
    # Reserve the final height now, so that nothing below jumps when a new symbol adds a row.
    rows = min(len(run.alphabet), most_rows(compact))
    if {"escapes", "shares"} & set(matrices or MATRICES):
        is_abridged = compact and run.is_ppm
        rows = max(rows, min(run.experts, COMPACT_ORDERS) if is_abridged else run.experts)
    if compact and not withhold:
        working = "" if canvas.is_still else "Point at a cell to see the sum that made it."
    sums = canvas.region("ppm-working", "span.usual", working), tag("span.pointed", data_own=True)
    return panel(
        "ppm",
        state,
        term("PPM") if len(matrices or MATRICES) == 1 else join("The ", term("PPM"), " product"),
        "from counts to a guess",
        (
            not (canvas.is_still or compact) and tag("span.key", "point at a cell for its sum"),
            tools,
        ),
        not run.is_ppm and tag("p.note", NO_ESCAPES),
        stage(canvas, "ppm", picture, "The matrices", HEADING_HEIGHT + ROW_HEIGHT * rows),
        tag("p.working", sums),
        compact=compact,
    )
