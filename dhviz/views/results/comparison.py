"""A comparison as a chart of accuracy over time, with a table for its legend."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from dhviz.data.sample import Regime
from dhviz.experiments.comparison import BASELINE, OURS, Comparison
from dhviz.experiments.hindsight import BEST_ORDER
from dhviz.experiments.result import spread_steps
from dhviz.rivals.catalogue import TITLES
from dhviz.symbols import Floats, Ints
from dhviz.ui.html import tag
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.style import expert_colour

_DASHES = ("2,3", "7,3", "", "9,3,2,3", "4,2", "13,4", "2,2,6,2", "2,6")


class Stroke(NamedTuple):
    colour: str
    width: float
    dashes: str  # as SVG writes them


def stroke_of(name: str) -> Stroke:
    """Return an algorithm's line style. Each differs in its dashes as well as its colour."""
    if name == OURS:
        return Stroke(Colour.INK, 3, "")
    if name == BASELINE:
        return Stroke(Colour.MUTED, 1.6, "1,4")
    if name == BEST_ORDER:
        return Stroke(Colour.INK, 1.4, "5,4")
    place = [other for other in TITLES if other not in (OURS, BASELINE)].index(name)
    colour = expert_colour(place if place < 6 else place + 2)  # skip yellow and indigo
    return Stroke(colour, 2, _DASHES[place % len(_DASHES)])


def drawing_order(result: Comparison) -> list[str]:
    """Return the algorithms with ours first, so that rivals are drawn over its thick line."""
    return sorted(result.ranking, key=lambda name: name != OURS)


def drawn_curves(result: Comparison) -> tuple[Ints, dict[str, Floats], float, float]:
    """Return the steps to draw, each curve's values there, and the range of the y axis."""
    steps = spread_steps(max(result.lengths.values()), even=600, early=60)
    names = drawing_order(result)
    curves = {name: result.algorithms[name].curve[steps - 1] for name in names}
    # Every curve starts at 0 and swings at first. Fitting that in would hide the differences.
    settled = np.array(list(curves.values()))[:, steps >= steps[-1] / 20]
    pad = max(0.06 * float(np.ptp(settled)), 0.01)
    return steps, curves, float(settled.min()) - pad, float(settled.max()) + pad


def comparison_chart(
    result: Comparison, *, regimes: Sequence[Regime] = (), bare: bool = False
) -> Spec:
    """Return the chart of accuracy. If `bare`, it has no title, legend or regime names."""
    steps, curves, low, high = drawn_curves(result)
    length, ranking = int(steps[-1]), result.ranking
    data = []
    for name, curve in curves.items():
        colour, width, dashes = stroke_of(name)
        dash = ",".join(f"{part}px" for part in dashes.split(",")) if dashes else "solid"
        data.append(
            {
                "type": "scatter",
                "mode": "lines" if length > 1 else "markers",
                "name": result.algorithms[name].title,
                "legendrank": ranking.index(name) + 1,
                "x": steps.tolist(),
                "y": figure.numbers(curve),
                "line": {"color": colour, "width": width, "dash": dash},
                "marker": {"size": 6},
            }
        )
    layout = figure.frame(left=52, right=28 if bare else 210, top=6 if bare else 42, bottom=26)
    layout |= {
        "xaxis": figure.step_axis(length),
        "yaxis": figure.fixed_axis(low, high, showgrid=True, gridcolor=Colour.GRID),
        "hovermode": "x unified",
        "showlegend": not bare,
        "legend": {"x": 1.02, "itemwidth": 40, "font": {"color": Colour.INK}},
    }
    ticks = figure.round_ticks(low, high, 8)
    texts = [f"{100 * tick:g}%" for tick in ticks]
    layout["yaxis"] |= {"tickvals": ticks, "ticktext": texts, "hoverformat": ".2%"}
    if not bare:
        title = curve_title(result).replace("; ", ";<br>")  # the chart may be narrow
        place = {"yanchor": "top", "yshift": 38, "align": "left"}
        layout["annotations"].append(figure.label(title, 0, 1, Colour.INK, **place))
    layout["annotations"].append(figure.step_title("step"))
    figure.mark_regimes(layout, regimes, length, names=not bare)
    return {"data": data, "layout": layout}


def curve_title(result: Comparison) -> str:
    lengths = result.lengths.values()
    if len(lengths) == 1:
        return "Accuracy so far"
    uneven = "; one that has ended keeps its last value" * (min(lengths) < max(lengths))
    return f"Accuracy so far, the mean of {len(lengths):,} sequences{uneven}"


def comparison_table(result: Comparison, step: int | None = None) -> Markup:
    """Return the ranking as a table that is also the legend. `step` adds the accuracy there."""
    heads = ["algorithm", *["at cursor"] * (step is not None), "accuracy"]
    rows = []
    for name in result.ranking:
        score, (colour, width, dashes) = result.algorithms[name], stroke_of(name)
        line = tag(
            "path",
            d="M0 5H30",
            stroke=Colour.variable(colour),
            stroke_width=width,
            stroke_dasharray=dashes,
        )
        cells = [f"{score.accuracy:.2%}"]
        if step is not None:
            cells.insert(0, f"{score.curve[min(step, len(score.curve)) - 1]:.2%}" if step else "–")
        title = tag("th", tag("svg.stroke", line, aria_hidden="true"), score.title, scope="row")
        rows.append(tag("tr.ours" if name == OURS else "tr", title, (tag("td", c) for c in cells)))
    header = tag("tr", (tag("th", head, scope="col") for head in heads))
    return tag("table.facts", tag("thead", header), tag("tbody", rows))


def setting(result: Comparison) -> str:
    """Return a sentence that gives the data's size and the settings used."""
    lengths = result.lengths.values()
    data = f"{sum(lengths):,} symbol{'s' * (sum(lengths) != 1)}"
    if len(lengths) > 1:
        span = " to ".join(f"{n:,}" for n in sorted({min(lengths), max(lengths)}))
        data = f"{len(lengths):,} sequences of {span} symbols"
    beta = "tuned" if result.beta is None else f"= {figure.rate(result.beta, 6)}"
    return f"{data}; order {result.order}, γ = {figure.rate(result.gamma, 6)}, β {beta}."
