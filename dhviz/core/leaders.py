"""At every step at once: which symbols have followed the context most often.

Counts only rise. So along the visits to one context, the highest count is a running maximum.
"""

import numpy as np

from dhviz.core.contest import ranges
from dhviz.core.index import TrieIndex
from dhviz.core.symbols import Ints


class Leaders:
    """The commonest followers of each step's context, for one order from 1 up."""

    def __init__(self, index: TrieIndex, order: int) -> None:
        contexts, followers = index.levels[order], index.levels[order + 1]
        visits = contexts.visits()
        # The count that each visit's follower reached. Nothing follows the last step.
        reached = np.append(followers.count_at[1:], 0)[visits]
        start = np.arange(1, len(visits) + 1) - contexts.count_at[visits]  # of a context's visits

        def highest_before(counts: Ints) -> Ints:
            # No count exceeds the number of visits, so adding `start` lifts each context's counts
            # above all those before them, and one running maximum serves every context.
            return np.maximum(_running_max_before(start + counts) - start, 0)

        lead = highest_before(reached)
        takes_lead, shares_lead = reached > lead, reached >= lead
        # List each follower as it draws level or ahead. The leaders at any moment are then a slice
        # of that list, from the last follower that drew ahead.
        self._symbols = np.append(index.codes, 0)[visits[shares_lead]].astype(np.int32)
        listed: Ints = np.cumsum(shares_lead) - shares_lead
        first = _running_max_before(listed * takes_lead)

        self._first, self.how_many, self.others_at_most = np.zeros(
            (3, len(index.codes) + 1), np.int32
        )
        self._first[visits] = first
        self.how_many[visits] = (listed - first) * (lead > 0)
        # A count that no other follower exceeds.
        self.others_at_most[visits] = np.minimum(
            highest_before(reached * ~takes_lead), lead - (lead > 0)
        )

    def at(self, steps: Ints) -> tuple[Ints, Ints]:
        """Each leader's step, and its symbol."""
        sizes = self.how_many[steps]
        return np.repeat(steps, sizes), self._symbols[ranges(self._first[steps], sizes)]


def favourites(index: TrieIndex) -> tuple[Ints, Ints]:
    """Order 0 at steps 0 to N: the commonest symbol so far, and its count."""
    distinct, codes = index.distinct, np.append(0, index.codes)
    # The running maximum of (count, seen earlier) is the current leader.
    ranks = index.levels[1].count_at.astype(np.int64) * distinct + distinct - 1 - codes
    count, seen_earlier = np.divmod(np.maximum.accumulate(ranks), distinct)
    return distinct - 1 - seen_earlier, count


def _running_max_before(values: Ints) -> Ints:
    """Entry i is the largest of the values before i, or 0 if there are none."""
    before = np.zeros_like(values)
    np.maximum.accumulate(values[:-1], out=before[1:])
    return before
