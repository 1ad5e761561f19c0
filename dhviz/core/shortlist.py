"""The few symbols that could be predicted at each step, and each expert's view of them.

A table of steps × experts × alphabet would not fit in memory, and it is not needed. Each expert
guesses one of the *leaders*: the commonest followers of its context, or of a shorter one. The
mixture nearly always does too, and a bound on all other symbols shows where it might not.
"""

from collections.abc import Iterator

import numpy as np

from dhviz.core.contest import BLOCK_CELLS, Contest, ranges, starts_of
from dhviz.core.hedge import TIE
from dhviz.core.index import TrieIndex
from dhviz.core.leaders import Leaders, favourites
from dhviz.core.symbols import Floats, Ints

CROWDED = 6  # candidates a step, beyond which it pays to drop those that cannot win


class Shortlist:
    def __init__(self, index: TrieIndex) -> None:
        self.index = index
        self.favourite, favourite_count = favourites(index)
        self.leaders = [Leaders(index, order) for order in range(1, index.depth)]
        self.others_at_most = [favourite_count, *(each.others_at_most for each in self.leaders)]

    def blocks(self) -> Iterator[Ints]:
        """Steps 1 to N, in runs whose candidates take about the same memory."""
        steps = np.arange(1, len(self.index.codes) + 1)
        at_most = np.ones_like(steps) + sum(each.how_many[1:] for each in self.leaders)
        return self._in_blocks(steps, at_most)

    def contest(self, steps: Ints) -> tuple[Contest, Ints]:
        """The contest among the leaders, and each expert's top symbol (experts × steps)."""
        entries = [(steps, self.favourite[steps]), *(each.at(steps) for each in self.leaders)]
        contest, counts = self._contest_among(entries)
        tops = exact_tops(contest.sizes, contest.symbols, counts, self.index.distinct)
        if len(contest.symbols) > CROWDED * len(steps):
            contest = contest.without_losers(tops[[1, -1]])
        return contest, tops

    def winners(self, contest: Contest, weights_at: Floats) -> Ints:
        """The mixture's top symbol at the contest's steps, whether or not it is a leader."""
        winners, best = contest.winners(weights_at)
        if not self.leaders:
            return winners
        could_win = self._ceilings(contest.steps, weights_at) > best - 2 * TIE
        in_doubt = np.flatnonzero(could_win[-1])
        # To win, an outsider must have followed the context of at least this order. And if it has
        # never followed the last symbol, order 0 alone speaks for it, and prefers the favourite.
        orders = np.maximum(could_win[:, in_doubt].argmax(axis=0), 1)
        steps = contest.steps[in_doubt]
        at_most = self.index.levels[2].children_of(self.index.codes[steps - 1], steps)[1] + 1
        for part in self._in_blocks(np.arange(len(steps)), at_most):
            winners[in_doubt[part]] = self._recount(steps[part], orders[part], weights_at)
        return winners

    def _ceilings(self, steps: Ints, weights_at: Floats) -> Floats:
        """Row k: the most that orders 0 to k can give a symbol that leads at no order."""
        ceilings = np.empty((self.index.depth, len(steps)))
        # The product of escapes and weights makes P(x) = Σ_k c_k N(u_k x), with these c_k.
        worth: Floats | float = 0.0
        for order in reversed(range(self.index.depth)):
            worth = (weights_at[order, steps] + worth) / self.index.totals(order, steps)
            ceilings[order] = worth * self.others_at_most[order][steps]
        for order in range(1, self.index.depth):
            ceilings[order] += ceilings[order - 1]
        return ceilings

    def _recount(self, steps: Ints, orders: Ints, weights_at: Floats) -> Ints:
        """Vote again, among the leaders and all that have followed the context of these orders."""
        entries = [(steps, self.favourite[steps]), *(each.at(steps) for each in self.leaders)]
        for order in set(orders.tolist()):
            at, below = steps[orders == order], self.index.levels[order + 1]
            first, many = below.children_of(self.index.levels[order].node_at[at], at)
            entries.append((np.repeat(at, many), below.symbol[ranges(first, many)]))
        return self._contest_among(entries)[0].winners(weights_at)[0]

    def _contest_among(self, entries: list[tuple[Ints, Ints]]) -> tuple[Contest, Ints]:
        """From lists of (steps, symbols) with repeats: the contest, and N(ux) at each order."""
        index = self.index
        keys = np.sort(np.concatenate([at * index.distinct + symbols for at, symbols in entries]))
        at, symbols = np.divmod(keys[np.diff(keys, prepend=-1) != 0], index.distinct)
        starts = np.flatnonzero(np.diff(at, prepend=-1))
        counts = np.zeros((index.depth, len(at)), np.int64)
        probabilities = np.empty(counts.shape)
        shorter: Floats | float = 0.0
        followers = np.arange(len(at))
        for order, below in enumerate(index.levels[1:]):
            steps = at[followers]
            found = below.count_after(index.levels[order].node_at[steps], symbols[followers], steps)
            counts[order, followers] = found
            followers = followers[found > 0]  # the rest cannot have followed a longer context
            # P(x|u) = N(ux)/N(u) + e(u) P(x|u'), and e(u) = 1/N(u) for a suffix of the history.
            shorter = probabilities[order] = (counts[order] + shorter) / index.totals(order, at)
        sizes = np.diff(starts, append=len(at))
        return Contest(at[starts], sizes, symbols.astype(np.int32), probabilities), counts

    def _in_blocks(self, items: Ints, candidates: Ints) -> Iterator[Ints]:
        block = np.cumsum(candidates) * self.index.depth // BLOCK_CELLS
        yield from filter(len, np.split(items, np.flatnonzero(np.diff(block)) + 1))


def exact_tops(sizes: Ints, symbols: Ints, counts: Ints, distinct: int) -> Ints:
    """Rank by (count at order k, …, count at order 0, seen first), packed into one integer."""
    starts = starts_of(sizes)
    seen_first = distinct - 1 - symbols.astype(np.int64)
    rank, span = np.zeros(len(symbols), np.int64), 1
    tops = np.empty((len(counts), len(sizes)), np.int32)
    for order, followed in enumerate(counts):
        most = int(followed.max()) + 1
        if span * most * distinct >= 2**63:  # renumber the ranks 0, 1, 2, … to make room
            values, rank = np.unique(rank, return_inverse=True)
            span = len(values)
        rank, span = followed * span + rank, span * most
        best = np.maximum.reduceat(rank * distinct + seen_first, starts)
        tops[order] = distinct - 1 - best % distinct
    return tops
