"""The cards that hold the views, and those that open beside them."""

from markupsafe import Markup

from dhviz.app.feature import region
from dhviz.app.inputs import button
from dhviz.views.html import tag

TITLES = {
    "trie": ("The trie", "counts of every string seen"),
    "ppm": ("The PPM product", "from counts to a guess"),
    "weights": ("Weights", "trust, under each γ"),
    "regret": ("Regret", "the loss against its bound"),
}


def panel(name: str, *body: object, is_large: bool, is_beside: bool = False) -> Markup:
    """Its header holds the region `<name>-head`. The browser sets `data-step` once it is drawn."""
    title, subtitle = TITLES[name]
    opener = None
    if not is_large:
        label = f"Open {title.removeprefix('The ')} large"
        opener = button("⤢", "set.view", name, kind="quiet", aria_label=label, title=label)
    header = tag(
        "header",
        tag("h2", title),
        not is_beside and tag("span.subtitle", subtitle),
        region(f"{name}-head", "div.head"),
        opener,
    )
    kinds = "section.panel" + ".large" * is_large
    return tag(kinds, header, body, data_view=name, aria_label=title)


def stage(name: str, label: str, least: float, most: float) -> Markup:
    """A region whose content is scaled to fit, between two limits, and scrolls past them."""
    content = region(name, "div.content")
    return tag(
        "div.stage", content, data_fit=f"{least} {most}", tabindex=0, role="group", aria_label=label
    )


def aside_card(title: str, *body: object) -> Markup:
    """A card for the column beside the views."""
    close = button("×", "close_aside", kind="quiet", aria_label=f"Close: {title}")
    return tag("section.card", tag("header", tag("h2", title), close), body, aria_label=title)
