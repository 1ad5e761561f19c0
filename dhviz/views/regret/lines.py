"""The lines that the regret chart can draw."""

from typing import NamedTuple

import numpy as np

from dhviz.engine.best_path import BestPath
from dhviz.engine.run import Run
from dhviz.symbols import Floats
from dhviz.views.chart.figure import Colour, escape
from dhviz.views.chart.lines import Line
from dhviz.views.pool import expert_id
from dhviz.views.style import expert_colour

LINES = ("loss", "best", "bound", "ceiling", "mistakes", "regret", "regret_bound", "ordering")
DASHED, DOTTED = "7px,3px", "2px,3px"


class Panel(NamedTuple):
    title: str
    lines: list[Line]  # the last is drawn on top
    no_bound: str  # why the panel has no bound, if it has none


def line_id(name: str) -> str:
    return f"line-{name}"


def from_zero(values: Floats, start: float = 0.0) -> Floats:
    """A run's array has an entry for each step from 1. A line starts at step 0."""
    return np.concatenate([[start], values])


def loss_panel(run: Run) -> Panel:
    ceiling, best = from_zero(run.discounted_length), from_zero(run.best_expert_loss)
    mistakes = from_zero(run.mistakes)
    lines = [
        Line("line-ceiling", "ceiling L̃: all missed", ceiling, Colour.MUTED, 1, is_limit=True),
        Line("line-best", "best expert's loss L*", best, Colour.BEST, 1.6),
        Line("line-loss", "mixture's loss L", run.loss_at, Colour.INK, 2.4),
        Line("line-mistakes", "mistakes (not covered)", mistakes, Colour.MISTAKES, 1.8, DOTTED),
    ]
    if (at_start := run.bound_given(0.0)) is None:
        return Panel("loss", lines, "no loss bound at β = 1")
    bound = from_zero(run.bound, at_start)
    lines.insert(1, Line("line-bound", "loss bound", bound, Colour.BOUND, 1.6, DASHED, True))
    return Panel("loss", lines, "")


def expert_lines(run: Run) -> list[Line]:
    """Each expert's own loss, which shows while the expert is pointed at."""
    names = run.expert_names
    return [
        Line(expert_id(k), escape(names[k]), loss, expert_colour(k, names), 3, is_latent=True)
        for k, loss in enumerate(run.expert_loss_at)
    ]


def regret_panel(run: Run) -> Panel:
    regret = Line("line-regret", "regret L − L*", from_zero(run.regret), Colour.INK, 2.4)
    if run.experts == 1:
        return Panel("regret", [regret], "one expert: no regret")
    if run.regret_bound is None:
        return Panel("regret", [regret], "no bound: β not tuned")
    level = np.full(run.length + 1, run.regret_bound)
    bound = Line("line-regret_bound", "regret bound", level, Colour.BOUND, 1.6, DASHED, True)
    return Panel("regret", [bound, regret], "")


def path_panel(run: Run, path: BestPath) -> Panel:
    to_expert, to_path = (
        from_zero(run.undiscounted_loss - each.loss) for each in (run.best_path(0), path)
    )
    lines = [
        Line("line-to-expert", "regret to best expert", to_expert, Colour.BEST, 1.5, DOTTED),
        Line("line-to-path", "regret to best path", to_path, Colour.INK, 1.8),
    ]
    return Panel("undiscounted", lines, "no bound for a path")
