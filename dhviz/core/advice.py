"""What the experts say about a whole sequence. It does not depend on γ or β."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from dhviz.core.contest import Contest, context_totals, favourites, hold_contest, ranges
from dhviz.core.index import TrieIndex
from dhviz.core.limits import check_order, check_size
from dhviz.core.losses import PROBABILITY, ZERO_ONE, Loss, check_loss, losses_of
from dhviz.core.ppm import PPMExperts
from dhviz.core.product import Product
from dhviz.core.symbols import NO_SYMBOL, Floats, Ints, Progress, Symbol, read_only

BLOCK_CELLS = 1_000_000  # experts × candidates in one block of work
KEPT_BYTES = 400 * 2**20  # blocks beyond this are worked out again for each new γ or β


class Advice(Protocol):
    """What a run needs from a pool of K experts, on a sequence of N symbols."""

    codes: Ints  # the sequence, as positions in the alphabet
    alphabet: list[Symbol]  # in the order first seen
    names: list[str]  # of the experts
    tops: Ints  # K × (N + 1): each expert's guess at each step
    losses: Floats  # N × K
    nodes: int  # in all that the experts remember
    order: int  # the longest context of those experts that have one
    loss: Loss

    @property
    def index(self) -> TrieIndex:
        """The paper's trie of the sequence, of depth `order` + 1."""

    def probabilities_at(self, step: int) -> Floats:
        """Experts × the symbols seen by `step`."""

    def vote(self, weights_at: Floats) -> Ints:
        """The mixture's guess at steps 0 to N, given K × (N + 1) weights."""


def order_names(order: int) -> list[str]:
    return [f"order {k}" for k in range(order + 1)]


def seen_at(codes: Ints) -> Ints:
    """How many distinct symbols have been seen at steps 0 to N."""
    return np.concatenate([[0], np.maximum.accumulate(codes) + 1])


class PPMAdvice:
    """The advice of the paper's experts, of order 0 to `order`."""

    def __init__(
        self,
        codes: Ints,
        alphabet: list[Symbol],
        order: int,
        loss: Loss = ZERO_ONE,
        progress: Progress | None = None,
    ) -> None:
        self.order = check_order(order)
        self.loss = check_loss(loss)
        check_size(len(codes), len(alphabet), self.order)
        self.codes, self.alphabet = read_only(codes), alphabet
        self.names = order_names(self.order)
        self.index = TrieIndex(codes, self.order + 1)
        self.nodes = self.index.nodes
        self._favourites = favourites(self.index)

        self.tops: Ints = np.full((self.order + 1, len(codes) + 1), NO_SYMBOL, np.int32)
        self._contests: list[Contest | Ints] = []
        kept_bytes = 0
        for steps in self._blocks():
            contest, tops = self._hold(steps)
            self.tops[:, steps[0] : steps[-1] + 1] = tops
            contest = contest.without_losers(tops[[min(1, self.order), -1]])
            kept_bytes += contest.probabilities.nbytes
            self._contests.append(contest if kept_bytes < KEPT_BYTES else steps)
            if progress:
                progress(int(steps[-1]), len(codes))
        self.tops = read_only(self.tops)
        self.losses = read_only(self._losses())

    def vote(self, weights_at: Floats) -> Ints:
        contests = (c if isinstance(c, Contest) else self._hold(c)[0] for c in self._contests)
        return np.concatenate([[NO_SYMBOL], *(c.winners(weights_at) for c in contests)])

    def probabilities_at(self, step: int) -> Floats:
        return Product(self.index, step).floats

    def all_probabilities(self) -> Floats:
        """K × (N + 1) × symbols. It is large, and only a pool with other experts needs it."""
        steps, levels = np.arange(1, len(self.codes) + 1), self.index.levels
        table = np.zeros((self.order + 1, len(steps) + 1, len(self.alphabet)))
        for order, below in enumerate(levels[1:]):
            first, many = below.children_of(levels[order].node_at[steps], steps)
            nodes, at = ranges(first, many), np.repeat(steps, many)
            table[order, at, below.symbol[nodes]] = below.count(nodes, at)
            # P(x|u) = (N(ux) + P(x|u'))/N(u)
            table[order] += table[order - 1] if order else 0
            table[order, 1:] /= context_totals(self.index, order, steps)[:, np.newaxis]
        return table

    def _hold(self, steps: Ints) -> tuple[Contest, Ints]:
        return hold_contest(self.index, steps, self._favourites[steps - 1])

    def _blocks(self) -> Iterator[Ints]:
        """Steps 1 to N, in runs whose candidates take about the same memory."""
        steps = np.arange(1, len(self.codes) + 1)
        candidates = np.ones_like(steps)
        if self.order:
            candidates += self.index.levels[2].children_of(self.codes, steps)[1]
        block = np.cumsum(candidates) * (self.order + 1) // BLOCK_CELLS
        yield from np.split(steps, np.flatnonzero(np.diff(block)) + 1)

    def _losses(self) -> Floats:
        if self.loss == ZERO_ONE:
            missed: Floats = (self.tops[:, :-1] != self.codes).astype(float).T
            return missed
        if self.loss == PROBABILITY:
            return 1 - self._probability_given().T
        # A function of the caller's needs each whole distribution, as the online experts give.
        experts, losses = PPMExperts(self.order), []
        for code in self.codes:
            losses.append(losses_of(experts.forecasts(), self.alphabet[code], self.loss))
            experts.update(self.alphabet[code])
        return np.array(losses)

    def _probability_given(self) -> Floats:
        """K × N: the probability that each expert gave the symbol that came."""
        steps = np.arange(1, len(self.codes))
        given = np.zeros((self.order + 1, len(self.codes)))
        shorter: Floats | float = 0.0
        for order in range(self.order + 1):
            # The context and the symbol that came form the node that ends one step later.
            below, long_enough = self.index.levels[order + 1], steps[steps >= order]
            followed = np.zeros(len(steps))
            followed[long_enough - 1] = below.count(below.node_at[long_enough + 1], long_enough)
            totals = context_totals(self.index, order, steps)
            shorter = given[order, 1:] = (followed + shorter) / totals
        return given
