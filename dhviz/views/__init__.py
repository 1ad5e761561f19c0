"""The code that draws each view, a folder for each. These five functions are public."""

from typing import TYPE_CHECKING

from dhviz.engine.mixture import Mixture
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import tag
from dhviz.views.chart.figure import as_figure
from dhviz.views.expert_labels import NO_ESCAPES
from dhviz.views.notebook import still
from dhviz.views.product.matrices import product_matrices
from dhviz.views.regret.chart import regret_chart
from dhviz.views.trie.visible_nodes import visible_nodes
from dhviz.views.weights.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.weights.chart import weights_chart

if TYPE_CHECKING:  # both are slow to load, and the widgets need neither
    from graphviz import Digraph
    from plotly.graph_objects import Figure

__all__ = ["accuracy_figure", "product_table", "regret_figure", "trie_graph", "weights_figure"]


def trie_graph(step: Step | Run, *, whole: bool | None = None) -> "Digraph":
    """Return the trie of counts as a `graphviz.Digraph`, drawn as in the paper's Fig. 1.

    A notebook displays it, and no system Graphviz is needed.

    Parameters
    ----------
    step
        A step, such as `run.at(5)`. If a run is given, its last step is drawn.
    whole
        True draws every node, if there are at most 300 at this step. False draws only the nodes
        around the current context. By default the trie is whole if it ends with at most 300.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abracadabra", order=2)
    >>> "a/5" in trie_graph(run.at(11)).source  # "a" has occurred 5 times
    True
    """
    from dhviz.views.trie.graph import graph_of

    return graph_of(visible_nodes(_step(step), whole))


def product_table(step: Step | Run) -> str:
    """Return frequencies × escapes × shares = prediction, as HTML that a notebook displays.

    Parameters
    ----------
    step
        A step, such as `run.at(5)`. If a run is given, its last step is drawn.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abracadabra", order=2)
    >>> html = product_table(run.at(5))
    """
    step = _step(step)
    matrices, working = product_matrices(Canvas(is_still=True), step)
    note = not step.run.is_ppm and tag("p", NO_ESCAPES)
    return still(tag("div.scroll", matrices), tag("p", working), note)


def weights_figure(run: Mixture, *, one_beta: bool = False) -> "Figure":
    """Return a plotly figure of the experts' shares over time, under several values of γ.

    It has a panel for each of γ = 0.9, 0.95, 0.99 and 1, and one for the run's own γ.

    Parameters
    ----------
    run
        The result of `dhviz.run`, `dhviz.hedge` or `dhviz.combine`.
    one_beta
        True uses the run's β in every panel. By default β is tuned for each of the four γ.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abracadabra", order=2)
    >>> figure = weights_figure(run, one_beta=True)
    """
    return as_figure(weights_chart(_run(run), one_beta=one_beta))


def regret_figure(
    run: Mixture, *, normalise: bool = False, switches: int | None = None
) -> "Figure":
    """Return a plotly figure of the losses and the regret over time, against their bounds.

    Find a trace by its `name`, since a later release may add more.

    Parameters
    ----------
    run
        The result of `dhviz.run`, `dhviz.hedge` or `dhviz.combine`.
    normalise
        True divides each value by L̃, the most that could have been lost by that step.
    switches
        If given, also draw the regret to the best path of experts that switches at most this many
        times. That regret is undiscounted, and the paper's bounds do not cover it.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abracadabra", order=2)
    >>> "loss bound" in [trace.name for trace in regret_figure(run).data]
    True
    """
    path = None if switches is None else _run(run).best_path(switches)
    chart = regret_chart(_run(run), normalise=normalise, path=path)
    return as_figure(chart, height=620 if path else 520)


def accuracy_figure(run: Mixture) -> "Figure":
    """Return a plotly heat map of the accuracy that the run's experts reach at each γ and β.

    For a table of losses or forecasts, it shows the mean loss instead.

    Parameters
    ----------
    run
        The result of `dhviz.run`, `dhviz.hedge` or `dhviz.combine`.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abracadabra", order=2)
    >>> figure = accuracy_figure(run)
    """
    return as_figure(accuracy_map_chart(accuracy_grid(_run(run)), run))


def _run(run: Mixture) -> Mixture:
    if not isinstance(run, Mixture):
        raise InputError(
            f"This view needs what dhviz.run returns, or dhviz.hedge, not {type(run).__name__}."
        )
    return run


def _step(step: Step | Run) -> Step:
    """Return the step itself, or the last step of a run."""
    if not isinstance(step, Step | Run):
        raise InputError(f"This view needs what dhviz.run returns, not {type(step).__name__}.")
    return step if isinstance(step, Step) else step.at(step.length)
