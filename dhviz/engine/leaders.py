"""Find the *leaders* at every step: the symbols that have followed the context most often.

Counts only rise. So along the visits to one context, the highest count is a running maximum.

A symbol that occurs only once, such as an id in a log, is listed only where it was the context's
first follower. Otherwise that first follower has at least its counts in this context and in every
shorter one, and wins a tie by being seen first. Listing each id would take quadratic time.
"""

from typing import NamedTuple

import numpy as np

from dhviz.engine.index import TrieIndex
from dhviz.engine.vote import ranges
from dhviz.symbols import Ints


class Leaders(NamedTuple):
    """The leaders of one order. Each array but the first has an entry for each step, 0 to N."""

    symbols: Ints  # the leaders of any one step are a slice of this array
    first: Ints  # where that slice starts
    how_many: Ints
    lead: Ints  # the leaders' count
    others_at_most: Ints  # a count that no other symbol exceeds, unless it occurs only once

    def at(self, steps: Ints) -> tuple[Ints, Ints]:
        """Return the step and the symbol of each leader at these steps."""
        sizes = self.how_many[steps]
        return np.repeat(steps, sizes), self.symbols[ranges(self.first[steps], sizes)]


def order_zero_leaders(index: TrieIndex) -> Leaders:
    """Find the commonest symbol at each step. In a tie, only the one seen first is listed."""
    distinct, codes = index.distinct, np.append(0, index.codes)
    reached = index.levels[1].count_at
    ranks = reached.astype(np.int64) * distinct + distinct - 1 - codes
    lead, seen_earlier = np.divmod(np.maximum.accumulate(ranks), distinct)
    steps = np.arange(len(codes), dtype=np.int32)
    lead, commonest = lead.astype(np.int32), (distinct - 1 - seen_earlier).astype(np.int32)
    # The second highest count is the highest one that set no new record when it was reached.
    runner_up = np.maximum.accumulate(reached * (reached <= _running_max_before(reached)))
    return Leaders(commonest, steps, np.ones_like(steps), lead, others_at_most=runner_up)


def leaders(index: TrieIndex, order: int) -> Leaders:
    """Find the commonest followers of each step's context, for an order from 1 up."""
    contexts, followers = index.levels[order], index.levels[order + 1]
    visits = contexts.visits()
    # For each occurrence of a context, the new count of the symbol that followed it. Nothing
    # follows the last step, so that gets 0.
    reached = np.append(followers.count_at[1:], 0)[visits]
    # Where the visits to each context begin.
    start = np.arange(1, len(visits) + 1) - contexts.count_at[visits]

    def highest_before(counts: Ints) -> Ints:
        # No count exceeds the number of visits, so adding `start` lifts each context's counts
        # above all those before them, and one running maximum serves every context.
        return np.maximum(_running_max_before(start + counts) - start, 0)

    def by_step(values: Ints) -> Ints:
        placed = np.zeros(len(index.codes) + 1, np.int32)
        placed[visits] = values
        return placed

    lead = highest_before(reached)
    follower = np.append(index.codes, 0)[visits]
    draws_ahead = reached > lead
    # List a follower whenever its count equals or passes the highest so far. The leaders at any
    # moment are then the tail of that list, starting at the last follower that passed it.
    is_listed = draws_ahead | ((reached == lead) & ~index.occurs_once[follower])
    symbols = follower[is_listed].astype(np.int32)
    end: Ints = np.cumsum(is_listed) - is_listed
    first = _running_max_before(end * draws_ahead)
    runner_up = highest_before(reached * ~draws_ahead)
    return Leaders(
        symbols,
        first=by_step(first),
        how_many=by_step((end - first) * (lead > 0)),
        lead=by_step(lead),
        others_at_most=by_step(np.minimum(runner_up, lead - (lead > 0))),
    )


def _running_max_before(values: Ints) -> Ints:
    """Return, for each i, the largest of the values before i, or 0 if there are none."""
    before = np.zeros_like(values)
    np.maximum.accumulate(values[:-1], out=before[1:])
    return before
