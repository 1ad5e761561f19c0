"""The base of every widget that Python draws, and its still picture."""

import os
import zlib
from pathlib import Path
from typing import Any, ClassVar
from uuid import uuid4

import anywidget
import ipywidgets
import traitlets
from markupsafe import Markup

from dhviz.views import assets
from dhviz.views.canvas import Canvas
from dhviz.views.html import tag
from dhviz.views.notebook import still
from dhviz.widgets.connection import Connection
from dhviz.widgets.screen import Screen

# Two versions of dhviz can have notebooks open in one page.
ASSETS_VERSION = f"{zlib.crc32(repr((assets.styles(), assets.scripts())).encode()):x}"


def is_served() -> bool:
    """Whether this kernel makes a web page for Voila, and so is not a notebook's."""
    return os.environ.get("SERVER_SOFTWARE", "").startswith("voila/")


class HasStill:
    """Adds a still picture to a widget's output, for wherever no widget manager takes over."""

    def _still(self) -> Markup:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)  # type: ignore[misc]
        data = bundle[0] if isinstance(bundle, tuple) else bundle
        if not is_served():  # a served page needs none
            note = tag("p.note", "A still picture. Run its cell to make it live.")
            html = still(self._still(), note, styled_by=("views", "teaching"))
            # IPython keeps every output, and ASCII takes half the memory.
            data["text/html"] = html.encode("ascii", "xmlcharrefreplace").decode()
        return bundle


class Drawn(HasStill, anywidget.AnyWidget):
    """Shows a `Screen`. Only the small loader travels with it, and fetches the rest once."""

    _esm = (Path(__file__).parent / "browser" / "loader.js").read_text("utf-8")
    _kind: ClassVar[str]  # a class for its styles
    _about = traitlets.Dict().tag(sync=True)

    def __init__(
        self, screen: Screen, connection: Connection | None, kind: str = "", **traits: Any
    ) -> None:
        """It talks over its model's `connection`, or with none, over its own comm."""
        key = uuid4().hex
        host = connection.widget.model_id if connection else key
        about = {"key": key, "host": host, "kind": kind or self._kind, "assets": ASSETS_VERSION}
        self._screen = screen
        super().__init__(model_id=key, _about=about, **traits)
        self._connection = connection or Connection(self, screen.session)
        self._connection.add(key, screen)

    def _still(self) -> Markup:
        with self._screen.lock:
            return self._screen.draw(Canvas(is_still=True))

    def close(self) -> None:
        if self.comm is not None and hasattr(self, "_connection"):
            self._connection.remove(self.model_id)
        super().close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} widget: run its cell to see it>"


def still_of(widget: ipywidgets.Widget) -> Markup:
    """Stock widgets have no still picture, but those of ours that they hold do."""
    if isinstance(widget, HasStill):
        return widget._still()
    return Markup().join(map(still_of, getattr(widget, "children", ())))
