"""Build the site's HTML pages. Styles and scripts are inline, so that none can be stale."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup
from nbconvert.filters import Highlight2HTML, markdown2html

from dhviz.server.templates import FOLDER as VOILA_TEMPLATE
from dhviz.site.builder.runtime import BROWSER, Stored
from dhviz.site.exercise import split_exercise
from dhviz.teaching.lessons.catalogue import INDEX
from dhviz.teaching.lessons.edition import Cell, cells_of
from dhviz.teaching.lessons.prose import with_mathml
from dhviz.teaching.lessons.saved_answers.questions import title_of
from dhviz.ui import assets
from dhviz.ui.html import join, json_script, tag

_START = """
if (document.getElementById("site-notice").role !== "alert") {
  const [scripts, settings] = JSON.parse(document.getElementById("site-data").text);
  try {
    const modules = await load({ styles: "", scripts });
    modules["site/browser/page.js"].start(settings, modules, siteNotice);
  } catch (error) {
    siteNotice.fail(`This page could not start (${error}).`);
  }
}
"""
_KEYS = "Tab indents, Esc then Tab leaves the box, and Ctrl+Enter runs the code."
_NOT_KEPT = "This browser’s storage is blocked or full, so copy your code before you leave."


class Settings(NamedTuple):
    files: list[Stored]
    plotly: Stored
    has_lab: bool


def file_name(lesson: str) -> str:
    return "index.html" if lesson == INDEX else f"{lesson}.html"


def dashboard(drawing: str, settings: Settings) -> str:
    return _page("dhviz", tag("main", Markup(drawing)), {"kind": "dashboard"}, settings, "")


def lesson(name: str, outputs: Sequence[Mapping[str, Any]], settings: Settings) -> str:
    """Return a lesson's page. `outputs` has what each of its cells printed and showed."""
    links = {"Dashboard": "../index.html", "All lessons": "index.html"}
    if settings.has_lab:
        links["Open as a notebook"] = f"../lab/lab/index.html?path=lessons/{name}.ipynb"
    anchors = (tag("a", title, href=address) for title, address in links.items())
    navigation = tag("nav", tag("strong", "dhviz"), anchors, id="lesson-nav", aria_label="dhviz")
    cells = enumerate(zip(cells_of(name), outputs, strict=True))
    parts = (_cell(name, place, cell, output) for place, (cell, output) in cells)
    body = join(navigation, tag("main.lesson", parts, id="rendered_cells"))
    live = [place for place, output in enumerate(outputs) if output["isLive"]]
    page = {"kind": "lesson", "lesson": name, "liveCells": live}
    return _page(f"{title_of(name)} · dhviz", body, page, settings, "../")


def _cell(lesson: str, place: int, cell: Cell, output: Mapping[str, Any]) -> Iterator[Markup]:
    source, tags = "".join(cell["source"]), cell["metadata"].get("tags", [])
    printed = output["printed"] and tag("div.printed", tag("pre", output["printed"]))
    if cell["cell_type"] == "markdown":
        html = markdown2html(with_mathml(source))
        linked = re.sub(r'href="([\w-]+)\.ipynb"', lambda x: f'href="{file_name(x[1])}"', html)
        yield tag("div.prose", Markup(linked))
    elif "exercise" in tags:
        yield _exercise(lesson, place, source, output["html"])
        return
    elif "shown" in tags:
        yield tag("div.prose", _listing(source))
    if "folded" in tags:
        title, _, code = source.removeprefix("# ").partition("\n")
        yield tag("details.prose", tag("summary", title), _listing(code), printed)
    elif printed:
        yield printed
    # A static output includes styles that this page already has, so remove them.
    if output["html"]:
        yield tag("div", Markup(re.sub("<style>.*?</style>", "", output["html"])))


def _listing(code: str) -> Markup:
    return Markup(Highlight2HTML("python")(code))  # type: ignore[no-untyped-call]


def _exercise(lesson: str, place: int, source: str, as_checked: str) -> Markup:
    """Return an exercise's form, for browser/exercise.js.

    `as_checked` is the cell's output before the student has written anything. It holds the
    solution.
    """
    code, check = split_exercise(source)
    [solution] = re.findall("<details>.*</details>", as_checked, re.DOTALL)
    plain = {"spellcheck": "false", "autocapitalize": "off", "autocorrect": "off", "wrap": "off"}
    rows = code.count("\n") + 1
    box = tag("textarea", code, rows=rows, aria_label="Your code", autocomplete="off", **plain)
    form = tag(
        "div.dhviz-exercise",
        tag("p.kind", "In code"),
        tag("div.editor", tag("div.line-numbers", aria_hidden="true"), box),
        tag(
            "div.actions",
            tag("button.run", "Run", type="button"),
            tag("span.hint", _KEYS),
            tag("button.quiet.start-over", "Start over", type="button"),
        ),
        tag("p.not-kept", _NOT_KEPT, hidden=True),
        tag("div", role="status"),
        Markup(solution),
        data_exercise=f"{lesson}/{check.args[0].value}",  # type: ignore[attr-defined]
        data_cell=place,
    )
    return tag("div.dhviz", form)


def _page(title: str, body: Markup, page: dict[str, Any], settings: Settings, root: str) -> str:
    """Return a whole HTML page. `root` is the relative path from it to the top of the site."""

    def from_here(file: Stored) -> Stored:
        return file | {"address": f"{root}{file['address']}"}

    data = {
        "files": list(map(from_here, settings.files)),
        "plotly": from_here(settings.plotly),
        "site": {"root": root, "hasLab": settings.has_lab, "isNotebook": False},
        "page": page,
    }
    own = ("page.js", "python.js", "exercise.js", "editor.js")
    scripts = assets.scripts() | {
        f"site/browser/{x}": (BROWSER / x).read_text("utf-8") for x in own
    }
    is_lesson = page["kind"] == "lesson"
    sheets = [VOILA_TEMPLATE / "page.css", *[VOILA_TEMPLATE / "lesson.css"] * is_lesson]
    styles = [sheet.read_text("utf-8") for sheet in (*sheets, BROWSER / "site.css")]
    head = (
        Markup((VOILA_TEMPLATE / "head.html.j2").read_text("utf-8")),
        Markup('<meta name="referrer" content="no-referrer">'),
        tag("title", title),
        tag("style", Markup("\n".join([assets.styles(), *styles]))),
    )
    parts = tag("span"), tag("progress", aria_label="Python"), tag("button", "Reload", hidden=True)
    content = (
        tag("div", parts, id="site-notice", hidden=True, data_takes_links=not is_lesson),
        tag("noscript", tag("p", "JavaScript is turned off, so this page can only be read.")),
        tag("script", Markup((BROWSER / "early.js").read_text("utf-8"))),
        body,
        json_script("site-data", [scripts, data]),
        tag("script", Markup(scripts["ui/browser/load.js"] + _START), type="module"),
    )
    html = tag("html", tag("head", head), tag("body", content, data_dhviz=True), lang="en")
    return f"<!DOCTYPE html>\n{html}\n"
