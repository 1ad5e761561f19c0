"""Measure how fast one expert's error rate nears the best possible (the paper's Theorem III.1)."""

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from dhviz.checks import check_order, check_whole, shown
from dhviz.data.generators import MarkovChain
from dhviz.engine.advice import PPMAdvice
from dhviz.errors import InputError
from dhviz.experiments.inputs import seeds_for
from dhviz.experiments.result import Result, spread_steps
from dhviz.experiments.work import Task, results_of
from dhviz.limits import MAX_SYMBOLS
from dhviz.progress_line import display_for
from dhviz.symbols import Floats, Ints, Progress, encode, read_only

# Each number is P(a | the last two symbols), and the other symbol is b. The nearer it is to ½, the
# longer it takes to learn.
CHAINS = {
    "close-calls": {"aa": 0.3, "ab": 0.56, "ba": 0.48, "bb": 0.506},
    "clear-cut": {"aa": 0.1, "ab": 0.2, "ba": 0.85, "bb": 0.9},
}


@dataclass(frozen=True, eq=False, repr=False)
class Convergence(Result):
    """The result of `convergence`. It also has `table()`, `figure()` and `save(path)`.

    Attributes
    ----------
    steps, excess
        Some numbers of symbols n, and the mean excess error over the first n symbols.
    slope
        How fast the excess falls at the end: −½ if it falls like 1/√n, and −1 if like 1/n.

    Examples
    --------
    >>> result = convergence(MarkovChain({"": {"a": 1}}), runs=1, length=100)
    >>> round(result.slope, 2)
    -1.0
    """

    steps: Ints  # evenly spaced on a log axis
    excess: Floats  # the mean expected excess error over the first n symbols
    runs: int
    order: int  # of the expert
    source_order: int

    @property
    def slope(self) -> float | None:
        """The slope of log excess against log n, from a tenth of the length to the end."""
        late = self.steps >= self.steps[-1] / 10
        if late.sum() < 2:
            return None
        return float(np.polyfit(np.log(self.steps[late]), np.log(self.excess[late]), 1)[0])

    def table(self) -> list[dict[str, Any]]:
        """Return a list with a dict for each recorded step, as for `pandas.DataFrame`.

        Examples
        --------
        >>> list(convergence(runs=1, length=100).table()[0])
        ['n', 'excess', 'one_over_root_n']
        """
        return [
            {"n": n, "excess": excess, "one_over_root_n": n**-0.5}
            for n, excess in zip(self.steps.tolist(), self.excess.tolist(), strict=True)
        ]

    def __repr__(self) -> str:
        return (
            f"<Convergence of the order-{self.order} expert: "
            f"excess error {self.excess[-1]:.3g} after {self.steps[-1]:,} symbols>"
        )


def convergence(
    source: MarkovChain | str = "close-calls",
    *,
    order: int | None = None,
    runs: int = 100,
    length: int = 10_000,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | bool = True,
) -> Convergence:
    """Measure how fast one PPM expert approaches the best possible error rate on a Markov chain.

    The excess error is the expert's expected error rate, minus that of a predictor that knows the
    chain's true probabilities.

    Parameters
    ----------
    source
        A `MarkovChain`, or the name of a ready-made one: "close-calls" or "clear-cut".
    order
        The order of the expert. By default it is the order of the chain.
    runs, length
        How many samples to average over, and how many symbols each has.
    seed
        The same seed gives the same samples.
    executor
        A `concurrent.futures` executor to share out the work. By default it all runs here.
    progress
        Whether to show how far long work has come, or a function to call with (done, total).

    Examples
    --------
    >>> convergence(MarkovChain({"": {"a": 1}}), runs=1, length=4).excess  # one miss, the first
    array([1.        , 0.5       , 0.33333333, 0.25      ])
    """
    chain = _chain(source)
    order = chain.order if order is None else check_order(order)
    length = check_whole("length", length, 1, MAX_SYMBOLS - chain.order)
    steps = spread_steps(length, even=0, early=121)
    tasks = [Task(partial(_one_run, chain, order, steps, each)) for each in seeds_for(seed, runs)]
    with (
        display_for("Sampling and predicting", progress) as report,
        results_of(tasks, executor, report) as results,
    ):
        total = sum(results, np.zeros(len(steps)))
    return Convergence(read_only(steps), read_only(total / runs), len(tasks), order, chain.order)


def _chain(source: MarkovChain | str) -> MarkovChain:
    if isinstance(source, MarkovChain):
        return source
    if isinstance(source, str) and source in CHAINS:
        return MarkovChain({u: {"a": p, "b": 1 - p} for u, p in CHAINS[source].items()})
    raise InputError(
        f"source must be a MarkovChain or one of {', '.join(CHAINS)}, not {shown(source)}."
    )


def _one_run(
    chain: MarkovChain, order: int, steps: Ints, seed: int, progress: Progress | None
) -> Floats:
    # The first few symbols only fix the chain's context. The expert sees those after them.
    drawn = chain.sample(int(steps[-1]) + chain.order, seed)
    advice = PPMAdvice(*encode(drawn[chain.order :]), order, progress=progress)
    symbols = [*advice.alphabet, None]  # the code of "no prediction" is −1
    best = {context: max(row.values()) for context, row in chain.transitions.items()}
    excess = []
    for n, guess in enumerate(advice.tops[order, :-1].tolist()):
        context = tuple(drawn[n : n + chain.order])
        # The expected excess error is max_x P(x | context) − P(guess | context). Counting the
        # actual misses would only add noise.
        excess.append(best[context] - chain.transitions[context].get(symbols[guess], 0))
    means: Floats = np.cumsum(excess)[steps - 1] / steps
    return means
