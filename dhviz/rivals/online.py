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
    """A subclass says how to `learn` a symbol, and what `scores` it gives the next."""

    def __init__(self) -> None:
        self.seen: dict[Symbol, int] = {}  # each symbol's place in the order first seen

    @abstractmethod
    def learn(self, symbol: Symbol) -> None: ...

    @abstractmethod
    def scores(self) -> Mapping[Symbol, float]:
        """In proportion to the probabilities. A symbol left out scores 0."""

    @property
    @abstractmethod
    def nodes(self) -> int:
        """The size of what it remembers."""

    def distribution(self) -> dict[Symbol, float]:
        """The probability that each symbol seen so far comes next."""
        scores = self.scores() if self.seen else {}
        total = sum(scores.values())
        return {symbol: scores.get(symbol, 0) / total for symbol in self.seen}

    def predict(self) -> Symbol | None:
        """The likeliest next symbol, or None before any has been seen."""
        return top_symbol(self.distribution())

    def update(self, symbol: Symbol) -> None:
        """Observe `symbol`."""
        check_hashable(symbol)
        if not is_missing(symbol):
            self.seen.setdefault(symbol, len(self.seen))
            self.learn(symbol)


def count_after(trie: Trie, suffixes: Iterable[Node], symbol: Symbol) -> list[Node]:
    """Do `Trie.count_suffixes` with no walks from the root, for a rival that keeps the nodes.

    Given the suffixes before `symbol`, shortest first, it counts and returns those after it.
    """
    longer = [trie.root, *(trie.child(node, symbol) for node in suffixes)]
    for node in longer:
        node.count += 1
    return longer
