"""The fixed frame of the page, and the header's tabs and messages."""

import os
from collections.abc import Mapping

from markupsafe import Markup

from dhviz.app.cursor import buttons
from dhviz.app.feature import region
from dhviz.app.inputs import button
from dhviz.views.html import join, tag


def frame() -> Markup:
    label = "Switch between light and dark"
    theme = button("◐", "theme", kind="quiet.theme", aria_label=label, title=label)
    return join(
        tag(
            "header.masthead",
            tag("h1", "dhviz", tag("small", "Discounted HEDGE with PPM")),
            region("tabs", "nav.tabs", aria_label="Views"),
            tag("div.tools", region("tools", "div.tools"), theme),
        ),
        tag("div.settings", region("source", "div.source"), region("sliders", "div.sliders")),
        tag(
            "div.time",
            tag(
                "div.transport",
                tag("div.row", buttons(), region("slow")),
                region("scrubber", "div.row.scrubber"),
                role="group",
                aria_label="Time",
            ),
            region("tape", "div.tape-holder"),
            region("sentence", "p.sentence", role="status", aria_live="polite"),
            region("pseudocode", "div.pseudocode-holder"),
        ),
        region("message", "div.messages", role="alert"),
        tag("div.body", region("main", "div.main"), region("aside", "div.aside")),
    )


def tabs(titles: Mapping[str, str], current: str) -> Markup:
    return join(
        button(title, "set.view", name, aria_current="page" if name == current else None)
        for name, title in titles.items()
    )


def lessons_link() -> Markup:
    """The server says where it keeps the lessons, if it has them."""
    address = os.environ.get("DHVIZ_LESSONS")
    return tag("a.lessons", "Lessons", href=address, target="_blank") if address else Markup()


def message(text: str) -> Markup:
    dismiss = button("×", "dismiss", kind="quiet", aria_label="Dismiss this message")
    return tag("div.message", tag("span", text), dismiss) if text else Markup()
