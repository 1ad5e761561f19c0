"""The paper's Appendix B: does the bound hold on sequences that imitate real ones?"""

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from dhviz.checks import check_gamma, check_order, check_whole
from dhviz.data.generators import TrieSource
from dhviz.engine.advice import PPMAdvice
from dhviz.engine.mixture import Mixture
from dhviz.engine.table import Table
from dhviz.experiments.inputs import check_list, codes_of, seeds_for
from dhviz.experiments.result import Result, spread_steps
from dhviz.experiments.work import Task, results_of
from dhviz.limits import MAX_ORDER, MAX_SYMBOLS
from dhviz.paper.bounds import discounted_length, regret_bound, tuned_beta
from dhviz.progress_line import display_for
from dhviz.symbols import Floats, Ints, Progress, Symbol, encode, read_only


class Margin(NamedTuple):
    """The gap between the loss bound and the loss, and where it occurred. Below 0 is a failure."""

    value: float
    run: int  # counted from 1, as steps are
    step: int


@dataclass(frozen=True, eq=False)
class Cell:
    """The results for one number of experts and one γ.

    The curves are means over the runs, divided by L̃(n).
    """

    experts: int
    gamma: float
    beta: float
    loss: Floats = field(repr=False)
    bound: Floats = field(repr=False)  # the loss bound, Lemma V.3
    theorem_bound: Floats = field(repr=False)  # L* plus the regret bound, Theorem V.4
    margin: Margin  # the least of bound − loss, over every step of every run
    normalised_margin: Margin  # the least of (bound − loss)/L̃(n)


@dataclass(frozen=True, eq=False, repr=False)
class BoundExperiment(Result):
    """The result of `bound_experiment`. It also has `table()`, `figure()` and `save(path)`.

    Attributes
    ----------
    cells
        The mean curves and the smallest margins, for each pair of (number of experts, γ).
    smallest_margin
        The least value of bound − loss at any step of any run. Below 0, the bound has failed.

    Examples
    --------
    >>> result = bound_experiment("abcabd", runs=1, length=20, experts=[3], gammas=[0.9, 1])
    >>> list(result.cells)
    [(3, 0.9), (3, 1.0)]
    """

    cells: dict[tuple[int, float], Cell]  # by (experts, γ)
    steps: Ints  # the steps at which the curves were recorded
    runs: int
    trained_on: int  # how many symbols the trie was trained on
    order: int  # of the trie that was sampled

    @property
    def tightest(self) -> Cell:
        """The cell in which a single run came nearest to the bound."""
        return min(self.cells.values(), key=lambda cell: cell.margin)

    @property
    def smallest_margin(self) -> float:
        """The least value of bound − loss at any step of any run."""
        return self.tightest.margin.value

    def table(self) -> list[dict[str, Any]]:
        """Return a list with a dict for each number of experts and γ, as for `pandas.DataFrame`.

        Examples
        --------
        >>> result = bound_experiment("abcabd", runs=1, length=20)
        >>> list(result.table()[0])
        ['experts', 'gamma', 'beta', 'loss', 'bound', 'margin', 'normalised_margin']
        """
        return [
            {
                "experts": cell.experts,
                "gamma": cell.gamma,
                "beta": cell.beta,
                "loss": float(cell.loss[-1]),
                "bound": float(cell.bound[-1]),
                "margin": cell.margin.value,
                "normalised_margin": cell.normalised_margin.value,
            }
            for cell in self.cells.values()
        ]

    def __repr__(self) -> str:
        return (
            f"<Bound experiment: {self.runs:,} runs of {self.steps[-1]:,} symbols, "
            f"smallest margin {self.smallest_margin:.4f}>"
        )


def bound_experiment(
    sequence: Iterable[Symbol],
    *,
    runs: int = 100,
    length: int = 5000,
    train: int = 5000,
    order: int = 6,
    experts: Iterable[int] = (3, 7, 11),
    gammas: Iterable[float] = (0.9, 0.95, 0.99, 1),
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | bool = True,
) -> BoundExperiment:
    """Check the paper's bounds on random sequences that imitate `sequence`.

    This trains a trie on the sequence, and draws samples from the trie. It then predicts each
    sample with each number of experts and each γ, with β tuned for `length`.

    Parameters
    ----------
    sequence
        The symbols to imitate.
    runs, length
        How many samples to draw, and how many symbols each has.
    train, order
        How many symbols of `sequence` to train the trie on, and the order of that trie.
    experts
        The numbers of experts to try. K experts are those of order 0 to K − 1.
    gammas
        The values of γ to try.
    seed
        The same seed gives the same samples.
    executor
        A `concurrent.futures` executor to share out the work. By default it all runs here.
    progress
        Whether to show how far long work has come, or a function to call with (done, total).

    Examples
    --------
    >>> bound_experiment("abccdbcdcbcbc", runs=2, length=50).smallest_margin > 0
    True
    """
    # One expert has a tuned β of 1, for which there is no bound.
    pools = [check_whole("experts", k, 2, MAX_ORDER + 1) for k in check_list("experts", experts)]
    rates = [check_gamma(gamma) for gamma in check_list("gammas", gammas)]
    grid = list(dict.fromkeys((k, gamma) for gamma in rates for k in pools))
    length, order = check_whole("length", length, 1, MAX_SYMBOLS), check_order(order)
    seeds = seeds_for(seed, runs)
    codes = codes_of(sequence, check_whole("train", train, 1))
    source = TrieSource.trained(codes, order)
    steps = spread_steps(length, even=250, early=50)

    tasks = [Task(partial(_one_run, source, length, each, grid, steps)) for each in seeds]
    totals = np.zeros((len(grid), 3, len(steps)))
    least = [[Margin(np.inf, 0, 0)] * 2 for _ in grid]
    with (
        display_for("Sampling and predicting", progress) as report,
        results_of(tasks, executor, report) as results,
    ):
        for run, (curves, margins) in enumerate(results, start=1):
            totals += curves
            least = [
                [min(old, new._replace(run=run)) for old, new in zip(*pair, strict=True)]
                for pair in zip(least, margins, strict=True)
            ]

    cells = {}
    for (k, gamma), total, margin in zip(grid, totals, least, strict=True):
        most = discounted_length(steps.astype(np.float64), gamma)
        loss, bound, theorem = read_only(total / runs / most)
        beta = tuned_beta(k, gamma, length)
        cells[k, gamma] = Cell(k, gamma, beta, loss, bound, theorem, *margin)
    return BoundExperiment(cells, read_only(steps), len(seeds), len(codes), order)


def _one_run(
    source: TrieSource,
    length: int,
    seed: int,
    grid: list[tuple[int, float]],
    steps: Ints,
    progress: Progress | None,
) -> tuple[Floats, list[list[Margin]]]:
    """Predict one sample, and return each cell's three curves and its two smallest margins."""
    # An expert's advice depends on neither the other experts nor γ. So compute it once, for the
    # largest pool, and give each cell the first k experts.
    largest = max(k for k, _ in grid)
    losses = PPMAdvice(*encode(source.sample(length, seed)), order=largest - 1).losses
    curves, margins = [], []
    for done, (k, gamma) in enumerate(grid):
        if progress:
            progress(done, len(grid))
        mixture = Mixture(Table(losses[:, :k]), gamma, beta=None)
        theorem = mixture.best_expert_loss + regret_bound(k, gamma, length)
        curves.append([curve[steps - 1] for curve in (mixture.loss, mixture.bound, theorem)])
        gap = mixture.bound - mixture.loss
        margins.append([_smallest_margin(gap), _smallest_margin(gap / mixture.discounted_length)])
    return np.array(curves), margins


def _smallest_margin(gaps: Floats) -> Margin:
    return Margin(float(gaps.min()), run=0, step=int(gaps.argmin()) + 1)
