"""The Compare view: the rivals' accuracy on the page's data, and their tries as they grow."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from markupsafe import Markup

from dhviz.app.feature import Feature, Tab
from dhviz.app.inputs import checkbox
from dhviz.app.jobs import Slot
from dhviz.app.own_data import OwnData
from dhviz.app.parts import chart_and_summary, chosen, parted_panel
from dhviz.app.phrase_panel import PhrasePanel
from dhviz.app.time_panels import as_json
from dhviz.experiments.comparison import ALGORITHMS, OURS, Comparison, compare
from dhviz.experiments.work import share_of
from dhviz.limits import PAGE_MAX_SYMBOLS
from dhviz.settings import Settings
from dhviz.symbols import Progress, Symbol
from dhviz.views.comparison import comparison_chart
from dhviz.views.html import join, tag
from dhviz.views.results import summary
from dhviz.views.trie_svg import trie_key

if TYPE_CHECKING:
    from dhviz.app.page import Page

PARTS = {
    "accuracy": ("Accuracy", "the paper’s predictor against its six rivals, on this data"),
    "tries": ("Tries", "what is lost across the ends of phrases"),
}
RIVALS = [name for name in ALGORITHMS if name != OURS]
SECONDS = "Seconds depend on the code too: Discounted HEDGE runs on arrays, the rest in loops."
UNASKED = 20_000  # symbols of a sequence; past this, Active LeZi's trie can take a gigabyte
SHORT = 200  # symbols; on fewer, one lucky guess can change the ranking


class Compare(Feature):
    tab = Tab("compare", "Compare")

    def __init__(self, page: "Page") -> None:
        super().__init__(page)
        self.part = "accuracy"
        self.wants_all = self.wants_whole = False
        self.slot: Slot[Comparison] = Slot(self.page, "compare")
        self._tries = PhrasePanel(self.page)

    @property
    def sequences(self) -> Mapping[str, Sequence[Symbol]]:
        """Those of the file on show."""
        return self.page.feature(OwnData).sequences

    @property
    def is_on_all(self) -> bool:
        return self.wants_all and len(self.sequences) > 1

    @property
    def data(self) -> Mapping[str, Sequence[Symbol]]:
        return self.sequences if self.is_on_all else {"": self.state.sample.symbols}

    @property
    def limit(self) -> int:
        return PAGE_MAX_SYMBOLS if self.wants_whole else UNASKED

    @property
    def has_cursor(self) -> bool:
        """The cursor runs over all of the sequence on show, so the chart must too."""
        return not self.is_on_all and self.state.run.length <= self.limit

    def main(self) -> Markup:
        if self.part == "tries":
            key = trie_key(), tag("span.key", "+n folded branches")
            return parted_panel("compare", PARTS, self.part, key, self._tries.main())
        self.slot.keep_only(self._question())
        if self.slot.job is None:
            self.on_compare_start()
        count = len(self.sequences)
        past = f"go past the first {UNASKED:,} symbols"
        head = (
            max(map(len, self.data.values())) > UNASKED
            and checkbox(past, "compare_whole", self.wants_whole, "It can take much memory"),
            count > 1 and checkbox(f"all {count:,} sequences", "compare_all", self.wants_all),
        )
        body = self.slot.waiting("Running the algorithms")
        if self.slot.result:
            body = chart_and_summary("compare", "Accuracy over time", timed=self.has_cursor)
        return parted_panel("compare", PARTS, self.part, head, body)

    def regions(self) -> dict[str, str]:
        if self.slot.job:
            self.slot.keep_only(self._question())
        if self.state.settings.view != "compare":
            return {}
        if self.part == "tries":
            return self._tries.regions()
        if not (result := self.slot.result):
            return {}
        dark = self.page.is_dark
        regimes = () if self.is_on_all else self.state.sample.regimes
        draw = partial(comparison_chart, result, dark=dark, regimes=regimes, legend=False)
        is_short = sum(result.lengths.values()) < SHORT
        return {
            "compare-chart": self.kept("chart", (result, dark), lambda: as_json(draw())),
            "compare-summary": join(
                summary(result, dark, self.state.step.n if self.has_cursor else None),
                tag("p.method", SECONDS),
                is_short
                and tag("p.method", "On so few symbols, luck decides. Try a longer sequence."),
            ),
        }

    def _rivals_question(self) -> object:
        """The advice stands for the symbols and the order: a change to either makes it anew."""
        return self.state.run.advice, self.is_on_all, self.limit

    def _question(self) -> object:
        return self._rivals_question(), self.state.settings.gamma, self.state.settings.beta

    def on_compare_start(self, _value: object = None) -> None:
        data = {name: symbols[: self.limit] for name, symbols in self.data.items()}
        finished: dict[str, Comparison] = self.kept("rivals", self._rivals_question(), dict)
        self.slot.start(self._question(), partial(_compare, data, self.state.settings, finished))

    def on_compare_cancel(self, _value: object) -> None:
        self.slot.cancel()

    def on_compare_part(self, part: object) -> None:
        self.part = chosen(part, PARTS)

    def on_compare_all(self, is_on: object) -> None:
        self.wants_all = bool(is_on)

    def on_compare_whole(self, is_on: object) -> None:
        self.wants_whole = bool(is_on)

    def close(self) -> None:
        self.slot.close()


def _compare(
    data: Mapping[str, Sequence[Symbol]],
    settings: Settings,
    finished: dict[str, Comparison],
    progress: Progress,
) -> Comparison:
    """No rival depends on γ or β. So those `finished` are kept, and a slider redoes one line."""
    run = partial(compare, data, settings.order, settings.gamma, settings.beta)
    waiting = [name for name in RIVALS if name not in finished]
    total = 100 * (len(waiting) + 1)
    for done, name in enumerate(waiting):
        finished[name] = run(algorithms=[name], progress=share_of(progress, 100 * done, 100, total))
    ours = run(algorithms=[OURS], progress=share_of(progress, total - 100, 100, total))
    each = {**finished, OURS: ours}
    return replace(ours, algorithms={name: each[name].algorithms[name] for name in ALGORITHMS})
