"""The page's script and styles, and plotly.js from the installed package."""

import gzip
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from dhviz.views.html import static_text


def script() -> str:
    return as_one_module(static_text("dhviz.app", ".js"))


def as_one_module(modules: str) -> str:
    """One module is all that a widget can load. Once joined, ours no longer need their imports."""
    return re.sub(r"^import .*\n", "", modules, flags=re.MULTILINE)


def styles() -> str:
    return static_text("dhviz.views", ".css") + static_text("dhviz.app", ".css")


@cache
def plotly_gzipped() -> bytes:
    """Sent once a page. A FigureWidget would carry its 5 MB again for every chart."""
    spec = find_spec("plotly")  # finds the package without the cost of importing it
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("dhviz needs plotly to draw its charts: pip install plotly")
    source = Path(spec.origin).parent / "package_data" / "plotly.min.js"
    return gzip.compress(parsed_once(source.read_bytes()), compresslevel=2, mtime=0)


def parsed_once(bundle: bytes) -> bytes:
    """The bundle with brackets around its main function, if it has the usual wrapper.

    A browser skims a function, and reads it again when it is called. Brackets tell it that the call
    comes at once, which saves it a pass over 5 MB.
    """
    opening, closing = b": this, () => {", b"}));"
    if opening not in bundle[:1000] or not bundle.rstrip().endswith(closing):
        return bundle
    return bundle.replace(opening, b": this, (() => {", 1).rstrip().removesuffix(b";") + b");"
