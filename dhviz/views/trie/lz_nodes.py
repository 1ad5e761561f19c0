"""Choose which nodes of an LZ trie, or of the paper's, to draw in the Compare tab."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeAlias

from dhviz.data.text import visible
from dhviz.paper.ppm import PPMExperts
from dhviz.paper.trie import Node, Trie
from dhviz.symbols import Symbol
from dhviz.views.style import times
from dhviz.views.trie.visible_nodes import Mark

WHOLE_NODES = 32  # the most nodes that fit in a quarter of the page
DEEPEST = 4  # levels drawn of a larger trie
BRANCHES = 3  # children drawn under the root; other context nodes get one fewer

Path: TypeAlias = tuple[Symbol, ...]


class Counting(Protocol):
    trie: Trie

    @property
    def context(self) -> Sequence[Symbol]: ...

    def update(self, symbol: Symbol) -> None: ...


class PaperTrie(PPMExperts):
    @property
    def context(self) -> Path:
        return self.window[-self.order :] if self.order else ()


class Replay:
    """Gives a predictor as it was at any step. To go back, it replays from the start."""

    def __init__(self, make: Callable[[], Counting], symbols: Sequence[Symbol]) -> None:
        self._make, self._symbols = make, symbols
        self._predictor, self._step = make(), 0

    def at(self, n: int) -> Counting:
        if n < self._step:
            self._predictor, self._step = self._make(), 0
        for symbol in self._symbols[self._step : n]:
            self._predictor.update(symbol)
        self._step = n
        return self._predictor


class Growth:
    def __init__(self, make: Callable[[], Counting], symbols: Sequence[Symbol]) -> None:
        self.symbols = symbols
        self.at = Replay(make, symbols).at
        self._before = Replay(make, symbols).at  # one step behind, to tell what has changed
        # A small trie is laid out with the nodes still to come, so that none moves as it grows.
        self._last_whole = 0
        while self._last_whole < len(symbols):
            if self.at(self._last_whole + 1).trie.nodes > WHOLE_NODES:
                break
            self._last_whole += 1
        self._whole = {path: node.count for path, node in _walk(self.at(self._last_whole).trie)}

    def marks(self, n: int) -> list[Mark]:
        """Return the nodes to draw at step n, parents first."""
        now, before = self.at(n), self._before(max(n - 1, 0)).trie
        context = tuple(now.context)
        contexts = {context[start:] for start in range(len(context) + 1)}
        endings = (tuple(self.symbols[start:n]) for start in range(max(n - DEEPEST, 0), n))
        raised = {u for u in endings if now.trie.count(u) > before.count(u)}
        is_whole = n <= self._last_whole
        shown = self._whole if is_whole else _nodes_near_contexts(now.trie, contexts, raised)
        ids = {path: f"m{number}" for number, path in enumerate(shown)}
        total = now.trie.root.count
        marks = []
        for path, widest in shown.items():
            node, earlier = now.trie.find(path) or Node(), before.count(path)
            mark = _Counted(ids[path], None, "∅", total, widest, is_context=path in contexts)
            if path:
                mark.parent, mark.count = ids[path[:-1]], node.count
                mark.symbol = visible(path[-1], most=6)
                mark.path = " ".join(visible(symbol, most=40) for symbol in path)
                if node.count > earlier:
                    mark.change = "raised" if earlier else "new"
            mark.folded = sum((*path, symbol) not in shown for symbol in node.children)
            marks.append(mark)
        return list(marks)


class _Counted(Mark):
    """A node described as "counted", not "occurred", since LZ tries miss some occurrences."""

    @property
    def description(self) -> str:
        if not self.parent:
            return f"The root: a total of {self.count:,}"
        return f"{self.path} has been counted {times(self.count)}"


def _walk(trie: Trie) -> Iterator[tuple[Path, Node]]:
    waiting: list[tuple[Path, Node]] = [((), trie.root)]
    for path, node in waiting:  # appending while looping makes this breadth first
        yield path, node
        waiting += [((*path, symbol), child) for symbol, child in node.children.items()]


def _nodes_near_contexts(trie: Trie, contexts: set[Path], raised: set[Path]) -> dict[Path, int]:
    """Return the count of each node to draw, when a trie is too large to draw whole.

    Those are the `raised` nodes, the short contexts, their ancestors, and each context's commonest
    children.
    """
    contexts = {u for u in contexts if len(u) < DEEPEST}
    on_a_path = {u[:end] for u in contexts | raised for end in range(len(u) + 1)}
    waiting: list[tuple[Path, Node]] = [((), trie.root)]
    for path, node in waiting:
        by_count = sorted(node.children, key=lambda x: -node.children[x].count)
        commonest = by_count[: BRANCHES - bool(path)] if path in contexts else []
        waiting += [
            ((*path, symbol), child)
            for symbol, child in node.children.items()
            if symbol in commonest or (*path, symbol) in on_a_path
        ]
    return {path: node.count for path, node in waiting}
