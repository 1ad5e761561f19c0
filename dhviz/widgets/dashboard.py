"""The dashboard as one widget."""

import os
from collections.abc import Iterable, Sequence

from dhviz.app.page import Page
from dhviz.app.share.link import opening_state
from dhviz.engine.mixture import Mixture
from dhviz.state import State
from dhviz.symbols import Symbol
from dhviz.widgets.arguments import first_state, loss_warning
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.model import HasModel


class Dashboard(Drawn, HasModel):
    """The widget that `dhviz.dashboard` returns. It is also a model, which other views can show."""

    def __init__(self, state: State, message: str = "", is_served: bool = False) -> None:
        kind = "dashboard" + " served" * is_served
        super().__init__(Page(self._open_session(state), message), kind=kind)


def dashboard(
    sequence: Iterable[Symbol] | Mixture | None = None,
    order: int | None = None,
    gamma: float | None = None,
    beta: float | None = None,
    *,
    experts: Sequence[object] | None = None,
    **settings: object,
) -> Dashboard:
    """Return the whole dashboard as one widget, to show in a notebook.

    It has the traits of a `dhviz.widgets.Model`, and can be the model of other views.

    Parameters
    ----------
    sequence
        A string, any iterable of symbols, or the result of `dhviz.run`, `dhviz.hedge` or
        `dhviz.combine`. Leave it out to use a `preset`.
    order
        The longest context. There is an expert for each order from 0 to this.
    gamma
        How much of past losses is kept at each step. At 1, nothing is forgotten.
    beta
        What a loss of 1 multiplies a weight by. By default it is tuned for the length.
    experts
        Another pool of experts, as for `dhviz.run`.
    **settings
        Any other field of a dashboard link except `theme`, such as `preset`, `step` or `view`.

    Examples
    --------
    >>> app = dashboard("abracadabra", order=2, view="trie")
    >>> app.step, app.run.length
    (11, 11)
    """
    given = {"sequence": sequence, "order": order, "gamma": gamma, "beta": beta}
    return Dashboard(first_state({**given, "experts": experts, **settings}), loss_warning(sequence))


def served_page() -> Dashboard:
    """Return the dashboard for Voila to serve, with any settings in the visitor's link.

    It fills the window and keeps the address up to date. In a notebook, use `dhviz.dashboard`.

    Examples
    --------
    >>> page = served_page()
    """
    return Dashboard(*opening_state(os.environ.get("QUERY_STRING", "")), is_served=True)
