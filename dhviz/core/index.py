"""The trie at every step at once, so that no step needs a replay.

A node's count at step n is how many of its occurrences end by step n. So the index keeps, for
each node, the sorted steps at which it occurs, and a count is one binary search.
"""

from typing import NamedTuple

import numpy as np

from dhviz.core.symbols import Ints

ABSENT = -1


class Level:
    """The nodes of one depth. Siblings have neighbouring numbers, in the order first seen."""

    def __init__(self, node_at: Ints, parent: Ints, symbol: Ints, born: Ints) -> None:
        self._stride = stride = len(node_at)
        self.node_at = node_at  # for each step, the node of the last `depth` symbols
        self.parent = parent
        self.symbol = symbol
        self.born = born  # the step at which each node first occurs
        # node × stride + step sorts by node and then by step, and keeps both in one number.
        steps = np.flatnonzero(node_at != ABSENT)
        self._occurrences = np.sort(node_at[steps].astype(np.int64) * stride + steps)
        totals = np.bincount(node_at[steps], minlength=len(born))
        self._first_occurrence = np.cumsum(totals) - totals
        self._births = parent.astype(np.int64) * stride + born

    def __len__(self) -> int:
        return len(self.born)

    def count(self, nodes: Ints, steps: Ints | int) -> Ints:
        """N(u) for each node u, at the matching step."""
        keys = nodes.astype(np.int64) * self._stride + steps
        return self._occurrences.searchsorted(keys, "right") - self._first_occurrence[nodes]

    def children_of(self, parents: Ints, steps: Ints | int) -> tuple[Ints, Ints]:
        """For each node of the level above: its first child here, and how many it has by then."""
        keys = parents.astype(np.int64) * self._stride
        first = self._births.searchsorted(keys)
        return first, self._births.searchsorted(keys + steps, "right") - first


class Followers(NamedTuple):
    """The children of one node at one step, in the order first seen."""

    nodes: Ints
    symbols: Ints
    counts: Ints


class TrieIndex:
    """Every string of up to `depth` symbols in `codes`. Level 0 is the root."""

    def __init__(self, codes: Ints, depth: int) -> None:
        self.codes = codes
        self.depth = depth
        # The root occurs once for each symbol, so it is absent at step 0 and N(empty) = n.
        root_at = np.zeros(len(codes) + 1, np.int32)
        root_at[0] = ABSENT
        one = np.zeros(1, np.int32)
        self.levels = [Level(root_at, parent=one, symbol=one + ABSENT, born=one)]
        for length in range(1, depth + 1):
            self.levels.append(self._next_level(length))
        self.nodes = sum(len(level) for level in self.levels[1:])  # at the last step

    def _next_level(self, length: int) -> Level:
        stride = len(self.codes) + 1
        steps = np.arange(length, stride)
        # The string that ends at a step is the shorter one that ended a step before, and a symbol.
        parents = np.maximum(self.levels[-1].node_at[steps - 1], 0).astype(np.int64)
        strings = parents * (int(self.codes.max()) + 1) + self.codes[steps - 1]
        strings, steps = np.divmod(np.sort(strings * stride + steps), stride)
        is_first = np.diff(strings, prepend=ABSENT) != 0
        born = steps[is_first]
        parent = parents[born - length]
        by_birth = np.argsort(parent * stride + born)
        number = np.empty(len(born), np.int32)
        number[by_birth] = np.arange(len(born))
        node_at = np.full(stride, ABSENT, np.int32)
        node_at[steps] = number[np.cumsum(is_first) - 1]
        born = born[by_birth].astype(np.int32)
        symbol = self.codes[born - 1].astype(np.int32)
        return Level(node_at, parent[by_birth].astype(np.int32), symbol, born)

    def size(self, step: int) -> int:
        """How many nodes the trie has at `step`, the root aside."""
        return sum(int(np.count_nonzero(level.born <= step)) for level in self.levels[1:])

    def suffix(self, length: int, step: int) -> int:
        """The node of the last `length` symbols at `step`."""
        return int(self.levels[length].node_at[step]) if length else 0

    def followers(self, depth: int, node: int, step: int) -> Followers:
        below = self.levels[depth + 1]
        first, many = below.children_of(np.array([node]), step)
        nodes = np.arange(first[0], first[0] + many[0])
        return Followers(nodes, below.symbol[nodes], below.count(nodes, step))
