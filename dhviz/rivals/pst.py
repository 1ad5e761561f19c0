"""A Probabilistic Suffix Tree (Ron, Singer and Tishby 1996), with its tests applied online."""

from dhviz.checks import check_order
from dhviz.limits import DEFAULT_ORDER
from dhviz.paper.trie import Node, Trie
from dhviz.rivals.online import Rival, count_after
from dhviz.symbols import Symbol


class SuffixTree(Rival):
    """Predicts from one context: the longest that is frequent and tells something new."""

    def __init__(
        self,
        depth: int = DEFAULT_ORDER,
        least_frequency: float = 0.001,
        ratio: float = 1.05,
        smoothing: float = 0.001,
    ) -> None:
        super().__init__()
        self.depth = check_order(depth)
        self.least_frequency, self.ratio, self.smoothing = least_frequency, ratio, smoothing
        self.trie = Trie()
        self._suffixes = [self.trie.root]  # of the history, shortest first

    @property
    def nodes(self) -> int:
        return self.trie.nodes

    def learn(self, symbol: Symbol) -> None:
        self._suffixes = count_after(self.trie, self._suffixes, symbol)[: self.depth + 1]

    def scores(self) -> dict[Symbol, float]:
        longest = next((k for k in range(len(self._suffixes) - 1, 0, -1) if self._is_kept(k)), 0)
        chances = _chances(self._suffixes[longest])
        # Every symbol gets a floor. In a large alphabet the floors must leave room for the counts.
        floor = min(self.smoothing, 0.5 / len(self.seen))
        return {x: floor + (1 - floor * len(self.seen)) * chances.get(x, 0) for x in self.seen}

    def _is_kept(self, length: int) -> bool:
        context = self._suffixes[length]
        followed = context.count - 1  # its latest occurrence is still waiting
        if not followed or followed < self.least_frequency * self.trie.root.count:
            return False
        shorter = _chances(self._suffixes[length - 1])
        ratios = (chance / shorter[x] for x, chance in _chances(context).items())
        return any(max(ratio, 1 / ratio) >= self.ratio for ratio in ratios)


def _chances(context: Node) -> dict[Symbol, float]:
    """N(ux)/Σ_y N(uy)"""
    total = sum(child.count for child in context.children.values())
    return {symbol: child.count / total for symbol, child in context.children.items()}
