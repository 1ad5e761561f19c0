"""For many steps at once: the symbols that could be predicted, and each expert's view of them.

A table of steps × experts × alphabet would not fit in memory, and it is not needed. A symbol
that has never followed the last one gets its probability from order 0 alone, so of those only
the order-0 favourite can win. The *candidates* of a step are the followers and that favourite.
"""

from dataclasses import dataclass

import numpy as np

from dhviz.core.hedge import TIE
from dhviz.core.index import TrieIndex
from dhviz.core.symbols import Floats, Ints


@dataclass(frozen=True)
class Contest:
    """The candidates of consecutive steps, laid end to end."""

    steps: Ints
    sizes: Ints  # how many candidates each step has
    symbols: Ints
    probabilities: Floats  # experts × candidates

    def winners(self, weights_at: Floats) -> Ints:
        """The mixture's top symbol at each step, given the weights at all steps."""
        weights = np.repeat(weights_at[:, self.steps[0] : self.steps[-1] + 1], self.sizes, axis=1)
        mixed = np.einsum("kc,kc->c", weights, self.probabilities)  # P(x) = Σ_k p_k P_k(x)
        starts = starts_of(self.sizes)
        tied = np.repeat(np.maximum.reduceat(mixed, starts), self.sizes) - mixed < TIE
        return np.minimum.reduceat(np.where(tied, self.symbols, np.iinfo(np.int32).max), starts)

    def without_losers(self, rivals: Ints) -> "Contest":
        """Drop the candidates that lose, whatever the weights, to one of their step's rivals."""
        owner = np.repeat(np.arange(len(self.steps)), self.sizes)
        kept = np.arange(len(owner))
        for rival in rivals:
            place = np.flatnonzero(self.symbols == rival[owner])[owner[kept]]
            gaps = self.probabilities.take(place, axis=1) - self.probabilities.take(kept, axis=1)
            # A symbol seen before its rival would win a tie, so it has to be clearly behind.
            needed = np.where(self.symbols[kept] > self.symbols[place], 0, 2 * TIE)
            kept = kept[gaps.min(axis=0) < needed]
        sizes = np.bincount(owner[kept])
        return Contest(self.steps, sizes, self.symbols[kept], self.probabilities.take(kept, axis=1))


def starts_of(sizes: Ints) -> Ints:
    return np.cumsum(sizes) - sizes


def ranges(first: Ints, sizes: Ints) -> Ints:
    """first[0], first[0] + 1, … for sizes[0] entries, then the same for first[1], and so on."""
    shifts: Ints = np.repeat(first - starts_of(sizes), sizes)
    return shifts + np.arange(len(shifts))


def favourites(index: TrieIndex) -> Ints:
    """The order-0 expert's guess at steps 1 to N: the commonest symbol so far."""
    codes = index.codes
    distinct = len(index.levels[1])
    counts = index.levels[1].count(codes, np.arange(1, len(codes) + 1))
    # Counts only rise, so the running maximum of (count, seen earlier) is the current leader.
    leading: Ints = np.maximum.accumulate(counts * distinct + distinct - 1 - codes)
    return distinct - 1 - leading % distinct


def hold_contest(index: TrieIndex, steps: Ints, favourite: Ints) -> tuple[Contest, Ints]:
    """The candidates at `steps`, and each expert's top symbol there (experts × steps)."""
    sizes, symbols, counts = _candidates(index, steps, favourite)
    probabilities = np.empty(counts.shape)
    shorter: Floats | float = 0.0
    for order, followed in enumerate(counts):
        # P(x|u) = N(ux)/N(u) + e(u) P(x|u'), and e(u) = 1/N(u) for a suffix of the history.
        totals = np.repeat(context_totals(index, order, steps), sizes)
        shorter = probabilities[order] = (followed + shorter) / totals
    tops = _exact_tops(sizes, symbols, counts, distinct=len(index.levels[1]))
    return Contest(steps, sizes, symbols, probabilities), tops


def context_totals(index: TrieIndex, order: int, steps: Ints) -> Ints:
    """N(u) for the context of each step. It is 1, which changes nothing, in a short history."""
    level = index.levels[order]
    if not len(level):
        return np.ones_like(steps)
    return np.where(steps < order, 1, level.count(level.node_at[steps], steps))


def _candidates(index: TrieIndex, steps: Ints, favourite: Ints) -> tuple[Ints, Ints, Ints]:
    """How many candidates each step has, their symbols, and their counts N(ux) at each order."""
    levels = index.levels
    if index.depth == 1:
        return np.ones_like(steps), favourite, levels[1].count(favourite, steps)[np.newaxis]

    first_pair, followers = levels[2].children_of(levels[1].node_at[steps], steps)
    followed = levels[2].symbol[ranges(first_pair, followers)]
    has_favourite = np.zeros(len(steps), dtype=bool)
    owner = np.repeat(np.arange(len(steps)), followers)
    has_favourite[owner[followed == favourite[owner]]] = True
    sizes = followers + ~has_favourite
    starts = starts_of(sizes)
    symbols = np.repeat(favourite, sizes).astype(np.int32)
    symbols[ranges(starts, followers)] = followed

    counts = np.zeros((index.depth, len(symbols)), np.int64)
    counts[0] = levels[1].count(symbols, np.repeat(steps, sizes))
    for order in range(1, index.depth):
        below = levels[order + 1]
        first, many = below.children_of(levels[order].node_at[steps], steps)
        nodes = ranges(first, many)
        # Whatever followed a context also followed its last symbol, so it has a place already.
        pairs = levels[2].node_at[below.born[nodes]]
        places = np.repeat(starts - first_pair, many) + pairs
        counts[order, places] = below.count(nodes, np.repeat(steps, many))
    return sizes, symbols, counts


def _exact_tops(sizes: Ints, symbols: Ints, counts: Ints, distinct: int) -> Ints:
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
