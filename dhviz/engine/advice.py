"""What the experts say about a whole sequence. It does not depend on γ or β."""

from typing import Protocol

import numpy as np

from dhviz.checks import check_order, check_size
from dhviz.engine.index import TrieIndex
from dhviz.engine.losses import Loss, check_loss, loss_function
from dhviz.engine.product import Product
from dhviz.engine.shortlist import Shortlist
from dhviz.engine.ties import warn_if_slow
from dhviz.engine.vote import Vote, ranges
from dhviz.paper.losses import PROBABILITY, ZERO_ONE
from dhviz.paper.ppm import PPMExperts
from dhviz.progress import part, reporting
from dhviz.symbols import NO_SYMBOL, Floats, Ints, Progress, Symbol, read_only

CACHE_BYTES = 400 * 2**20  # blocks beyond this are worked out again for each new γ or β


class Advice(Protocol):
    """What a run needs from a pool of K experts, on a sequence of N symbols."""

    codes: Ints  # the sequence, as positions in the alphabet
    alphabet: list[Symbol]  # in the order first seen
    names: list[str]  # of the experts
    tops: Ints  # K × (N + 1): each expert's guess at each step
    losses: Floats  # N × K
    nodes: int  # the total size of the experts' tries and trees
    order: int  # the longest context, for those experts that use one
    loss: Loss

    @property
    def index(self) -> TrieIndex:
        """The paper's trie of the sequence, of depth `order` + 1."""

    def probabilities_at(self, step: int) -> Floats:
        """Return each expert's probabilities, as experts × the symbols seen by `step`."""

    def vote(self, weights_at: Floats) -> Ints:
        """Return the mixture's guess at steps 0 to N, given K × (N + 1) weights."""


def order_names(order: int) -> list[str]:
    return [f"order {k}" for k in range(order + 1)]


def distinct_so_far(codes: Ints) -> Ints:
    """Count the distinct symbols seen by each step from 0 to N."""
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
        *,
        warns_if_slow: bool = False,
    ) -> None:
        self.order = check_order(order)
        self.loss = check_loss(loss)
        check_size(len(codes), len(alphabet), self.order)
        self.codes, self.alphabet = read_only(codes), alphabet
        self.names = order_names(self.order)
        self.index = TrieIndex(codes, self.order + 1)
        self.nodes = self.index.nodes
        self._shortlist = Shortlist(self.index)
        if warns_if_slow:
            warn_if_slow(codes, self.order, self._shortlist.leaders[1:])

        self.tops: Ints = np.full((self.order + 1, len(codes) + 1), NO_SYMBOL, np.int32)
        self._votes: list[Vote | Ints] = []  # each block's vote, or its steps if not cached
        cache_bytes = 0
        parts = 2 if callable(self.loss) else 1  # the caller's loss takes a second, slow pass
        report = part(progress, 0, parts)
        for steps in self._shortlist.blocks():
            vote, tops = self._shortlist.vote_and_tops(steps)
            self.tops[:, steps[0] : steps[-1] + 1] = tops
            cache_bytes += vote.probabilities.nbytes
            self._votes.append(vote if cache_bytes < CACHE_BYTES else steps)
            if report:
                report(int(steps[-1]), len(codes))
        self.tops = read_only(self.tops)
        self.losses = read_only(self._losses(part(progress, 1, parts)))

    def vote(self, weights_at: Floats) -> Ints:
        shortlist = self._shortlist
        votes = (v if isinstance(v, Vote) else shortlist.vote_and_tops(v)[0] for v in self._votes)
        return np.concatenate([[NO_SYMBOL], *(shortlist.winners(v, weights_at) for v in votes)])

    def probabilities_at(self, step: int) -> Floats:
        return Product(self.index, step).floats

    def all_probabilities(self) -> Floats:
        """Return all probabilities, as K × (N + 1) × symbols, for a pool with other experts."""
        steps, levels = np.arange(1, len(self.codes) + 1), self.index.levels
        table = np.zeros((self.order + 1, len(steps) + 1, len(self.alphabet)))
        for order, below in enumerate(levels[1:]):
            first, many = below.children_of(levels[order].node_at[steps], steps)
            nodes, at = ranges(first, many), np.repeat(steps, many)
            table[order, at, below.symbol[nodes]] = below.count(nodes, at)
            # P(x|u) = (N(ux) + P(x|u'))/N(u)
            table[order] += table[order - 1] if order else 0
            table[order, 1:] /= self.index.totals(order, steps)[:, np.newaxis]
        return table

    def _losses(self, progress: Progress | None) -> Floats:
        if self.loss == ZERO_ONE:
            missed: Floats = (self.tops[:, :-1] != self.codes).astype(float).T
            return missed
        if self.loss == PROBABILITY:
            return 1 - self._probability_given().T
        # The user's loss function needs whole distributions, so run the paper's experts one symbol
        # at a time.
        experts, loss, losses = PPMExperts(self.order), loss_function(self.loss), []
        for code in reporting(self.codes, progress):
            losses.append([loss(each, self.alphabet[code]) for each in experts.forecasts()])
            experts.update(self.alphabet[code])
        return np.array(losses)

    def _probability_given(self) -> Floats:
        """Return the probability that each expert gave the symbol that came, as K × N."""
        steps = np.arange(1, len(self.codes))
        given = np.zeros((self.order + 1, len(self.codes)))
        shorter: Floats | float = 0.0
        for order in range(self.order + 1):
            # The context and the symbol that came form the node that ends one step later.
            followed = np.maximum(self.index.levels[order + 1].count_at[steps + 1] - 1, 0)
            shorter = given[order, 1:] = (followed + shorter) / self.index.totals(order, steps)
        return given
