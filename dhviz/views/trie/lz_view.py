"""Draw the three LZ tries beside the paper's, with the pairs of symbols that each missed."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple, cast

from markupsafe import Markup

from dhviz.data.text import counted
from dhviz.limits import PAGE_MAX_LZ_STEP
from dhviz.rivals.lz import LZ78, ActiveLeZi, LeZiUpdate, PhrasePredictor
from dhviz.state import State
from dhviz.symbols import Symbol
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, symbol_html, tag
from dhviz.ui.inputs import button
from dhviz.views.panel import stage
from dhviz.views.trie.lz_nodes import Growth, PaperTrie
from dhviz.views.trie.svg import trie_svg

SYMBOLS_BEHIND = 70  # of the parsed string, as many as the widest page can show
PAIRS_NAMED = 3
TRIES = {
    "lz78": ("LZ78", "counts how each phrase begins", LZ78),
    "lezi-update": ("LeZi Update", "counts all inside each finished phrase", LeZiUpdate),
    "active-lezi": ("Active LeZi", "counts in a window as long as the longest phrase", ActiveLeZi),
    "paper": ("The paper’s trie", "counts in a fixed window, and ignores phrases", None),
}


def lz_view(canvas: Canvas, state: State) -> Markup:
    run, n = state.run, min(state.n, PAGE_MAX_LZ_STEP)

    def grow() -> dict[str, Growth]:
        symbols, paper = run.between(0, PAGE_MAX_LZ_STEP), partial(PaperTrie, run.order)
        return {name: Growth(make or paper, symbols) for name, (*_, make) in TRIES.items()}

    growths = canvas.cached("growths", run.advice, grow)
    parser = growths["lz78"]  # all three cut the same phrases
    ends = cast(PhrasePredictor, parser.at(n)).phrase_ends
    words = join("A phrase ends ", tag("i", "|"), " as soon as it is new.")
    if n < state.n:
        words = tag("b", f"These tries stop at step {PAGE_MAX_LZ_STEP:,}.")
    back = button("Back to the start", "goto", 0, disabled=n == 0)
    phrases = tag("p", words), phrases_html(parser.symbols, ends, n), back
    cards = [_card(canvas, name, growth, n) for name, growth in growths.items()]
    return join(canvas.region("grow-phrases", "div.parse", phrases), tag("div.growers", cards))


class Pairs(NamedTuple):
    """How many pairs of neighbouring symbols have occurred, and how many a trie counted."""

    seen: int
    counted: int
    missing: list[tuple[Symbol, Symbol]]  # they have occurred, but have no node


def pairs_at(growth: Growth, n: int) -> Pairs:
    trie = growth.at(n).trie
    seen = Counter(pairwise(growth.symbols[:n]))
    counts = {pair: trie.count(pair) for pair in seen}
    return Pairs(seen.total(), sum(counts.values()), [p for p in seen if not counts[p]])


def pairs_html(growth: Growth, n: int) -> Markup:
    seen, kept, missing = pairs_at(growth, n)
    if not seen:
        return join("No pair of neighbours yet.")
    more = len(missing) - PAIRS_NAMED
    return join(
        "Has counted ",
        tag("b", f"{kept:,} of {seen:,}"),
        " pairs of neighbours.",
        bool(missing) and " No node for ",
        (tag("span.pair", (symbol_html(x, 6) for x in pair)) for pair in missing[:PAIRS_NAMED]),
        more > 0 and f"and {more:,} more",
    )


def _card(canvas: Canvas, name: str, growth: Growth, n: int) -> Markup:
    title, rule, _ = TRIES[name]
    marks, nodes = growth.marks(n), growth.at(n).trie.nodes
    shown = sum(mark.is_born for mark in marks) - 1
    size = f"{shown} of " * (shown < nodes) + counted(nodes, "node")
    # Any depth over 3 gives flat nodes, which take less room.
    picture = trie_svg(marks, depth=4, label=f"{title} after {n:,} symbols: {size}")
    return tag(
        "div.grower",
        tag(
            "h3",
            title,
            " ",
            tag("small", rule),
            " ",
            canvas.region(f"grow-{name}-size", "small", size),
        ),
        tag("div.pannable", stage(canvas, f"grow-{name}", picture, f"{title}; drag to pan", 150)),
        canvas.region(f"grow-{name}-pairs", "p.pairs", pairs_html(growth, n)),
    )


def phrases_html(symbols: Sequence[Symbol], phrase_ends: Sequence[int], n: int) -> Markup:
    """Draw the last symbols up to step `n`, with a bar after each finished phrase."""
    ends = set(phrase_ends)
    last_end = max(ends, default=0)
    items = (
        tag(
            "li" + ".ends" * (step in ends) + ".open" * (step > last_end),
            symbol_html(symbols[step - 1], 9),
            step in ends and tag("i", "|", title="A phrase ends here"),
            data_goto=step,
        )
        for step in range(max(n - SYMBOLS_BEHIND, 0) + 1, n + 1)
    )
    return tag("ol.phrases", items, aria_label="The symbols so far, cut into phrases")
