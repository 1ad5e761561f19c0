"""The experts' weights over time, in one panel for each γ."""

from collections.abc import Sequence

import numpy as np

from dhviz.data.sample import Regime
from dhviz.engine.run import Run
from dhviz.views import charts
from dhviz.views.charts import Spec, Theme
from dhviz.views.style import expert_colour, ink_on

GAMMAS = (0.9, 0.95, 0.99, 1.0)

_GAP = 0.12  # between two panels, as a share of one's height
_LONGEST_NAME = 20


def compared_runs(run: Run, one_beta: bool) -> list[Run]:
    """`run` under each of GAMMAS: with its own β for all, or with β tuned for each γ."""
    return [run.remix(gamma, run.beta if one_beta else None) for gamma in GAMMAS]


def weights_chart(
    runs: Sequence[Run],
    *,
    regimes: Sequence[Regime] = (),
    compact: bool = False,
    dark: bool = False,
    axis: bool = True,
    names: bool = True,
    highlight: int | None = None,
) -> Spec:
    """A stacked area for each run of one sequence, with the first expert at the bottom.

    Two charts can be stacked as one: the upper without the step `axis`, and the lower without
    the `names` of regimes and experts. `highlight` is the panel that shows the slider's γ.
    """
    theme = charts.theme_for(dark)
    length = runs[0].length
    merged = _steps_merged(length, most=200 if compact else 400)
    longest = min(_LONGEST_NAME, max(map(len, runs[0].expert_names)))
    layout = charts.frame(
        theme,
        left=140,
        right=28 if compact else 56 + 7 * longest,
        top=charts.NAMES_HEIGHT if names and regimes else 2 if compact else 5,
        bottom=charts.AXIS_HEIGHT if axis else 2 if compact else 5,
    )
    layout["xaxis"] = charts.step_axis(length, theme, shown=axis)
    layout["hovermode"] = False if compact else "x unified"
    layout["showlegend"] = names and not compact
    layout["legend"] = {
        "traceorder": "reversed",  # as the bands are stacked
        "x": 1.005,
        "y": 1,
        "itemclick": False,  # with a band hidden, the rest would not sum to 1
        "itemdoubleclick": False,
        "font": {"color": theme.ink},
    }

    data = []
    height = 1 / (len(runs) + _GAP * (len(runs) - 1))
    for panel, run in enumerate(runs):
        top = 1 - panel * height * (1 + _GAP)
        suffix = str(panel + 1) if panel else ""
        domain = [max(0.0, top - height), top]
        layout[f"yaxis{suffix}"] = charts.fixed_axis(0, 1, domain=domain, visible=False)
        data += _bands(run, merged, f"y{suffix}", in_legend=panel == 0)
        caption = _caption(run, theme, compact, is_slider=panel == highlight)
        beside = {"xanchor": "right", "align": "right", "xshift": -8}
        layout["annotations"].append(
            charts.label(caption, 0, top - height / 2, theme.muted, **beside)
        )
        if not compact:
            layout["annotations"] += _band_names(run, f"y{suffix}")
    if axis:
        title = "step" if merged == 1 else f"means of {merged:,} steps"
        layout["annotations"].append(charts.step_title(title, theme))
    charts.mark_regimes(layout, regimes, length, theme, names=names)
    return {"data": data, "layout": layout}


def _steps_merged(length: int, most: int) -> int:
    """How many steps share a point: a round number that leaves at most `most` points."""
    return int(charts.round_ticks(0, max(length, most), most)[1])


def _bands(run: Run, merged: int, yaxis: str, in_legend: bool) -> list[Spec]:
    # Extremes of different experts would not sum to 1, so merged steps show their mean.
    # Steps 0 and N keep their own points, which makes the bands reach both edges.
    steps = np.arange(run.length + 1.0)
    table = np.vstack([steps, run.weights_at])
    if merged > 1:
        inner = charts.bucket_means(table[:, 1:-1], merged)
        table = np.hstack([table[:, :1], inner, table[:, -1:]])
    x = charts.numbers(table[0], 1)
    mean = "" if merged == 1 else " (mean)"
    return [
        {
            "type": "scatter",
            "mode": "lines",
            "name": charts.escape(name, _LONGEST_NAME),
            "x": x,
            "y": charts.numbers(weights),
            "yaxis": yaxis,
            "stackgroup": yaxis,
            "fillcolor": expert_colour(expert, run.expert_names),
            # A pale seam tells neighbours apart without their colours.
            "line": {"width": 0.5, "color": "rgba(255,255,255,0.55)"},
            "showlegend": in_legend,
            "hovertemplate": f"%{{y:.3f}}{mean}",
        }
        for expert, (name, weights) in enumerate(zip(run.expert_names, table[1:], strict=True))
    ]


def _caption(run: Run, theme: Theme, compact: bool, is_slider: bool) -> str:
    title = f"{'slider: ' if is_slider else ''}γ = {charts.rate(run.gamma, 4)}"
    title = f'<span style="color:{theme.ink}"><b>{title}</b></span>'
    if compact:
        return f"{title}<br>β {charts.rate(run.beta, 2)} · {run.accuracy:.1%} hits"
    return f"{title}<br>β = {charts.rate(run.beta)}<br>accuracy {run.accuracy:.1%}"


def _band_names(run: Run, yaxis: str) -> list[Spec]:
    """Each expert's name inside its band, at the first place with ample room, if it has any."""
    stretches = 12 if max(map(len, run.expert_names)) <= 8 else 6  # each as wide as a name
    steps = np.arange(run.length + 1)
    # Thirds of a stretch are enough to notice a band that slants or pinches.
    if run.length < 100 * stretches:
        places = np.linspace(0, run.length, 3 * stretches)
        shares = np.array([np.interp(places, steps, weights) for weights in run.weights_at])
    else:
        size = len(steps) // (3 * stretches)
        shares = charts.bucket_means(run.weights_at, size)[:, : 3 * stretches]
        places = np.arange(0.5, 3 * stretches) * size
    shares = shares.reshape(run.experts, stretches, 3)
    tops = shares.cumsum(axis=0)
    ceilings, floors = tops.min(axis=2), (tops - shares).max(axis=2)
    labels = []
    for expert, name in enumerate(run.expert_names):
        room = ceilings[expert] - floors[expert]
        ample = room[1:-1] >= max(0.22, 0.7 * room[1:-1].max())  # away from the edges
        if ample.any():
            best = 1 + int(ample.argmax())
            x = float(places[3 * best + 1]) / run.length
            y = float(floors[expert, best] + room[best] / 2)
            ink = ink_on(expert_colour(expert, run.expert_names))
            labels.append(
                charts.label(charts.escape(name, 16), x, y, ink, xanchor="center", yref=yaxis)
            )
    return labels
