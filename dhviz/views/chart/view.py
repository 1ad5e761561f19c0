"""Put a chart on a canvas. Changing the step moves its cursor, without redrawing it."""

import json
import re
from collections.abc import Callable, Sequence

from markupsafe import Markup

from dhviz.data.sample import Regime
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import tag, with_fallback
from dhviz.ui.inputs import button
from dhviz.views.chart.figure import Colour, Spec, stretches
from dhviz.views.chart.svg import figure_svg, is_beside, plot_svg


def chart(
    canvas: Canvas,
    name: str,
    depends_on: object,
    figure: Callable[[], Spec],
    description: str,
    *,
    at: State | None = None,
    still_size: tuple[int, int] = (720, 360),
) -> Markup:
    """Return a figure drawn as SVG. Given a state `at`, it has a cursor at that step."""
    if canvas.is_still:
        svg = figure_svg(_as_still(figure(), at), *still_size, description)
        return with_fallback(svg, description)
    drawing, margins, key = canvas.cached(name, depends_on, lambda: _svg_parts(figure()))
    plot = canvas.region(name, "div.plot", drawing, role="img", aria_label=description)
    return tag("div.chart", key, _area(margins, at, plot), data_chart=name)


def plotly_chart(
    canvas: Canvas,
    name: str,
    depends_on: object,
    figure: Callable[[], Spec],
    description: str,
    *,
    at: State | None = None,
) -> Markup:
    """Return a figure for Plotly to draw in the browser, so that hovering shows its values."""

    def packed() -> tuple[str, str]:
        spec = figure()
        return _for_plotly(spec), _margins(spec)

    text, margins = canvas.cached(name, depends_on, packed)
    canvas.data(name, text)
    plot = tag("div.plotly", data_plotly=name, data_own=True, role="img", aria_label=description)
    return tag("div.chart.hovered", plot, _area(margins, at), data_chart=name)


def time_chart(
    canvas: Canvas,
    state: State,
    name: str,
    depends_on: object,
    figure: Callable[[], Spec],
    description: str,
    explorable: bool,
    still_size: tuple[int, int] = (720, 360),
) -> Markup:
    """Return a chart over the steps. If `explorable`, Plotly draws it, with hover and zoom.

    Python draws each new window of steps again, so that zooming in shows single steps.
    """
    if not explorable or canvas.is_still:
        return chart(canvas, name, depends_on, figure, description, at=state, still_size=still_size)
    window = window_of(state, explorable)

    def drawn() -> tuple[str, Markup, str, Markup]:
        spec = figure()
        layout = spec["layout"] | {"hoverdistance": -1}  # the nearest point, however far it is
        return _for_plotly(spec | {"layout": layout}), *_svg_parts(spec)

    text, drawing, margins, key = canvas.cached(f"{name}-explored", (depends_on, window), drawn)
    canvas.data(f"{name}-figure", text)
    about = {"data_plotly": f"{name}-figure", "data_zooms": True, "aria_label": description}
    plot = tag("div.plotly", data_own=True, role="img", **about)
    until_loaded = canvas.region(name, "div.plot", drawing)
    area = _area(margins, state, until_loaded, window=window)
    return tag("div.chart", key, tag("div.chart.hovered", plot, area), data_chart=name)


def window_of(state: State, explorable: bool) -> range:
    """Return the steps that a chart shows: those of the setting `zoom`, or else all."""
    length = state.mixture.length
    first, last = map(int, ((explorable and state.settings.zoom) or f"0-{length}").split("-"))
    return range(first, min(last, length) + 1) if first < length else range(length + 1)


def zoom_buttons(state: State) -> Markup:
    """Return the buttons that zoom in around the cursor, and out again."""
    window, length = window_of(state, True), state.mixture.length
    span = max((len(window) - 1) // 4, 2)
    first = min(max(state.n - span // 2, 0), max(length - span, 0))
    closer, hint = f"{first}-{first + span}", "Zoom in around the cursor, or drag over the chart"
    return tag(
        "div.row.zoom-steps",
        button("Zoom in", "set.zoom", closer, title=hint, disabled=len(window) <= 3),
        len(window) <= length and button("Show all", "set.zoom", ""),
    )


def regime_names(regimes: Sequence[Regime], steps: range | int) -> Markup:
    """Return a row of the regimes' names, each as wide as its stretch of the chart below."""
    names = [
        tag("span", regime.name, style=f"width:{stop - start:.2%}")
        for regime, start, stop in stretches(regimes, steps)
    ]
    return tag("div.regimes", names) if names else Markup()


def _area(margins: str, at: State | None, *content: object, window: range | None = None) -> Markup:
    if at is None:
        return tag("div.area", content, style=margins)
    steps = window or range(at.mixture.length + 1)
    place = f"left:{(at.n - steps[0]) / (len(steps) - 1):.3%}"
    cursor = at.n in steps and tag("div.cursor", style=place)
    ends = {"data_first": steps[0], "data_last": steps[-1]}
    return tag("div.area.timeline", content, cursor, style=margins, **ends)


def _for_plotly(spec: Spec) -> str:
    variables = {colour: colour.css_name for colour in Colour}  # for the dark theme
    return json.dumps(spec | {"variables": variables}, separators=(",", ":"), allow_nan=False)


def _svg_parts(figure: Spec) -> tuple[Markup, str, Markup]:
    """Return the plot's SVG, its margins as CSS, and a legend to use on narrow screens."""
    beside = sorted(filter(is_beside, figure["layout"]["annotations"]), key=lambda each: -each["y"])
    names = [
        tag(
            "span",
            Markup(re.sub("</?[bi]>", "", each["text"])),
            style=f"color:{Colour.variable(each['font']['color'])}",
            data_uses=each.get("name"),
        )
        for each in beside
    ]
    return plot_svg(figure), _margins(figure), tag("p.key", names) if names else Markup()


def _margins(figure: Spec) -> str:
    return ";".join(f"--{side}:{figure['layout']['margin'][side]}px" for side in "lrtb")


def _as_still(figure: Spec, at: State | None) -> Spec:
    """Prepare a figure for a still picture: draw the cursor in, and drop hidden lines."""
    figure["data"] = [trace for trace in figure["data"] if "visible" not in trace]
    if at:
        line = {"x0": at.n, "x1": at.n, "y0": 0, "y1": 1, "line": {"color": Colour.INK, "width": 2}}
        figure["layout"]["shapes"].append({"type": "line", **line})
    return figure
