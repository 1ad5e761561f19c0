"""How well HEDGE does over the whole plane of γ and β: its accuracy, or on a table its loss."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.engine.mixture import Mixture
from dhviz.symbols import Floats, Progress
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.weights.score import Score

_GAMMAS = (0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999, 1.0)
_BETAS = (0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99)

# One hue from pale to deep reads the same with any colour vision.
_SCALE = [(0.0, "#eef4fa"), (0.5, "#a3c8e6"), (1.0, "#4a8bc9")]
# The colours span at least this much accuracy, so that a flat map looks flat.
_LEAST_SPAN = 0.02
_BELOW = 0.36  # of a cell's height: a dot sits under the cell's number
_HOVER = "γ = %{customdata.gamma}, β = %{customdata.beta:.3~f}"


class AccuracyGrid(NamedTuple):
    gammas: tuple[float, ...]
    betas: tuple[float, ...]
    accuracy: Floats  # a row for each γ, a column for each β. Of a table, the mean loss.
    tuned_betas: tuple[float, ...]  # one for each γ
    tuned_accuracy: tuple[float, ...]


def accuracy_grid(run: Mixture, progress: Progress | None = None) -> AccuracyGrid:
    """Return the score of the run's experts at each γ and β of a fixed grid."""
    columns = (*_BETAS, None)
    table = np.empty((len(_GAMMAS), len(columns)))
    tuned_betas = []
    for done, (row, column) in enumerate(np.ndindex(table.shape), start=1):
        remixed = run.remix(_GAMMAS[row], columns[column])
        table[row, column] = Score.of(remixed).value
        if columns[column] is None:
            tuned_betas.append(remixed.beta)
        if progress:
            progress(done, table.size)
    tuned_accuracy = tuple(table[:, -1].tolist())
    return AccuracyGrid(_GAMMAS, _BETAS, table[:, :-1], tuple(tuned_betas), tuned_accuracy)


def accuracy_map_chart(grid: AccuracyGrid, run: Mixture) -> Spec:
    """Return the grid as a heatmap, marking the tuned β for each γ and the run's own setting.

    Each cell and each tuned β carries its `gamma` and `beta` as `customdata`, for a click.
    """
    score = Score.of(run)
    least = min(float(grid.accuracy.min()), *grid.tuned_accuracy, score.value)
    most = max(float(grid.accuracy.max()), *grid.tuned_accuracy, score.value)
    if score.is_accuracy:
        low = max(0.0, min(least, (least + most - _LEAST_SPAN) / 2, 1 - _LEAST_SPAN))
        high, scale, form = max(most, low + _LEAST_SPAN), _SCALE, ".2%"
        factor, headline = 100, _headline(least, most)
    else:  # deeper blue is still better, which now means lower
        low, high, form = least, max(most, least * (1 + _LEAST_SPAN), 1e-12), ".4f"
        scale = [(1 - place, colour) for place, colour in reversed(_SCALE)]
        factor = 10 ** (1 - math.floor(math.log10(high)))  # which leaves three figures in a cell
        headline = f"<b>Mean loss of a step, × {factor:,}</b>: deeper blue is lower"
    rows = list(range(len(grid.gammas)))
    cells = {
        "type": "heatmap",
        "z": grid.accuracy.tolist(),
        "customdata": [[{"gamma": g, "beta": b} for b in grid.betas] for g in grid.gammas],
        "zmin": low,
        "zmax": high,
        "colorscale": scale,
        "text": [[f"{factor * accuracy:.1f}" for accuracy in row] for row in grid.accuracy],
        "texttemplate": "%{text}",
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
        "hovertemplate": f"{_HOVER}<br>{score.name} %{{z:{form}}}<extra></extra>",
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
        "text": [format(accuracy, form) for accuracy in grid.tuned_accuracy],
        "marker": {"color": "#fff", "size": 6, "line": {"color": "#10151c", "width": 1.2}},
        "cliponaxis": False,
        "hovertemplate": f"{_HOVER} (tuned)<br>{score.name} %{{text}}<extra></extra>",
    }
    current = {
        "type": "scatter",
        "mode": "markers",
        "name": f"your setting: {score.number}",
        "x": [_place(run.beta, grid.betas)],
        "y": [_place(run.gamma, grid.gammas) - _BELOW],
        "customdata": [{"gamma": run.gamma, "beta": run.beta}],
        "marker": {"color": "#ffc53d", "size": 10, "line": {"color": "#10151c", "width": 1.5}},
        "cliponaxis": False,
        "hovertemplate": f"{_HOVER}<br>{score.name} {score.value:{form}}<extra></extra>",
    }

    layout = figure.frame(left=58, right=4, top=38, bottom=38)
    layout |= {"xaxis": _grid_axis(grid.betas), "yaxis": _grid_axis(grid.gammas)}
    key = f"white dots: the tuned β · gold: yours, {score.number}"
    under = {"xanchor": "center", "yanchor": "top", "yshift": -22}
    layout["annotations"] += [
        figure.label(headline, 0, 1, Colour.INK, xshift=-54, yshift=29),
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
    """Return the position of `value` on an axis whose uneven `ticks` are drawn at 0, 1, 2, …"""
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
