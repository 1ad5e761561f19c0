"""Context Tree Weighting (Willems et al. 1995; Begleiter and El-Yaniv 2006 for many symbols)."""

import math
from collections.abc import Iterable

from dhviz.checks import check_order, check_whole
from dhviz.limits import DEFAULT_ORDER
from dhviz.paper.hedge import TIE
from dhviz.paper.trie import Node
from dhviz.rivals.online import Rival
from dhviz.rivals.ranking import WIDE, RankedTrie
from dhviz.symbols import Symbol

START = None  # stands for what came before the first symbol


class Context:
    """A node of the context tree. Each of its children extends it by one older symbol.

    Probabilities are kept as logarithms, or they would underflow.
    """

    def __init__(self) -> None:
        self.followers = Node()  # its children count the symbols that have followed this context
        self.total = 0
        self.children: dict[Symbol, Context] = {}
        self.log_estimate = 0.0  # ln Pe: the probability of its followers, ignoring older symbols
        self.log_children = 0.0  # ln Π Pw(child): the same, using older symbols
        self.log_weighted = 0.0  # ln Pw


class ContextTreeWeighting(Rival):
    """Predicts by a weighted mean of all context trees up to `depth`.

    If more than `alphabet_size` distinct symbols come, the alphabet grows to hold them.
    """

    def __init__(
        self, alphabet_size: int, depth: int = DEFAULT_ORDER, past: Iterable[Symbol] = ()
    ) -> None:
        super().__init__()
        self.alphabet_size = check_whole("alphabet_size", alphabet_size, 1)
        self.depth = check_order(depth)
        self.root = Context()
        self._ranked = RankedTrie(self.seen)  # it keeps each context's followers sorted
        self._nodes = 0
        self._recent = (*reversed(list(past)), *[START] * depth)[:depth]  # newest first

    @property
    def nodes(self) -> int:
        return self._nodes

    def learn(self, symbol: Symbol) -> None:
        if len(self.seen) > self.alphabet_size:
            self._widen(self.root)
            self.alphabet_size += 1
        path = [self.root]
        for older in self._recent:
            if older not in path[-1].children:
                path[-1].children[older] = Context()
                self._nodes += 1
            path.append(path[-1].children[older])
        change = 0.0  # in ln Pw of the child on the path
        for node in reversed(path):
            follower = self._ranked.child(node.followers, symbol)
            # Pe ← Pe × (N_x + ½)/(N + |A|/2)
            node.log_estimate += math.log((follower.count + 0.5) / self._denominator(node))
            follower.count += 1
            node.total += 1
            node.log_children += change
            # Pw = Pe at full depth, and else ½ Pe + ½ Π Pw(child)
            weighted = node.log_estimate
            if node is not path[-1]:
                weighted = _log_mean(node.log_estimate, node.log_children)
            change, node.log_weighted = weighted - node.log_weighted, weighted
        self._recent = (symbol, *self._recent)[: self.depth]

    def scores(self) -> dict[Symbol, float]:
        """Return each symbol's probability: the root's Pw if it came next, divided by Pw now."""
        scores, to_all = dict.fromkeys(self.seen, 0.0), 0.0
        for per_count, node in self._weighted_contexts():
            for symbol, follower in node.followers.children.items():
                scores[symbol] += per_count * follower.count
            to_all += per_count / 2
        return {symbol: score + to_all for symbol, score in scores.items()}

    def predict(self) -> Symbol | None:
        """Return the top of `distribution`, without scoring every symbol of a large alphabet."""
        if len(self.seen) <= WIDE:
            return super().predict()
        path = self._weighted_contexts()
        total = sum(per_count * (node.total + len(self.seen) / 2) for per_count, node in path)
        weighted = [(per_count, node.followers) for per_count, node in path]
        return self._ranked.first_near_top(weighted, margin=TIE * total)

    def _weighted_contexts(self) -> list[tuple[float, Context]]:
        """Return each context on the path, with what one of its counts adds to a probability.

        A probability is a mean of the estimates along the path. Each context keeps the share
        ½ Pe/Pw of what reaches it, and passes the rest to its child.
        """
        weighted, node, reaching = [], self.root, 1.0
        for older in self._recent:
            kept = math.exp(node.log_estimate - node.log_weighted) / 2
            weighted.append((reaching * kept / self._denominator(node), node))
            reaching *= math.exp(node.log_children - node.log_weighted) / 2
            node = node.children.get(older, _UNSEEN)
        return [*weighted, (reaching / self._denominator(node), node)]

    def _widen(self, node: Context) -> None:
        """Recompute a subtree as if the alphabet had always held one more symbol."""
        # Only Pe's denominator depends on |A|. It is Γ(N + |A|/2)/Γ(|A|/2).
        for size, sign in (self.alphabet_size, 1), (self.alphabet_size + 1, -1):
            node.log_estimate += sign * (math.lgamma(node.total + size / 2) - math.lgamma(size / 2))
        node.log_weighted = node.log_estimate
        if node.children:
            for child in node.children.values():
                self._widen(child)
            node.log_children = sum(child.log_weighted for child in node.children.values())
            node.log_weighted = _log_mean(node.log_estimate, node.log_children)

    def _denominator(self, node: Context) -> float:
        return node.total + self.alphabet_size / 2


_UNSEEN = Context()


def _log_mean(a: float, b: float) -> float:
    """ln(½ e^a + ½ e^b)"""
    return max(a, b) + math.log((1 + math.exp(-abs(a - b))) / 2)
