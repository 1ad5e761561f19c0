"""The losses and the regret, each against its bound."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from dhviz.data.sample import Regime
from dhviz.engine.best_path import BestPath
from dhviz.engine.mixture import Mixture
from dhviz.settings import PAPER_LINES
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.chart.lines import (
    LABELS_WIDTH,
    Line,
    add_lines,
    note_merged,
    shading,
    steps_merged,
)
from dhviz.views.regret.lines import (
    Panel,
    expert_lines,
    from_zero,
    leader_line,
    line_id,
    loss_panel,
    path_panel,
    regret_panel,
    sharp_bound_line,
)
from dhviz.views.regret.path_strip import path_strip

_GAP, _STRIP = 0.06, 0.04  # as parts of the plot's height


def regret_chart(
    run: Mixture,
    *,
    lines: Collection[str] = PAPER_LINES,
    normalise: bool = False,
    compact: bool = False,
    regimes: Sequence[Regime] = (),
    path: BestPath | None = None,
    is_live: bool = False,
    window: range | None = None,
) -> Spec:
    """Return a chart of losses over regret, and a strip for where the paper's assumption held.

    With `normalise`, every value at step n is divided by L̃(n). A `path` adds the undiscounted
    regret, for which L̃(n) is n, and a strip of the experts that the path follows.

    The traces of the paper's lines keep their order, and those of other lines come after them.
    """
    window = window or range(run.length + 1)
    top = figure.NAMES_HEIGHT if regimes and not is_live else 8
    layout = figure.frame(left=60, right=LABELS_WIDTH, top=top, bottom=figure.AXIS_HEIGHT)
    layout |= {"xaxis": figure.step_axis(window), "hovermode": "closest"}
    chart: Spec = {"data": [], "layout": layout}
    merged = steps_merged(len(window) - 1, run.gamma) if is_live else 1

    floor = 0.0
    if "ordering" in lines:
        chart["data"].append(_ordering_strip(layout, run, window))
        floor += _STRIP + _GAP / 2
    if path:
        chart["data"].append(path_strip(layout, run, path, (floor, floor + _STRIP), window))
        floor += _STRIP + _GAP / 2

    losses = _with_only(loss_panel(run), lines, "bound")
    regrets = _with_only(regret_panel(run), lines, "regret_bound")
    if "leader" in lines:
        losses.lines.append(leader_line(run))
    if "sharp_bound" in lines and run.beta < 1:
        regrets.lines.append(sharp_bound_line(run))
    elif "sharp_bound" in lines:
        regrets = regrets._replace(no_bound="no bound at β = 1")
    is_gap_shaded = {"loss", "best"} <= set(lines) and (compact or "regret" not in lines)
    if is_gap_shaded:  # an invisible line along the middle of the gap positions its label
        middle = (run.loss_at + from_zero(run.best_expert_loss)) / 2
        losses.lines.append(Line("line-regret", "<b>shaded: the regret</b>", middle, Colour.GAP, 0))
    if losses.lines and is_live:
        losses.lines.extend(expert_lines(run))
    panels = {"y": losses, "y2": regrets}
    panels |= {"y4": path_panel(run, path)} if path else {}
    panels = {axis: panel for axis, panel in panels.items() if panel.lines or panel.no_bound}
    sizes = [2 if axis == "y" else 1 for axis in panels]
    unit, upper = (1 - floor - _GAP * (len(sizes) - 1)) / max(sum(sizes), 1), 1.0

    steps = np.arange(max(window.start, normalise), window.stop)  # L̃(0) = 0
    for (axis, panel), size in zip(panels.items(), sizes, strict=True):
        most_lost, its_name = (
            (steps, "n") if axis == "y4" else (run.discounted_length[steps - 1], "L̃")
        )
        divisor = most_lost if normalise else 1.0
        drawn = [line._replace(values=line.values[steps] / divisor) for line in panel.lines]
        add_lines(
            chart,
            drawn,
            steps,
            title=panel.title + f" / {its_name}" * normalise,
            axis=axis,
            domain=(max(upper - size * unit, 0), upper),
            shown=_value_range(drawn, normalise, is_zoomed=len(window) <= run.length),
            least_height=130 if compact else 380 if path else 260,
            merged=merged,
            points=200 if is_live and len(window) > run.length else 1000,
            remark=panel.no_bound,
        )
        upper -= size * unit + _GAP
    chart["data"].sort(key=lambda trace: trace.get("meta") in ("line-leader", "line-sharp_bound"))
    if is_gap_shaded:
        by_id = {trace.get("meta"): trace for trace in chart["data"]}
        gap = shading(
            by_id["line-loss"], by_id["line-best"], "line-regret", "rgba(240,160,30,0.35)"
        )
        chart["data"] = [gap, *(each for each in chart["data"] if each is not by_id["line-regret"])]
    note_merged(layout, merged)
    figure.mark_regimes(layout, regimes, window, names=not is_live)
    return chart


def _with_only(panel: Panel, lines: Collection[str], bound: str) -> Panel:
    ids = set(map(line_id, lines))
    kept = [line for line in panel.lines if line.id in ids]
    return Panel(panel.title, kept, panel.no_bound if bound in lines else "")


def _value_range(lines: list[Line], normalise: bool, is_zoomed: bool) -> tuple[float, float]:
    """Return a y range that fits the actual values, and as much of the bounds as is readable."""
    happened = [line.values for line in lines if not line.is_limit and not line.is_latent]
    limits = [line.values for line in lines if line.is_limit]
    low = min([0.0, *(float(values.min()) for values in happened)])
    high = max([0.0, *(float(values.max()) for values in happened)])
    if is_zoomed and happened:  # far from the start, reaching down to 0 would flatten the lines
        low = min(float(values.min()) for values in happened)
    if limits:
        # Divided by L̃(n), a bound is huge at small n; and for β near 1 it is huge throughout.
        # The first limit (the ceiling, or the regret bound) always fits, and sets the scale.
        wanted = max(values[len(values) // 3 if normalise else 0 :].max() for values in limits)
        high = max(high, float(min(wanted, 2.5 * limits[0][-1])))
    span = high - low
    if span < 1e-9:
        return -1.0, 1.0
    return low - 0.04 * span, high + 0.06 * span


def _ordering_strip(layout: Spec, run: Mixture, window: range) -> Spec:
    """Return a strip whose height is the fraction of steps at which the assumption held."""
    first, last = window[0], window[-1]
    merged = math.ceil((last - first) / 200)
    held = figure.bucket_means(run.ordering_held[first:last].astype(float), merged)
    layout["yaxis3"] = figure.fixed_axis(0, 1, domain=[0, _STRIP], visible=False)
    track = {"xref": "paper", "yref": "paper", "x0": 0, "x1": 1, "y0": 0, "y1": _STRIP}
    layout["shapes"].append(
        {"type": "rect", **track, "layer": "below", "fillcolor": Colour.GRID, "line": {"width": 0}}
    )
    text = f"ordering held: {figure.percent(run.ordering_held.mean())}"
    layout["annotations"].append(figure.label(text, 1, _STRIP / 2, Colour.MUTED, xshift=16))
    return {
        "type": "scatter",
        "mode": "lines",
        "name": "ordering held",
        "x": [*range(first, last, merged), last],
        "y": figure.numbers(np.concatenate([held[:1], held]), 3),
        "yaxis": "y3",
        "line": {"shape": "vh", "width": 0},  # the value at step n fills from n − 1 to n
        "fill": "tozeroy",
        "fillcolor": Colour.MUTED,
        "hovertemplate": "%{y:.0%}" + (f" of {merged:,} steps" if merged > 1 else ""),
    }
