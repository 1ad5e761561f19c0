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
    """The base class of random sources whose next symbol depends on the symbols before it."""

    def __init__(self) -> None:
        self._choices: dict[Context, _Choices] = {}

    def sample(self, length: int, seed: int = 0) -> list[Symbol]:
        """Return a list of random symbols from this source.

        Parameters
        ----------
        length
            How many symbols to draw.
        seed
            With the same seed, a longer sample begins with the shorter one.

        Examples
        --------
        >>> MarkovChain({"": {"a": 1}}).sample(3)
        ['a', 'a', 'a']
        """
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
        """Cache a context's next symbols, their cumulative odds, and the context after each."""
        odds = {symbol: odd for symbol, odd in self._odds(context).items() if odd > 0}
        *partial, total = accumulate(odds.values())  # `sum` rounds differently from Python 3.12 on
        edges = [each / total for each in partial]
        self._choices[context] = list(odds), edges, [self._next_context(context, s) for s in odds]
        return self._choices[context]

    @abstractmethod
    def _start(self, stream: Random) -> Context: ...

    @abstractmethod
    def _odds(self, context: Context) -> Mapping[Symbol, float]: ...

    @abstractmethod
    def _next_context(self, context: Context, symbol: Symbol) -> Context: ...


class MarkovChain(Source):
    """A random source whose next symbol depends on the last `order` symbols alone.

    A sample starts from one of the contexts, chosen at random. That context is not itself part of
    the sample.

    Parameters
    ----------
    transitions
        For each context, a dict of the probability that each symbol comes next. A context is a
        tuple or a string of characters. All must have one length, which is the chain's `order`.

    Examples
    --------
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
        """Return a chain whose probabilities are drawn at random.

        Parameters
        ----------
        alphabet
            The symbols that the chain can produce.
        order
            How many earlier symbols the next one depends on.
        seed
            The same seed gives the same chain.
        sharpness
            At 0, all symbols are equally likely. Higher values make the chain easier to predict.

        Examples
        --------
        >>> MarkovChain.random("ab", sharpness=0).probabilities("a")
        {'a': 0.5, 'b': 0.5}
        """
        symbols = encode(alphabet)[1]
        if len(symbols) ** (check_order(order) + 1) > MAX_TRANSITIONS:
            raise InputError(
                f"{len(symbols):,} symbols at order {order} need more than {MAX_TRANSITIONS:,} "
                "transitions. Lower the order or take fewer symbols."
            )
        check_whole("sharpness", sharpness, 0, MAX_SHARPNESS)
        stream = _stream(seed)

        def row() -> dict[Symbol, float]:
            # Multiply, since `**` can round differently on different machines, and a seed must
            # always give the same chain.
            odds = [math.prod([1 - stream.random()] * sharpness) for _ in symbols]
            total = math.fsum(odds)
            return {symbol: odd / total for symbol, odd in zip(symbols, odds, strict=True)}

        return cls({context: row() for context in product(symbols, repeat=order)})

    def probabilities(self, history: Sequence[Symbol]) -> dict[Symbol, float]:
        """Return a dict of the probability that each symbol comes next.

        Parameters
        ----------
        history
            The symbols so far. There must be at least `order`, and only that many are used.

        Examples
        --------
        >>> MarkovChain({"a": {"a": 0.1, "b": 0.9}, "b": {"a": 1}}).probabilities("bba")
        {'a': 0.1, 'b': 0.9}
        """
        context = self._context_of(history)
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
            if (
                chance > 0
                and (reached := self._next_context(context, symbol)) not in self.transitions
            ):
                raise InputError(f"The chain can reach {reached!r:.40}: give that context a row.")

    def _context_of(self, symbols: Sequence[Symbol]) -> Context:
        return tuple(symbols[-self.order :]) if self.order else ()

    def _start(self, stream: Random) -> Context:
        return list(self.transitions)[int(stream.random() * len(self.transitions))]

    def _odds(self, context: Context) -> Mapping[Symbol, float]:
        return self.transitions[context]

    def _next_context(self, context: Context, symbol: Symbol) -> Context:
        return self._context_of((*context, symbol))


class TrieSource(Source):
    """A random source that imitates the sequence that a trie has counted. See `trained`.

    It starts from the empty context. It draws each symbol in proportion to the counts under the
    longest context that has children in the trie.

    Parameters
    ----------
    trie
        The counts to draw from. The trie must not grow afterwards.

    Examples
    --------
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
        """Count a sequence in a trie, as the predictor does, and return a source that imitates it.

        Parameters
        ----------
        sequence
            The symbols to imitate. A string is taken one code point at a time.
        order
            The longest context that the source draws from.

        Examples
        --------
        >>> TrieSource.trained("aaaa", order=1).sample(2)
        ['a', 'a']
        """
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

    def _next_context(self, context: Context, symbol: Symbol) -> Context:
        context = (*context, symbol)
        while not ((node := self._trie.find(context)) and node.children):
            context = context[1:]
        return context


def switching(regimes: Iterable[tuple[str, Source, int]], seed: int = 0) -> Sample:
    """Return a sample whose source changes along the way, with its `symbols` and its `regimes`.

    Parameters
    ----------
    regimes
        The stretches of the sequence, in order, each given as (name, source, length). A source is a
        `MarkovChain` or a `TrieSource`.
    seed
        The same seed gives the same symbols.

    Examples
    --------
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
