"""The base class of our widgets, which passes messages and makes still pictures."""

import re
import sys
import zlib
from functools import partial
from pathlib import Path
from typing import Any, ClassVar
from uuid import uuid4

import anywidget
import ipywidgets
import traitlets
from markupsafe import Markup

from dhviz.ui import assets
from dhviz.ui.canvas import Canvas
from dhviz.ui.connection import Connection, Message
from dhviz.ui.host import current_host
from dhviz.ui.html import tag
from dhviz.ui.screen import Screen
from dhviz.views.notebook import STILL_STYLES, still

# One page can hold notebooks from two versions of dhviz, so each names its styles and scripts.
ASSETS_VERSION = f"{zlib.crc32(repr(assets.bundle()).encode()):x}"


def _batch_shell() -> Any:
    """Return IPython's shell if a program such as nbconvert is running this cell, or else None."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    get_request: Any = getattr(getattr(shell, "kernel", None), "get_parent", dict)
    # nbconvert forbids `input()`. So does Voila, but its widgets will be live.
    is_unattended = get_request().get("content", {}).get("allow_stdin") is False
    return shell if is_unattended and not current_host().is_web_page else None


def _styled(*content: object) -> str:
    html = still(*content, styled_by=(*STILL_STYLES, "teaching"))
    # IPython keeps every output, and ASCII takes half the memory.
    return html.encode("ascii", "xmlcharrefreplace").decode()


class HasStill:
    """Adds a still picture to a widget's output, for viewers that cannot run widgets."""

    def _still(self) -> Markup:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = super()._repr_mimebundle_(**options)  # type: ignore[misc]
        data = bundle[0] if isinstance(bundle, tuple) else bundle
        if not current_host().is_web_page:  # a served page needs none
            note = tag("p.note", "A still picture. Run its cell to make it live.")
            data["text/html"] = _styled(self._still(), not _batch_shell() and note)
        return bundle


def _loader() -> str:
    """Return loader.js with its one import written out, since anywidget takes a single script."""
    source = (Path(__file__).parent / "loader.js").read_text("utf-8")
    statement = 'import { load } from "../ui/browser/load.js";'
    whole = source.replace(statement, assets.scripts()["ui/browser/load.js"])
    # Drop the comments, since this is sent with each widget.
    return re.sub(r"(?m)^ *//.*\n", "", whole)


class Drawn(HasStill, anywidget.AnyWidget):
    """A widget that shows a `Screen`. It sends a small loader, which fetches the scripts once."""

    _esm = _loader()
    _kind: ClassVar[str]  # a CSS class for its root element
    _about = traitlets.Dict().tag(sync=True)
    _still_html = traitlets.Unicode().tag(sync=True)  # what a published notebook's reader sees

    def __init__(
        self,
        screen: Screen,
        carrier: ipywidgets.Widget | None = None,
        kind: str = "",
        **traits: Any,
    ) -> None:
        """Messages go through the widget `carrier`, or through this one if there is none."""
        own_id = uuid4().hex
        about = {
            "key": screen.key,
            "kind": kind or self._kind,
            "carrier": carrier.model_id if carrier else own_id,
            "assets": ASSETS_VERSION,
        }
        self._screen = screen
        super().__init__(model_id=own_id, _about=about, **traits)
        if not carrier:
            route_messages(self, screen.connection)
        if shell := _batch_shell():
            self._keep_still_after_cell(shell)

    def _keep_still_after_cell(self, shell: Any) -> None:
        """When the cell ends, save a still picture in the widget's state, for nbconvert."""

        def keep(_result: object) -> None:
            shell.events.unregister("post_run_cell", keep)
            if self.comm is not None:
                box = tag("style", Markup(assets.styles("ui/browser/host.css")))
                self._still_html = _styled(self._still(), box)

        shell.events.register("post_run_cell", keep)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        # The widget was made in an earlier cell.
        if self._still_html and (shell := _batch_shell()):
            self._keep_still_after_cell(shell)
        return super()._repr_mimebundle_(**options)

    def _still(self) -> Markup:
        with self._screen.connection.lock:
            return self._screen.draw(Canvas(is_still=True))

    def close(self) -> None:
        """Stop drawing this widget, and remove it from the page."""
        if self.comm is not None:
            self._screen.connection.remove(self._screen.key)
        super().close()

    def __repr__(self) -> str:
        advice = "" if _batch_shell() else ": run its cell to see it"
        return f"<{type(self).__name__} widget{advice}>"


def still_of(widget: ipywidgets.Widget) -> Markup:
    """Return the still picture of one of our widgets, or of those inside an ipywidgets box."""
    if isinstance(widget, HasStill):
        return widget._still()
    return Markup().join(map(still_of, getattr(widget, "children", ())))


def route_messages(widget: ipywidgets.Widget, connection: Connection) -> None:
    """Pass this widget's messages to the connection, which sends its own with `widget.send`."""
    widget.on_msg(partial(_receive, connection))


def _receive(
    connection: Connection, widget: ipywidgets.Widget, request: Message, _buffers: object
) -> None:
    if request.get("wants") == "assets":
        widget.send({"assets": assets.bundle()})
    elif request.get("wants") == "plotly":
        widget.send({"plotly": True}, assets.plotly_gzipped())
    else:
        with connection.lock, widget.hold_sync():  # send the picture first, and the traits after it
            connection.receive(request)
