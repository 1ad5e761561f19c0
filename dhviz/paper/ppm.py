"""Prediction by partial matching: the experts of order 0 to `order`, on one shared trie."""

from collections.abc import Mapping
from typing import NamedTuple

from dhviz.paper.trie import Node, Trie
from dhviz.symbols import Symbol


class Forecast(NamedTuple):
    """What one expert says about the next symbol."""

    top: Symbol | None  # its guess; None when it has seen nothing
    probabilities: Mapping[Symbol, float]


def blend(context: Node, shorter: Mapping[Symbol, float]) -> dict[Symbol, float]:
    """Return P(x|u), from the node of u and P(x|u'), where u' is u less its oldest symbol."""
    followers = {symbol: child.count for symbol, child in context.children.items()}
    # e(u) = 1 − Σ_y N(uy)/N(u): the share of u's occurrences that nothing has followed.
    escape = 1 - sum(followers.values()) / context.count
    # P(x|u) = N(ux)/N(u) + e(u) P(x|u')
    return {x: followers.get(x, 0) / context.count + escape * p for x, p in shorter.items()}


class PPMExperts:
    """Algorithm 1. The expert of order k predicts from the last k symbols."""

    def __init__(self, order: int) -> None:
        self.order = order
        self.trie = Trie()
        self.window: tuple[Symbol, ...] = ()

    def forecasts(self) -> list[Forecast]:
        """One forecast for each expert, order 0 first."""
        root = self.trie.root
        if not root.count:
            return [Forecast(None, {})] * (self.order + 1)
        # P(x|empty) = N(x)/n
        probabilities = {x: child.count / root.count for x, child in root.children.items()}
        # Floats could round two close probabilities together. Ranking by the counts, longest
        # context first, puts the symbols in the same order and is exact.
        rank: dict[Symbol, tuple[int, ...]] = {x: (c.count,) for x, c in root.children.items()}
        forecasts = []
        for k in range(self.order + 1):
            # If the order exceeds the symbols seen, the expert repeats the order below it.
            if 0 < k <= len(self.window) and (context := self.trie.find(self.window[-k:])):
                probabilities = blend(context, probabilities)
                counts = {x: child.count for x, child in context.children.items()}
                rank = {x: (counts.get(x, 0), *shorter) for x, shorter in rank.items()}
            # `max` keeps the first of equals, so the symbol seen first wins a tie.
            forecasts.append(Forecast(max(rank, key=rank.__getitem__), probabilities))
        return forecasts

    def update(self, symbol: Symbol) -> None:
        # The window holds the longest context and the symbol that followed it.
        self.window = (*self.window, symbol)[-(self.order + 1) :]
        self.trie.count_suffixes(self.window)
