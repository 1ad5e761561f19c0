"""The thin widget that carries actions from the browser to a `Page`, and regions back."""

import threading
from typing import Any

import anywidget
import traitlets

from dhviz.app import assets
from dhviz.app.page import Page
from dhviz.engine.run import Run

# The likeliest next action is one more step, so the kernel sends that step ahead of time. It first
# lets its answer leave, and the browser paint it. Any other action may be one of many in a drag,
# so it waits until that is over.
SECONDS_AFTER_A_STEP, SECONDS_AFTER_ANY_OTHER = 0.04, 0.3


class Dashboard(anywidget.AnyWidget):
    """What `dhviz.dashboard` returns."""

    _esm = assets.script()
    _css = assets.styles()
    # A served page fills the window, hears its keys and keeps the address up to date.
    _is_served = traitlets.Bool(False).tag(sync=True)

    def __init__(self, page: Page, is_served: bool = False) -> None:
        self._page = page
        self._sent: dict[str, str] = {}
        self._foresight: threading.Timer | None = None
        super().__init__(_is_served=is_served)
        self.on_msg(self._receive)
        page.publish = self._publish

    @property
    def run(self) -> Run:
        """The run on show."""
        with self._page.lock:
            return self._page.state.run

    @property
    def step(self) -> int:
        """Where the cursor is."""
        with self._page.lock:
            return self._page.state.step.n

    def update(self, **settings: object) -> None:
        """Change settings from Python, by the names that a link uses: `update(gamma=0.9)`."""
        with self._page.lock:
            self._page.change(**settings)
            self._publish()

    def close(self) -> None:
        self._stop_foreseeing()
        self._page.close()
        super().close()

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        if content.get("wants") == "plotly":
            self.send({"plotly": True}, [assets.plotly_gzipped()])
            return
        self._stop_foreseeing()
        actions = content.get("actions", ())
        with self._page.lock:
            if content.get("wants") == "everything":  # a new view of this widget has nothing yet
                self._sent = {}
            for action, value in actions:
                self._page.act(str(action), value)
            self._publish(answers=content.get("id"))
            by = -1 if actions == [["move", -1]] or self._page.state.is_at_end else 1
        is_stepping = all(action == "move" for action, _ in actions)
        wait = SECONDS_AFTER_A_STEP if is_stepping else SECONDS_AFTER_ANY_OTHER
        self._foresight = threading.Timer(wait, self._foresee, [by])
        self._foresight.start()

    def _foresee(self, by: int) -> None:
        with self._page.lock:
            if changed := self._unsent(self._page.regions_ahead(by)):
                self.send({"ahead": by, "regions": changed})

    def _stop_foreseeing(self) -> None:
        if self._foresight:
            self._foresight.cancel()

    def _unsent(self, regions: dict[str, str]) -> dict[str, str]:
        return {name: text for name, text in regions.items() if self._sent.get(name) != text}

    def _publish(self, answers: object = None) -> None:
        page = self._page
        with page.lock:
            changed = self._unsent(page.regions())
            self._sent |= changed
            effects, page.effects = page.effects, []
            self.send({"answers": answers, "regions": changed, "effects": effects})
