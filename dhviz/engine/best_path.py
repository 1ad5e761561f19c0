"""Find, in hindsight, the best sequence of experts to follow, with at most m switches.

Algorithms for "shifting experts" are measured against this path. Its loss is not discounted, and
the paper's bounds do not cover it.
"""

from typing import NamedTuple

import numpy as np

from dhviz.checks import check_whole
from dhviz.errors import InputError
from dhviz.limits import MAX_PATH_BYTES
from dhviz.symbols import Floats, Ints, Progress, read_only

ROUNDING = 1e-9  # a switch has to save more than this


class BestPath(NamedTuple):
    most_switches: int
    loss: Floats  # entry i: the least loss of any such path over the first i + 1 symbols
    experts: Ints  # entry i: the expert that the best whole path follows for symbol i + 1

    @property
    def switches(self) -> int:
        """The number of switches in the path, which is the fewest that reach the least loss."""
        return int(np.count_nonzero(np.diff(self.experts)))


def best_path(losses: Floats, switches: int, progress: Progress | None = None) -> BestPath:
    """Find the path of least loss through N × K losses, with at most so many switches.

    >>> path = best_path(np.array([[0, 1], [0, 1], [1, 0], [0, 1.0]]), switches=1)
    >>> path.loss, path.switches
    (array([0., 0., 0., 1.]), 0)
    """
    most = check_whole("switches", switches, 0)
    totals = np.zeros((losses.shape[1], len(losses) + 1))  # C_k(n), K × (N + 1)
    np.cumsum(losses.T, axis=1, out=totals[:, 1:])
    least = [totals.min(axis=0)]  # B_m(n) for m = 0, 1, …: the least loss with m switches
    while len(least) <= most:
        # The last stretch follows some expert k from some step s:
        # B_m(n) = min_k [C_k(n) + min_{s ≤ n} (B_{m−1}(s) − C_k(s))]
        better = (totals + np.minimum.accumulate(least[-1] - totals, axis=1)).min(axis=0)
        if (least[-1] - better).max() < ROUNDING:
            break  # one more switch helps nowhere, so no number of them will
        least.append(better)
        if progress:
            progress(len(least) - 1, most)
        if len(least) * better.nbytes > MAX_PATH_BYTES:
            raise InputError(
                f"On {len(losses):,} symbols there is room for {len(least) - 2:,} switches, "
                f"not {most:,}."
            )
    return BestPath(most, read_only(least[-1][1:]), read_only(_trace_back(totals, least)))


def _trace_back(totals: Floats, least: list[Floats]) -> Ints:
    """Return the expert that the best path follows at each step, working back from the end."""
    end = len(least[0]) - 1
    experts = np.zeros(end, np.int64)
    needed = next(m for m, loss in enumerate(least) if loss[end] - least[-1][end] < ROUNDING)
    for before in reversed(least[:needed]):
        costs = before[: end + 1] + totals[:, [end]] - totals[:, : end + 1]
        expert, start = divmod(int(costs.argmin()), end + 1)
        experts[start:end], end = expert, start
    experts[:end] = totals[:, end].argmin()
    return experts
