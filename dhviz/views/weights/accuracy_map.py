"""Accuracy over the whole plane of γ and β."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.engine.run import Run
from dhviz.symbols import Floats, Progress
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec

_GAMMAS = (0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999, 1.0)
_BETAS = (0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99)

# One hue from pale to deep reads the same with any colour vision.
_SCALE = [[0, "#eef4fa"], [0.5, "#a3c8e6"], [1, "#4a8bc9"]]
# The colours span at least this much accuracy, so that a flat map looks flat.
_LEAST_SPAN = 0.02
_BELOW = 0.36  # of a cell's height: a dot sits under the cell's number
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


def accuracy_map_chart(grid: AccuracyGrid, run: Run) -> Spec:
    """The grid, with the tuned β for each γ and the run's own setting marked.

    Each cell and each tuned β carries its `gamma` and `beta` as `customdata`, for a click.
    """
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
        "text": [[f"{100 * accuracy:.1f}" for accuracy in row] for row in grid.accuracy],
        "texttemplate": "%{text}",
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
        "hovertemplate": _HOVER + "<br>accuracy %{z:.2%}<extra></extra>",
    }
    tuned = {
        "type": "scatter",
        "mode": "markers",
        "name": "tuned β",
        "x": [_place(beta, grid.betas) for beta in grid.tuned_betas],
        "y": [row - _BELOW for row in rows],
        "customdata": [
            {"gamma": g, "beta": b} for g, b in zip(grid.gammas, grid.tuned_betas, strict=True)
        ],
        "text": [f"{accuracy:.2%}" for accuracy in grid.tuned_accuracy],
        "marker": {"color": "#fff", "size": 6, "line": {"color": "#10151c", "width": 1.2}},
        "cliponaxis": False,
        "hovertemplate": _HOVER + " (tuned)<br>accuracy %{text}<extra></extra>",
    }
    current = {
        "type": "scatter",
        "mode": "markers",
        "name": f"your setting: {run.accuracy:.1%}",
        "x": [_place(run.beta, grid.betas)],
        "y": [_place(run.gamma, grid.gammas) - _BELOW],
        "customdata": [{"gamma": run.gamma, "beta": run.beta}],
        "marker": {"color": "#ffc53d", "size": 10, "line": {"color": "#10151c", "width": 1.5}},
        "cliponaxis": False,
        "hovertemplate": f"{_HOVER}<br>accuracy {run.accuracy:.2%}<extra></extra>",
    }

    layout = figure.frame(left=58, right=4, top=38, bottom=38)
    layout |= {"xaxis": _grid_axis(grid.betas), "yaxis": _grid_axis(grid.gammas)}
    key = f"white dots: the tuned β · gold: yours, {run.accuracy:.1%}"
    under = {"xanchor": "center", "yanchor": "top", "yshift": -22}
    layout["annotations"] += [
        figure.label(_headline(worst, best), 0, 1, Colour.INK, xshift=-54, yshift=29),
        figure.label(key, 0, 1, Colour.MUTED, xshift=-54, yshift=12),
        figure.label("β (lower punishes harder)", 0.5, 0, Colour.MUTED, **under),
        figure.label("γ (lower forgets faster)", 0, 0.5, Colour.MUTED, textangle=-90, xshift=-56),
    ]
    return {"data": [cells, tuned, current], "layout": layout}


def _headline(worst: float, best: float) -> str:
    if worst == best:
        return f"<b>Accuracy is {best:.1%} at every setting tried</b>"
    places = 1 if best - worst >= 0.002 else 3
    span = f"<b>Accuracy {worst:.{places}%} to {best:.{places}%}</b>"
    return span + (": under a point apart" if best - worst < 0.01 else "")


def _place(value: float, ticks: Sequence[float]) -> float:
    """Where `value` lies on an axis whose uneven `ticks` are drawn evenly, at 0, 1, 2…"""
    places = {0.0: -0.5, 1.0: len(ticks) - 0.5} | {tick: i for i, tick in enumerate(ticks)}
    values = sorted(places)
    return float(np.interp(value, values, [places[each] for each in values]))


def _grid_axis(ticks: Sequence[float]) -> Spec:
    return figure.fixed_axis(
        -0.5,
        len(ticks) - 0.5,
        tickvals=list(range(len(ticks))),
        ticktext=[f"{tick:g}" for tick in ticks],
        tickangle=0,
        ticks="",
        ticklabelstandoff=3,
    )
