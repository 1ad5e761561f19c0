"""A comparison as a chart of accuracy over time, a table and a verdict."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from dhviz.data.sample import Regime
from dhviz.experiments.comparison import BASELINE, OURS, Comparison
from dhviz.experiments.result import spread_steps
from dhviz.rivals import PAPER_RIVALS
from dhviz.rivals.catalogue import TITLES
from dhviz.symbols import Floats, Ints
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.html import tag
from dhviz.views.style import expert_colour

_DASHES = ("2,3", "7,3", "", "9,3,2,3", "4,2", "13,4", "2,2,6,2", "2,6")


class Stroke(NamedTuple):
    colour: str
    width: float
    dashes: str  # as SVG writes them


def stroke_of(name: str) -> Stroke:
    """Each algorithm has its own dashes as well as its own colour."""
    if name == OURS:
        return Stroke(Colour.INK, 3, "")
    if name == BASELINE:
        return Stroke(Colour.MUTED, 1.6, "1,4")
    place = [other for other in TITLES if other not in (OURS, BASELINE)].index(name)
    colour = expert_colour(place if place < 6 else place + 2)  # past the yellow and the indigo
    return Stroke(colour, 2, _DASHES[place % len(_DASHES)])


def drawing_order(result: Comparison) -> list[str]:
    """Rivals lie over the thick line."""
    return sorted(result.ranking, key=lambda name: name != OURS)


def drawn_curves(result: Comparison) -> tuple[Ints, dict[str, Floats], float, float]:
    """The steps to draw, each curve at them, and the range of accuracy worth showing."""
    steps = spread_steps(max(result.lengths.values()), even=600, early=60)
    names = drawing_order(result)
    curves = {name: result.algorithms[name].curve[steps - 1] for name in names}
    # Every curve starts at 0 and swings at first. Fitting that in would hide the differences.
    settled = np.array(list(curves.values()))[:, steps >= steps[-1] / 20]
    pad = max(0.06 * float(np.ptp(settled)), 0.01)
    return steps, curves, float(settled.min()) - pad, float(settled.max()) + pad


def comparison_chart(
    result: Comparison, *, regimes: Sequence[Regime] = (), legend: bool = True
) -> Spec:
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
            }
        )
    layout = figure.frame(left=52, right=210 if legend else 28, top=42, bottom=26)
    layout |= {
        "xaxis": figure.step_axis(length),
        "yaxis": figure.fixed_axis(low, high, showgrid=True, gridcolor=Colour.GRID),
        "hovermode": "x unified",
        "showlegend": legend,
        "legend": {"x": 1.02, "itemwidth": 40, "font": {"color": Colour.INK}},
    }
    ticks = figure.round_ticks(low, high, 8)
    texts = [f"{100 * tick:g}%" for tick in ticks]
    layout["yaxis"] |= {"tickvals": ticks, "ticktext": texts, "hoverformat": ".2%"}
    title = curve_title(result).replace("; ", ";<br>")  # the chart may be narrow
    layout["annotations"] += [
        figure.label(title, 0, 1, Colour.INK, yanchor="top", yshift=38, align="left"),
        figure.step_title("step"),
    ]
    figure.mark_regimes(layout, regimes, length)
    return {"data": data, "layout": layout}


def curve_title(result: Comparison) -> str:
    lengths = result.lengths.values()
    if len(lengths) == 1:
        return "Accuracy so far"
    uneven = "; one that has ended keeps its last value" * (min(lengths) < max(lengths))
    return f"Accuracy so far, the mean of {len(lengths):,} sequences{uneven}"


def comparison_table(result: Comparison, step: int | None = None) -> Markup:
    """Best first. It is the chart's legend too. With a `step`, it gives the accuracy there."""
    heads = ["algorithm", *["at cursor"] * (step is not None), "accuracy", "seconds", "nodes"]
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
        cells = [f"{score.accuracy:.2%}", f"{score.seconds:.3f}", f"{score.nodes:,}"]
        if step is not None:
            cells.insert(0, f"{score.curve[min(step, len(score.curve)) - 1]:.2%}" if step else "–")
        title = tag("th", tag("svg.stroke", line, aria_hidden="true"), score.title, scope="row")
        rows.append(tag("tr.ours" if name == OURS else "tr", title, (tag("td", c) for c in cells)))
    header = tag("tr", (tag("th", head, scope="col") for head in heads))
    return tag("table.facts", tag("thead", header), tag("tbody", rows))


def setting(result: Comparison) -> str:
    """What was compared, and how."""
    lengths = result.lengths.values()
    data = f"{sum(lengths):,} symbol{'s' * (sum(lengths) != 1)}"
    if len(lengths) > 1:
        span = " to ".join(f"{n:,}" for n in sorted({min(lengths), max(lengths)}))
        data = f"{len(lengths):,} sequences of {span} symbols"
    beta = "tuned" if result.beta is None else f"= {figure.rate(result.beta, 6)}"
    return f"{data}; order {result.order}, γ = {figure.rate(result.gamma, 6)}, β {beta}."


def verdict(result: Comparison) -> str:
    """The paper's claim, put to this data: is Discounted HEDGE as good as the best rival?"""
    scores = result.algorithms
    rival = next((scores[name] for name in result.ranking if name in PAPER_RIVALS), None)
    if OURS not in scores or rival is None:
        return ""
    lead = scores[OURS].accuracy - rival.accuracy
    text = f"Discounted HEDGE is {_gap(lead)} the best of the paper’s rivals here, {rival.title}."
    if BASELINE in scores and (gap := scores[BASELINE].accuracy - scores[OURS].accuracy) > 0:
        text += f" Repeating the last symbol is {_gap(gap)} it."
    return text


def _gap(lead: float) -> str:
    if abs(lead) < 1e-12:
        return "level with"
    points = f"{100 * abs(lead):.2f} points" if abs(lead) >= 1e-4 else "under 0.01 points"
    return f"{points} {'ahead of' if lead > 0 else 'behind'}"
