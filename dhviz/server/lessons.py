"""The addresses of the lessons. They come from a fixed list, so no address can name a file."""

import re
from typing import Any

from tornado.web import RedirectHandler
from voila.app import Voila

from dhviz.server.pages import page_route
from dhviz.teaching.lessons.catalogue import INDEX, NOTEBOOKS


def lesson_routes(voila: Voila) -> list[Any]:
    """`/lessons/` and `/lessons/NAME`, for the folder `lessons` beside the served notebook."""
    routes: list[Any] = [_redirect("/lessons", "/lessons/"), _redirect("/dashboard.ipynb", "/")]
    for name in NOTEBOOKS:
        address = "/lessons/" if name == INDEX else f"/lessons/{name}"
        notebook = f"lessons/{name}.ipynb"
        routes.append(page_route(voila, address, notebook))
        # The notebooks link to each other by file name, as JupyterLab and Binder need.
        routes.append(_redirect(f"/{notebook}", address))
    return routes


def _redirect(old: str, new: str) -> Any:
    return re.escape(old), RedirectHandler, {"url": new, "permanent": False}
