"""The pictures of the lessons on the proof and on real data, as widgets."""

from collections.abc import Iterable
from functools import cached_property

from markupsafe import Markup

from dhviz.experiments.comparison import compare, comparison_of
from dhviz.experiments.hindsight import BEST_ORDER, best_order
from dhviz.experiments.inputs import named_codes
from dhviz.symbols import Symbol
from dhviz.ui.canvas import Canvas
from dhviz.ui.connection import Connection
from dhviz.ui.html import tag
from dhviz.ui.screen import Screen
from dhviz.views.jensen.view import jensen_view
from dhviz.views.results.leads import leads_table
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.views import View


class JensenView(View):
    """The curve of w^γ at the model's γ, and a chord under it: Jensen's inequality.

    Parameters
    ----------
    model
        The `Model` whose γ to show.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> view = JensenView(Model(gamma=0.5))
    """

    _picture = jensen_view


class Contest(Drawn):
    """A table that compares the rivals and the best single order with Discounted HEDGE.

    Parameters
    ----------
    sequence
        The symbols to predict, at the default order and γ.

    Examples
    --------
    >>> table = Contest("aab" * 100)
    """

    _kind = "contest"

    def __init__(self, sequence: Iterable[Symbol]) -> None:
        super().__init__(_ContestScreen(Connection(self.send), list(sequence)))


class _ContestScreen(Screen):
    def __init__(self, connection: Connection, symbols: list[Symbol]) -> None:
        super().__init__(connection)
        self._symbols = symbols

    @cached_property
    def _table(self) -> Markup:
        """Run the comparison. It is slow, so it waits until the table is first shown."""
        result, coded = compare(self._symbols, progress=False), named_codes(self._symbols, None)
        hindsight = best_order(coded, result.order, lambda _done, _total: None)
        scores = {**result.algorithms, BEST_ORDER: hindsight}
        return leads_table(comparison_of(scores, coded, result.order, result.gamma, result.beta))

    def draw(self, canvas: Canvas) -> Markup:
        return tag("div", self._table)
