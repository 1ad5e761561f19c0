"""The experts' shares over time, as stacked areas."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dhviz.data.sample import Regime
from dhviz.engine.mixture import Mixture
from dhviz.symbols import Floats
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.expert_labels import OTHERS_COLOUR, colour_of, expert_id, leaders_of
from dhviz.views.style import ink_on
from dhviz.views.weights.score import Score

GAMMAS = (0.9, 0.95, 0.99, 1.0)

_POINTS = 200  # at most, along a band
_GAP = 0.12  # between two panels, as a part of one's height
_LONGEST_NAME = 20
_RIGHT = 20  # pixels, for half of the axis's last number


@dataclass(frozen=True, eq=False)
class Strip:
    """The data for one stacked chart of shares, taken from a run."""

    gamma: float
    beta: float
    score: Score
    window: range
    names: list[str]  # of the bands: the leaders, and then any others together
    ids: list[str]
    colours: list[str]
    steps: Floats
    shares: Floats  # bands × steps

    @classmethod
    def of(cls, run: Mixture, window: range | None = None) -> "Strip":
        window, leaders = window or range(run.length + 1), leaders_of(run)
        shares = run.weights_at[leaders, window.start : window.stop]
        bands = [(run.expert_names[k], expert_id(k), colour_of(k, run)) for k in leaders]
        if others := run.experts - len(leaders):
            shares = np.vstack([shares, np.maximum(1 - shares.sum(axis=0), 0)])
            bands.append((f"{others} others", "others", OTHERS_COLOUR))
        # Extremes of different experts would not sum to 1, so merged steps show their mean.
        # The first and last steps keep their own points, which makes the bands reach both edges.
        table = np.vstack([np.arange(window.start, window.stop, dtype=float), shares])
        if (merged := _steps_merged(window)) > 1:
            inner = figure.bucket_means(table[:, 1:-1], merged)
            table = np.hstack([table[:, :1], inner, table[:, -1:]])
        names, ids, colours = map(list, zip(*bands, strict=True))
        score = Score.of(run)
        return cls(run.gamma, run.beta, score, window, names, ids, colours, table[0], table[1:])

    def chart(self, regimes: Sequence[Regime], named: bool, hovered: bool = False) -> Spec:
        """Return this strip as a chart with no axis. `named` writes names inside the bands."""
        layout = figure.frame(left=4, right=_RIGHT, top=2, bottom=2)
        layout["xaxis"] = figure.step_axis(self.window, shown=False)
        layout["yaxis"] = figure.fixed_axis(0, 1, visible=False)
        layout["annotations"] += self.band_names("y") if named else []
        figure.mark_regimes(layout, regimes, self.window, names=False)
        if not hovered:
            return {"data": self.bands("y"), "layout": layout}
        bands = [band | {"hoverinfo": "skip", "hovertemplate": ""} for band in self.bands("y")]
        return {"data": [*bands, self._hover_trace()], "layout": layout | {"hovermode": "x"}}

    def _hover_trace(self) -> Spec:
        """Return an invisible trace whose one hover label lists every expert's share."""
        step = "means near step" if _steps_merged(self.window) > 1 else "step"
        shares = (
            ("<br>" if band % 3 == 0 else " · ")
            + f"{figure.escape(name, 16)}: <b>%{{customdata[{band}]:.3f}}</b>"
            for band, name in enumerate(self.names)
        )
        return {
            "type": "scatter",
            "mode": "none",
            "x": figure.numbers(self.steps, 1),
            "y": [0.5] * len(self.steps),
            "customdata": figure.numbers(self.shares.T),
            "hovertemplate": f"{step} %{{x:,.0f}}{''.join(shares)}<extra></extra>",
        }

    def bands(self, yaxis: str) -> list[Spec]:
        """Return a stacked-area trace for each expert, with the first at the bottom."""
        x, mean = figure.numbers(self.steps, 1), " (mean)" * (_steps_merged(self.window) > 1)
        return [
            {
                "type": "scatter",
                "mode": "lines",
                "name": figure.escape(name, _LONGEST_NAME),
                "meta": self.ids[expert],
                "x": x,
                "y": figure.numbers(shares),
                "yaxis": yaxis,
                "stackgroup": yaxis,
                "fillcolor": self.colours[expert],
                # A pale seam tells neighbours apart without their colours.
                "line": {"width": 0.5, "color": "rgba(255,255,255,0.55)"},
                "showlegend": yaxis == "y",
                "legendrank": len(self.names) - expert,  # as the bands are stacked
                "hovertemplate": f"%{{y:.3f}}{mean}",
            }
            for expert, (name, shares) in enumerate(zip(self.names, self.shares, strict=True))
        ]

    def band_names(self, yaxis: str) -> list[Spec]:
        """Return a label inside each expert's band, where the band is thick enough for one."""
        stretches = 8 if max(map(len, self.names)) <= 8 else 4  # each as wide as a name
        places = np.linspace(self.steps[0], self.steps[-1], 5 * stretches)
        shares = np.array([np.interp(places, self.steps, each) for each in self.shares])
        shares = shares.reshape(len(self.names), stretches, 5)
        tops = shares.cumsum(axis=0)
        ceilings, floors = tops.min(axis=2), (tops - shares).max(axis=2)
        labels = []
        for expert, name in enumerate(self.names):
            room = ceilings[expert] - floors[expert]
            ample = room[1:-1] >= max(0.3, 0.7 * room[1:-1].max())  # away from the edges
            if ample.any():
                best = 1 + int(ample.argmax())
                x, y = (best + 0.5) / stretches, float(floors[expert, best] + room[best] / 2)
                ink = ink_on(self.colours[expert])
                text = figure.escape(name, 16)
                labels.append(figure.label(text, x, y, ink, xanchor="center", yref=yaxis))
        return labels


def axis_chart(window: range, compact: bool) -> Spec:
    """Return a chart of only the step axis, to go under the strips."""
    layout = figure.frame(left=4, right=_RIGHT, top=0, bottom=figure.AXIS_HEIGHT - 2)
    axis = figure.step_axis(window, most_ticks=4 if compact else 7)
    return {"data": [], "layout": layout | {"xaxis": axis}}


def steps_title(window: range) -> str:
    merged = _steps_merged(window)
    return "step" if merged == 1 else f"means of {merged:,} steps"


def compared_runs(run: Mixture, one_beta: bool) -> list[Mixture]:
    """Return the run remixed at each of GAMMAS, with its own β if `one_beta`, or else tuned."""
    return [run.remix(gamma, run.beta if one_beta else None) for gamma in GAMMAS]


def weights_chart(run: Mixture, *, one_beta: bool = False, regimes: Sequence[Regime] = ()) -> Spec:
    """Return one figure with a strip for each of GAMMAS and for the run's own γ."""
    strips = [Strip.of(each) for each in (*compared_runs(run, one_beta), run)]
    longest = min(_LONGEST_NAME, max(map(len, strips[0].names)))
    top = figure.NAMES_HEIGHT if regimes else 5
    layout = figure.frame(left=140, right=60 + 7 * longest, top=top, bottom=figure.AXIS_HEIGHT)
    # With a band hidden by a click, the rest would not sum to 1.
    legend = {"x": 1.005, "y": 1, "itemclick": False, "itemdoubleclick": False}
    layout |= {"xaxis": figure.step_axis(run.length), "hovermode": "x unified"}
    layout |= {"showlegend": True, "legend": legend | {"traceorder": "normal"}}
    data, height = [], 1 / (len(strips) + _GAP * (len(strips) - 1))
    for place, strip in enumerate(strips):
        upper, suffix = 1 - place * height * (1 + _GAP), str(place + 1) if place else ""
        domain = [max(0.0, upper - height), upper]
        layout[f"yaxis{suffix}"] = figure.fixed_axis(0, 1, domain=domain, visible=False)
        data += strip.bands(f"y{suffix}")
        caption = (
            f"<b>{'slider: ' * (strip is strips[-1])}γ = {figure.rate(strip.gamma, 4)}</b>"
            f"<br>β = {figure.rate(strip.beta)}<br>{strip.score.name} {strip.score.number}"
        )
        beside = {"xanchor": "right", "align": "right", "xshift": -8}
        layout["annotations"] += [
            figure.label(caption, 0, upper - height / 2, Colour.INK, **beside),
            *strip.band_names(f"y{suffix}"),
        ]
    layout["annotations"].append(figure.step_title(steps_title(strips[0].window)))
    figure.mark_regimes(layout, regimes, run.length)
    return {"data": data, "layout": layout}


def _steps_merged(window: range) -> int:
    """Return a round number of steps to average per point, to leave at most `_POINTS`."""
    return int(figure.round_ticks(0, max(len(window) - 1, _POINTS), _POINTS)[1])
