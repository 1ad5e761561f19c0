"""What every rival has in common with `dhviz.Predictor`."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Protocol

from dhviz.paper.hedge import top_symbol
from dhviz.paper.trie import Node, Trie
from dhviz.symbols import Symbol, check_hashable, is_missing


class Online(Protocol):
    """Guess the next symbol with `predict`, then show it what came with `update`."""

    def distribution(self) -> dict[Symbol, float]: ...

    def predict(self) -> Symbol | None: ...

    def update(self, symbol: Symbol) -> None: ...

    @property
    def nodes(self) -> int: ...


class Rival(ABC):
    """The base class of the rivals. A subclass provides `learn`, `scores` and `nodes`.

    `dhviz.rivals.make` returns one by name, and has an example.
    """

    def __init__(self) -> None:
        self.seen: dict[Symbol, int] = {}  # each symbol's place in the order first seen

    @abstractmethod
    def learn(self, symbol: Symbol) -> None: ...

    @abstractmethod
    def scores(self) -> Mapping[Symbol, float]:
        """Return scores proportional to the next symbol's probabilities. Any left out are 0."""

    @property
    @abstractmethod
    def nodes(self) -> int:
        """The number of nodes that it stores, as a measure of its memory."""

    def distribution(self) -> dict[Symbol, float]:
        """Return the probability that each symbol seen so far comes next."""
        scores = self.scores() if self.seen else {}
        total = sum(scores.values())
        return {symbol: scores.get(symbol, 0) / total for symbol in self.seen}

    def predict(self) -> Symbol | None:
        """Return the likeliest next symbol, or None before any has been seen."""
        return top_symbol(self.distribution())

    def update(self, symbol: Symbol) -> None:
        """Learn from the symbol that came. A missing value, such as None or NaN, is skipped."""
        check_hashable(symbol)
        if not is_missing(symbol):
            self.seen.setdefault(symbol, len(self.seen))
            self.learn(symbol)


def count_after(trie: Trie, suffixes: Iterable[Node], symbol: Symbol) -> list[Node]:
    """Count each suffix extended by `symbol`, and return the nodes of the new suffixes.

    Both lists have the shortest suffix first. This counts as `Trie.count_suffixes` does, but is
    quicker, because it starts from the previous step's nodes and not from the root.
    """
    longer = [trie.root, *(trie.child(node, symbol) for node in suffixes)]
    for node in longer:
        node.count += 1
    return longer
