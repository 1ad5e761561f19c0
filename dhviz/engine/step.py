"""Everything about one step of a run."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from dhviz.engine.index import TrieIndex
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.product import Product
from dhviz.paper.hedge import TIE
from dhviz.symbols import NO_SYMBOL, Floats, Symbol

if TYPE_CHECKING:
    from dhviz.engine.run import Run


class Step(MixtureStep):
    """The state after `n` symbols, and the prediction for symbol n + 1. `Run.at` returns one.

    Lists with an entry for each expert start at order 0. The two matrices are laid out as the
    paper prints them, highest order first.

    With other experts than the paper's, those lists follow `run.expert_names`. The trie and the
    two matrices are still the paper's, since they depend on the sequence alone.

    Attributes
    ----------
    n, symbol, next_symbol, context
        The number of symbols seen, the last of them, the one to come, and the last `order` seen.
    counts, nodes
        The count of each string in the trie, and the size of the trie.
    frequencies, escapes
        The paper's two matrices, as exact fractions.
    expert_distributions, expert_predictions
        Each expert's probabilities for the next symbol, and its guess.
    weights, distribution, prediction
        Each expert's share of the vote, the mixed probabilities, and the likeliest symbol.
    losses, expert_loss, loss, best_expert_loss, regret, bound
        What the last symbol cost each expert, and the discounted totals and bound, as in `Run`.

    Examples
    --------
    >>> import dhviz
    >>> step = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9).at(13)
    >>> step.context, step.counts["b", "c"], step.prediction
    (('b', 'c'), 4, 'b')
    """

    run: "Run"

    def __init__(self, run: "Run", n: int) -> None:
        super().__init__(run, n)
        advice, codes = run.advice, run.advice.codes
        self.symbol = self._symbol(codes[n - 1]) if n else None  # the one just seen
        self.next_symbol = self._symbol(codes[n]) if n < run.length else None
        self.prediction = self._symbol(run.guess_at[n])
        self.expert_predictions = [self._symbol(code) for code in advice.tops[:, n]]

    def _symbol(self, code: int) -> Symbol | None:
        return None if code == NO_SYMBOL else self.run.advice.alphabet[code]

    @property
    def index(self) -> TrieIndex:
        return self.run.advice.index

    @cached_property
    def product(self) -> Product:
        return Product(self.index, self.n)

    @property
    def alphabet(self) -> list[Symbol]:
        """The symbols seen so far, in the order first seen."""
        return self.run.advice.alphabet[: self.product.seen]

    @property
    def context(self) -> tuple[Symbol, ...]:
        """The last `order` symbols, or all of them in a shorter history."""
        return self.run.between(self.n - self.product.longest, self.n)

    @property
    def nodes(self) -> int:
        """The number of nodes in the trie at this step, not counting the root."""
        return self.index.size(self.n)

    @cached_property
    def counts(self) -> dict[tuple[Symbol, ...], int]:
        """The trie, as a dict from each string u (a tuple of symbols) to its count N(u)."""
        counts = {}
        for depth, level in enumerate(self.index.levels[1:], start=1):
            nodes = np.flatnonzero(level.born <= self.n)
            for end, count in zip(level.born[nodes], level.count(nodes, self.n), strict=True):
                counts[self.run.between(end - depth, end)] = int(count)
        return counts

    @property
    def frequencies(self) -> list[list[Fraction]]:
        """N(ux)/N(u): a row for each symbol x, and a column for each context u."""
        product = self.product
        orders = product.orders[::-1]
        return [[product.frequency(code, k) for k in orders] for code in range(product.seen)]

    @property
    def escapes(self) -> list[list[Fraction]]:
        """The chance of escaping from the column's order down to the row's."""
        orders = self.product.orders[::-1]
        return [[self.product.escape(to, expert) for expert in orders] for to in orders]

    @cached_property
    def probabilities(self) -> Floats:
        """Each expert's probability for each symbol seen so far, as experts × symbols."""
        return self.product.floats if self.run.is_ppm else self.run.advice.probabilities_at(self.n)

    @cached_property
    def expert_distributions(self) -> list[dict[Symbol, Fraction]] | list[dict[Symbol, float]]:
        """Each expert's distribution: exact for the paper's pool, and floats for any other."""
        if not self.run.is_ppm:
            return [dict(zip(self.alphabet, p, strict=True)) for p in self.probabilities.tolist()]
        rows = {x: self.product.probabilities(code) for code, x in enumerate(self.alphabet)}
        return [{x: row[k] for x, row in rows.items()} for k in self.product.orders]

    @cached_property
    def mixed(self) -> Floats:
        """The mixture's probabilities, P(x) = Σ_k p_k P_k(x), as an array by symbol code."""
        return self.weights @ self.probabilities

    @property
    def distribution(self) -> dict[Symbol, float]:
        """The mixture's probability for each symbol seen so far."""
        return dict(zip(self.alphabet, self.mixed.tolist(), strict=True))

    @property
    def tied(self) -> list[Symbol]:
        """The symbols that share the top probability, when a tie decided the prediction."""
        top = np.flatnonzero(self.mixed.max(initial=0) - self.mixed < TIE)
        return [self.run.advice.alphabet[code] for code in top] if len(top) > 1 else []

    def __repr__(self) -> str:
        return f"<Step {self.n} of {self.run.length}: predicts {self.prediction!r}>"
