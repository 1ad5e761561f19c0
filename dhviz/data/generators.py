"""Seeded sources of symbols: Markov chains, switching regimes and a trained trie.

A link stores only a seed, so a seed must give the same symbols in every release. All chance comes
from `random.Random(seed).random()`, the one stream that Python promises never to change.
"""

import math
from abc import ABC, abstractmethod
from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, product
from numbers import Real
from random import Random
from typing import TypeAlias

from dhviz.checks import check_order, check_whole
from dhviz.data.sample import Regime, Sample
from dhviz.errors import InputError
from dhviz.limits import MAX_SHARPNESS, MAX_SYMBOLS, MAX_TRANSITIONS
from dhviz.paper.ppm import PPMExperts
from dhviz.paper.trie import Trie
from dhviz.symbols import Symbol, encode
from dhviz.traps import warn_of_traps

__all__ = ["MarkovChain", "Source", "TrieSource", "switching"]

Context: TypeAlias = tuple[Symbol, ...]
_Choices: TypeAlias = tuple[list[Symbol], list[float], list[Context]]


class Source(ABC):
    """Draws each symbol by chances that depend on a context."""

    def __init__(self) -> None:
        self._choices: dict[Context, _Choices] = {}

    def sample(self, length: int, seed: int = 0) -> list[Symbol]:
        """`length` symbols. With one seed, a longer sample begins with the shorter one."""
        return self._draw(length, _stream(seed))

    def _draw(self, length: int, stream: Random) -> list[Symbol]:
        drawn = []
        context = self._start(stream)
        for _ in range(check_whole("length", length, 1, MAX_SYMBOLS)):
            symbols, edges, contexts = self._choices.get(context) or self._prepare(context)
            pick = bisect(edges, stream.random())
            drawn.append(symbols[pick])
            context = contexts[pick]
        return drawn

    def _prepare(self, context: Context) -> _Choices:
        """The symbols that can follow, where they cut [0, 1), and the context each leads to."""
        odds = {symbol: odd for symbol, odd in self._odds(context).items() if odd > 0}
        *partial, total = accumulate(odds.values())  # `sum` rounds differently from Python 3.12 on
        edges = [each / total for each in partial]
        self._choices[context] = list(odds), edges, [self._after(context, s) for s in odds]
        return self._choices[context]

    @abstractmethod
    def _start(self, stream: Random) -> Context: ...

    @abstractmethod
    def _odds(self, context: Context) -> Mapping[Symbol, float]: ...

    @abstractmethod
    def _after(self, context: Context, symbol: Symbol) -> Context: ...


class MarkovChain(Source):
    """A source whose next symbol depends on the last `order` symbols alone.

    `transitions` maps each context (a tuple, or a string of characters) to P(next | context).
    A sample follows a context drawn evenly from them, which is not itself part of the sample.

    >>> chain = MarkovChain({"a": {"a": 0.1, "b": 0.9}, "b": {"a": 1}})
    >>> chain.order, chain.probabilities("abba"), "".join(chain.sample(8, seed=1))
    (1, {'a': 0.1, 'b': 0.9}, 'babababa')
    """

    def __init__(self, transitions: Mapping[Sequence[Symbol], Mapping[Symbol, float]]) -> None:
        super().__init__()
        self.transitions = {tuple(context): dict(row) for context, row in transitions.items()}
        lengths = {len(context) for context in self.transitions}
        if len(lengths) != 1:
            raise InputError("A Markov chain needs at least one context, and all of one length.")
        self.order = lengths.pop()
        for context, row in self.transitions.items():
            self._check_row(context, row)

    @classmethod
    def random(
        cls, alphabet: Iterable[Symbol], order: int = 1, seed: int = 0, sharpness: int = 3
    ) -> "MarkovChain":
        """A chain with random rows: even at `sharpness` 0, and more clear-cut as it grows."""
        symbols = encode(alphabet)[1]
        if len(symbols) ** (check_order(order) + 1) > MAX_TRANSITIONS:
            raise InputError(
                f"{len(symbols):,} symbols at order {order} need more than {MAX_TRANSITIONS:,} "
                "transitions. Lower the order or take fewer symbols."
            )
        check_whole("sharpness", sharpness, 0, MAX_SHARPNESS)
        stream = _stream(seed)

        def row() -> dict[Symbol, float]:
            # Products are the same on every machine; the C library's powers need not be.
            odds = [math.prod([1 - stream.random()] * sharpness) for _ in symbols]
            total = math.fsum(odds)
            return {symbol: odd / total for symbol, odd in zip(symbols, odds, strict=True)}

        return cls({context: row() for context in product(symbols, repeat=order)})

    def probabilities(self, history: Sequence[Symbol]) -> dict[Symbol, float]:
        """The true P(next | history), for a history of at least `order` symbols."""
        context = self._last(history)
        if context not in self.transitions:
            raise InputError(
                f"The history must end in one of the chain's contexts of {self.order} symbols, "
                f"not in {context!r:.40}."
            )
        return dict(self.transitions[context])

    def _check_row(self, context: Context, row: Mapping[Symbol, float]) -> None:
        chances = row.values()
        if not all(isinstance(p, Real) and p >= 0 for p in chances) or abs(sum(chances) - 1) > 1e-9:
            raise InputError(
                f"The probabilities after {context!r:.40} must be at least 0 and sum to 1."
            )
        for symbol, chance in row.items():
            if chance > 0 and (reached := self._after(context, symbol)) not in self.transitions:
                raise InputError(f"The chain can reach {reached!r:.40}: give that context a row.")

    def _last(self, symbols: Sequence[Symbol]) -> Context:
        return tuple(symbols[-self.order :]) if self.order else ()

    def _start(self, stream: Random) -> Context:
        return list(self.transitions)[int(stream.random() * len(self.transitions))]

    def _odds(self, context: Context) -> Mapping[Symbol, float]:
        return self.transitions[context]

    def _after(self, context: Context, symbol: Symbol) -> Context:
        return self._last((*context, symbol))


class TrieSource(Source):
    """Imitates what a trie has counted. The trie must not grow afterwards.

    It starts from the empty context, and draws by the counts under the longest context that has
    children.

    >>> "".join(TrieSource.trained("abcabcabc", order=2).sample(7, seed=0))
    'cabcabc'
    """

    def __init__(self, trie: Trie) -> None:
        super().__init__()
        if not trie.root.children:
            raise InputError("The trie is empty. Count at least one symbol before sampling.")
        self._trie = trie

    @classmethod
    def trained(cls, sequence: Iterable[Symbol], order: int) -> "TrieSource":
        """The source for the trie that a predictor of this order grows on `sequence`."""
        warn_of_traps(sequence)
        codes, alphabet = encode(sequence)
        experts = PPMExperts(check_order(order))
        for code in codes.tolist():
            experts.update(alphabet[code])
        return cls(experts.trie)

    def _start(self, stream: Random) -> Context:
        return ()

    def _odds(self, context: Context) -> Mapping[Symbol, float]:
        node = self._trie.find(context)
        return {symbol: child.count for symbol, child in node.children.items()} if node else {}

    def _after(self, context: Context, symbol: Symbol) -> Context:
        context = (*context, symbol)
        while not ((node := self._trie.find(context)) and node.children):
            context = context[1:]
        return context


def switching(regimes: Iterable[tuple[str, Source, int]], seed: int = 0) -> Sample:
    """One stretch after another, each given as (name, source, length).

    >>> only_a, only_b = MarkovChain({"": {"a": 1}}), MarkovChain({"": {"b": 1}})
    >>> sample = switching([("first", only_a, 2), ("second", only_b, 3)])
    >>> "".join(sample.symbols), sample.regimes[1]
    ('aabbb', Regime(start=2, name='second'))
    """
    stream = _stream(seed)
    symbols: list[Symbol] = []
    starts = []
    for name, source, length in regimes:
        starts.append(Regime(len(symbols), name))
        symbols += source._draw(length, stream)
    if not starts:
        raise InputError("Give at least one regime, as (name, source, length).")
    return Sample(symbols, regimes=tuple(starts))


def _stream(seed: int) -> Random:
    return Random(check_whole("seed", seed, 0))
