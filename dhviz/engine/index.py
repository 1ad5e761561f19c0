"""An index that gives the trie's counts at any step, without going through the sequence again.

A node's count at step n is how many of its occurrences end by step n. So the index keeps, for
each node, the sorted steps at which it occurs, and a count is one binary search.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dhviz.symbols import Ints

ABSENT = -1
MANY_KEYS = 1000  # from here up, it is quicker to search for all the keys together


def is_first(values: Ints) -> NDArray[np.bool_]:
    """Mark where each run of equal values starts."""
    starts = np.ones(len(values), dtype=bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def last_at_most(values: Ints, keys: Ints) -> Ints:
    """Find, for each key, the last of the sorted `values` that is no greater. −1 means none."""
    if len(keys) < MANY_KEYS:
        return values.searchsorted(keys, "right") - 1
    # NumPy finishes one binary search before it starts the next, and waits for memory at each
    # halving. Halving all the ranges together lets those waits overlap.
    places, length = np.zeros(len(keys), np.int64), len(values)
    while half := length // 2:
        places += (values[half:].take(places) <= keys) * half
        length -= half
    before: Ints = places - (values[0] > keys)
    return before


class Level:
    """The trie's nodes at one depth. Siblings have consecutive numbers, in the order first seen.

    The arguments have an entry for each occurrence of a string of this length: the step at which it
    ends, its parent node, and its last symbol.
    """

    def __init__(self, steps: Ints, parents: Ints, symbols: Ints, stride: int, distinct: int):
        self._stride, self._distinct = stride, distinct
        self._occurrences = np.sort(self._key(parents, symbols) + steps)
        strings = self._occurrences // stride
        steps = self._occurrences - strings * stride
        first = np.flatnonzero(is_first(strings))
        totals = np.diff(first, append=len(steps))

        parent, symbol = np.divmod(strings[first], distinct)
        births = parent * stride + steps[first]
        by_birth = np.argsort(births, kind="stable")  # the quickest kind on nearly sorted keys
        self._births = births[by_birth]
        self.parent = parent[by_birth].astype(np.int32)
        self.symbol = symbol[by_birth].astype(np.int32)
        self.born = steps[first[by_birth]].astype(np.int32)  # when each node first occurs

        number = np.empty(len(first), np.int32)
        number[by_birth] = np.arange(len(first))
        # For each step: the node of the last `depth` symbols, and its count by then.
        self.node_at = np.full(stride, ABSENT, np.int32)
        self.node_at[steps] = np.repeat(number, totals)
        self._counts = (np.arange(1, len(steps) + 1) - np.repeat(first, totals)).astype(np.int32)
        self.count_at = np.zeros(stride, np.int32)
        self.count_at[steps] = self._counts

    def _key(self, parents: Ints, symbols: Ints) -> Ints:
        """Return a key that, with a step added, sorts by parent, then symbol, then step."""
        return (parents.astype(np.int64) * self._distinct + symbols) * self._stride

    def __len__(self) -> int:
        return len(self.born)

    def visits(self) -> Ints:
        """Return the steps at which the nodes occur, node by node and in order within each."""
        return self._occurrences % self._stride

    def count(self, nodes: Ints, steps: Ints | int) -> Ints:
        """Return the count N(u) of each node u, at the matching entry of `steps`."""
        return self.count_after(self.parent[nodes], self.symbol[nodes], steps)

    def count_after(self, parents: Ints, symbols: Ints, steps: Ints | int) -> Ints:
        """Return N(ux) for each parent node u and symbol x, or 0 if ux has not occurred yet."""
        if not len(self):
            return np.zeros_like(symbols)
        keys = self._key(parents, symbols)
        latest = last_at_most(self._occurrences, keys + steps)
        counts: Ints = self._counts[latest] * ((latest >= 0) & (self._occurrences[latest] >= keys))
        return counts

    def children_of(self, parents: Ints, steps: Ints | int) -> tuple[Ints, Ints]:
        """Return each parent's first child on this level, and how many it has by its step."""
        keys = parents.astype(np.int64) * self._stride
        first = self._births.searchsorted(keys)
        return first, self._births.searchsorted(keys + steps, "right") - first


class Followers(NamedTuple):
    """The children of one node at one step, in the order first seen."""

    nodes: Ints
    symbols: Ints
    counts: Ints


class TrieIndex:
    """Indexes every string of up to `depth` symbols that occurs in `codes`. Level 0 is the root."""

    def __init__(self, codes: Ints, depth: int) -> None:
        self.codes = codes
        self.depth = depth
        self.distinct = int(codes.max()) + 1
        self.occurs_once = np.bincount(codes) == 1  # for each symbol, in the whole sequence
        stride, none = len(codes) + 1, np.zeros_like(codes)
        # The root occurs once for each symbol, so it is absent at step 0 and N(empty) = n.
        self.levels = [Level(np.arange(1, stride), none, none, stride, self.distinct)]
        self.levels[0].born[0] = 0
        for length in range(1, depth + 1):
            # The string that ends at a step is the shorter one that ended before it, and a symbol.
            parents = np.maximum(self.levels[-1].node_at[length - 1 : -1], 0)
            steps, symbols = np.arange(length, stride), codes[length - 1 :]
            self.levels.append(Level(steps, parents, symbols, stride, self.distinct))
        self.nodes = sum(len(level) for level in self.levels[1:])  # at the last step

    def totals(self, order: int, steps: Ints) -> Ints:
        """Return N(u) for each step's context, or 1 where fewer than `order` symbols were seen."""
        return np.maximum(self.levels[order].count_at[steps], 1)

    def size(self, step: int) -> int:
        """Return the number of nodes in the trie at `step`, not counting the root."""
        return sum(int(np.count_nonzero(level.born <= step)) for level in self.levels[1:])

    def suffix(self, length: int, step: int) -> int:
        """Return the node of the last `length` symbols at `step`."""
        return int(self.levels[length].node_at[step]) if length else 0

    def followers(self, depth: int, node: int, step: int) -> Followers:
        below = self.levels[depth + 1]
        first, many = below.children_of(np.array([node]), step)
        nodes = np.arange(first[0], first[0] + many[0])
        return Followers(nodes, below.symbol[nodes], below.count(nodes, step))
