"""The page's header: a tab for each view, the Learn menu, Share and the More menu."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button

THEME = button("Light or dark", "theme", kind="quiet.theme")


def header(
    view: str | None,
    titles: Mapping[str, str],
    learning: Sequence[object] = (),
    rest: Sequence[object] = (),
    more: Sequence[object] = (),
) -> Markup:
    """Return the page's header. `learning` and `more` fill menus. With no `view`, omit tabs."""
    tabs = (tab(name, _shortenable(title), view) for name, title in titles.items())
    return join(
        tag("h1", "dhviz"),
        view and tag("nav.tabs", tabs, aria_label="Views"),
        tag("div.tools", _menu("Learn", learning), rest, _menu("More", more)),
    )


def tab(name: str, title: object, view: str | None, kind: str = "") -> Markup:
    return button(title, "set.view", name, kind=kind, aria_current="page" if name == view else None)


def _shortenable(title: str) -> Markup:
    """Mark up a title so that a phone can show only its last word."""
    start, space, last = title.rpartition(" ")
    return tag("span", start and tag("span.start", start, space), tag("span.last", last))


def _menu(title: str, items: Sequence[object]) -> Markup:
    if not any(items):
        return Markup()
    opener = button(title, "menu", kind="quiet.opener", aria_expanded="false")
    return tag(f"div.menu.{title.lower()}", opener, tag("div.items", items))
