"""The base of each part that the dashboard adds to the views: a tab, a card, or both."""

import weakref
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, ClassVar, TypeVar

from markupsafe import Markup

from dhviz.data.sample import Sample
from dhviz.jobs import Job, message_for
from dhviz.state import State
from dhviz.symbols import Progress, Symbol
from dhviz.views.canvas import Canvas, waiting
from dhviz.views.html import join
from dhviz.views.inputs import button
from dhviz.widgets.screen import Screen
from dhviz.widgets.session import Session

T = TypeVar("T")


class Shell(Screen):
    """What the features of one page share."""

    session: Session
    open_card: "Feature | None" = None  # there is room for one beside the views
    # The sample that came from a file, and all the sequences of that file.
    file_on_show: tuple[Sample, Mapping[str, Sequence[Symbol]]] | None = None

    def __init__(self, draw: Callable[[Canvas], Markup], session: Session) -> None:
        super().__init__(draw, session)
        self.tasks: dict[str, Job[Any]] = {}  # by what each is doing

    @property
    def state(self) -> State:
        return self.session.state

    @state.setter
    def state(self, state: State) -> None:
        self.session.state = state

    def in_background(
        self, doing: str, work: Callable[[Progress], T], then: Callable[[T], None]
    ) -> None:
        """Do `work` with the controls live, and unless it is cancelled, give `then` its result.

        Brief work is over when this returns. Longer work shows among the notices.
        """

        def finish() -> None:
            job = self.tasks.get(doing)
            if not job or job is not started() or job.is_running or job.is_cancelled:
                return
            del self.tasks[doing]
            self.message = job.failure or self.message
            try:
                if job.result is not None:
                    then(job.result)
            except Exception as error:
                self.message = message_for(error)

        def hear() -> None:
            finish()
            self.redraw()

        self.on_cancel(doing)
        self.tasks[doing] = Job(work, self.lock, hear)
        started = weakref.ref(self.tasks[doing])  # a cycle would keep its data after it has ended
        self.tasks[doing].start()
        finish()

    def notices(self) -> Markup:
        bars = (waiting(doing, job, doing) for doing, job in self.tasks.items() if job.is_running)
        return join(super().notices(), bars)

    def on_cancel(self, name: str) -> None:
        if name in self.tasks:
            self.tasks.pop(name).cancel()
        super().on_cancel(name)

    def release(self) -> None:
        for doing in list(self.tasks):
            self.on_cancel(doing)
        super().release()


class Feature:
    """Its `on_x` answers the action "x". Drawing must change nothing: it may be a step ahead."""

    tab: ClassVar[tuple[str, str] | None] = None  # the `view` and the title of the tab that it adds
    action: ClassVar[str] = ""  # the one that opens and closes its card

    def __init__(self, page: Shell) -> None:
        self.page = page

    @property
    def state(self) -> State:
        return self.page.state

    @property
    def is_open(self) -> bool:
        return self.page.open_card is self

    def toggle(self) -> None:
        """Open its card in place of any other, or close it."""
        self.page.open_card = None if self.is_open else self

    def opener(self, label: object) -> Markup:
        return button(label, self.action, kind="quiet", aria_expanded=str(self.is_open).lower())

    @property
    def opener_selector(self) -> str:
        """Its button, or else the menu that holds it, for the focus to go back to."""
        return f"[data-action={self.action}], .menu:has([data-action={self.action}]) .opener"

    def tools(self) -> Markup:
        """The button that opens its card."""
        return Markup()

    def main(self, canvas: Canvas) -> Markup:
        """What fills the page while its tab is open."""
        return Markup()

    def card(self, canvas: Canvas) -> Markup:
        """Its card beside the views, drawn while `is_open`."""
        return Markup()

    def data(self, canvas: Canvas) -> None:
        """Write what its script needs to know, whatever is on show."""

    def withheld(self) -> Collection[str]:
        """What the views must not show now."""
        return ()
