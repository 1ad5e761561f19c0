"""Prediction as compression: a symbol that was given probability P costs −log₂ P bits.

The paper's experts give nothing to a new symbol, which would cost infinitely many bits. So here,
and nowhere else, the empty context escapes too, to an even choice among the sequence's alphabet.
"""

from collections.abc import Iterable

import numpy as np

from dhviz.engine.index import TrieIndex
from dhviz.symbols import Floats, Ints


def code_lengths(index: TrieIndex, shares_at: Floats) -> Floats:
    """Return the cost in bits of each symbol, given the K × (N + 1) shares."""
    # A context and the symbol that came form the node that ends one step later.
    followed = (np.maximum(level.count_at[1:] - 1, 0) for level in index.levels[1:])
    probability = _mixed(index, shares_at, np.arange(len(index.codes)), followed)
    bits: Floats = np.log2(1 / np.minimum(probability, 1))  # shares can sum to just over 1
    return bits


def coding_distribution(index: TrieIndex, shares_at: Floats, step: int) -> Floats:
    """Return the probability of every symbol of the alphabet, seen or not, after `step` symbols."""
    followed = np.zeros((index.depth, index.distinct), np.int64)
    for order in range(min(index.depth, step + 1)):
        followers = index.followers(order, index.suffix(order, step), step)
        followed[order, followers.symbols] = followers.counts
    return _mixed(index, shares_at, np.full(index.distinct, step), followed)


def _mixed(index: TrieIndex, shares_at: Floats, steps: Ints, followed: Iterable[Ints]) -> Floats:
    """Return Σ_k p_k P_k(x) for one symbol x at each of `steps`, given its N(ux) by order."""
    mixed = np.zeros(len(steps))
    probability = np.full(len(steps), 1 / index.distinct)
    for order, count in enumerate(followed):
        # P(x|u) = (N(ux) + P(x|u'))/N(u), and P(x|empty) = (N(x) + 1/|A|)/(n + 1)
        probability = (count + probability) / (index.totals(order, steps) if order else steps + 1)
        mixed += shares_at[order, steps] * probability
    return mixed
