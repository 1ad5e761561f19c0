"""The trie of counts (the paper's Algorithm 1 and Fig. 1)."""

from collections.abc import Iterable, Sequence

from dhviz.symbols import Symbol


class Node:
    """A string u. `count` is N(u), and the children are the symbols that have followed u."""

    __slots__ = ("children", "count")

    def __init__(self) -> None:
        self.count = 0
        self.children: dict[Symbol, Node] = {}  # in the order first seen


class Trie:
    """Counts of strings, stored in a tree so that strings with a common prefix share a path.

    >>> trie = Trie()
    >>> trie.count_suffixes("ab")
    >>> trie.count("ab"), trie.count("b"), trie.count("a"), trie.nodes
    (1, 1, 0, 3)
    """

    def __init__(self) -> None:
        self.root = Node()  # the empty string
        self.nodes = 0  # the root is not one of them

    def find(self, string: Iterable[Symbol]) -> Node | None:
        node = self.root
        for symbol in string:
            if symbol not in node.children:
                return None
            node = node.children[symbol]
        return node

    def count(self, string: Iterable[Symbol]) -> int:
        node = self.find(string)
        return node.count if node else 0

    def child(self, node: Node, symbol: Symbol) -> Node:
        """The child of `node` for `symbol`, made if it is not there yet."""
        if symbol not in node.children:
            node.children[symbol] = Node()
            self.nodes += 1
        return node.children[symbol]

    def add(self, string: Iterable[Symbol]) -> None:
        """Add 1 to the count of `string`."""
        node = self.root
        for symbol in string:
            node = self.child(node, symbol)
        node.count += 1

    def count_suffixes(self, window: Sequence[Symbol]) -> None:
        """Count every string that ends at the newest symbol, down to the empty one."""
        for start in range(len(window) + 1):
            self.add(window[start:])
