"""The Experiments view: the paper's Appendix B on the page's data, and its Theorem III.1."""

from functools import partial
from typing import TYPE_CHECKING

from markupsafe import Markup

from dhviz.app.feature import Feature, Tab
from dhviz.app.inputs import menu
from dhviz.app.jobs import Slot
from dhviz.app.parts import chart_and_summary, chosen, parted_panel
from dhviz.app.time_panels import as_json
from dhviz.experiments import BoundExperiment, Convergence, bound_experiment, convergence
from dhviz.experiments.excess import CHAINS
from dhviz.views.bound_grid import bound_chart
from dhviz.views.convergence import convergence_chart
from dhviz.views.experts import facts_table
from dhviz.views.html import join, tag
from dhviz.views.results import summary

if TYPE_CHECKING:
    from dhviz.app.page import Page

PARTS = {
    "bound": ("The bound", "Appendix B: does it hold on imitations of this sequence?"),
    "convergence": ("Convergence", "Theorem III.1: one expert on a known source, not on this data"),
}
RUNS = {"10": "10 runs, for a quick look", "100": "100 runs, as in the paper"}
SOURCES = {"close-calls": "source with close calls", "clear-cut": "clear-cut source"}
ORDERS = {str(order): f"expert of order {order}" for order in range(7)}
TRAIN = 5000
CONVERGENCE_RUNS = 40


class Experiments(Feature):
    tab = Tab("experiments", "Experiments")

    def __init__(self, page: "Page") -> None:
        super().__init__(page)
        self.part, self.runs, self.source, self.order = "bound", "100", "close-calls", "2"
        self.bound: Slot[BoundExperiment] = Slot(page, "bound")
        self.convergence: Slot[Convergence] = Slot(page, "convergence")

    def main(self) -> Markup:
        head, body = self._bound() if self.part == "bound" else self._convergence()
        return parted_panel("experiments", PARTS, self.part, head, body)

    def _bound(self) -> tuple[Markup, Markup]:
        self.bound.keep_only(self._bound_question())
        head = menu("How many runs", "bound_runs", RUNS, self.runs)
        if self.bound.result:
            return head, chart_and_summary("bound", "Mean loss and bounds, for each pool and γ")
        invitation = (
            f"Train an order-6 trie on {min(self.state.run.length, TRAIN):,} symbols of this "
            f"sequence, and draw {self.runs} sequences of 5,000 from it. Predict each with 3, 7 "
            "and 11 experts under four values of γ. Does the loss ever pass its bound?"
        )
        return head, self.bound.waiting("Sampling and predicting", invitation)

    def _convergence(self) -> tuple[Markup, Markup]:
        self.convergence.keep_only((self.source, self.order))
        if self.convergence.job is None:
            self.on_convergence_start()
        head = join(
            menu("Source", "convergence_source", SOURCES, self.source),
            menu("The expert’s order", "convergence_order", ORDERS, self.order),
        )
        if self.convergence.result:
            return head, chart_and_summary("convergence", "Excess error beside 1/√n, on log axes")
        return head, self.convergence.waiting("Sampling and predicting")

    def regions(self) -> dict[str, str]:
        if self.bound.job:  # in any view, new data stops the work on the old
            self.bound.keep_only(self._bound_question())
        result = self.bound.result if self.part == "bound" else self.convergence.result
        if self.state.settings.view != "experiments" or not result:
            return {}
        return self.kept(self.part, (result, self.page.is_dark), partial(self._drawn, result))

    def _drawn(self, result: BoundExperiment | Convergence) -> dict[str, str]:
        dark = self.page.is_dark
        if isinstance(result, BoundExperiment):
            chart = as_json(bound_chart(result, dark=dark))
            return {"bound-chart": chart, "bound-summary": summary(result)}
        chances = {f"P(a | {context})": f"{p:g}" for context, p in CHAINS[self.source].items()}
        source = tag("h3", "The source ", tag("small", "a or b, by the last two symbols"))
        return {
            "convergence-chart": as_json(convergence_chart(result, dark=dark)),
            "convergence-summary": join(summary(result), source, facts_table(chances)),
        }

    def _bound_question(self) -> object:
        """The experiment sets its own orders, γ and β, so the sliders leave it alone."""
        return self.state.run.advice.codes[:TRAIN].tobytes(), self.runs

    def on_experiments_part(self, part: object) -> None:
        self.part = chosen(part, PARTS)

    def on_bound_runs(self, runs: object) -> None:
        self.runs = chosen(runs, RUNS)

    def on_bound_start(self, _value: object) -> None:
        symbols = self.state.run.between(0, TRAIN)
        work = partial(bound_experiment, symbols, runs=int(self.runs))
        self.bound.start(self._bound_question(), lambda report: work(progress=report))

    def on_bound_cancel(self, _value: object) -> None:
        self.bound.cancel()

    def on_convergence_source(self, source: object) -> None:
        self.source = chosen(source, SOURCES)

    def on_convergence_order(self, order: object) -> None:
        self.order = chosen(order, ORDERS)

    def on_convergence_start(self, _value: object = None) -> None:
        work = partial(convergence, self.source, order=int(self.order), runs=CONVERGENCE_RUNS)
        self.convergence.start((self.source, self.order), lambda report: work(progress=report))

    def on_convergence_cancel(self, _value: object) -> None:
        self.convergence.cancel()

    def close(self) -> None:
        self.bound.close()
        self.convergence.close()
