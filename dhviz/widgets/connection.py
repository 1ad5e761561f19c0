"""The kernel's end of browser/channel.js.

All the views of a model talk over the model's comm. So one message brings every view to the same
step in the same frame, and one request is in flight however many controls there are.
"""

import gzip
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import ipywidgets

from dhviz.views import assets
from dhviz.views.canvas import Regions
from dhviz.widgets.screen import Screen
from dhviz.widgets.session import Session

# The likeliest next action is one more step, so the kernel sends that step ahead of time. It first
# lets its answer leave, and the browser paint it. Any other action may be one of many in a drag,
# so it waits until that is over.
SECONDS_AFTER_A_STEP, SECONDS_AFTER_ANY_OTHER = 0.04, 0.3


class Connection:
    def __init__(self, widget: ipywidgets.Widget, session: Session | None = None) -> None:
        self.widget, self.session = widget, session
        self.lock = session.lock if session else threading.RLock()
        self._screens: dict[str, Screen] = {}  # by the id of their widget
        self._displays: dict[str, str] = {}  # the widget that each display in a browser shows
        self._sent: dict[str, Regions] = {}  # for each widget on show
        self._last_used = ""  # the display that acted last, which carries out the effects
        self._holds = 0
        self._prefetch_timer: threading.Timer | None = None
        widget.on_msg(self._receive)
        if session:
            session.redraw = self.redraw

    def add(self, key: str, screen: Screen) -> None:
        self._screens[key], screen.redraw = screen, self.redraw

    def remove(self, key: str) -> None:
        with self.lock:
            for display in [each for each, shown in self._displays.items() if shown == key]:
                self._hide(display)
            self._screens.pop(key, None)

    def close(self) -> None:
        self._stop_prefetching()
        for key in list(self._screens):
            self.remove(key)

    @contextmanager
    def held(self, answers: object = None) -> Iterator[None]:
        """Draw once at the end, however many changes are made meanwhile."""
        with self.lock, self.widget.hold_sync():
            self._holds += 1
            try:
                yield
            finally:
                self._holds -= 1
                self.redraw(answers)

    def redraw(self, answers: object = None) -> None:
        """Send what has changed in every screen on show."""
        with self.lock:
            if self._holds or not (self._sent or answers):
                return
            changed, effects = {}, []
            for key, sent in self._sent.items():
                screen = self._screens[key]
                changed[key] = _unsent(screen.regions(), sent)
                sent |= changed[key]
                effects += [effect | {"display": self._last_used} for effect in screen.effects]
                screen.effects.clear()
            self._send(answers=answers, screens=changed, effects=effects)

    def _send(self, **message: object) -> None:
        status = {}
        if self.session and self._sent:
            state, pending = self.session.state, self.session.pending
            status = {"step": state.n, "length": state.run.length, "atEnd": state.is_at_end}
            status["isPending"] = bool(pending and pending.is_running)
        self.widget.send({"status": status, **message})

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        if content.get("wants") == "assets":
            self.widget.send({"assets": {"styles": assets.styles(), "scripts": assets.scripts()}})
        elif content.get("wants") == "plotly":
            self.widget.send({"plotly": True}, _plotly_gzipped())
        else:
            self._stop_prefetching()
            actions = content.get("actions", ())
            with self.held(answers=content.get("id")):
                for display, action, value in actions:
                    self._act(str(display), str(action), value)
            self._prefetch_soon([(action, value) for _, action, value in actions])

    def _act(self, display: str, action: str, value: object) -> None:
        if action == "show" and value in self._screens:
            self._displays[display], self._sent[str(value)] = str(value), {}  # it has nothing yet
            if self.session:
                self.session.is_shown = True
        elif action == "hide":
            self._hide(display)
        elif display in self._displays:
            self._last_used = display
            for key in self._sent:  # any control's next action puts an old refusal away
                self._screens[key].message = ""
            self._screens[self._displays[display]].act(action, value)

    def _hide(self, display: str) -> None:
        key = self._displays.pop(display, None)
        if key and key not in self._displays.values():
            del self._sent[key]
            self._screens[key].release()
        if self.session and not self._displays:
            self.session.is_shown = False
            self.session.cancel()
            self.session.release()

    def _prefetch_soon(self, actions: list[tuple[str, object]]) -> None:
        if self.session and self._sent:
            by = -1 if actions == [("move", -1)] or self.session.state.is_at_end else 1
            is_stepping = all(action == "move" for action, _ in actions)
            wait = SECONDS_AFTER_A_STEP if is_stepping else SECONDS_AFTER_ANY_OTHER
            self._prefetch_timer = threading.Timer(wait, self._prefetch_next_step, [by])
            self._prefetch_timer.start()

    def _prefetch_next_step(self, by: int) -> None:
        # A fault is reported if that step is ever asked for.
        with self.lock, suppress(Exception):
            if not (self.session and self._sent):
                return
            screens = {key: self._screens[key] for key in self._sent}
            if any(screen.message for screen in screens.values()):
                return
            with self.session.previewing(self.session.state.moved(by)):
                drawn = {key: each.canvas.regions_of(each.draw) for key, each in screens.items()}
                changed = {key: _unsent(drawn[key], self._sent[key]) for key in screens}
                self._send(ahead=by, screens=changed)

    def _stop_prefetching(self) -> None:
        if self._prefetch_timer:
            self._prefetch_timer.cancel()


def _unsent(regions: Regions, sent: Regions) -> Regions:
    return {name: text for name, text in regions.items() if sent.get(name) != text}


@cache
def _plotly_gzipped() -> list[bytes]:
    """plotly.js, sent once a page. A FigureWidget would carry its 5 MB again for every chart."""
    spec = find_spec("plotly")  # finds the package without the cost of importing it
    source = (
        Path(spec.origin).parent / "package_data/plotly.min.js" if spec and spec.origin else None
    )
    if not source or not source.is_file():
        return []  # the page says that it could not load it
    return [gzip.compress(source.read_bytes(), compresslevel=2, mtime=0)]
