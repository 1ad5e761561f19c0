"""The base of each part of the page.

The browser holds no logic. A feature writes *regions*, which are named pieces of HTML or chart
JSON, and the page sends the ones that changed. An element with `data-action="x"` calls the
feature's method `on_x` with the element's value.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar

from markupsafe import Markup

from dhviz.app.inputs import button
from dhviz.app.state import State
from dhviz.views.html import tag

if TYPE_CHECKING:
    from dhviz.app.page import Page

T = TypeVar("T")


class Tab(NamedTuple):
    view: str
    title: str


class Feature:
    tab: ClassVar[Tab | None] = None  # the view that it adds, if any

    def __init__(self, page: "Page") -> None:
        self.page = page
        self._kept: dict[str, tuple[object, Any]] = {}

    @property
    def state(self) -> State:
        return self.page.state

    @property
    def is_open(self) -> bool:
        return self.page.open_aside is self

    def toggle(self) -> None:
        """Open its card in place of any other, or close it."""
        self.page.open_aside = None if self.is_open else self

    def opener(self, label: str, action: str) -> Markup:
        """The header's button for its card. The action should call `toggle`."""
        return button(label, action, kind="quiet", aria_expanded=str(self.is_open).lower())

    def main(self) -> Markup:
        """What fills the page while its tab is open."""
        return Markup()

    def tools(self) -> Markup:
        """Its buttons in the header."""
        return Markup()

    def aside(self) -> Markup:
        """Its card beside the views, drawn while `is_open`."""
        return Markup()

    def regions(self) -> dict[str, str]:
        """The contents of its `region` and `chart` elements. It may be asked about a step ahead."""
        return {}

    def amend(self, regions: dict[str, str]) -> None:
        """Change what other features wrote, after all have written."""

    def close(self) -> None:
        """Stop any work of its own: the page is going away."""

    def kept(self, name: str, depends_on: object, build: Callable[[], T]) -> T:
        """The last result of `build`, unless `depends_on` has changed since."""
        if name not in self._kept or self._kept[name][0] != depends_on:
            self._kept[name] = (depends_on, build())
        result: T = self._kept[name][1]
        return result


class StepFeature(Feature):
    """One whose regions cost a lot at each step, and depend on the run and the settings alone."""

    def draw(self) -> dict[str, str]:
        raise NotImplementedError

    def regions(self) -> dict[str, str]:
        return dict(self.kept("regions", (self.state.run, self.state.settings), self.draw))


def region(name: str, element: str = "div", **attributes: object) -> Markup:
    """A place for HTML that changes on its own."""
    return tag(element, data_region=name, **attributes)


def chart(name: str, description: str, timed: bool = False, grow: float = 1) -> Markup:
    """A place for a chart. A `timed` one runs from step 0 to N, and carries the cursor."""
    plot = tag("div.plot", data_chart=name, role="img", aria_label=description)
    cursor = timed and tag("div.timeline", tag("div.cursor"), title="Click to go to this step")
    return tag("div.chart", plot, cursor, style=f"flex-grow:{grow}")
