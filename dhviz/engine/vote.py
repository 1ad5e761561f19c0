"""A vote at many steps at once, among a few candidates at each."""

from dataclasses import dataclass

import numpy as np

from dhviz.paper.hedge import TIE
from dhviz.symbols import Floats, Ints

BLOCK_CELLS = 400_000  # experts × candidates in one block of work


@dataclass(frozen=True)
class Contest:
    """The candidates of some steps, laid end to end."""

    steps: Ints
    owners: Ints  # for each candidate, the place of its step in `steps`
    symbols: Ints
    probabilities: Floats  # experts × candidates

    def winners(self, weights_at: Floats) -> tuple[Ints, Floats]:
        """The mixture's top symbol at each step, and its probability, given all steps' weights."""
        weights = weights_at.take(self.steps[self.owners], axis=1)
        mixed = np.einsum("kc,kc->c", weights, self.probabilities)  # P(x) = Σ_k p_k P_k(x)
        best = np.zeros(len(self.steps))
        np.maximum.at(best, self.owners, mixed)
        tied = np.flatnonzero(best[self.owners] - mixed < TIE)
        seen_first = np.full(len(best), self.symbols.max())
        np.minimum.at(seen_first, self.owners[tied], self.symbols[tied])
        return seen_first, best

    def without_losers(self, rivals: Ints) -> "Contest":
        """Drop the candidates that lose, whatever the weights, to one of their step's rivals."""
        owners, table = self.owners, self.probabilities
        kept = np.arange(len(owners))
        for rival in rivals:
            place = np.flatnonzero(self.symbols == rival[owners])[owners[kept]]
            gaps = table.take(place, axis=1) - table.take(kept, axis=1)
            # A symbol seen before its rival would win a tie, so it has to be clearly behind.
            needed = np.where(self.symbols[kept] > self.symbols[place], 0, 2 * TIE)
            kept = kept[gaps.min(axis=0) < needed]
        return Contest(self.steps, owners[kept], self.symbols[kept], table.take(kept, axis=1))


def ranges(first: Ints, sizes: Ints) -> Ints:
    """first[0], first[0] + 1, … for sizes[0] entries, then the same for first[1], and so on."""
    shifts: Ints = np.repeat(first - (np.cumsum(sizes) - sizes), sizes)
    return shifts + np.arange(len(shifts))
