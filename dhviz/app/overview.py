"""All four views at once."""

from markupsafe import Markup

from dhviz.app.count_panels import ProductPanel, TriePanel
from dhviz.app.feature import Feature, Tab
from dhviz.app.time_panels import RegretPanel, WeightsPanel
from dhviz.views.html import tag


class Overview(Feature):
    tab = Tab("overview", "Overview")

    def main(self) -> Markup:
        return self.kept("main", self.state.run.advice, self._grid)

    def _grid(self) -> Markup:
        find = self.page.feature
        panels = (find(TriePanel), find(ProductPanel), find(WeightsPanel), find(RegretPanel))
        return tag("div.grid", (each.card() for each in panels))
