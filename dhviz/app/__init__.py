"""The dashboard: the views laid out with a header, tabs and cards, as one widget."""

import os
from collections.abc import Iterable, Sequence
from urllib.parse import parse_qsl

from dhviz.app.page import Page
from dhviz.app.share.link import is_ours, state_of
from dhviz.data.presets import OPENING
from dhviz.engine.run import Run
from dhviz.symbols import Symbol
from dhviz.widgets.arguments import first_state, remark_on
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.model import HasModel


class Dashboard(Drawn, HasModel):
    """What `dhviz.dashboard` returns. It is its own model, and can be the model of other views."""

    def __init__(self, page: Page, is_served: bool = False) -> None:
        self._session = page.session
        self._session.observer = self._tell_observers
        # A served page fills the window, hears its keys and keeps the address up to date.
        super().__init__(page, None, "dashboard" + " served" * is_served)


def dashboard(
    sequence: Iterable[Symbol] | Run | None = None,
    order: int | None = None,
    gamma: float | None = None,
    beta: float | None = None,
    *,
    experts: Sequence[object] | None = None,
    **settings: object,
) -> Dashboard:
    """The whole app as one widget, on a sequence, a run, or else a preset.

    `experts` is as for `dhviz.run`.
    The other settings have the names that a link uses, such as `preset`, `step` and `view`.
    """
    given = {"sequence": sequence, "order": order, "gamma": gamma, "beta": beta}
    state = first_state({**given, "experts": experts, **settings})
    return Dashboard(Page(state, remark_on(sequence)))


def served_page() -> Dashboard:
    """The dashboard as Voila serves it, on the settings in the visitor's link, if it has any."""
    query = os.environ.get("QUERY_STRING", "")
    is_bare = not any(is_ours(name) for name, _ in parse_qsl(query, keep_blank_values=True))
    state, problems = state_of(f"preset={OPENING}" if is_bare else query)
    return Dashboard(Page(state, " ".join(problems)), is_served=True)
