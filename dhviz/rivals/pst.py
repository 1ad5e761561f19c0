"""A Probabilistic Suffix Tree (Ron, Singer and Tishby 1996), with its tests applied online."""

from collections.abc import Iterable

from dhviz.checks import check_order
from dhviz.limits import DEFAULT_ORDER
from dhviz.paper.trie import Node
from dhviz.rivals.online import Rival, count_after
from dhviz.rivals.ranking import WIDE, RankedTrie
from dhviz.symbols import Symbol


class SuffixTree(Rival):
    """Predicts from the longest context that is frequent and differs from its shorter suffix."""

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
        self.trie = RankedTrie(self.seen)
        self._suffixes = [self.trie.root]  # of the history, shortest first
        # For `_could_differ`: the symbols that have followed some suffixes, in order, and for each
        # wide context, the result so far and how much of that list it has read.
        self._followers: dict[Node, list[Symbol]] = {}
        self._differing: dict[Node, tuple[set[Symbol], int]] = {}

    @property
    def nodes(self) -> int:
        return self.trie.nodes

    def learn(self, symbol: Symbol) -> None:
        for suffix in self._followers.keys() & self._suffixes:
            self._followers[suffix].append(symbol)
        self._suffixes = count_after(self.trie, self._suffixes, symbol)[: self.depth + 1]

    def predict(self) -> Symbol | None:
        return self.trie.ranking(self._context())[0][2] if self.seen else None

    def scores(self) -> dict[Symbol, float]:
        context = self._context()
        chances = {symbol: self._chance(context, symbol) for symbol in context.children}
        # Every symbol gets a minimum probability. Together these take at most half of the total,
        # however large the alphabet is.
        floor = min(self.smoothing, 0.5 / len(self.seen))
        return {x: floor + (1 - floor * len(self.seen)) * chances.get(x, 0) for x in self.seen}

    def _context(self) -> Node:
        lengths = range(len(self._suffixes) - 1, 0, -1)
        return self._suffixes[next(filter(self._is_kept, lengths), 0)]

    def _is_kept(self, length: int) -> bool:
        context = self._suffixes[length]
        followed = context.count - 1  # nothing has followed its latest occurrence yet
        if not followed or followed < self.least_frequency * self.trie.root.count:
            return False
        shorter = self._suffixes[length - 1]
        symbols = self._could_differ(context, shorter)
        ratios = (self._chance(context, x) / self._chance(shorter, x) for x in symbols)
        return any(max(ratio, 1 / ratio) >= self.ratio for ratio in ratios)

    def _could_differ(self, context: Node, shorter: Node) -> Iterable[Symbol]:
        """Return the followers of `context` whose chances are worth comparing.

        If the two have occurred almost equally often, a symbol with the same count under both has
        almost the same chance. Going through thousands of those at every step would be slow.
        """
        if len(context.children) <= WIDE or shorter.count >= self.ratio * (context.count - 2):
            return context.children
        followers = self._followers.setdefault(shorter, [])
        differing, read = self._differing.get(context, (set(), None))
        for x in context.children if read is None else followers[read:]:
            if x in context.children and context.children[x].count != shorter.children[x].count:
                differing.add(x)
        self._differing[context] = differing, len(followers)
        return differing

    def _chance(self, suffix: Node, symbol: Symbol) -> float:
        """Return N(ux)/Σ_y N(uy). Nothing has yet followed the latest occurrence of a suffix."""
        return suffix.children[symbol].count / (suffix.count - (suffix is not self.trie.root))
