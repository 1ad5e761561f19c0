"""An expert's excess error on log axes, where a power of n is a straight line."""

import math

from markupsafe import Markup

from dhviz.experiments.excess import Convergence
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.panel import facts_table
from dhviz.views.style import decimal


def convergence_chart(result: Convergence) -> Spec:
    steps = result.steps.astype(float)
    lines = (
        (f"excess error of the order-{result.order} expert", result.excess, Colour.INK, 3, "solid"),
        ("1/√n", steps**-0.5, Colour.BOUND, 2, "6px,3px"),
        ("1/n", 1 / steps, Colour.MUTED, 1.5, "2px,3px"),
    )
    data = [
        {
            "type": "scatter",
            "mode": "lines",
            "name": name,
            "x": steps.tolist(),
            "y": figure.numbers(values, places=10),
            "line": {"color": colour, "width": width, "dash": dash},
        }
        for name, values, colour, width, dash in lines
    ]
    axis = {"type": "log", "dtick": 1, "showgrid": True, "gridcolor": Colour.GRID}
    lowest = math.log10(min(float(result.excess.min()), 1 / steps[-1]))
    layout = figure.frame(left=76, right=26, top=34, bottom=48)
    layout |= {
        "xaxis": figure.fixed_axis(0, math.log10(max(steps[-1], 2)), **axis, tickformat=",d"),
        "yaxis": figure.fixed_axis(lowest - 0.1, 0.1, **axis, tickformat="~g", hoverformat=".3g"),
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "hovermode": "x unified",
    }
    layout["xaxis"]["title"] = {"text": "symbols seen, n"}
    layout["yaxis"]["title"] = {"text": "error rate over the best possible"}
    return {"data": data, "layout": layout}


def convergence_table(result: Convergence) -> Markup:
    length = int(result.steps[-1])
    return facts_table(
        {
            f"Excess error at n = {length:,}": decimal(result.excess[-1], 5),
            "1/√n there": decimal(length**-0.5, 5),
            "Slope over the last tenfold of n": "–"
            if result.slope is None
            else decimal(result.slope, 2),
        }
    )


def convergence_verdict(result: Convergence) -> str:
    if result.order < result.source_order:
        return (
            f"The source has order {result.source_order} and the expert only {result.order}, "
            "so the theorem does not apply: the excess need not fall to 0."
        )
    return (
        "The source is stationary and the expert’s order reaches the source’s. So the theorem "
        "promises an excess of at most a constant times 1/√n: a slope of −0.5 or steeper in the "
        "long run. Once every context’s likeliest symbol is learnt, it is −1."
    )


def convergence_setting(result: Convergence) -> str:
    return (
        f"The mean over {result.runs:,} run{'s' * (result.runs != 1)} of the expected excess, "
        "worked out from the source’s true probabilities."
    )
