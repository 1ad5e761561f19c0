"""The advice of any pool of experts, from tables of what each said at each step."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from dhviz.engine.advice import distinct_so_far
from dhviz.engine.index import TrieIndex
from dhviz.engine.losses import Loss, loss_function
from dhviz.engine.vote import BLOCK_CELLS, Vote
from dhviz.paper.losses import PROBABILITY, ZERO_ONE
from dhviz.paper.ppm import Forecast
from dhviz.symbols import NO_SYMBOL, Floats, Ints, Symbol, read_only


class RecordedAdvice:
    """Stores every expert's probabilities at every step, since they cannot be recomputed."""

    def __init__(
        self,
        codes: Ints,
        alphabet: list[Symbol],
        order: int,
        loss: Loss,
        *,
        pool: Sequence[object],
        names: list[str],
        probabilities: Floats,
        tops: Ints,
        nodes: int,
    ) -> None:
        self.codes, self.alphabet, self.order, self.loss = read_only(codes), alphabet, order, loss
        self.pool = tuple(pool)  # kept so that the same experts can run on another sequence
        self.names, self.nodes = names, nodes
        self.probabilities = read_only(probabilities)  # K × (N + 1) × symbols
        self.tops = read_only(tops)
        self._seen = distinct_so_far(codes)
        self.losses = read_only(self._losses())
        self._votes = list(self._pruned_votes())

    @cached_property
    def index(self) -> TrieIndex:
        """The paper's trie of this sequence, for the views, even if no expert here uses it."""
        return TrieIndex(self.codes, self.order + 1)

    def probabilities_at(self, step: int) -> Floats:
        return self.probabilities[:, step, : self._seen[step]]

    def vote(self, weights_at: Floats) -> Ints:
        return np.concatenate([[NO_SYMBOL], *(v.winners(weights_at)[0] for v in self._votes)])

    def _pruned_votes(self) -> Iterator[Vote]:
        """Keep only the symbols that can win under some weights, so a new γ or β is quick."""
        block = max(1, BLOCK_CELLS // (len(self.names) * len(self.alphabet)))
        for start in range(1, len(self.codes) + 1, block):
            table, sizes = self.probabilities[:, start : start + block], self._seen[start:][:block]
            places, symbols = np.nonzero(np.arange(len(self.alphabet)) < sizes[:, np.newaxis])
            unpruned = Vote(
                start + np.arange(len(sizes)), places, symbols, table[:, places, symbols]
            )
            # Try the top symbol of the unweighted mean first, since it rules out the most others.
            challengers = np.vstack([table.sum(axis=0).argmax(axis=1), table.argmax(axis=2)])
            yield unpruned.pruned(challengers)

    def _losses(self) -> Floats:
        if self.loss == ZERO_ONE:
            missed: Floats = (self.tops[:, :-1] != self.codes).astype(float).T
            return missed
        if self.loss == PROBABILITY:
            given = self.probabilities[:, np.arange(len(self.codes)), self.codes]
            return np.where(self.tops[:, :-1] == NO_SYMBOL, 1.0, (1 - given).clip(0, 1)).T
        loss = loss_function(self.loss)
        return np.array(
            [
                [loss(forecast, self.alphabet[code]) for forecast in self._forecasts(step)]
                for step, code in enumerate(self.codes)
            ]
        )

    def _forecasts(self, step: int) -> Iterable[Forecast]:
        for top, row in zip(self.tops[:, step], self.probabilities_at(step).tolist(), strict=True):
            guess = None if top == NO_SYMBOL else self.alphabet[top]
            yield Forecast(guess, dict(zip(self.alphabet, row, strict=False)))
