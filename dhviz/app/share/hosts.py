"""Addresses that depend on what serves the page: `dhviz`, a JupyterHub or Binder."""

import os
from urllib.parse import quote

from dhviz.app.share.link import packed

NOTEBOOKS = "voila/render/notebooks"  # under a Jupyter server


def address_of(query: str) -> str:
    """Return a link to the dashboard that works for others. The browser adds a missing host."""
    dashboard = f"{NOTEBOOKS}/dashboard.ipynb"
    if launch := os.environ.get("BINDER_REQUEST"):  # this server is one visitor's, and short-lived
        host = os.environ.get("BINDER_LAUNCH_HOST", "https://mybinder.org/")
        return f"{host.rstrip('/')}/{launch}?urlpath={quote(f'{dashboard}?{packed(query)}')}"
    if hub := os.environ.get("JUPYTERHUB_BASE_URL"):  # nobody else may open this user's server
        return f"{os.environ.get('JUPYTERHUB_HOST', '')}{hub}hub/user-redirect/{dashboard}?{query}"
    room = os.environ.get("DHVIZ_LINK", "")  # what `dhviz --host` prints, with its token
    return f"{room}{'&' if '?' in room else '?'}{query}"


def learning_links() -> dict[str, str]:
    """Return the addresses of the lessons and the notebooks by title, if the server has them."""
    # The server gives them relative to the dashboard that Voila serves. JupyterLab is elsewhere.
    prefix = os.environ.get("JUPYTERHUB_SERVICE_PREFIX") or os.environ.get("DHVIZ_BASE_URL", "/")
    folder = "" if "VOILA_BASE_URL" in os.environ else f"{prefix}{NOTEBOOKS}/"
    return {
        title: folder + os.environ[variable]
        for title, variable in {"Lessons": "DHVIZ_LESSONS", "Notebooks": "DHVIZ_NOTEBOOKS"}.items()
        if os.environ.get(variable)
    }
