"""The frame of the page: the header, the settings, the player, and room for a tab and a card."""

from markupsafe import Markup

from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button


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


def card(title: str, *body: object) -> Markup:
    """Return a card for the column beside the views."""
    close = button("×", "close_aside", kind="quiet", aria_label=f"Close: {title}")
    return tag("section.card", tag("header", tag("h2", title), close), body, aria_label=title)
