"""Each view of the dashboard on its own: a run or a step in, a figure, graph or table out."""

from typing import TYPE_CHECKING, Any

from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.views.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.experts import NO_ESCAPES
from dhviz.views.html import tag
from dhviz.views.notebook import standalone
from dhviz.views.product_html import product_html
from dhviz.views.regret import regret_chart
from dhviz.views.sketch import sketch
from dhviz.views.weights import compared_runs, weights_chart

if TYPE_CHECKING:  # both are slow to load, and the dashboard needs neither
    from graphviz import Digraph
    from plotly.graph_objects import Figure

__all__ = ["accuracy_figure", "product_table", "regret_figure", "trie_graph", "weights_figure"]


def trie_graph(step: Step | Run, *, whole: bool | None = None) -> "Digraph":
    """The trie, as in the paper's Fig. 1. Past 300 nodes, only the context's neighbourhood."""
    from dhviz.views.graph import graph_of

    return graph_of(sketch(_step(step), whole))


def product_table(step: Step | Run) -> str:
    """frequencies × escapes × weights = prediction, as HTML that a notebook displays."""
    step = _step(step)
    matrices, working = product_html(step)
    note = not step.run.is_ppm and tag("p", NO_ESCAPES)
    return standalone(tag("div.scroll", matrices), tag("p", working), note)


def weights_figure(run: Run, *, one_beta: bool = False) -> "Figure":
    """The experts' weights under γ = 0.9, 0.95, 0.99 and 1, and under the run's own."""
    runs = [*compared_runs(_run(run), one_beta), run]
    return as_figure(weights_chart(runs, highlight=len(runs) - 1))


def regret_figure(run: Run, *, normalise: bool = False, switches: int | None = None) -> "Figure":
    """The losses and the regret against their bounds, raw or divided by L̃.

    With `switches`, also the regret to the best path of experts that switches at most so often.
    That regret is undiscounted, and the paper's bounds do not cover it.
    """
    path = None if switches is None else _run(run).best_path(switches)
    chart = regret_chart(_run(run), normalise=normalise, path=path)
    return as_figure(chart, height=620 if path else 520)


def accuracy_figure(run: Run) -> "Figure":
    """The accuracy of the same experts over the plane of γ and β."""
    return as_figure(accuracy_map_chart(accuracy_grid(_run(run)), run))


def as_figure(chart: dict[str, Any], height: int = 520) -> "Figure":
    from plotly.graph_objects import Figure

    figure = Figure(chart)
    # The page fixes the axes under its cursor and supplies a background; a figure alone does not.
    figure.update_layout(template="none", height=height, paper_bgcolor="white")
    return figure.update_xaxes(fixedrange=False)


def _run(run: Run) -> Run:
    if not isinstance(run, Run):
        raise InputError(f"This view needs what dhviz.run returns, not {type(run).__name__}.")
    return run


def _step(step: Step | Run) -> Step:
    """A run stands for its last step."""
    return step if isinstance(step, Step) else _run(step).at(step.length)
