"""The four experiments of de Rooij, van Erven, Grünwald and Koolen (2014, JMLR 15, section 5)."""

from typing import NamedTuple

import numpy as np

ROUNDS = 1000
TOLERANCE = 0.02  # the regrets were read from the paper's figures


class Experiment(NamedTuple):
    losses: np.ndarray  # rounds × two experts
    hedge_regret: float
    adahedge_regret: float


def losses_tracking(first, target):
    """After `first`, one expert loses each round: whichever keeps L1 − L2 nearer target(t)."""
    rows, gap = [first], first[0] - first[1]
    for t in range(2, ROUNDS + 1):
        first_loses = gap < target(t)
        rows.append((1, 0) if first_loses else (0, 1))
        gap += 1 if first_loses else -1
    return np.array(rows, dtype=float)


EXPERIMENTS = {
    "0": Experiment(losses_tracking((0.5, 0), lambda t: 0), 9.56, 13.17),
    "3/2": Experiment(losses_tracking((1, 0), lambda t: 1.5), 10.25, 13.39),
    "t^0.4": Experiment(losses_tracking((1, 0), lambda t: t**0.4), 13.51, 14.66),
    "t^0.6": Experiment(losses_tracking((1, 0), lambda t: t**0.6), 11.77, 1.475),
}
