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
from dhviz.core.limits import PAGE_MAX_SYMBOLS
from dhviz.core.symbols import Progress, Symbol
from dhviz.experiments.comparison import ALGORITHMS, OURS, Comparison, compare
from dhviz.experiments.work import share_of
from dhviz.settings import Settings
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
SHORT = 200  # symbols; on fewer, one lucky guess can change the ranking


class Compare(Feature):
    tab = Tab("compare", "Compare")

    def __init__(self, page: "Page") -> None:
        super().__init__(page)
        self.part = "accuracy"
        self.wants_all = False
        self.slot: Slot[Comparison] = Slot(self.page, "compare")
        self._tries = PhrasePanel(self.page)

    @property
    def sequences(self) -> Mapping[str, Sequence[Symbol]]:
        """Those of the file on show."""
        return self.page.feature(OwnData).sequences

    @property
    def is_on_all(self) -> bool:
        return self.wants_all and len(self.sequences) > 1

    def main(self) -> Markup:
        if self.part == "tries":
            key = trie_key(), tag("span.key", "+n folded branches")
            return parted_panel("compare", PARTS, self.part, key, self._tries.main())
        self.slot.keep_only(self._question())
        if self.slot.job is None:
            self.on_compare_start()
        count = len(self.sequences)
        head = count > 1 and checkbox(f"all {count:,} sequences", "compare_all", self.wants_all)
        body = self.slot.waiting("Running the algorithms")
        if self.slot.result:
            # The cursor belongs to the sequence on show, so it does not lie over a mean of many.
            body = chart_and_summary("compare", "Accuracy over time", timed=not self.is_on_all)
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
        dark, is_one = self.page.is_dark, not self.is_on_all
        regimes = self.state.sample.regimes if is_one else ()
        draw = partial(comparison_chart, result, dark=dark, regimes=regimes, legend=False)
        is_short = sum(result.lengths.values()) < SHORT
        return {
            "compare-chart": self.kept("chart", (result, dark), lambda: as_json(draw())),
            "compare-summary": join(
                summary(result, dark, self.state.step.n if is_one else None),
                tag("p.method", SECONDS),
                is_short
                and tag("p.method", "On so few symbols, luck decides. Try a longer sequence."),
            ),
        }

    def _data(self) -> object:
        """Compared by identity, since the advice is made anew for new symbols or a new order."""
        return self.state.run.advice, self.is_on_all

    def _question(self) -> object:
        return self._data(), self.state.settings.gamma, self.state.settings.beta

    def on_compare_start(self, _value: object = None) -> None:
        data = dict(self.sequences) if self.is_on_all else {"": self.state.sample.symbols}
        finished: dict[str, Comparison] = self.kept("rivals", self._data(), dict)
        self.slot.start(self._question(), partial(_compare, data, self.state.settings, finished))

    def on_compare_cancel(self, _value: object) -> None:
        self.slot.cancel()

    def on_compare_part(self, part: object) -> None:
        self.part = chosen(part, PARTS)

    def on_compare_all(self, is_on: object) -> None:
        self.wants_all = bool(is_on)

    def close(self) -> None:
        self.slot.close()


def _compare(
    data: Mapping[str, Sequence[Symbol]],
    settings: Settings,
    finished: dict[str, Comparison],
    progress: Progress,
) -> Comparison:
    """No rival depends on γ or β. So those `finished` are kept, and a slider redoes one line."""
    run = partial(
        compare, data, settings.order, settings.gamma, settings.beta, limit=PAGE_MAX_SYMBOLS
    )
    waiting = [name for name in RIVALS if name not in finished]
    total = 100 * (len(waiting) + 1)
    for done, name in enumerate(waiting):
        finished[name] = run(algorithms=[name], progress=share_of(progress, 100 * done, 100, total))
    ours = run(algorithms=[OURS], progress=share_of(progress, total - 100, 100, total))
    each = {**finished, OURS: ours}
    return replace(ours, algorithms={name: each[name].algorithms[name] for name in ALGORITHMS})
