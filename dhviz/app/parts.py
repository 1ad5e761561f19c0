"""A view made of parts, of which one is on show."""

from collections.abc import Mapping

from markupsafe import Markup

from dhviz.app.feature import chart, region
from dhviz.app.inputs import button
from dhviz.errors import InputError
from dhviz.views.html import tag


def chosen(value: object, choices: Mapping[str, object]) -> str:
    if str(value) not in choices:
        raise InputError(f"Choose one of {', '.join(choices)}, not {value!r:.40}.")
    return str(value)


def parted_panel(
    view: str, parts: Mapping[str, tuple[str, str]], part: str, head: object, body: object
) -> Markup:
    """`parts` holds a title and a subtitle for each. The buttons call `on_<view>_part`."""
    buttons = (
        button(title, f"{view}_part", name, aria_pressed=str(name == part).lower())
        for name, (title, _) in parts.items()
    )
    header = tag(
        "header",
        tag("div.parts", buttons, role="group", aria_label="What to show"),
        tag("span.subtitle", parts[part][1]),
        tag("div.head", head),
    )
    return tag("section.panel.large.parted", header, body, data_view=view, aria_label=view.title())


def chart_and_summary(name: str, description: str, timed: bool = False) -> Markup:
    """Places for the regions `<name>-chart` and `<name>-summary`."""
    side = region(f"{name}-summary", "div.side", tabindex=0, role="group", aria_label="The result")
    return tag("div.split", tag("div.charts", chart(f"{name}-chart", description, timed)), side)
