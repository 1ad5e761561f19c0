"""A vote at many steps at once, among a few candidates at each."""

from dataclasses import dataclass

import numpy as np

from dhviz.core.hedge import TIE
from dhviz.core.symbols import Floats, Ints

BLOCK_CELLS = 250_000  # experts × candidates in one block of work


@dataclass(frozen=True)
class Contest:
    """The candidates of some steps, laid end to end."""

    steps: Ints
    sizes: Ints  # how many candidates each step has
    symbols: Ints
    probabilities: Floats  # experts × candidates

    def winners(self, weights_at: Floats) -> tuple[Ints, Floats]:
        """The mixture's top symbol at each step, and its probability, given all steps' weights."""
        weights = weights_at.take(np.repeat(self.steps, self.sizes), axis=1)
        mixed = np.einsum("kc,kc->c", weights, self.probabilities)  # P(x) = Σ_k p_k P_k(x)
        starts = starts_of(self.sizes)
        best = np.maximum.reduceat(mixed, starts)
        tied = np.repeat(best, self.sizes) - mixed < TIE
        seen_first = np.minimum.reduceat(
            np.where(tied, self.symbols, np.iinfo(np.int32).max), starts
        )
        return seen_first, best

    def without_losers(self, rivals: Ints) -> "Contest":
        """Drop the candidates that lose, whatever the weights, to one of their step's rivals."""
        owner = np.repeat(np.arange(len(self.steps)), self.sizes)
        kept = np.arange(len(owner))
        for rival in rivals:
            place = np.flatnonzero(self.symbols == rival[owner])[owner[kept]]
            gaps = self.probabilities.take(place, axis=1) - self.probabilities.take(kept, axis=1)
            # A symbol seen before its rival would win a tie, so it has to be clearly behind.
            needed = np.where(self.symbols[kept] > self.symbols[place], 0, 2 * TIE)
            kept = kept[gaps.min(axis=0) < needed]
        sizes = np.bincount(owner[kept])
        return Contest(self.steps, sizes, self.symbols[kept], self.probabilities.take(kept, axis=1))


def starts_of(sizes: Ints) -> Ints:
    return np.cumsum(sizes) - sizes


def ranges(first: Ints, sizes: Ints) -> Ints:
    """first[0], first[0] + 1, … for sizes[0] entries, then the same for first[1], and so on."""
    shifts: Ints = np.repeat(first - starts_of(sizes), sizes)
    return shifts + np.arange(len(shifts))
