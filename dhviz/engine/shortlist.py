"""The few symbols that could be predicted at each step, and each expert's view of them.

A table of steps × experts × alphabet would not fit in memory, and it is not needed. Each expert
guesses one of the *leaders*: the commonest followers of its context, or of a shorter one. The
mixture nearly always does too, and a bound on all other symbols shows where it might not.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from dhviz.engine.index import TrieIndex, is_first
from dhviz.engine.leaders import favourites, leaders
from dhviz.engine.vote import BLOCK_CELLS, Contest, ranges
from dhviz.paper.hedge import TIE
from dhviz.symbols import Floats, Ints

CROWDED = 6  # candidates a step, beyond which it pays to drop those that cannot win


class Shortlist:
    def __init__(self, index: TrieIndex) -> None:
        self.index = index
        self.leaders = [favourites(index), *(leaders(index, k) for k in range(1, index.depth))]

    def blocks(self) -> Iterator[Ints]:
        """Steps 1 to N, in runs whose candidates take about the same memory."""
        steps = np.arange(1, len(self.index.codes) + 1)
        at_most = np.sum([each.how_many[1:] for each in self.leaders], axis=0)
        return self._in_blocks(steps, at_most)

    def contest(self, steps: Ints) -> tuple[Contest, Ints]:
        """The contest among the leaders, and each expert's top symbol (experts × steps)."""
        contest, counts = self._contest_at(steps)
        tops = exact_tops(contest.owners, contest.symbols, counts, self.index.distinct)
        if len(contest.symbols) > CROWDED * len(steps):
            contest = contest.without_losers(tops[[1, -1]])
        return contest, tops

    def winners(self, contest: Contest, weights_at: Floats) -> Ints:
        """The mixture's top symbol at the contest's steps, whether or not it is a leader."""
        winners, best = contest.winners(weights_at)
        if self.index.depth == 1:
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
            worth = (weights_at[order][steps] + worth) / self.index.totals(order, steps)
            ceilings[order] = worth * self.leaders[order].others_at_most[steps]
        for order in range(1, self.index.depth):
            ceilings[order] += ceilings[order - 1]
        return ceilings

    def _recount(self, steps: Ints, orders: Ints, weights_at: Floats) -> Ints:
        """Vote again, among the leaders and all that have followed the context of these orders."""
        outsiders = []
        for order in set(orders.tolist()):
            at, below = steps[orders == order], self.index.levels[order + 1]
            first, many = below.children_of(self.index.levels[order].node_at[at], at)
            outsiders.append((np.repeat(at, many), below.symbol[ranges(first, many)]))
        return self._contest_at(steps, *outsiders)[0].winners(weights_at)[0]

    def _contest_at(self, steps: Ints, *others: tuple[Ints, Ints]) -> tuple[Contest, Ints]:
        """The contest among the leaders and any other (steps, symbols), and N(ux) at each order."""
        lists = [*(each.at(steps) for each in self.leaders), *others]
        at, symbols, is_in = _merged(lists, self.index.distinct)
        counts = self._counts(at, symbols, is_leader=is_in)
        probabilities = np.empty(counts.shape)
        shorter: Floats | float = 0.0
        for order, followed in enumerate(counts):
            # P(x|u) = N(ux)/N(u) + e(u) P(x|u'), and e(u) = 1/N(u) for a suffix of the history.
            shorter = probabilities[order] = (followed + shorter) / self.index.totals(order, at)
        return Contest(steps, np.cumsum(is_first(at)) - 1, symbols, probabilities), counts

    def _counts(self, steps: Ints, symbols: Ints, is_leader: NDArray[np.bool_]) -> Ints:
        """Orders × candidates: N(ux). A search is slow, so it is made only where it must be."""
        levels = self.index.levels
        counts = np.empty((self.index.depth, len(steps)), np.int64)
        for order, ahead in enumerate(self.leaders):
            counts[order] = ahead.lead[steps] * is_leader[order]
            may_follow = ~is_leader[order] & (ahead.others_at_most[steps] > 0)
            if order:  # what has not followed a context cannot have followed a longer one
                may_follow &= counts[order - 1] > 0
            unknown = np.flatnonzero(may_follow)
            at = steps[unknown]
            found = levels[order + 1].count_after(levels[order].node_at[at], symbols[unknown], at)
            counts[order][unknown] = found
        return counts

    def _in_blocks(self, items: Ints, candidates: Ints) -> Iterator[Ints]:
        block = np.cumsum(candidates) * self.index.depth // BLOCK_CELLS
        yield from filter(len, np.split(items, np.flatnonzero(np.diff(block)) + 1))


def _merged(lists: list[tuple[Ints, Ints]], distinct: int) -> tuple[Ints, Ints, NDArray[np.bool_]]:
    """From lists of (steps, symbols): each pair once and in order, and which lists held it."""
    tagged = [(at * distinct + x) * len(lists) + place for place, (at, x) in enumerate(lists)]
    pairs, places = np.divmod(np.sort(np.concatenate(tagged)), len(lists))
    is_new = is_first(pairs)
    steps, symbols = np.divmod(pairs[is_new], distinct)
    is_in = np.zeros((len(lists), len(steps)), dtype=bool)
    is_in[places, np.cumsum(is_new) - 1] = True
    return steps, symbols.astype(np.int32), is_in


def exact_tops(owners: Ints, symbols: Ints, counts: Ints, distinct: int) -> Ints:
    """Rank by (count at order k, …, count at order 0, seen first), packed into one integer."""
    seen_first = distinct - 1 - symbols.astype(np.int64)
    rank, span = np.zeros(len(symbols), np.int64), 1
    best = np.zeros((len(counts), owners[-1] + 1), np.int64)
    for order, followed in enumerate(counts):
        most = int(followed.max()) + 1
        if span * most * distinct >= 2**63:  # renumber the ranks 0, 1, 2, … to make room
            values, rank = np.unique(rank, return_inverse=True)
            span = len(values)
        rank, span = followed * span + rank, span * most
        np.maximum.at(best[order], owners, rank * distinct + seen_first)
    tops: Ints = distinct - 1 - best % distinct
    return tops
