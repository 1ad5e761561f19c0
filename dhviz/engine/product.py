"""One step's prediction in matrix form: frequencies × escapes × weights."""

from fractions import Fraction
from functools import cached_property
from math import prod

import numpy as np

from dhviz.engine.index import TrieIndex
from dhviz.symbols import Floats, Ints


class Product:
    """The counts behind one step's prediction. Arrays are indexed by order, then by symbol code."""

    def __init__(self, index: TrieIndex, step: int) -> None:
        self.orders = range(index.depth)
        # A context longer than the history does not exist: it adds nothing and always escapes.
        self.longest = min(index.depth - 1, step)
        self.seen = int(index.levels[1].born.searchsorted(step, "right"))
        self.counts: Ints = np.zeros((index.depth, self.seen), np.int64)  # N(ux)
        self.nodes: Ints = np.full((index.depth, self.seen), -1)  # where ux is in the trie
        self.totals = [1] * index.depth  # N(u)
        for order in range(self.longest + 1):
            followers = index.followers(order, index.suffix(order, step), step)
            self.counts[order, followers.symbols] = followers.counts
            self.nodes[order, followers.symbols] = followers.nodes
            # The context has just occurred and nothing has followed it yet, so add 1.
            self.totals[order] = int(followers.counts.sum()) + 1 if order else max(step, 1)

    def frequency(self, code: int, order: int) -> Fraction:
        """Return N(ux)/N(u): how often symbol x has followed the context u of this order."""
        return Fraction(int(self.counts[order, code]), self.totals[order])

    def escape(self, to: int, expert: int) -> Fraction:
        """Return the chance of escaping from the expert's context down to order `to`.

        Each context u on the way is left with probability e(u) = 1/N(u).
        """
        return Fraction(int(to <= expert), prod(self.totals[to + 1 : expert + 1]))

    def denominator(self, expert: int) -> int:
        """Return the common denominator of one expert's distribution."""
        return prod(self.totals[: expert + 1])

    def numerators(self, counts: Ints) -> list[int]:
        """Return the numerator of each expert's probability for a symbol with these counts."""
        numerators, shorter, denominator = [], 0, 1
        for count, total in zip(counts.tolist(), self.totals, strict=True):
            # P(x|u) = (N(ux) + P(x|u'))/N(u), with both sides times the denominator
            shorter += count * denominator
            denominator *= total
            numerators.append(shorter)
        return numerators

    def probabilities(self, code: int) -> list[Fraction]:
        """Return each expert's probability for one symbol: a row of frequencies × escapes."""
        numerators = self.numerators(self.counts[:, code])
        return [Fraction(numerators[k], self.denominator(k)) for k in self.orders]

    @cached_property
    def floats(self) -> Floats:
        """All the probabilities as floats, experts × symbols."""
        table = self.counts.astype(float)
        for order in self.orders:
            table[order] = (table[order] + (table[order - 1] if order else 0)) / self.totals[order]
        return table
