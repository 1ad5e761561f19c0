"""Foresee the one kind of sequence on which the paper's experts are slow.

The vote scores every symbol that ties as the commonest follower of a context. In a log where each
id occurs a few times, thousands tie, so the time grows as length × alphabet. Ids that occur only
once cost nothing, as leaders.py explains.
"""

from collections.abc import Sequence

import numpy as np

from dhviz import limits
from dhviz.engine.index import TrieIndex
from dhviz.engine.leaders import Leaders, leaders
from dhviz.symbols import Ints
from dhviz.traps import warn_caller

SMALL_ALPHABET = 1000  # it has too few symbols for ties to matter
USUAL_TIES = 50  # at one step; only those beyond this are counted
CAUSE = "very many symbols tie as the likeliest to follow, as the ids in a log can"


def quick_length(codes: Ints, order: int, most_ties: int, found: Sequence[Leaders] = ()) -> int:
    """Return how many symbols can be predicted before more than `most_ties` have been scored.

    A run that has `found` the leaders of orders 1 and up passes them, to save finding them again.
    """
    if order == 0 or codes.max() < SMALL_ALPHABET:
        return len(codes)
    if not found:
        index = TrieIndex(codes, order + 1)
        found = [leaders(index, k) for k in range(1, order + 1)]
    ties = np.sum([each.how_many[1 : len(codes) + 1] for each in found], axis=0)
    return int(np.count_nonzero(np.cumsum((ties - USUAL_TIES).clip(0)) <= most_ties))


def warn_if_slow(codes: Ints, order: int, found: Sequence[Leaders] = ()) -> bool:
    """Warn if ties will make a run slow, and return whether they will. It checks only the start."""
    start = codes[: limits.PAGE_MAX_SYMBOLS]
    is_slow = quick_length(start, order, 10 * limits.PAGE_MAX_SCORED, found) < len(start)
    if is_slow:
        warn_caller(
            f"This may take minutes, because {CAUSE}. Half the length takes a quarter of the time."
        )
    return is_slow
