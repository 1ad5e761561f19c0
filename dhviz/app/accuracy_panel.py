"""The map of accuracy over γ and β, beside the large Weights view."""

from functools import partial
from typing import TYPE_CHECKING

from dhviz.app.feature import Feature, chart
from dhviz.app.jobs import Slot
from dhviz.app.time_panels import as_json
from dhviz.errors import InputError
from dhviz.views.accuracy_map import AccuracyGrid, accuracy_grid, accuracy_map_chart

if TYPE_CHECKING:
    from dhviz.app.page import Page

AT_ONCE = 5000  # symbols; the map mixes the run 81 times, so a longer one must not hold up the page
CHART = chart("accuracy-map", "Accuracy over γ and β; the sliders reach the same values")


class AccuracyMap(Feature):
    def __init__(self, page: "Page") -> None:
        super().__init__(page)
        self.slot: Slot[AccuracyGrid] = Slot(page, "map")

    def regions(self) -> dict[str, str]:
        run = self.state.run
        self.slot.keep_only(run.advice)
        if self.state.settings.view != "weights":
            return {}
        if run.length <= AT_ONCE:
            return self.drawn(self.kept("grid", run.advice, lambda: accuracy_grid(run)))
        if self.slot.job is None:
            self.on_map_start()
        if grid := self.slot.result:
            return self.drawn(grid)
        return {"map-place": self.slot.waiting("Trying each γ and β")}

    def drawn(self, grid: AccuracyGrid) -> dict[str, str]:
        run, dark = self.state.run, self.page.is_dark
        draw = partial(accuracy_map_chart, grid, run, dark=dark)
        figure = self.kept("map", (run, dark), lambda: as_json(draw()))
        return {"map-place": CHART, "accuracy-map": figure}

    def on_map_start(self, _value: object = None) -> None:
        run = self.state.run
        self.slot.start(run.advice, partial(accuracy_grid, run))

    def on_map_cancel(self, _value: object) -> None:
        self.slot.cancel()

    def on_point(self, point: object) -> None:
        """A click on the map."""
        if not isinstance(point, dict):
            raise InputError("That point of the map has no γ and β.")
        self.page.change(gamma=point.get("gamma"), beta=point.get("beta"))
        if self.state.run.is_tuned:  # a point on the line of tuned values
            self.page.change(beta=None)

    def close(self) -> None:
        self.slot.close()
