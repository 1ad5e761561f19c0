"""The card around a view, and the stage on which a picture of its own size is scaled to fit."""

from functools import lru_cache

from markupsafe import Markup

from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import tag


def panel(
    name: str,
    state: State,
    title: str,
    subtitle: object,
    head: object,
    *body: object,
    compact: bool,
) -> Markup:
    """Return the card around a view. `head` is the legend and controls that end its header."""
    header = tag("header", tag("h2", title), tag("span.subtitle", subtitle), tag("div.head", head))
    return tag(
        "section.panel" + (".compact" if compact else ".large"),
        header,
        body,
        data_view=name,
        data_step=state.n,
        data_gamma=repr(state.mixture.gamma).removesuffix(".0"),
        aria_label=_without_tags(title),
    )


@lru_cache(maxsize=32)
def _without_tags(title: str) -> str:
    return Markup(title).striptags()


def stage(canvas: Canvas, name: str, content: object, label: str, height: float) -> Markup:
    """Return a box, ideally `height` pixels high, in which a picture is scaled or scrolls."""
    return tag(
        "div.stage",
        canvas.region(name, "div.content", content),
        style=f"--height:{height:.0f}px",
        tabindex=0,
        role="group",
        aria_label=label,
    )


def side(label: str, *content: object) -> Markup:
    """Return the column beside a chart, for its tables and notes."""
    return tag("div.side", content, tabindex=0, role="group", aria_label=label)


def facts_table(facts: dict[str, str]) -> Markup:
    rows = (tag("tr", tag("th", k, scope="row"), tag("td", v)) for k, v in facts.items())
    return tag("table.facts", tag("tbody", rows))
