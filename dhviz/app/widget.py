"""The thin widget that carries actions from the browser to a `Page`, and regions back."""

from typing import Any

import anywidget
import traitlets

from dhviz.app import assets
from dhviz.app.page import Page
from dhviz.core.run import Run


class Dashboard(anywidget.AnyWidget):
    """What `dhviz.dashboard` returns."""

    _esm = assets.script()
    _css = assets.styles()
    # A served page fills the window, hears its keys and keeps the address up to date.
    _is_served = traitlets.Bool(False).tag(sync=True)

    def __init__(self, page: Page, is_served: bool = False) -> None:
        self._page = page
        self._sent: dict[str, str] = {}
        super().__init__(_is_served=is_served)
        self.on_msg(self._receive)
        page.publish = self._publish

    @property
    def run(self) -> Run:
        """The run on show."""
        return self._page.state.run

    @property
    def step(self) -> int:
        """Where the cursor is."""
        return self._page.state.step.n

    def update(self, **settings: object) -> None:
        """Change settings from Python, by the names that a link uses: `update(gamma=0.9)`."""
        with self._page.lock:
            self._page.change(**settings)
            self._publish()

    def close(self) -> None:
        self._page.close()
        super().close()

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        if content.get("wants") == "plotly":
            self.send({"plotly": True}, [assets.plotly_gzipped()])
            return
        with self._page.lock:
            if content.get("wants") == "everything":  # a new view of this widget has nothing yet
                self._sent = {}
            for action, value in content.get("actions", ()):
                self._page.act(str(action), value)
            self._publish(answers=content.get("id"))

    def _publish(self, answers: object = None) -> None:
        page = self._page
        with page.lock:
            regions = page.regions()
            changed = {name: text for name, text in regions.items() if self._sent.get(name) != text}
            self._sent |= changed
            effects, page.effects = page.effects, []
            self.send({"answers": answers, "regions": changed, "effects": effects})
