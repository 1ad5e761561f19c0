"""The tabs that lay out the views: all four at once, or one large. The export has them too."""

from collections.abc import Collection

from markupsafe import Markup

from dhviz.settings import PAPER_LINES
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import tag
from dhviz.views.forecast.view import forecast_view
from dhviz.views.glossary import term
from dhviz.views.product.view import product_view
from dhviz.views.proof.view import proof_view
from dhviz.views.regret.choices import chosen_lines, line_boxes
from dhviz.views.regret.view import regret_view
from dhviz.views.round.view import round_view
from dhviz.views.sliders.view import ONLY_OF_SYMBOLS, control
from dhviz.views.trie.view import trie_view
from dhviz.views.weights.chart import GAMMAS
from dhviz.views.weights.view import gammas_to_compare, weights_view

TITLES = {
    "overview": "Overview",
    "trie": "Trie",
    "ppm": "PPM product",
    "round": "Round",
    "weights": "Weights",
    "regret": "Regret",
    "proof": "Proof",
    "forecast": "Forecasts",
}
OVERVIEW_LINES = ("loss", "best", "bound", "ceiling")


def titles_for(state: State) -> dict[str, str]:
    """Return the titles of the tabs that apply to the current data."""
    return {view: title for view, title in TITLES.items() if state.offers(view)}


def picture_tab(
    canvas: Canvas,
    state: State,
    view: str,
    *,
    with_controls: bool = True,
    withhold: Collection[str] = (),
) -> Markup:
    is_live = with_controls and not canvas.is_still  # only then can a reader zoom, or ask for more

    def controls(*names: str) -> list[Markup]:
        fitting = (x for x in names if not (state.sample.table and x in ONLY_OF_SYMBOLS))
        return [control(state, name) for name in fitting if is_live]

    if view == "trie":
        return trie_view(canvas, state, explained=True, tools=controls("trie"))
    if view == "ppm":  # the trie stays in sight, because a cell lights the nodes that made it
        product = product_view(canvas, state, withhold=withhold, tools=_bits_so_far(canvas, state))
        return tag("div.stack", product, trie_view(canvas, state, compact=True))
    if view == "round":
        return round_view(canvas, state, withhold=withhold)
    if view == "proof":
        return proof_view(canvas, state, explorable=is_live)
    if view == "forecast":
        return forecast_view(canvas, state, explorable=is_live)
    if view == "weights":
        return weights_view(
            canvas,
            state,
            gammas=gammas_to_compare(state, GAMMAS),
            table=True,
            map=True,
            explorable=is_live,
            withhold=withhold,
            tools=controls("experts", "one_beta"),
        )
    if view == "regret":
        has_details = state.settings.details or not is_live
        return regret_view(
            canvas,
            state,
            lines=chosen_lines(state) if is_live else PAPER_LINES,
            table=has_details,
            explained=has_details,
            explorable=is_live,
            choices=is_live and line_boxes(state, *controls("normalise", "switches", "details")),
        )

    if state.offers("forecast"):
        first = [forecast_view(canvas, state, compact=True)]
    elif state.sample.table:
        first = [round_view(canvas, state, compact=True)]
    else:
        first = [
            trie_view(canvas, state, compact=True),
            product_view(canvas, state, compact=True, withhold=withhold),
        ]
    gammas = gammas_to_compare(state, [1.0])[::-1]
    lines = [*OVERVIEW_LINES, *["leader"] * ("leader" in chosen_lines(state))]
    if state.sample.table:  # a table's losses can be so small that the ceiling would flatten them
        lines.remove("ceiling")
    return tag(
        "div.grid",
        first,
        weights_view(canvas, state, gammas=gammas, compact=True, withhold=withhold),
        regret_view(canvas, state, compact=True, lines=lines),
    )


def _bits_so_far(canvas: Canvas, state: State) -> Markup | None:
    if not (state.run.is_ppm and state.n):
        return None
    mean = canvas.region("bits", "span", f"{state.run.bits[: state.n].mean():.3f}")
    return tag("span.key", tag("span", mean, " ", term("bits"), " per symbol so far"))
