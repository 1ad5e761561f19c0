"""The two views over time: weights and regret. A step moves their cursor and redraws nothing."""

import json
from typing import Any

from markupsafe import Markup

from dhviz.app.feature import Feature, Tab, chart, region
from dhviz.app.inputs import menu, switch
from dhviz.app.panel import panel
from dhviz.app.pools import POOLS
from dhviz.settings import FIELDS, OWN_POOL
from dhviz.views.experts import experts_table, losses_table, weights_key
from dhviz.views.html import join, tag
from dhviz.views.regret import regret_chart
from dhviz.views.regret_notes import regret_notes
from dhviz.views.style import decimal, switches
from dhviz.views.weights import compared_runs, weights_chart

SWITCH_STOPS = (1, 2, 3, 5, 10, 20, 50, 100)


def as_json(figure: dict[str, Any]) -> str:
    return json.dumps(figure, separators=(",", ":"), allow_nan=False)


class TimePanel(Feature):
    @property
    def look(self) -> dict[str, Any]:
        """What every chart over time depends on, besides its runs."""
        is_compact = self.state.settings.view == "overview"
        return {
            "regimes": self.state.sample.regimes,
            "compact": is_compact,
            "dark": self.page.is_dark,
        }


class WeightsPanel(TimePanel):
    tab = Tab("weights", "Weights")

    def main(self) -> Markup:
        return self.card(is_large=True)

    def card(self, is_large: bool = False) -> Markup:
        # Two charts, so that a new γ redraws only the second.
        charts = tag(
            "div.charts",
            chart("weights-fixed", "The experts’ weights under four values of γ", True, grow=4),
            chart("weights-own", "The experts’ weights under the slider’s γ", True, grow=1),
        )
        side = is_large and tag(
            "div.side",
            region("weights-table"),
            tag("h3", "Accuracy for each γ and β ", tag("small", "click to try one")),
            region("map-place", "div.map-place"),
            tabindex=0,
            role="group",
            aria_label="The experts at this step, and the map of accuracy",
        )
        return panel("weights", tag("div.split", charts, side), is_large=is_large)

    def regions(self) -> dict[str, str]:
        settings, run, look = self.state.settings, self.state.run, self.look
        if settings.view not in ("overview", "weights"):
            return {}
        shared = (run.advice, run.beta if settings.one_beta else None)
        fixed = self.kept("runs", shared, lambda: compared_runs(run, settings.one_beta))
        regions = {
            "weights-fixed": self.kept(
                "fixed", (shared, look), lambda: as_json(weights_chart(fixed, axis=False, **look))
            ),
            "weights-own": self.kept(
                "own",
                (run, look),
                lambda: as_json(weights_chart([run], names=False, highlight=0, **look)),
            ),
            "weights-head": weights_key(self.state.step)
            if settings.view == "overview"
            else join(self._pool_menu(), switch("one_beta", settings.one_beta)),
        }
        if settings.view == "weights":
            regions["weights-table"] = experts_table(self.state.step)
        return regions

    def _pool_menu(self) -> Markup:
        chosen, options = self.state.settings.experts, dict(POOLS)
        if self.state.own_pool:
            options[OWN_POOL] = "your pool, from Python"
        options.setdefault(chosen, chosen.replace(",", ", "))
        return _labelled_menu("experts", "experts", options, chosen)


class RegretPanel(TimePanel):
    tab = Tab("regret", "Regret")

    def main(self) -> Markup:
        return self.card(is_large=True)

    def card(self, is_large: bool = False) -> Markup:
        charts = tag("div.charts", chart("regret", "Losses and regret against their bounds", True))
        side = is_large and tag(
            "div.side",
            region("regret-table"),
            region("regret-notes", "ul.notes"),
            tabindex=0,
            role="group",
            aria_label="The numbers at this step, and how to read the chart",
        )
        return panel("regret", tag("div.split", charts, side), is_large=is_large)

    def regions(self) -> dict[str, str]:
        settings, run, step = self.state.settings, self.state.run, self.state.step
        if settings.view not in ("overview", "regret"):
            return {}
        look = {**self.look, "normalise": settings.normalise}
        is_large = settings.view == "regret"
        most = settings.switches if is_large else None  # the small panel has no room for a path
        path = None
        if most is not None:  # it depends on the experts' losses, and not on γ or β
            path = self.kept("path", (run.advice, most), lambda: run.best_path(most))
        now = tag("span.key", tag("span", "regret now", tag("b", decimal(step.regret, 2))))
        regions = {
            "regret": self.kept(
                "chart", (run, look, most), lambda: as_json(regret_chart(run, path=path, **look))
            ),
            "regret-head": join(
                now, is_large and self._path_menu(), switch("normalise", settings.normalise)
            ),
        }
        if is_large:
            regions["regret-table"] = losses_table(step, path)
            regions["regret-notes"] = self.kept(
                "notes",
                (run, most),
                lambda: join(tag("li", note) for note in regret_notes(run, path)),
            )
        return regions

    def _path_menu(self) -> Markup:
        most = self.state.settings.switches
        stops = sorted({*SWITCH_STOPS, most if most is not None else 1})
        options = {"off": "off"} | {str(stop): f"at most {switches(stop)}" for stop in stops}
        return _labelled_menu(
            "best path", "switches", options, "off" if most is None else str(most)
        )


def _labelled_menu(label: str, setting: str, options: dict[str, str], chosen: str) -> Markup:
    choice = menu(f"{label}: {FIELDS[setting].help}", f"set.{setting}", options, chosen)
    return tag("label.check", label, choice)
