"""The losses and the regret, each against its bound."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.data.sample import Regime
from dhviz.engine.best_path import BestPath
from dhviz.engine.run import Run
from dhviz.symbols import Floats
from dhviz.views import charts
from dhviz.views.charts import Spec, Theme
from dhviz.views.path_strip import path_strip


class _Series(NamedTuple):
    name: str
    values: Floats  # for steps 0 to N
    colour: str
    width: float
    dash: str = "solid"
    is_limit: bool = False  # a bound or the ceiling, rather than something that happened


class _Panel(NamedTuple):
    title: str
    suffix: str  # of its y axis
    domain: tuple[float, float]
    series: list[_Series]  # the last is drawn on top
    no_bound: str  # why the panel has no bound, if it has none
    is_discounted: bool = True


def regret_chart(
    run: Run,
    *,
    normalise: bool = False,
    compact: bool = False,
    dark: bool = False,
    regimes: Sequence[Regime] = (),
    path: BestPath | None = None,
) -> Spec:
    """Losses above, regret below, and a strip for where the proof's assumption held.

    With `normalise`, every value at step n is divided by L̃(n). A `path` adds the undiscounted
    regret, for which L̃(n) is n, and a strip of the experts that the path follows.
    """
    theme = charts.theme_for(dark)
    top = charts.NAMES_HEIGHT if regimes else 8
    layout = charts.frame(theme, left=60, right=168, top=top, bottom=charts.AXIS_HEIGHT)
    layout["xaxis"] = charts.step_axis(run.length, theme)
    most = 200 if compact else 1000
    # Thinned lines keep different steps, so one hover label must not mix their values.
    together = run.length < most
    layout["hovermode"] = False if compact else "x unified" if together else "closest"
    hover = "%{y:,.3f}" if together else "%{fullData.name}: %{y:,.3f} at step %{x}<extra></extra>"
    # Labels are spaced for a chart a little shorter than the page's, and spread as it grows.
    line_height = 14 / ((195 if compact else 380) - top - charts.AXIS_HEIGHT)

    first = 1 if normalise else 0  # L̃(0) = 0
    steps = np.arange(first, run.length + 1)
    data = []
    panels = _panels(run, theme, compact)
    for panel in _with_path(panels, run, path, theme) if path else panels:
        most_lost, its_name = (run.discounted_length, "L̃") if panel.is_discounted else (steps, "n")
        divisor = most_lost if normalise else 1.0
        series = [each._replace(values=each.values[first:] / divisor) for each in panel.series]
        panel = panel._replace(series=series)
        low, high = _value_range(series, normalise)
        parts = 3 if compact else 4 if path else 6
        layout[f"yaxis{panel.suffix}"] = charts.fixed_axis(
            low,
            high,
            domain=list(panel.domain),
            tickvals=charts.round_ticks(low, high, parts),
            tickformat="~s" if high >= 2000 else "~g",
            showgrid=True,
            gridcolor=theme.grid,
            zeroline=True,
            zerolinecolor=theme.muted,
            ticklabelstandoff=4,
        )
        for each in series:
            kept = charts.extremes(each.values, most)
            line = _line(each, steps[kept].tolist(), each.values[kept])
            data.append(line | {"yaxis": f"y{panel.suffix}", "hovertemplate": hover})
        title = panel.title + (f" / {its_name}" if normalise else "")
        layout["annotations"].append(
            charts.label(title, 0, sum(panel.domain) / 2, theme.ink, textangle=-90, xshift=-56)
        )
        _label_ends(layout, panel, (low, high), line_height, theme)

    if path:
        data.append(path_strip(layout, run, path, theme))
    data.append(_ordering_strip(layout, run, theme, compact))
    layout["annotations"].append(charts.step_title("step", theme))
    charts.mark_regimes(layout, regimes, run.length, theme)
    return {"data": data, "layout": layout}


def _from_zero(values: Floats, start: float = 0.0) -> Floats:
    return np.concatenate([[start], values])


def _panels(run: Run, theme: Theme, compact: bool) -> tuple[_Panel, ...]:
    # Totals that forget quickly jitter, and thick lines would then hide one another.
    jittery = run.length * (1 - run.gamma) > (30 if compact else 60)
    bold, fine = (1.1, 0.8) if jittery else (2.4, 1.5)
    ceiling, best = _from_zero(run.discounted_length), _from_zero(run.best_expert_loss)
    mistakes = _Series(
        "mistakes (not covered)", _from_zero(run.mistakes), theme.mistakes, fine + 0.5, "2px,3px"
    )
    losses = [
        _Series("ceiling L̃: all missed", ceiling, theme.muted, 1, is_limit=True),
        _Series("best expert's loss L*", best, theme.best, fine),
        _Series("mixture's loss L", run.loss_at, theme.ink, bold),
    ]
    losses.insert(1 if jittery else 3, mistakes)  # on top, unless its dots would bury the rest
    regrets = [_Series("regret L − L*", _from_zero(run.regret), theme.ink, bold)]
    no_loss_bound = no_regret_bound = ""

    at_start = run.bound_given(0.0)
    if at_start is None:
        no_loss_bound = "no loss bound at β = 1"
    else:
        bound = _from_zero(run.bound, at_start)
        dash = "solid" if jittery else "7px,3px"
        losses.insert(1, _Series("loss bound", bound, theme.bound, fine, dash, True))

    if run.experts == 1:
        no_regret_bound = "one expert: no regret"
    elif run.regret_bound is None:
        no_regret_bound = "no bound: β not tuned"
    else:
        level = np.full(run.length + 1, run.regret_bound)
        regrets.insert(0, _Series("regret bound", level, theme.bound, 1.5, "7px,3px", True))

    upper, lower = ((0.44, 1.0), (0.11, 0.36)) if compact else ((0.43, 1.0), (0.075, 0.37))
    return (
        _Panel("loss", "", upper, losses, no_loss_bound),
        _Panel("regret", "2", lower, regrets, no_regret_bound),
    )


def _with_path(
    panels: tuple[_Panel, ...], run: Run, path: BestPath, theme: Theme
) -> tuple[_Panel, ...]:
    def regret_to(comparator: BestPath) -> Floats:
        return _from_zero(run.undiscounted_loss - comparator.loss)

    series = [
        _Series("regret to best expert", regret_to(run.best_path(0)), theme.best, 1.5, "2px,3px"),
        _Series("regret to best path", regret_to(path), theme.ink, 1.8),
    ]
    undiscounted = _Panel("undiscounted", "4", (0.14, 0.39), series, "no bound for a path", False)
    losses, regret = panels
    return losses._replace(domain=(0.66, 1)), regret._replace(domain=(0.44, 0.61)), undiscounted


def _value_range(series: list[_Series], normalise: bool) -> tuple[float, float]:
    """Room for all that happened, and for as much of a bound as leaves the rest readable."""
    happened = [each.values for each in series if not each.is_limit]
    limits = [each.values for each in series if each.is_limit]
    low = min(0.0, *(float(values.min()) for values in happened))
    high = max(float(values.max()) for values in happened)
    if limits:
        # Divided by L̃(n), a bound is huge at small n; and for β near 1 it is huge throughout.
        # The first limit (the ceiling, or the regret bound) always fits, and sets the scale.
        wanted = max(values[len(values) // 3 if normalise else 0 :].max() for values in limits)
        high = max(high, float(min(wanted, 2.5 * limits[0][-1])))
    span = high - low
    if span < 1e-9:
        return -1.0, 1.0
    return low - 0.04 * span, high + 0.06 * span


def _line(series: _Series, steps: list[int], values: Floats) -> Spec:
    dotted = len(steps) <= 30 and not series.is_limit  # few enough steps to show each
    return {
        "type": "scatter",
        "mode": "lines+markers" if dotted else "lines",
        "name": series.name,
        "x": steps,
        "y": charts.numbers(values, 5),
        "line": {"color": series.colour, "width": series.width, "dash": series.dash},
        "marker": {"size": 3 * series.width if series.dash == "solid" else 4},
        "cliponaxis": False,
    }


def _label_ends(
    layout: Spec, panel: _Panel, shown: tuple[float, float], line_height: float, theme: Theme
) -> None:
    """Name each line at its right end, with a short leader where names had to move apart."""
    (low, high), (bottom, top) = shown, panel.domain
    ranked = sorted(panel.series, key=lambda each: (each.values[-1], each.is_limit))
    ends = [
        bottom + (top - bottom) * (min(float(each.values[-1]), high) - low) / (high - low)
        for each in ranked
    ]
    wanted = [*ends, top] if panel.no_bound else ends
    places = _spread(wanted, line_height, bottom, top - line_height / 4)
    for series, end, place in zip(ranked, ends, places, strict=False):
        text = series.name + (" (off scale)" if series.values[-1] > high else "")
        layout["annotations"].append(charts.label(text, 1, place, series.colour, xshift=16))
        across = {"xref": "paper", "xsizemode": "pixel", "xanchor": 1, "x0": 3, "x1": 14}
        line = {"color": series.colour, "width": 1}
        layout["shapes"].append(
            {"type": "line", **across, "yref": "paper", "y0": end, "y1": place, "line": line}
        )
    if panel.no_bound:
        text = f"<i>{panel.no_bound}</i>"
        layout["annotations"].append(charts.label(text, 1, places[-1], theme.bound, xshift=16))


def _spread(wanted: list[float], gap: float, low: float, high: float) -> list[float]:
    """Rising places near those `wanted`, at least `gap` apart, from `low` to `high`."""
    places: list[float] = []
    for place in wanted:
        places.append(max(place, places[-1] + gap if places else low))
    return [min(place, high - gap * above) for above, place in enumerate(places[::-1])][::-1]


def _ordering_strip(layout: Spec, run: Run, theme: Theme, compact: bool) -> Spec:
    """Filled where the assumption held. Where steps are merged, the height is their share."""
    height = 0.05 if compact else 0.035
    merged = math.ceil(run.length / 200)
    shares = charts.bucket_means(run.ordering_held.astype(float), merged)
    layout["yaxis3"] = charts.fixed_axis(0, 1, domain=[0, height], visible=False)
    track = {"xref": "paper", "yref": "paper", "x0": 0, "x1": 1, "y0": 0, "y1": height}
    layout["shapes"].append(
        {"type": "rect", **track, "layer": "below", "fillcolor": theme.grid, "line": {"width": 0}}
    )
    text = f"ordering held: {charts.percent(run.ordering_held.mean())}"
    layout["annotations"].append(charts.label(text, 1, height / 2, theme.muted, xshift=16))
    return {
        "type": "scatter",
        "mode": "lines",
        "name": "ordering held",
        "x": [*range(0, run.length, merged), run.length],
        "y": charts.numbers(np.concatenate([shares[:1], shares]), 3),
        "yaxis": "y3",
        "line": {"shape": "vh", "width": 0},  # the value at step n fills from n − 1 to n
        "fill": "tozeroy",
        "fillcolor": theme.muted,
        "hovertemplate": "%{y:.0%}" + (f" of {merged:,} steps" if merged > 1 else ""),
    }
