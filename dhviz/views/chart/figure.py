"""What the charts share. A chart is a plain plotly figure dict, so none has to import plotly.

A time chart's x is the step, from exactly its first to its last, between fixed margins. The page
can then lay its cursor over the chart without redrawing it.
"""

import json
import math
from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from dhviz.data.sample import Regime
from dhviz.symbols import Floats, Ints
from dhviz.views.style import shortened

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

Spec: TypeAlias = dict[str, Any]  # a figure, or any part of one

CLEAR = "rgba(0,0,0,0)"
FONT = "system-ui, -apple-system, Segoe UI, Roboto, sans-serif"
AXIS_HEIGHT = 22  # pixels under a plot, for the step axis
NAMES_HEIGHT = 18  # pixels over a plot, for the regimes' names


class Colour(StrEnum):
    """The charts' light-theme colours. chart.css has a variable for each, with a dark value."""

    INK = "#1c2430"
    MUTED = "#5b6675"
    GRID = "#e4e8ed"
    PAPER = "#ffffff"
    GAP = "#9a5b00"
    BEST = "#087878"
    BOUND = "#6d47c9"
    MISTAKES = "#c8372d"

    @property
    def css_name(self) -> str:
        return f"--chart-{self.name.lower()}"

    @staticmethod
    def variable(colour: str) -> str:
        """Return the CSS variable for a `Colour`, or any other colour unchanged."""
        return f"var({colour.css_name})" if isinstance(colour, Colour) else colour


# Plotly reads tags, entities and %{…} in text, and MathJax reads $.
_ENTITIES = str.maketrans({character: f"&#{ord(character)};" for character in "&<>%$"})


def as_figure(chart: Spec, height: int = 520) -> "Figure":
    from plotly.graph_objects import Figure

    # The round trip turns each Colour into a plain string.
    figure = Figure(json.loads(json.dumps(chart)))
    # On the page, the axes are locked and the background is clear. A standalone figure needs a
    # background, and should allow zooming.
    figure.update_layout(template="none", height=height, paper_bgcolor="white")
    return figure.update_xaxes(fixedrange=False)


def escape(text: str, longest: int = 40) -> str:
    """Shorten text to `longest` characters, and escape it so that Plotly shows it literally.

    >>> escape("<b>$5")
    '&#60;b&#62;&#36;5'
    """
    return shortened(text, longest).translate(_ENTITIES)


def rate(value: float, digits: int = 3) -> str:
    """Format a γ or β in few digits, but never round it up to 1, which is a special case.

    >>> rate(0.648181), rate(0.99996), rate(1.0)
    ('0.648', '0.99996', '1')
    """
    while value < 1 and f"{value:.{digits}g}" == "1":
        digits += 1
    return f"{value:.{digits}g}"


def percent(share: float) -> str:
    """Format a share as a percentage, never rounding it to 0% or 100%."""
    if 0 < share < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < share < 1 else f"{share:.0%}"


def numbers(values: Floats, places: int = 4) -> list[float]:
    """Return the values as a list, rounded to keep the chart's JSON small."""
    largest = float(np.abs(values).max(initial=0))
    finer = max(-1 - math.floor(math.log10(largest)), 0) if largest else 0  # for tiny forecasts
    rounded: list[float] = np.round(values, min(places + finer, 300)).tolist()
    return rounded


def extremes(values: Floats, most: int) -> Ints:
    """Return about `most` indices to plot: both ends, and each stretch's minimum and maximum."""
    if len(values) <= most:
        return np.arange(len(values))
    size = math.ceil(2 * len(values) / most)
    stretches = np.pad(values, (0, -len(values) % size), mode="edge").reshape(-1, size)
    starts = np.arange(len(stretches)) * size
    kept = starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)
    return np.array(sorted({0, len(values) - 1, *np.concatenate(kept).tolist()}))


def bucket_means(values: Floats, size: int) -> Floats:
    """Return the mean of each `size` entries along the last axis. The last bucket may be short."""
    starts = np.arange(0, values.shape[-1], size)
    sizes = np.diff(starts, append=values.shape[-1])
    means: Floats = np.add.reduceat(values, starts, axis=-1) / sizes
    return means


def frame(*, left: int, right: int, top: int, bottom: int) -> Spec:
    """Return the layout that every chart starts from."""
    return {
        "template": {},  # or go.Figure would add its own
        "margin": {"l": left, "r": right, "t": top, "b": bottom, "pad": 0, "autoexpand": False},
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
        "font": {"family": FONT, "size": 12, "color": Colour.MUTED},
        "hoverlabel": {
            "bgcolor": Colour.PAPER,
            "bordercolor": Colour.GRID,
            "font": {"family": FONT, "size": 12, "color": Colour.INK},
        },
        "showlegend": False,
        "dragmode": False,
        "annotations": [],
        "shapes": [],
    }


def fixed_axis(low: float, high: float, **more: Any) -> Spec:
    still = {"fixedrange": True, "automargin": False, "showgrid": False, "zeroline": False}
    # Our margins leave room for the numbers, so plotly need not measure each one.
    return {"range": [low, high], "ticklabeloverflow": "allow", **still, **more}


def round_ticks(low: float, high: float, most: int, least_gap: float = 0) -> list[float]:
    """Return ticks spaced by 1, 2 or 5 × 10ⁿ, which cut a range into at most `most` parts."""
    rough = max((high - low) / most, least_gap)
    unit = 10.0 ** math.floor(math.log10(rough))
    gap = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    return [
        float(f"{gap * i:.12g}") for i in range(math.ceil(low / gap), math.floor(high / gap) + 1)
    ]


def window_for(steps: range | int) -> range:
    """Return the steps that a chart shows. A number N stands for all of them, from 0 to N."""
    return steps if isinstance(steps, range) else range(steps + 1)


def step_axis(steps: range | int, *, shown: bool = True, most_ticks: int = 7) -> Spec:
    """Return the x axis, which all of a chart's panels share."""
    first, last = window_for(steps)[0], window_for(steps)[-1]
    return fixed_axis(
        first,
        last,
        anchor="free",
        position=0,
        tickvals=round_ticks(first, last, min(most_ticks, 7 if last < 1000 else 5), least_gap=1),
        tickformat=",d",
        hoverformat=",.0f",
        showticklabels=shown,
        ticks="outside" if shown else "",
        ticklen=3,
        tickcolor=Colour.MUTED,
        showspikes=False,
    )


def label(text: str, x: float, y: float, colour: str, **more: Any) -> Spec:
    """Return a text annotation. `x` and `y` are fractions of the plot's width and height."""
    place = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "middle"}
    look = {"showarrow": False, "borderpad": 0, "font": {"color": colour}}
    return {"text": text, "x": x, "y": y, **place, **look, **more}


def step_title(text: str) -> Spec:
    """Return the step axis's title, placed beside its numbers so that it takes no height."""
    return label(text, 0, 0, Colour.MUTED, xanchor="right", yanchor="top", xshift=-12, yshift=-5)


def stretches(regimes: Sequence[Regime], steps: range | int) -> list[tuple[Regime, float, float]]:
    """Return each visible regime, with its start and stop as fractions of the chart's width."""
    first, last = window_for(steps)[0], window_for(steps)[-1]
    edges = [min(max((each.start - first) / (last - first), 0), 1) for each in regimes]
    found = zip(regimes, edges, [*edges[1:], 1.0], strict=False)
    return [(regime, start, stop) for regime, start, stop in found if start < stop]


def mark_regimes(
    layout: Spec, regimes: Sequence[Regime], steps: range | int, *, names: bool = True
) -> None:
    """Add a line at each change of regime and, with `names`, each name over its stretch."""
    for regime, start, stop in stretches(regimes, steps):
        if start:
            across = {"xref": "x", "x0": regime.start, "x1": regime.start}
            line = {"color": Colour.INK, "width": 1, "dash": "3px,3px"}
            layout["shapes"].append(
                {"type": "line", **across, "yref": "paper", "y0": 0, "y1": 1, "line": line}
            )
        room = int(64 * (stop - start))  # characters, on the narrowest chart
        if names and room >= min(4, len(regime.name)):
            over = {"xanchor": "center", "yanchor": "bottom", "yshift": 1}
            text = escape(regime.name, room)
            layout["annotations"].append(label(text, (start + stop) / 2, 1, Colour.MUTED, **over))
