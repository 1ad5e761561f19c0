"""The three LZ tries and the paper's at any early step, and what the phrases cost each."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from types import SimpleNamespace
from typing import NamedTuple, cast

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.symbols import Symbol
from dhviz.views.growth import Growth
from dhviz.views.html import join, symbol_html, tag
from dhviz.views.trie_svg import trie_svg

SYMBOLS_BEHIND = 70  # of the parsed string, as many as the widest page can show
PAIRS_NAMED = 3


class Pairs(NamedTuple):
    """The neighbouring symbols so far, which is all that an order-1 context needs."""

    seen: int
    counted: int
    missing: list[tuple[Symbol, Symbol]]  # they have occurred, but have no node


def pairs_at(growth: Growth, n: int) -> Pairs:
    trie = growth.at(n).trie
    seen = Counter(pairwise(growth.symbols[:n]))
    counts = {pair: trie.count(pair) for pair in seen}
    return Pairs(seen.total(), sum(counts.values()), [p for p in seen if not counts[p]])


def pairs_html(growth: Growth, n: int) -> Markup:
    seen, counted, missing = pairs_at(growth, n)
    if not seen:
        return join("No pair of neighbours yet.")
    more = len(missing) - PAIRS_NAMED
    return join(
        "Has counted ",
        tag("b", f"{counted:,} of {seen:,}"),
        " pairs of neighbours.",
        bool(missing) and " No node for ",
        (tag("span.pair", (symbol_html(x, 6) for x in pair)) for pair in missing[:PAIRS_NAMED]),
        more > 0 and f"and {more:,} more",
    )


def growing_trie(growth: Growth, n: int, title: str) -> tuple[Markup, str]:
    """The picture at step `n`, and how much of the trie it shows."""
    marks, trie = growth.marks(n), growth.at(n).trie
    # All that `trie_svg` asks of a step. Any depth over 3 gives flat nodes, which take less room.
    step = SimpleNamespace(n=trie.root.count, nodes=trie.nodes, index=SimpleNamespace(depth=4))
    shown = sum(mark.is_born for mark in marks) - 1
    size = f"{shown} of " * (shown < trie.nodes) + f"{trie.nodes:,} node{'s' * (trie.nodes != 1)}"
    label = f"{title} after {n:,} symbols: {size}"
    return tag("div", trie_svg(cast(Step, step), marks), role="img", aria_label=label), size


def phrases_html(symbols: Sequence[Symbol], phrase_ends: Sequence[int], n: int) -> Markup:
    """The last symbols up to step `n`, with a bar after each finished phrase."""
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
