"""The addresses of the notebooks. They come from a fixed list, so no address can name a file."""

import re
from typing import Any

from tornado.web import RedirectHandler
from voila.app import Voila

from dhviz.server.pages import page_route
from dhviz.teaching.lessons.catalogue import INDEX, NOTEBOOKS, WIDGET_NOTEBOOKS


def notebook_routes(voila: Voila) -> list[Any]:
    """Return routes such as `/trie` and `/lessons/1-trie`, for the files beside the dashboard."""
    routes: list[Any] = [_redirect("/dashboard.ipynb", "/")]
    routes += [_redirect(other, "/lessons/") for other in ("/lessons", f"/lessons/{INDEX}")]
    for path in [*WIDGET_NOTEBOOKS, *(f"lessons/{name}" for name in NOTEBOOKS)]:
        address, notebook = f"/{path.removesuffix(INDEX)}", f"{path}.ipynb"
        routes.append(page_route(voila, address, notebook))
        # The notebooks link to each other by file name, as JupyterLab and Binder need.
        routes.append(_redirect(f"/{notebook}", address))
    return routes


def _redirect(old: str, new: str) -> Any:
    return re.escape(old), RedirectHandler, {"url": new, "permanent": False}
