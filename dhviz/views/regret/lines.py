"""The lines that the regret chart can draw."""

from typing import NamedTuple

import numpy as np

from dhviz.engine.best_path import BestPath
from dhviz.engine.mixture import Mixture
from dhviz.engine.run import Run
from dhviz.paper.bounds import sharp_regret_bound
from dhviz.symbols import Floats
from dhviz.views.chart.figure import Colour, escape
from dhviz.views.chart.lines import Line
from dhviz.views.expert_labels import colour_of, expert_id, leaders_of

DASHED, DOTTED = "7px,3px", "2px,3px"


class Panel(NamedTuple):
    title: str
    lines: list[Line]  # the last is drawn on top
    no_bound: str  # why the panel has no bound, if it has none


def line_id(name: str) -> str:
    return f"line-{name}"


def from_zero(values: Floats, start: float = 0.0) -> Floats:
    """Prepend a value for step 0, since a run's arrays start at step 1."""
    return np.concatenate([[start], values])


def loss_panel(run: Mixture) -> Panel:
    ceiling, best = from_zero(run.discounted_length), from_zero(run.best_expert_loss)
    worst = "all missed" if isinstance(run, Run) else "all lost"
    lines = [
        Line("line-ceiling", f"ceiling L̃: {worst}", ceiling, Colour.MUTED, 1, is_limit=True),
        Line("line-best", "best expert's loss L*", best, Colour.BEST, 1.6),
        Line("line-loss", "mixture's loss L", run.loss_at, Colour.INK, 2.4),
    ]
    if isinstance(run, Run):
        name, mistakes = "mistakes (not covered)", from_zero(run.mistakes)
        lines.append(Line("line-mistakes", name, mistakes, Colour.MISTAKES, 1.8, DOTTED))
    if (at_start := run.bound_given(0.0)) is None:
        return Panel("loss", lines, "no loss bound at β = 1")
    bound = from_zero(run.bound, at_start)
    lines.insert(1, Line("line-bound", "loss bound", bound, Colour.BOUND, 1.6, DASHED, True))
    return Panel("loss", lines, "")


def leader_line(run: Mixture) -> Line:
    return Line("line-leader", "following the leader", from_zero(run.leader_loss), Colour.GAP, 1.8)


def sharp_bound_line(run: Mixture) -> Line:
    """Return the line of the bound that is not the paper's. It needs β < 1."""
    values = from_zero(run.sharp_regret_bound, sharp_regret_bound(0.0, run.experts, run.beta))
    return Line(
        "line-sharp_bound", "sharper (not the paper’s)", values, Colour.BEST, 1.6, DASHED, True
    )


def expert_lines(run: Mixture) -> list[Line]:
    """Return a line for each expert's loss, shown only while that expert is pointed at."""
    names = run.expert_names
    return [
        Line(
            expert_id(k),
            escape(names[k]),
            run.expert_loss_at[k],
            colour_of(k, run),
            3,
            is_latent=True,
        )
        for k in leaders_of(run)
    ]


def regret_panel(run: Mixture) -> Panel:
    regret = Line("line-regret", "regret L − L*", from_zero(run.regret), Colour.INK, 2.4)
    if run.experts == 1:
        return Panel("regret", [regret], "one expert: no regret")
    if run.regret_bound is None:
        return Panel("regret", [regret], "no bound: β not tuned")
    level = np.full(run.length + 1, run.regret_bound)
    bound = Line("line-regret_bound", "regret bound", level, Colour.BOUND, 1.6, DASHED, True)
    return Panel("regret", [bound, regret], "")


def path_panel(run: Mixture, path: BestPath) -> Panel:
    to_expert, to_path = (
        from_zero(run.undiscounted_loss - each.loss) for each in (run.best_path(0), path)
    )
    lines = [
        Line("line-to-expert", "regret to best expert", to_expert, Colour.BEST, 1.5, DOTTED),
        Line("line-to-path", "regret to best path", to_path, Colour.INK, 1.8),
    ]
    return Panel("undiscounted", lines, "no bound for a path")
