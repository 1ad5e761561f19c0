"""The three LZ tries beside the paper's, on the page's cursor. It is a part of Compare."""

from collections.abc import Callable
from functools import partial
from typing import cast

from markupsafe import Markup

from dhviz.app.feature import Feature, region
from dhviz.app.inputs import button
from dhviz.app.panel import stage
from dhviz.rivals.lz import LZ78, ActiveLeZi, LeZiUpdate, PhrasePredictor
from dhviz.views.growth import Counting, Growth, PaperTrie
from dhviz.views.html import join, tag
from dhviz.views.phrase_tries import growing_trie, pairs_html, phrases_html

LAST_STEP = 2000  # a step back replays from the start, and must still answer at once
TRIES = {
    "lz78": ("LZ78", "counts how each phrase begins"),
    "lezi-update": ("LeZi Update", "counts all inside each finished phrase"),
    "active-lezi": ("Active LeZi", "counts in a window as long as the longest phrase"),
    "paper": ("The paper’s trie", "counts in a fixed window, and ignores phrases"),
}


class PhrasePanel(Feature):
    def main(self) -> Markup:
        cards = (
            tag(
                "div.grower",
                tag("h3", title, " ", tag("small", rule), region(f"grow-{name}-size", "small")),
                tag("div.pannable", stage(f"grow-{name}", f"{title}; drag to pan", 0.68, 1.15)),
                region(f"grow-{name}-pairs", "p.pairs"),
            )
            for name, (title, rule) in TRIES.items()
        )
        return join(region("grow-phrases", "div.parse"), tag("div.growers", cards))

    def regions(self) -> dict[str, str]:
        advice, n = self.state.run.advice, self.state.step.n
        return self.kept("regions", (advice, min(n, LAST_STEP + 1)), self._regions)

    def _regions(self) -> dict[str, str]:
        growths = self.kept("growths", self.state.run.advice, self._growths)
        n = min(self.state.step.n, LAST_STEP)
        regions: dict[str, str] = {}
        for name, growth in growths.items():
            picture, size = growing_trie(growth, n, TRIES[name][0])
            regions[f"grow-{name}"], regions[f"grow-{name}-size"] = picture, size
            regions[f"grow-{name}-pairs"] = pairs_html(growth, n)
        parser = growths["lz78"]  # all three cut the same phrases
        ends = cast(PhrasePredictor, parser.at(n)).phrase_ends
        words = join("A phrase ends ", tag("i", "|"), " as soon as it is new.")
        if n < self.state.step.n:
            words = tag("b", f"These tries stop at step {LAST_STEP:,}.")
        regions["grow-phrases"] = join(
            tag("p", words),
            phrases_html(parser.symbols, ends, n),
            button("Back to the start", "goto", 0, disabled=n == 0),
        )
        return regions

    def _growths(self) -> dict[str, Growth]:
        symbols = self.state.run.between(0, LAST_STEP)
        paper = partial(PaperTrie, self.state.settings.order)
        makers: list[Callable[[], Counting]] = [LZ78, LeZiUpdate, ActiveLeZi, paper]
        return {name: Growth(make, symbols) for name, make in zip(TRIES, makers, strict=True)}
