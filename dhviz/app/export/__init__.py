"""A page that needs no server: one HTML file that plays back what the views drew."""

from markupsafe import Markup

from dhviz.app.export.recording import caption_of, record
from dhviz.limits import EXPORT_MAX_STEPS, PAGE_MAX_SCORED
from dhviz.state import State
from dhviz.symbols import Progress
from dhviz.ui import assets
from dhviz.ui.html import json_script, tag

_START = """
const [assets, recording] = JSON.parse(document.getElementById("recording").text);
const modules = await load(assets);
modules["app/export/playback.js"].playBack(recording, modules, location);
"""


def quick_steps(state: State) -> int:
    """Return how many steps can be recorded quickly. Each one ranks the whole alphabet."""
    distinct = 1 if state.sample.table else len(state.run.alphabet)
    return min(EXPORT_MAX_STEPS, PAGE_MAX_SCORED // distinct)


def steps_held(length: int, start: int, most: int | None = None) -> range:
    """Return the steps to export: from `start` on, or from earlier if the run ends soon."""
    most = most or EXPORT_MAX_STEPS
    first = max(min(start, length - most), 0)
    return range(first, min(first + most, length) + 1)


def offline_page(
    state: State, start: int = 0, progress: Progress | None = None, most: int | None = None
) -> str:
    recording = record(state, steps_held(state.mixture.length, start, most), progress)
    head = (
        Markup('<meta charset="utf-8">'),
        Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        Markup('<link rel="icon" href="data:,">'),
        tag("title", f"{caption_of(state)[0]} · dhviz"),
    )
    body = (
        tag("noscript", "This page needs JavaScript, which this browser has turned off."),
        json_script("recording", [assets.bundle(), recording]),
        tag("script", Markup(assets.scripts()["ui/browser/load.js"] + _START), type="module"),
    )
    page = tag("html", tag("head", head), tag("body", body, style="margin:0"), lang="en")
    return f"<!DOCTYPE html>\n{page}\n"
