"""The losses and the regret, each against its bound."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.core.run import Run
from dhviz.core.symbols import Floats
from dhviz.data.sample import Regime
from dhviz.views import charts
from dhviz.views.charts import Spec, Theme
from dhviz.views.style import decimal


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


def regret_chart(
    run: Run,
    *,
    normalise: bool = False,
    compact: bool = False,
    dark: bool = False,
    regimes: Sequence[Regime] = (),
) -> Spec:
    """Losses above, regret below, and a strip for where the proof's assumption held.

    With `normalise`, every value at step n is divided by L̃(n).
    """
    theme = charts.theme_for(dark)
    top = charts.NAMES_HEIGHT if regimes else 8
    layout = charts.frame(theme, left=60, right=168, top=top, bottom=charts.AXIS_HEIGHT)
    layout["xaxis"] = charts.step_axis(run.length, theme)
    layout["hovermode"] = False if compact else "x unified"
    # Labels are spaced for a chart a little shorter than the page's, and spread as it grows.
    line_height = 14 / ((195 if compact else 380) - top - charts.AXIS_HEIGHT)

    first = 1 if normalise else 0  # L̃(0) = 0
    steps = np.arange(first, run.length + 1)
    divisor = run.discounted_length if normalise else 1.0
    data = []
    for panel in _panels(run, theme, compact):
        series = [each._replace(values=each.values[first:] / divisor) for each in panel.series]
        panel = panel._replace(series=series)
        low, high = _value_range(series, normalise)
        parts = (3 if compact else 6) if panel.suffix == "" else (3 if compact else 5)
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
            kept = charts.extremes(each.values, 400 if compact else 1000)
            data.append(_line(each, steps[kept].tolist(), each.values[kept], panel.suffix))
        title = panel.title + (" / L̃" if normalise else "")
        layout["annotations"].append(
            charts.label(title, 0, sum(panel.domain) / 2, theme.ink, textangle=-90, xshift=-58)
        )
        _label_ends(layout, panel, (low, high), line_height, theme)

    data.append(_ordering_strip(layout, run, theme, compact))
    under = {"xanchor": "right", "yanchor": "top", "xshift": -10, "yshift": -4}
    layout["annotations"].append(charts.label("step", 0, 0, theme.muted, **under))
    charts.mark_regimes(layout, regimes, run.length, theme)
    return {"data": data, "layout": layout}


def _panels(run: Run, theme: Theme, compact: bool) -> tuple[_Panel, _Panel]:
    def from_zero(values: Floats, start: float = 0.0) -> Floats:
        return np.concatenate([[start], values])

    # Totals that forget quickly jitter, and thick lines would then hide one another.
    jittery = run.length * (1 - run.gamma) > (10 if compact else 30)
    bold, fine = (1.3, 0.9) if jittery else (2.4, 1.5)
    losses = [
        _Series(
            "ceiling L̃: all missed", from_zero(run.discounted_length), theme.muted, 1, is_limit=True
        ),
        _Series(
            "mistakes (not covered)", from_zero(run.mistakes), theme.mistakes, fine + 0.3, "2px,2px"
        ),
        _Series("best expert's loss L*", from_zero(run.best_expert_loss), theme.best, fine),
        _Series("mixture's loss L", run.loss_at, theme.ink, bold),
    ]
    regrets = [_Series("regret L − L*", from_zero(run.regret), theme.ink, bold)]
    no_loss_bound = no_regret_bound = ""

    at_start = run.bound_given(0.0)
    if at_start is None:
        no_loss_bound = "no loss bound at β = 1"
    else:
        bound = from_zero(run.bound, at_start)
        losses.insert(1, _Series("loss bound", bound, theme.bound, fine, "7px,3px", True))

    if run.experts == 1:
        no_regret_bound = "one expert: no regret"
    elif run.regret_bound is None:
        no_regret_bound = "no bound: β is not tuned"
    else:
        level = np.full(run.length + 1, run.regret_bound)
        regrets.insert(0, _Series("regret bound", level, theme.bound, 1.5, "7px,3px", True))

    upper, lower = ((0.44, 1.0), (0.11, 0.36)) if compact else ((0.43, 1.0), (0.075, 0.37))
    return (
        _Panel("loss", "", upper, losses, no_loss_bound),
        _Panel("regret", "2", lower, regrets, no_regret_bound),
    )


def _value_range(series: list[_Series], normalise: bool) -> tuple[float, float]:
    """Room for all that happened, and for as much of a bound as leaves the rest readable."""
    happened = [each.values for each in series if not each.is_limit]
    limits = [each.values for each in series if each.is_limit]
    low = min(0.0, *(float(values.min()) for values in happened))
    high = max(float(values.max()) for values in happened)
    if limits:
        # Divided by L̃(n), a bound is huge at small n; and for β near 1 it is huge throughout.
        wanted = max(min(v.max(), 1.3 * v[-1]) if normalise else v.max() for v in limits)
        high = max(high, float(min(wanted, 2.5 * min(values[-1] for values in limits))))
    span = high - low
    if span < 1e-9:
        return -1.0, 1.0
    return low - 0.04 * span, high + 0.06 * span


def _line(series: _Series, steps: list[int], values: Floats, suffix: str) -> Spec:
    dotted = len(steps) <= 30 and not series.is_limit  # few enough steps to show each
    return {
        "type": "scatter",
        "mode": "lines+markers" if dotted else "lines",
        "name": series.name,
        "x": steps,
        "y": charts.numbers(values, 5),
        "yaxis": f"y{suffix}",
        "line": {"color": series.colour, "width": series.width, "dash": series.dash},
        "marker": {"size": series.width + 3},
        "cliponaxis": False,
        "hovertemplate": "%{y:,.3f}",
    }


def _label_ends(
    layout: Spec, panel: _Panel, shown: tuple[float, float], line_height: float, theme: Theme
) -> None:
    """Name each line at its right end, with a short leader where names had to move apart."""
    (low, high), (bottom, top) = shown, panel.domain
    ranked = sorted(reversed(panel.series), key=lambda each: each.values[-1])
    ends = [
        bottom + (top - bottom) * (min(float(each.values[-1]), high) - low) / (high - low)
        for each in ranked
    ]
    wanted = [*ends, top] if panel.no_bound else ends
    places = _spread(wanted, line_height, bottom, top - line_height / 4)
    for series, end, place in zip(ranked, ends, places, strict=False):
        text = series.name + (" ↑ off scale" if series.values[-1] > high else "")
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
    text = f"ordering held: {_share(run.ordering_held.mean())}"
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


def _share(share: float) -> str:
    """A percentage that is 0% only for none, and 100% only for all."""
    if 0 < share < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < share < 1 else f"{share:.0%}"


def regret_notes(run: Run) -> list[str]:
    """What the chart shows and what it does not promise, in plain text with the run's numbers."""
    return [_loss_note(run), _regret_note(run), _mistakes_note(run), _ordering_note(run)]


def _loss_note(run: Run) -> str:
    loss, best = decimal(run.loss[-1], 2), decimal(run.best_expert_loss[-1], 2)
    bound, ceiling = run.bound[-1], run.discounted_length[-1]
    losses = f"By the last step the mixture's weighted loss is {loss} and the best expert's {best}."
    if run.beta == 1:
        return f"{losses} At β = 1 the weights never move, and there is no loss bound."
    verdict = "says nothing there" if bound >= ceiling else "is a real promise"
    return (
        f"{losses} The bound of {decimal(bound, 2)} {verdict}: "
        f"missing every symbol would cost {'only ' * bool(bound > ceiling)}{decimal(ceiling, 2)}."
    )


def _regret_note(run: Run) -> str:
    if run.experts == 1:
        return "With one expert the mixture is that expert, so the regret is always 0."
    regret = run.regret
    note = f"Regret, the gap between the two, peaks at {decimal(round(regret.max(), 9), 2)}"
    if run.regret_bound is None:
        note += ". Its bound needs the tuned β, so it does not apply here."
    else:
        note += f"; its bound is {decimal(run.regret_bound, 2)} for the whole run."
    if negative := int((regret < -1e-9).sum()):
        note += (
            f" It is negative at {negative:,} of {run.length:,} steps, "
            "where the mixture beats every single expert."
        )
    return note


def _mistakes_note(run: Run) -> str:
    note = f"The predictor missed {int((~run.hits).sum()):,} of {run.length:,}"
    if run.gamma < 1:
        note += f" ({decimal(run.mistakes[-1], 2)} once discounted)"
    note += ". The bounds cover the experts' losses averaged by weight, not these mistakes"
    if above := int((run.mistakes > run.bound + 1e-9).sum()):
        note += f", which pass the loss bound at {above:,} of the steps"
    return note + "."


def _ordering_note(run: Run) -> str:
    return (
        "The paper's proof assumes that no expert loses more than a lighter one. That held at "
        f"{_share(run.ordering_held.mean())} of steps. The bounds do not need it: "
        "they also follow from x^γ being concave."
    )
