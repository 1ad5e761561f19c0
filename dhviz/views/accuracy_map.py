"""Accuracy over the whole plane of γ and β."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.engine.run import Run
from dhviz.symbols import Floats, Progress
from dhviz.views import charts
from dhviz.views.charts import Spec

_GAMMAS = (0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999, 1.0)
_BETAS = (0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99)

# One hue from pale to deep reads the same with any colour vision.
_SCALE = [[0, "#eef4fa"], [0.5, "#86b6dc"], [1, "#17508f"]]
# The colours span at least this much accuracy, so that a flat map looks flat.
_LEAST_SPAN = 0.02
_HOVER = "γ = %{customdata.gamma}, β = %{customdata.beta:.3~f}"


class AccuracyGrid(NamedTuple):
    gammas: tuple[float, ...]
    betas: tuple[float, ...]
    accuracy: Floats  # a row for each γ, a column for each β
    tuned_betas: tuple[float, ...]  # one for each γ
    tuned_accuracy: tuple[float, ...]


def accuracy_grid(run: Run, progress: Progress | None = None) -> AccuracyGrid:
    """Mix the run's advice under many settings. Its own γ and β play no part."""
    columns = (*_BETAS, None)
    table = np.empty((len(_GAMMAS), len(columns)))
    tuned_betas = []
    for done, (row, column) in enumerate(np.ndindex(table.shape), start=1):
        remixed = run.remix(_GAMMAS[row], columns[column])
        table[row, column] = remixed.accuracy
        if columns[column] is None:
            tuned_betas.append(remixed.beta)
        if progress:
            progress(done, table.size)
    tuned_accuracy = tuple(table[:, -1].tolist())
    return AccuracyGrid(_GAMMAS, _BETAS, table[:, :-1], tuple(tuned_betas), tuned_accuracy)


def accuracy_map_chart(grid: AccuracyGrid, run: Run, *, dark: bool = False) -> Spec:
    """The grid, with the tuned β for each γ and the run's own setting marked.

    Each cell and each tuned β carries its `gamma` and `beta` as `customdata`, for a click.
    """
    theme = charts.theme_for(dark)
    worst = min(float(grid.accuracy.min()), *grid.tuned_accuracy, run.accuracy)
    best = max(float(grid.accuracy.max()), *grid.tuned_accuracy, run.accuracy)
    low = max(0.0, min(worst, (worst + best - _LEAST_SPAN) / 2, 1 - _LEAST_SPAN))
    high = max(best, low + _LEAST_SPAN)
    rows = list(range(len(grid.gammas)))
    cells = {
        "type": "heatmap",
        "z": grid.accuracy.tolist(),
        "customdata": [[{"gamma": g, "beta": b} for b in grid.betas] for g in grid.gammas],
        "zmin": low,
        "zmax": high,
        "colorscale": _SCALE,
        "xgap": 1,
        "ygap": 1,
        "colorbar": {
            "thickness": 8,
            "outlinewidth": 0,
            "xpad": 2,
            "ypad": 0,
            "tickvals": charts.round_ticks(low, high, 5, least_gap=0.01),
            "tickformat": ".0%",
        },
        "hovertemplate": _HOVER + "<br>accuracy %{z:.2%}<extra></extra>",
    }
    tuned = {
        "type": "scatter",
        "mode": "lines+markers",
        "name": "tuned β",
        "x": [_place(beta, grid.betas) for beta in grid.tuned_betas],
        "y": rows,
        "customdata": [
            {"gamma": g, "beta": b} for g, b in zip(grid.gammas, grid.tuned_betas, strict=True)
        ],
        "text": [f"{accuracy:.2%}" for accuracy in grid.tuned_accuracy],
        "line": {"color": "#1c2430", "width": 1},
        "marker": {"color": "#ffffff", "size": 8, "line": {"color": "#1c2430", "width": 1.2}},
        "cliponaxis": False,
        "hovertemplate": _HOVER + " (tuned)<br>accuracy %{text}<extra></extra>",
    }
    current = {
        "type": "scatter",
        "mode": "markers",
        "name": f"your setting: {run.accuracy:.1%}",
        "x": [_place(run.beta, grid.betas)],
        "y": [_place(run.gamma, grid.gammas)],
        "customdata": [{"gamma": run.gamma, "beta": run.beta}],
        "marker": {
            "symbol": "diamond",
            "size": 13,
            "color": "#ffc53d",
            "line": {"color": "#1c2430", "width": 1.5},
        },
        "cliponaxis": False,
        "hovertemplate": f"{_HOVER}<br>accuracy {run.accuracy:.2%}<extra></extra>",
    }

    layout = charts.frame(theme, left=66, right=52, top=48, bottom=40)
    layout |= {
        "xaxis": _grid_axis(grid.betas, "β (lower punishes a miss harder)"),
        "yaxis": _grid_axis(grid.gammas, "γ (lower forgets faster)"),
        "hovermode": "closest",
        "hoverdistance": 2,  # so that a marker does not take the clicks meant for cells
        "showlegend": True,
        "legend": {
            "orientation": "h",
            "x": -0.02,
            "y": 1,
            "yanchor": "bottom",
            "itemclick": False,
            "itemdoubleclick": False,
        },
    }
    layout["annotations"].append(charts.label(_headline(worst, best), 0, 1, theme.ink, yshift=38))
    return {"data": [cells, tuned, current], "layout": layout}


def _headline(worst: float, best: float) -> str:
    if worst == best:
        return f"<b>Accuracy is {best:.1%} at every setting tried</b>"
    places = 1 if best - worst >= 0.002 else 3
    span = f"<b>Accuracy {worst:.{places}%} to {best:.{places}%}</b>"
    return span + (": under one point apart" if best - worst < 0.01 else "")


def _place(value: float, ticks: Sequence[float]) -> float:
    """Where `value` lies on an axis whose uneven `ticks` are drawn evenly, at 0, 1, 2…"""
    places = {0.0: -0.5, 1.0: len(ticks) - 0.5} | {tick: i for i, tick in enumerate(ticks)}
    values = sorted(places)
    return float(np.interp(value, values, [places[each] for each in values]))


def _grid_axis(ticks: Sequence[float], title: str) -> Spec:
    return charts.fixed_axis(
        -0.5,
        len(ticks) - 0.5,
        tickvals=list(range(len(ticks))),
        ticktext=[f"{tick:g}" for tick in ticks],
        tickangle=0,
        ticks="",
        ticklabelstandoff=3,
        title={"text": title, "font": {"size": 12}, "standoff": 6},
    )
