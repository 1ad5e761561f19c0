"""A page that needs no server: one HTML file that plays back a recorded run."""

import base64
import json
from importlib.resources import files

from markupsafe import Markup

from dhviz.app import assets
from dhviz.app.offline.recording import record
from dhviz.app.state import State
from dhviz.symbols import Progress
from dhviz.views.html import static_text, tag

STEPS = 500  # each adds about 10 kB, and a twentieth of a second to write

# The dashboard's own modules, less those that need a kernel.
MODULES = ("0-plugins", "charts", "morph", "player", "stage", "steady", "theme", "view", "working")


def steps_held(length: int, start: int) -> range:
    """The steps from `start` on, or the last ones if the run ends too soon."""
    first = max(min(start, length - STEPS), 0)
    return range(first, min(first + STEPS, length) + 1)


def offline_page(state: State, start: int = 0, progress: Progress | None = None) -> str:
    recording = record(state, steps_held(state.run.length, start), progress)
    recording["plotly"] = base64.b64encode(assets.plotly_gzipped()).decode()
    head = (
        Markup('<meta charset="utf-8">'),
        Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        Markup('<link rel="icon" href="data:,">'),
        tag("title", f"{state.sample.title or 'A recorded run'} · dhviz"),
        tag("style", Markup(assets.styles() + static_text(__name__, ".css"))),
    )
    # Users' text is all inside the compressed parts, so none of it can close a script.
    body = (
        tag("noscript", "This page needs JavaScript, which this browser has turned off."),
        tag("main"),
        tag("script", Markup(json.dumps(recording)), type="application/json", id="recording"),
        tag("script", Markup(_script()), type="module"),
    )
    return f"<!DOCTYPE html>\n{tag('html', tag('head', head), tag('body', body), lang='en')}\n"


def _script() -> str:
    folder = files("dhviz.app") / "static"
    shared = [(folder / f"{name}.js").read_text("utf-8") for name in MODULES]
    return assets.as_one_module("\n".join([*shared, static_text(__name__, ".js")]))
