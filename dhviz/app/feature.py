"""The base of each part that the dashboard adds to the views: a tab, a card, or both."""

from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar

from markupsafe import Markup

from dhviz.data.sample import Sample
from dhviz.state import State
from dhviz.symbols import Symbol
from dhviz.ui.canvas import Canvas
from dhviz.ui.inputs import button
from dhviz.ui.screen import Screen
from dhviz.ui.session import Session


class Shell(Screen):
    """The base class of the page, which holds what its features share."""

    open_card: "Feature | None" = None  # only one card is open at a time
    # The sample that came from a file, and all the sequences of that file.
    file_on_show: tuple[Sample, Mapping[str, Sequence[Symbol]]] | None = None

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session

    @property
    def state(self) -> State:
        return self.session.state

    @state.setter
    def state(self, state: State) -> None:
        self.session.state = state


class Feature:
    """A part of the dashboard, with a tab, a card, or both.

    A method `on_x` handles the action "x". Drawing must change nothing, since the next step is also
    drawn in advance.
    """

    tab: ClassVar[tuple[str, str] | None] = None  # the `view` and the title of the tab that it adds
    action: ClassVar[str] = ""  # the action that opens and closes its card

    def __init__(self, page: Shell) -> None:
        self.page = page

    @property
    def state(self) -> State:
        return self.page.state

    @property
    def is_open(self) -> bool:
        return self.page.open_card is self

    def toggle(self) -> None:
        """Open this feature's card in place of any other, or close it if it is open."""
        self.page.open_card = None if self.is_open else self

    def opener(self, label: object) -> Markup:
        return button(label, self.action, kind="quiet", aria_expanded=str(self.is_open).lower())

    @property
    def opener_selector(self) -> str:
        """A CSS selector for the button or menu to focus when the card closes."""
        return f"[data-action={self.action}], .menu:has([data-action={self.action}]) .opener"

    def tools(self) -> Markup:
        """Return the button that opens this feature's card."""
        return Markup()

    def main(self, canvas: Canvas) -> Markup:
        """Return the HTML that fills the page while this feature's tab is open."""
        return Markup()

    def card(self, canvas: Canvas) -> Markup:
        """Return the card to show beside the views while `is_open`."""
        return Markup()

    def data(self, canvas: Canvas) -> None:
        """Send the data that this feature's script needs. Called on each draw, in any tab."""

    def withheld(self) -> Collection[str]:
        """Return the names of the parts that the views must hide, such as a quiz's answer."""
        return ()
