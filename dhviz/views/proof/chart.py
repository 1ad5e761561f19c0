"""The squeeze over time: the log of the mean weight, between its two limits."""

from collections.abc import Sequence

import numpy as np

from dhviz.data.sample import Regime
from dhviz.engine.run import Run
from dhviz.paper.bounds import squeeze
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.chart.lines import LABELS_WIDTH, Line, add_lines, note_merged, steps_merged


def squeeze_lines(run: Run) -> tuple[Line, Line, Line]:
    lower, middle, upper = squeeze(run.expert_loss_at, run.loss_at, run.beta)
    # The limits come from L* and L, so they share those lines' ids and colours.
    return (
        Line("line-best", "best expert holds it up", lower, Colour.BEST, 1.8),
        Line("line-mean", "ln A: the mean weight", middle, Colour.BOUND, 2.6),
        Line("line-loss", "our losses push it down", upper, Colour.INK, 1.8),
    )


def proof_chart(run: Run, lines: Sequence[Line], regimes: Sequence[Regime]) -> Spec:
    layout = figure.frame(left=60, right=LABELS_WIDTH, top=8, bottom=figure.AXIS_HEIGHT)
    chart: Spec = {"data": [], "layout": layout | {"xaxis": figure.step_axis(run.length)}}
    depth, merged = max(-float(lines[0].values.min()), 0.1), steps_merged(run.length, run.gamma)
    add_lines(
        chart,
        lines,
        np.arange(run.length + 1),
        title="log of weight",
        axis="y",
        domain=(0, 1),
        shown=(-1.05 * depth, 0.05 * depth),
        least_height=260,
        merged=merged,
        points=200,
    )
    lower, _, upper = chart["data"]
    slack = {
        "type": "scatter",
        "mode": "lines",
        "meta": "slack",
        "x": upper["x"] + lower["x"][::-1],
        "y": upper["y"] + lower["y"][::-1],
        "fill": "toself",
        "fillcolor": "rgba(128,110,220,0.16)",
        "line": {"width": 0},
    }
    chart["data"].insert(0, slack)
    note_merged(chart["layout"], merged)
    figure.mark_regimes(chart["layout"], regimes, run.length, names=False)
    return chart
