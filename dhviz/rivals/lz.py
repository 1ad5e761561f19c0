"""LZ78, LeZi Update and Active LeZi, which cut the same phrases but count them differently."""

from dhviz.paper.ppm import blend
from dhviz.paper.trie import Node, Trie
from dhviz.rivals.online import Rival, count_after
from dhviz.rivals.ranking import WIDE, RankedTrie
from dhviz.symbols import Symbol


class PhrasePredictor(Rival):
    """Cuts the sequence into LZ78 phrases, and predicts as PPM does from its `context`."""

    def __init__(self) -> None:
        super().__init__()
        self._ranked = RankedTrie(self.seen, only_under_root=True)
        self.trie: Trie = self._ranked
        self.context: tuple[Symbol, ...] = ()  # what the next prediction starts from
        self.phrase_ends: list[int] = []  # the step at which each finished phrase ended
        self._phrases: set[tuple[Symbol, ...]] = set()
        self._phrase: tuple[Symbol, ...] = ()
        self._step = 0

    @property
    def nodes(self) -> int:
        return self.trie.nodes

    def parse(self, symbol: Symbol) -> tuple[tuple[Symbol, ...], bool]:
        """Add `symbol` to the current phrase. Return the phrase, and True if it is new and ends."""
        self._step += 1
        phrase = (*self._phrase, symbol)
        ends = phrase not in self._phrases
        if ends:
            self._phrases.add(phrase)
            self.phrase_ends.append(self._step)
        self._phrase = () if ends else phrase
        return phrase, ends

    def context_nodes(self) -> list[Node]:
        """The context's suffixes, from the empty one up. Those not in the trie are skipped."""
        starts = range(len(self.context), -1, -1)
        return [node for start in starts if (node := self.trie.find(self.context[start:]))]

    def scores(self) -> dict[Symbol, float]:
        root, *contexts = self.context_nodes()
        probabilities = {x: child.count / root.count for x, child in root.children.items()}
        for context in contexts:
            probabilities = blend(context, probabilities)
        return probabilities

    def predict(self) -> Symbol | None:
        """Return the likeliest symbol, in exact arithmetic, reading as few contexts as possible.

        Work down from the longest context, in whole numbers over a common denominator. Stop once
        the leader is ahead by more than the probability that is left for the shorter contexts.
        """
        candidates = self.trie.root.children
        shares: dict[Symbol, int] = {}
        escaped = 1
        for context in reversed(self.context_nodes()):
            if not context.children:
                continue  # everything escapes
            if len(context.children) > WIDE:  # too many to go through at every step
                return self._ranked.top_of_blend(self._weighted_contexts())
            shares = {x: share * context.count for x, share in shares.items()}
            unfollowed = context.count
            for x, child in context.children.items():
                unfollowed -= child.count
                if x in candidates:
                    shares[x] = shares.get(x, 0) + escaped * child.count
            escaped *= unfollowed
            *_, second, first = 0, 0, *sorted(shares.values())
            if first - second > escaped:
                break
        return max(shares, key=lambda x: (shares[x], -self.seen[x]), default=None)

    def _weighted_contexts(self) -> list[tuple[int, Node]]:
        """Return each context with what one of its counts adds to the blend, in whole numbers."""
        weighted: list[tuple[int, Node]] = []
        escaped = 1
        for context in reversed(self.context_nodes()):
            if context.children:
                weighted = [(weight * context.count, node) for weight, node in weighted]
                weighted.append((escaped, context))
                escaped *= context.count - self._ranked.total(context)
        return weighted


class LZ78(PhrasePredictor):
    """Counts the prefixes of each phrase, so it misses patterns inside or across phrases."""

    def learn(self, symbol: Symbol) -> None:
        phrase, ends = self.parse(symbol)
        self.trie.add(phrase)
        if len(phrase) == 1:
            self.trie.root.count += 1  # so the root's total is the sum of its children
        self.context = phrase[1:] if ends else phrase


class LeZiUpdate(PhrasePredictor):
    """Counts every substring of each finished phrase. It still misses patterns across phrases."""

    def learn(self, symbol: Symbol) -> None:
        phrase, ends = self.parse(symbol)
        self.trie.root.count += 1
        if ends:
            for start in range(len(phrase)):
                node = self.trie.root
                for x in phrase[start:]:
                    node = self.trie.child(node, x)
                    node.count += 1
        self.context = phrase[1:] if ends else phrase


class ActiveLeZi(PhrasePredictor):
    """Counts in a sliding window as long as the longest phrase, so it sees across phrases."""

    def __init__(self) -> None:
        super().__init__()
        self._width = 0  # of the window
        self._suffixes = [self.trie.root]  # the window's suffixes, shortest first

    def learn(self, symbol: Symbol) -> None:
        phrase, ends = self.parse(symbol)
        if ends:
            self._width = max(self._width, len(phrase))
        self._suffixes = count_after(self.trie, self._suffixes[: self._width], symbol)
        # The context is the window less its oldest symbol.
        recent = (*self.context, symbol)
        self.context = recent[len(recent) + 1 - self._width :]

    def context_nodes(self) -> list[Node]:
        return self._suffixes[: len(self.context) + 1]
