"""A strip under the regret chart, coloured by the expert that the best path follows."""

import numpy as np

from dhviz.engine.best_path import BestPath
from dhviz.engine.mixture import Mixture
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.expert_labels import colour_of, expert_id
from dhviz.views.style import ink_on, switches

_LETTERS = 55  # that fit across the narrowest chart


def path_strip(
    layout: Spec, run: Mixture, path: BestPath, domain: tuple[float, float], window: range
) -> Spec:
    """Draw a bar for each stretch of the path, with its expert's name inside if that fits."""
    first, last = window[0], window[-1]
    starts = first + np.flatnonzero(np.diff(path.experts[first:last], prepend=-1))
    lengths = np.diff(starts, append=last)
    experts = path.experts[starts].tolist()
    names = [run.expert_names[k] for k in experts]
    colours = [colour_of(k, run) for k in experts]
    middle = sum(domain) / 2
    for start, length, name, colour in zip(starts, lengths, names, colours, strict=True):
        room = int(_LETTERS * length / (last - first))
        text = name if len(name) <= room else name.removeprefix("order ")
        if room >= min(len(text), 4):
            x = float(start - first + length / 2) / (last - first)
            label = figure.escape(text, room)
            layout["annotations"].append(
                figure.label(label, x, middle, ink_on(colour), xanchor="center")
            )
    caption = f"best path: {switches(path.switches)}"
    layout["annotations"].append(figure.label(caption, 1, middle, Colour.INK, xshift=16))
    layout["yaxis5"] = figure.fixed_axis(-0.5, 0.5, domain=list(domain), visible=False)
    return {
        "type": "bar",
        "orientation": "h",
        "name": "best path",
        "meta": [expert_id(k) for k in experts],
        "base": starts.tolist(),
        "x": lengths.tolist(),
        "y": [0] * len(starts),
        "width": 1,
        "yaxis": "y5",
        "marker": {"color": colours, "line": {"color": Colour.PAPER, "width": 0.5}},
        "hovertext": [
            f"{figure.escape(name)}, steps {start + 1:,} to {start + length:,}"
            for name, start, length in zip(names, starts, lengths, strict=True)
        ],
        "hoverinfo": "text",
    }
