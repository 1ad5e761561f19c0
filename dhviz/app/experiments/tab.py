"""The tab that tests the loss bound on the page's data, and convergence on Markov chains."""

from functools import partial

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.subtabs import subtabs
from dhviz.checks import check_choice
from dhviz.experiments import bound_experiment, convergence
from dhviz.experiments.excess import CHAINS
from dhviz.ui.canvas import Canvas, waiting
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import menu
from dhviz.views.chart.view import plotly_chart
from dhviz.views.panel import facts_table, side
from dhviz.views.results.bound import bound_chart
from dhviz.views.results.convergence import convergence_chart
from dhviz.views.results.summary import summary

PARTS = {
    "bound": ("The bound", "Appendix B: does it hold on imitations of this sequence?"),
    "convergence": ("Convergence", "Theorem III.1: one expert on a known source, not on this data"),
}
RUNS = {"3": "a first look: 3 short runs", "10": "10 full runs", "100": "100, as in the paper"}
FIRST_LOOK = "3"  # the choice in RUNS whose runs are short
SHORT, FULL = 500, 5000  # symbols in a run
SOURCES = {"close-calls": "source with close calls", "clear-cut": "clear-cut source"}
ORDERS = {str(order): f"expert of order {order}" for order in range(7)}
TRAIN = 5000
CONVERGENCE_RUNS = 40


class Experiments(Feature):
    tab = ("experiments", "Experiments")
    part, runs, source, order = "bound", FIRST_LOOK, "close-calls", "2"

    def main(self, canvas: Canvas) -> Markup:
        head, body = self._bound(canvas) if self.part == "bound" else self._convergence(canvas)
        return subtabs("experiments", self.state, PARTS, self.part, head, body)

    def data(self, canvas: Canvas) -> None:
        canvas.drop_job("bound", unless=self._bound_inputs())  # stop it on new data, in any tab

    def _bound_inputs(self) -> object:
        """Return the experiment's cache key. It leaves out order, γ and β, which it sets itself."""
        return self.state.run.advice.codes[:TRAIN].tobytes(), self.runs

    def _bound(self, canvas: Canvas) -> tuple[Markup, Markup]:
        symbols = self.state.sample.symbols[:TRAIN]
        is_quick = self.runs == FIRST_LOOK
        length = SHORT if is_quick else FULL
        work = partial(bound_experiment, symbols, runs=int(self.runs), length=length)
        job = canvas.job(
            "bound", self._bound_inputs(), lambda tell: work(progress=tell), start=is_quick
        )
        head = menu("How many runs", "bound_runs", RUNS, self.runs)
        if result := job.result:
            label = "Mean loss and bounds, for each pool and γ"
            chart = plotly_chart(canvas, "bound-chart", result, partial(bound_chart, result), label)
            return head, _with_summary(canvas, chart, summary(result))
        invitation = (
            f"Train an order-6 trie on {len(symbols):,} symbols of this "
            f"sequence, and draw {self.runs} sequences of {length:,} from it. Predict each with "
            "3, 7 and 11 experts under four values of γ. Does the loss ever pass its bound?"
        )
        return head, waiting("bound", job, "Sampling and predicting", invitation)

    def _convergence(self, canvas: Canvas) -> tuple[Markup, Markup]:
        work = partial(convergence, self.source, order=int(self.order), runs=CONVERGENCE_RUNS)
        job = canvas.job("convergence", (self.source, self.order), lambda tell: work(progress=tell))
        head = join(
            menu("Source", "convergence_source", SOURCES, self.source),
            menu("The expert’s order", "convergence_order", ORDERS, self.order),
        )
        if not (result := job.result):
            return head, waiting("convergence", job, "Sampling and predicting")
        figure, label = partial(convergence_chart, result), "Excess error beside 1/√n, on log axes"
        chart = plotly_chart(canvas, "convergence-chart", result, figure, label)
        chances = {f"P(a | {context})": f"{p:.2f}" for context, p in CHAINS[self.source].items()}
        source = tag("h3", "The source ", tag("small", "a or b, by the last two symbols"))
        return head, _with_summary(canvas, chart, summary(result), source, facts_table(chances))

    def on_experiments_part(self, part: object) -> None:
        self.part = check_choice("The part", part, PARTS)

    def on_bound_runs(self, runs: object) -> None:
        self.runs = check_choice("The number of runs", runs, RUNS)

    def on_convergence_source(self, source: object) -> None:
        self.source = check_choice("The source", source, SOURCES)

    def on_convergence_order(self, order: object) -> None:
        self.order = check_choice("The order", order, ORDERS)


def _with_summary(canvas: Canvas, chart: Markup, *words: Markup) -> Markup:
    beside = side("The result", canvas.region("experiment-summary", "div.summary-of", words))
    return tag("div.split", tag("div.charts", chart), beside)
