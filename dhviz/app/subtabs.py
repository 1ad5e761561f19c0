"""A tab with several parts, and a row of buttons that chooses which part to show."""

from collections.abc import Mapping

from markupsafe import Markup

from dhviz.state import State
from dhviz.ui.html import tag
from dhviz.ui.inputs import button


def subtabs(
    view: str,
    state: State,
    parts: Mapping[str, tuple[str, str]],
    part: str,
    head: object,
    body: object,
) -> Markup:
    """Return a panel with a button per part. `parts` maps a name to (title, subtitle).

    The buttons call `on_<view>_part`.
    """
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
    about = {"data_view": view, "data_step": state.n, "aria_label": view.title()}
    return tag("section.panel.large.parted", header, body, **about)
