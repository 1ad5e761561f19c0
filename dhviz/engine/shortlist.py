"""List the few symbols that could win at each step, with each expert's probability for them.

A table of steps × experts × alphabet would not fit in memory, and it is not needed. Each expert
guesses one of the *leaders*: the commonest followers of its context, or of a shorter one. The
mixture nearly always does too, and a bound on all other symbols shows where it might not.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dhviz.engine.index import TrieIndex, is_first
from dhviz.engine.leaders import leaders, order_zero_leaders
from dhviz.engine.vote import BLOCK_CELLS, Vote, ranges
from dhviz.paper.hedge import TIE
from dhviz.symbols import Floats, Ints

PRUNE_ABOVE = 6  # with more candidates a step than this, it pays to drop those that cannot win
COMMON = 32  # so many of the commonest symbols are tried before all of a context's followers


class Shortlist:
    """Lists the candidates of each step's vote, and finds the exact winner."""

    def __init__(self, index: TrieIndex) -> None:
        self.index = index
        self.leaders = [
            order_zero_leaders(index),
            *(leaders(index, k) for k in range(1, index.depth)),
        ]

    def blocks(self) -> Iterator[Ints]:
        """Split steps 1 to N into blocks whose candidates take about the same memory."""
        steps = np.arange(1, len(self.index.codes) + 1)
        at_most = np.sum([each.how_many[1:] for each in self.leaders], axis=0)
        return self._in_blocks(steps, at_most)

    def vote_and_tops(self, steps: Ints) -> tuple[Vote, Ints]:
        """Return the vote among the leaders, and each expert's top symbol (experts × steps)."""
        vote, counts = self._vote_at(steps)
        tops = exact_tops(vote.step_index, vote.symbols, counts, self.index.distinct)
        if len(vote.symbols) > PRUNE_ABOVE * len(steps):
            vote = vote.pruned(tops[[1, -1]])
        return vote, tops

    def winners(self, vote: Vote, weights_at: Floats) -> Ints:
        """Find the mixture's top symbol at the vote's steps, whether or not it is a leader."""
        winners, best = vote.winners(weights_at)
        if self.index.depth == 1:
            return winners
        runner_up = self.leaders[0].others_at_most
        could_win = self._outsider_bounds(vote.steps, weights_at, runner_up) > best - 2 * TIE
        in_doubt = np.flatnonzero(could_win[-1])
        # An outsider is a symbol that is not a leader at any order. To win, it must have followed
        # the context of at least this order. The order is never 0: a symbol that has never followed
        # the last one gets probability only from order 0, where the leader gets at least as much.
        orders = np.maximum(could_win[:, in_doubt].argmax(axis=0), 1)
        steps = vote.steps[in_doubt]
        at_most = self.index.levels[2].children_of(self.index.codes[steps - 1], steps)[1] + 1
        # Often the doubt is due only to a few common symbols, such as the fixed words of a log.
        is_settled = at_most > 4 * COMMON
        if is_settled.any():
            bounds = self._outsider_bounds(steps, weights_at, self._common[1])[-1]
            is_settled &= bounds <= best[in_doubt] - 2 * TIE
            for part in self._in_blocks(
                np.flatnonzero(is_settled), COMMON * is_settled[is_settled]
            ):
                at = steps[part]
                common = np.repeat(at, COMMON), np.tile(self._common[0], len(at))
                winners[in_doubt[part]] = self._vote_at(at, common)[0].winners(weights_at)[0]
        for part in self._in_blocks(np.flatnonzero(~is_settled), at_most[~is_settled]):
            winners[in_doubt[part]] = self._vote_with_outsiders(
                steps[part], orders[part], weights_at
            )
        return winners

    @cached_property
    def _common(self) -> tuple[Ints, Ints]:
        """The commonest symbols of the whole sequence, and each step's top count among the rest."""
        codes = self.index.codes
        common = np.argsort(np.bincount(codes))[-COMMON:]
        reached = self.index.levels[1].count_at * np.append(False, ~np.isin(codes, common))
        return common, np.maximum.accumulate(reached)

    def _outsider_bounds(self, steps: Ints, weights_at: Floats, most_seen: Ints) -> Floats:
        """Return upper bounds on the mixed probability of any symbol that is not a leader.

        Row k bounds the part of that probability that comes from the contexts of order 0 to k.
        At each step, no such symbol has occurred more often than `most_seen`.
        """
        bounds = np.empty((self.index.depth, len(steps)))
        # The product of escapes and weights makes P(x) = Σ_k c_k N(u_k x), with these c_k.
        coefficient: Floats | float = 0.0
        for order in reversed(range(self.index.depth)):
            coefficient = (weights_at[order][steps] + coefficient) / self.index.totals(order, steps)
            at_most = self.leaders[order].others_at_most if order else most_seen
            bounds[order] = coefficient * at_most[steps]
        for order in range(1, self.index.depth):
            bounds[order] += bounds[order - 1]
        return bounds

    def _vote_with_outsiders(self, steps: Ints, orders: Ints, weights_at: Floats) -> Ints:
        """Vote again, among the leaders and all that have followed the context of these orders."""
        outsiders = []
        for order in set(orders.tolist()):
            at, below = steps[orders == order], self.index.levels[order + 1]
            first, many = below.children_of(self.index.levels[order].node_at[at], at)
            outsiders.append((np.repeat(at, many), below.symbol[ranges(first, many)]))
        return self._vote_at(steps, *outsiders)[0].winners(weights_at)[0]

    def _vote_at(self, steps: Ints, *others: tuple[Ints, Ints]) -> tuple[Vote, Ints]:
        """Return the vote among the leaders and any other candidates, and their counts N(ux)."""
        lists = [*(each.at(steps) for each in self.leaders), *others]
        at, symbols, is_in = _merged(lists, self.index.distinct)
        counts = self._counts(at, symbols, is_leader=is_in)
        probabilities = np.empty(counts.shape)
        shorter: Floats | float = 0.0
        for order, followed in enumerate(counts):
            # P(x|u) = N(ux)/N(u) + e(u) P(x|u'), and e(u) = 1/N(u) for a suffix of the history.
            shorter = probabilities[order] = (followed + shorter) / self.index.totals(order, at)
        return Vote(steps, np.cumsum(is_first(at)) - 1, symbols, probabilities), counts

    def _counts(self, steps: Ints, symbols: Ints, is_leader: NDArray[np.bool_]) -> Ints:
        """Return N(ux) as orders × candidates, searching the index only where it must."""
        levels, occurs_once = self.index.levels, self.index.occurs_once[symbols]
        counts = np.empty((self.index.depth, len(steps)), np.int64)
        for order, ahead in enumerate(self.leaders):
            counts[order] = ahead.lead[steps] * is_leader[order]
            may_follow = ~is_leader[order] & ((ahead.others_at_most[steps] > 0) | occurs_once)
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
    """Merge lists of (steps, symbols) into sorted distinct pairs, and say which lists held each."""
    tagged = [(at * distinct + x) * len(lists) + place for place, (at, x) in enumerate(lists)]
    pairs, places = np.divmod(np.sort(np.concatenate(tagged)), len(lists))
    is_new = is_first(pairs)
    steps, symbols = np.divmod(pairs[is_new], distinct)
    is_in = np.zeros((len(lists), len(steps)), dtype=bool)
    is_in[places, np.cumsum(is_new) - 1] = True
    return steps, symbols.astype(np.int32), is_in


def exact_tops(step_index: Ints, symbols: Ints, counts: Ints, distinct: int) -> Ints:
    """Find each expert's top symbol at each step, using integers so that ties are exact.

    It ranks by (count at order k, …, count at order 0, seen first), packed into one integer.
    """
    seen_first = distinct - 1 - symbols.astype(np.int64)
    rank, span = np.zeros(len(symbols), np.int64), 1
    best = np.zeros((len(counts), step_index[-1] + 1), np.int64)
    for order, followed in enumerate(counts):
        most = int(followed.max()) + 1
        if span * most * distinct >= 2**63:  # renumber the ranks 0, 1, 2, … to make room
            values, rank = np.unique(rank, return_inverse=True)
            span = len(values)
        rank, span = followed * span + rank, span * most
        np.maximum.at(best[order], step_index, rank * distinct + seen_first)
    tops: Ints = distinct - 1 - best % distinct
    return tops
