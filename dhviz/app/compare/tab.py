"""The Compare view: the rivals' accuracy on the page's data, and their tries as they grow."""

from collections.abc import Mapping, Sequence
from functools import partial

from markupsafe import Markup

from dhviz import limits
from dhviz.app.feature import Feature
from dhviz.app.subtabs import subtabs
from dhviz.checks import check_choice
from dhviz.engine.ties import CAUSE, quick_length
from dhviz.experiments.comparison import (
    ALGORITHMS,
    OURS,
    Comparison,
    Score,
    comparison_of,
    scores_of,
)
from dhviz.experiments.hindsight import BEST_ORDER, best_order
from dhviz.experiments.inputs import named_codes
from dhviz.experiments.work import share_of
from dhviz.settings import Settings
from dhviz.symbols import Progress, Symbol
from dhviz.ui.canvas import Canvas, waiting
from dhviz.ui.html import tag
from dhviz.ui.inputs import checkbox
from dhviz.views.chart.view import plotly_chart, regime_names
from dhviz.views.panel import side
from dhviz.views.results.comparison import comparison_chart, comparison_table, curve_title, setting
from dhviz.views.results.summary import summary
from dhviz.views.trie.lz_view import lz_view
from dhviz.views.trie.svg import trie_key

PARTS = {
    "accuracy": ("Accuracy", "the paper’s predictor against its six rivals, on this data"),
    "time": ("Over time", "how each one’s accuracy grew"),
    "tries": ("Tries", "what is lost across the ends of phrases"),
}
RIVALS = [name for name in ALGORITHMS if name != OURS]
SECONDS = "Seconds depend on the code too: Discounted HEDGE runs on arrays, its rivals in loops."


class Compare(Feature):
    tab = ("compare", "Compare")
    part = "accuracy"
    wants_all = wants_whole = False

    @property
    def sequences(self) -> Mapping[str, Sequence[Symbol]]:
        """All the sequences of the uploaded file, if that file is being shown."""
        sample, sequences = self.page.file_on_show or (None, {})
        return sequences if sample is self.state.whole else {}

    @property
    def is_on_all(self) -> bool:
        return self.wants_all and len(self.sequences) > 1

    @property
    def limit(self) -> int:
        return limits.PAGE_MAX_SYMBOLS if self.wants_whole else limits.PAGE_MAX_COMPARED

    @property
    def _data(self) -> Mapping[str, Sequence[Symbol]]:
        return self.sequences if self.is_on_all else {"": self.state.sample.symbols}

    def data(self, canvas: Canvas) -> None:
        canvas.drop_job("compare", unless=self._inputs())  # stop it on new data, in any tab

    def main(self, canvas: Canvas) -> Markup:
        state, count = self.state, len(self.sequences)
        if self.part == "tries":
            key = trie_key(), tag("span.key", "+n folded branches")
            return subtabs("compare", state, PARTS, self.part, key, lz_view(canvas, state))
        data = self._data
        finished: dict[str, Score] = canvas.cached("rivals", self._inputs()[0], dict)
        work = partial(_compare, data, self.limit, state.settings, finished)
        job = canvas.job("compare", self._inputs(), work)
        past = f"go past the first {limits.PAGE_MAX_COMPARED:,} symbols"
        head = (
            max(map(len, data.values())) > limits.PAGE_MAX_COMPARED
            and checkbox(past, "compare_whole", self.wants_whole, "It can take much memory"),
            count > 1 and checkbox(f"all {count:,} sequences", "compare_all", self.wants_all),
        )
        body = waiting("compare", job, "Running the algorithms")
        if job.result:
            draw = self._over_time if self.part == "time" else self._leads
            body = draw(canvas, job.result)
        return subtabs("compare", state, PARTS, self.part, head, body)

    def _leads(self, canvas: Canvas, result: Comparison) -> Markup:
        words = canvas.cached("leads", result, lambda: summary(result))
        note = tag("p.method.spent", SECONDS)
        return side(
            "The result",
            canvas.region("compare-summary", "div.summary-of", words, self._cut(result), note),
        )

    def _cut(self, result: Comparison) -> Markup:
        """Say so if ties stopped the comparison before the usual limit."""
        done = sum(result.lengths.values())
        asked = sum(min(len(symbols), self.limit) for symbols in self._data.values())
        words = (
            f"The page stopped at {done:,} of {asked:,} symbols. More would be slow, because "
            f"{CAUSE}. The command “dhviz compare” takes them all."
        )
        return tag("p.method", words) if done < asked else Markup()

    def _over_time(self, canvas: Canvas, result: Comparison) -> Markup:
        state = self.state
        # Show the cursor only if the chart covers exactly the sequence that the player does.
        at = state if not self.is_on_all and state.run.length in result.lengths.values() else None
        regimes = () if self.is_on_all else state.sample.regimes
        figure = partial(comparison_chart, result, regimes=regimes, bare=True)
        chart = plotly_chart(canvas, "compare-chart", result, figure, "Accuracy over time", at=at)
        words = canvas.region(
            "compare-legend",
            "div.summary-of",
            comparison_table(result, at.n if at else None),
            tag("p.method", f"{curve_title(result)}. {setting(result)}"),
            self._cut(result),
        )
        names = regime_names(regimes, max(result.lengths.values()))
        return tag("div.split", tag("div.charts", names, chart), side("The lines", words))

    def _inputs(self) -> tuple[object, ...]:
        """Return the comparison's cache key: what the rivals depend on, and then γ and β."""
        settings = self.state.settings
        return (self.state.run.advice, self.is_on_all, self.limit), settings.gamma, settings.beta

    def on_compare_part(self, part: object) -> None:
        self.part = check_choice("The part", part, PARTS)

    def on_compare_all(self, is_on: object) -> None:
        self.wants_all = bool(is_on)

    def on_compare_whole(self, is_on: object) -> None:
        self.wants_whole = bool(is_on)


def _compare(
    data: Mapping[str, Sequence[Symbol]],
    limit: int,
    settings: Settings,
    finished: dict[str, Score],
    progress: Progress,
) -> Comparison:
    """Run the comparison. Rivals do not depend on γ or β, so those in `finished` are reused."""
    coded = named_codes({name: symbols[:limit] for name, symbols in data.items()}, None)
    ties = limits.PAGE_MAX_SCORED // len(coded)  # each sequence's part of the limit
    coded = {name: each[: quick_length(each, settings.order, ties)] for name, each in coded.items()}
    inputs = coded, settings.order, settings.gamma, settings.beta
    unfinished = [name for name in (*RIVALS, BEST_ORDER) if name not in finished]
    total = 100 * (len(unfinished) + 1)
    for done, name in enumerate(unfinished):
        report = share_of(progress, 100 * done, 100, total)
        if name == BEST_ORDER:
            finished[name] = best_order(coded, settings.order, report)
        else:
            finished |= scores_of([name], *inputs, progress=report)
    ours = scores_of([OURS], *inputs, progress=share_of(progress, total - 100, 100, total))
    scores = finished | ours
    return comparison_of({name: scores[name] for name in (*ALGORITHMS, BEST_ORDER)}, *inputs)
