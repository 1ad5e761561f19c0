"""The frame of the page: the header, the settings, the player, and room for a tab and a card."""

from collections.abc import Collection, Mapping

from markupsafe import Markup

from dhviz.views.canvas import Canvas
from dhviz.views.html import join, tag
from dhviz.views.inputs import button


def frame(
    canvas: Canvas,
    *,
    masthead: Markup,
    settings: Markup,
    main: Markup,
    time: object = None,
    notices: object = None,
    cards: object = None,
) -> Markup:
    return join(
        canvas.region("masthead", "header.masthead", masthead),
        canvas.region("settings", "div.settings", settings),
        canvas.region("time", "div.time-holder", time),
        canvas.region("message", "div.notices", notices, role="alert"),
        tag(
            "div.body",
            canvas.region("main", "div.main", main),
            canvas.region("aside", "div.aside", cards),
        ),
    )


def masthead(
    titles: Mapping[str, str], current: str, tools: object = None, hidden: Collection[str] = ()
) -> Markup:
    if {"tabs", "tools"} <= set(hidden):
        return Markup()
    tabs = (
        button(title, "set.view", name, aria_current="page" if name == current else None)
        for name, title in titles.items()
    )
    label = "Switch between light and dark"
    theme = button("◐", "theme", kind="quiet.theme", aria_label=label, title=label)
    return join(
        tag("h1", "dhviz"),
        "tabs" not in hidden and tag("nav.tabs", tabs, aria_label="Views"),
        "tools" not in hidden and tag("div.tools", tools, theme),
    )


def card(title: str, *body: object) -> Markup:
    """A card for the column beside the views."""
    close = button("×", "close_aside", kind="quiet", aria_label=f"Close: {title}")
    return tag("section.card", tag("header", tag("h2", title), close), body, aria_label=title)
