"""Finding the likeliest symbol without looking at every symbol of a large alphabet."""

from bisect import bisect_left, insort
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from dhviz.paper.trie import Node, Trie
from dhviz.symbols import Symbol

WIDE = 32  # a node with more children than this keeps them sorted from one step to the next


class RankedTrie(Trie):
    """A trie that can list a node's children from the commonest down.

    With `only_under_root`, a list leaves out any symbol that is not yet a child of the root.
    """

    def __init__(self, seen: Mapping[Symbol, int], *, only_under_root: bool = False) -> None:
        super().__init__()
        self._listed = self.root.children if only_under_root else seen
        self._left_out: dict[Symbol, set[Node]] = {}  # the sorted nodes that wait for each symbol
        self._seen = seen  # each symbol's place in the order first seen, which settles ties
        self._rankings: dict[Node, list[tuple[int, int, Symbol]]] = {}
        self._totals: dict[Node, int] = {}
        # For each sorted node, the earlier counts of the children that have changed since it was
        # sorted.
        self._old_counts: dict[Node, dict[Symbol, int]] = {}

    def child(self, node: Node, symbol: Symbol) -> Node:
        if node is self.root:
            for waiting in self._left_out.get(symbol, ()):
                entry = -waiting.children[symbol].count, self._seen[symbol], symbol
                insort(self.ranking(waiting), entry)
            self._left_out.pop(symbol, None)
        child = super().child(node, symbol)
        if node in self._old_counts:  # the caller is about to count this child
            self._old_counts[node].setdefault(symbol, child.count)
        return child

    def ranking(self, node: Node) -> list[tuple[int, int, Symbol]]:
        """Return (−count, place first seen, symbol) for each child, sorted."""
        if node not in self._rankings:
            if len(node.children) <= WIDE:
                listed = filter(self._listed.__contains__, node.children)
                return sorted((-node.children[x].count, self._seen[x], x) for x in listed)
            self._rankings[node], self._totals[node] = [], 0
            self._old_counts[node] = dict.fromkeys(node.children, 0)
        ranking, old_counts = self._rankings[node], self._old_counts[node]
        for symbol, count in old_counts.items():
            self._totals[node] += node.children[symbol].count - count
            if symbol not in self._listed:
                self._left_out.setdefault(symbol, set()).add(node)
                continue
            if count:
                del ranking[bisect_left(ranking, (-count, self._seen[symbol]))]
            insort(ranking, (-node.children[symbol].count, self._seen[symbol], symbol))
        old_counts.clear()
        return ranking

    def total(self, node: Node) -> int:
        """Return the sum of the counts of a node's children."""
        if len(node.children) <= WIDE:
            return sum(child.count for child in node.children.values())
        self.ranking(node)  # brings the total up to date
        return self._totals[node]

    def top_of_blend(self, weighted: Sequence[tuple[int, Node]]) -> Symbol | None:
        """Return the listed symbol with the highest sum of weight × count under these nodes.

        This is Fagin's threshold algorithm. It goes down all the nodes' rankings together, and
        stops when no symbol further down could beat the best so far.
        """
        weighted = [(weight, node) for weight, node in weighted if weight]
        best, top = (0, 0), None
        for entries in zip_longest(*(self.ranking(node) for _, node in weighted)):
            ceiling = latest = 0
            for (weight, _), entry in zip(weighted, entries, strict=True):
                if entry:
                    minus_count, place, x = entry
                    ceiling, latest = ceiling - weight * minus_count, max(latest, place)
                    score = sum(w * n.children[x].count for w, n in weighted if x in n.children)
                    if (score, -place) > best:
                        best, top = (score, -place), x
            if best >= (ceiling, -latest):
                break
        return top

    def first_near_top(self, weighted: Sequence[tuple[float, Node]], margin: float) -> Symbol:
        """Return the symbol first seen of those whose sum is within `margin` of the highest.

        This is `top_of_blend` for weights that are floats, among which a near tie is a tie. A
        symbol that is under none of the nodes can win such a tie, so this also goes through the
        symbols in the order first seen.
        """
        weighted = [(weight, node) for weight, node in weighted if weight and node.children]
        rankings = [(weight, self.ranking(node)) for weight, node in weighted]
        near: dict[Symbol, float] = {}
        best, top = -margin, None
        for depth, in_turn in enumerate(self._seen):
            row = [
                (weight, *ranking[depth]) for weight, ranking in rankings if depth < len(ranking)
            ]
            for x in {in_turn, *(x for *_, x in row)}:
                score = sum(w * n.children[x].count for w, n in weighted if x in n.children)
                if score > best:
                    best, near = score, {y: s for y, s in near.items() if score - s < margin}
                    top = min(near, key=self._seen.__getitem__, default=x)
                if best - score < margin:
                    near[x], top = score, min(top, x, key=self._seen.__getitem__)
            # Further down, no symbol has a higher sum than this row's counts give. One that was
            # seen before `top` has a count less, wherever the row is already past `top`'s place.
            place = self._seen[top]
            ceiling = sum(weight * -minus_count for weight, minus_count, _, _ in row)
            less = sum(weight for weight, _, later, _ in row if later >= place)
            if ceiling <= best and (place <= depth or best - (ceiling - less) >= margin):
                break
        return top
