"""Tell whether one predictor's lead over another could be luck, by a paired 95% interval.

Both guess the same symbols, so we study the difference of their hits, in which hard and easy
stretches cancel. Neighbouring hits are not independent, so the spread of that difference is
measured between whole sequences, or between long blocks of one.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dhviz.symbols import Ints

BLOCKS = 10  # more blocks would be shorter, and would miss slow changes in accuracy
SHORTEST_BLOCK = 100  # symbols; shorter blocks are joined in pairs
ENOUGH_SEQUENCES = 5
ENOUGH_SYMBOLS = 200  # in all the sequences together


class Lead(NamedTuple):
    """A difference in accuracy, and the ends of its 95% interval."""

    difference: float
    low: float
    high: float

    @property
    def is_clear(self) -> bool:
        """True if the interval leaves out 0. If not, the two are too close to call."""
        return self.low > 0 or self.high < 0


def hits_by_block(hits: NDArray[np.bool_]) -> Ints:
    """Count the hits in each tenth of one sequence."""
    before = np.concatenate([[0], np.cumsum(hits)])
    return np.diff(before[np.arange(BLOCKS + 1) * len(hits) // BLOCKS])


def blocks_for(shortest: int) -> int:
    """Return how many blocks to cut each sequence into, given the length of the shortest."""
    return BLOCKS if shortest >= BLOCKS * SHORTEST_BLOCK else BLOCKS // 2


def lead_of(hits: Ints, other_hits: Ints, lengths: Ints) -> Lead | None:
    """Return the lead in mean accuracy, given two tables of hits, as sequences × blocks."""
    if lengths.sum() < ENOUGH_SYMBOLS:
        return None
    count, gains = len(lengths), hits - other_hits
    leads = gains.sum(axis=1) / lengths
    if count >= ENOUGH_SEQUENCES:
        variance, degrees = leads.var(ddof=1) / count, count - 1
    else:
        blocks = blocks_for(lengths.min())
        gains = gains.reshape(count, blocks, -1).sum(axis=2)
        # Each block's gain, less what its sequence's lead would give a block of that size.
        sizes = np.diff(np.outer(lengths, np.arange(blocks + 1)) // blocks)
        residuals = gains - sizes * leads[:, np.newaxis]
        variances = (residuals**2).sum(axis=1) * blocks / (blocks - 1) / lengths**2
        variance, degrees = variances.sum() / count**2, blocks - 1
    variance += 2 * (_size_of_one_win(hits - other_hits, lengths) / count) ** 2
    difference, margin = float(leads.mean()), student_t(degrees) * math.sqrt(variance)
    return Lead(difference, max(difference - margin, -1.0), min(difference + margin, 1.0))


def _size_of_one_win(gains: Ints, lengths: Ints) -> float:
    """Return the size of one extra win, as a fraction of a sequence, to widen the interval by.

    Two predictors that seldom differ show little variance, but the true variance may be larger. So
    `lead_of` allows for one more win by each. Its size is the largest difference in any block times
    the fraction of blocks with no difference, and at least one symbol.
    """
    largest = (np.abs(gains) / lengths[:, np.newaxis]).max()
    return float(max(1 / lengths.min(), largest * (gains == 0).mean()))


def student_t(degrees: int) -> float:
    """Return the 97.5% point of Student's t, to within 0.001 from 4 degrees of freedom up.

    This is series 26.7.5 of Abramowitz and Stegun, in powers of 1/degrees.

    >>> [round(student_t(degrees), 2) for degrees in (4, 9, 1000)]
    [2.78, 2.26, 1.96]
    """
    terms = 1.959964, 2.372271, 2.822499, 2.555850, 1.589534
    return float(sum(term / degrees**power for power, term in enumerate(terms)))
