"""What a widget shows, with no browser: actions in, regions of HTML out."""

import threading
from collections.abc import Callable, Sequence

from markupsafe import Markup

from dhviz.errors import InputError
from dhviz.jobs import message_for
from dhviz.views.canvas import Canvas, Regions, waiting
from dhviz.views.html import join, tag
from dhviz.views.inputs import button
from dhviz.widgets.session import Session

PENDING = "change"  # the name of the session's job


class Screen:
    """An element with `data-action="x"` calls the `on_x` of a handler, with the element's value."""

    def __init__(self, draw: Callable[[Canvas], Markup], session: Session | None = None) -> None:
        self.draw, self.session = draw, session
        self.lock = session.lock if session else threading.RLock()
        self.handlers: Sequence[object] = (self, session)
        self.message = ""
        self.effects: list[dict[str, object]] = []  # one-off requests to the browser
        self.redraw: Callable[[], None] = lambda: None
        self.canvas = Canvas(self.lock, lambda: self.redraw())

    def act(self, action: str, value: object = None) -> None:
        """Do what a control asks. Whatever goes wrong is shown, and the last good state stays."""
        self.message = ""
        try:
            if self.session and action.startswith("set."):
                self.session.change(**{action.removeprefix("set."): value})
                return
            for owner in self.handlers:
                if handler := getattr(owner, f"on_{action}", None):
                    handler(value)
                    return
            raise InputError(f"There is no action called {action!r:.40}.")
        except Exception as error:
            self.message = message_for(error)

    def regions(self) -> Regions:
        with self.lock:
            try:
                return self.canvas.regions_of(self.draw)
            except Exception as error:
                self.message = message_for(error)
                return {"frame": tag("div", self.notices(), role="alert")}

    def notices(self) -> Markup:
        """The last refusal, and the progress of a change that is taking a while."""
        dismiss = button("×", "dismiss", kind="quiet", aria_label="Dismiss this message")
        pending = self.session and self.session.pending
        text = self.message or (pending.failure if pending else "")
        return join(
            text and tag("div.message", tag("span", text), dismiss),
            pending and pending.is_running and waiting(PENDING, pending, "Asking the experts"),
        )

    def release(self) -> None:
        """Its last display has gone."""
        self.canvas.clear()

    def on_dismiss(self, _value: object) -> None:
        if self.session and self.session.pending and self.session.pending.failure:
            self.session.cancel()

    def on_start(self, name: str) -> None:
        if name in self.canvas.jobs:
            self.canvas.jobs[name].start()

    def on_cancel(self, name: str) -> None:
        if name == PENDING and self.session:
            self.session.cancel()
        elif name in self.canvas.jobs:
            self.canvas.jobs[name].cancel()
