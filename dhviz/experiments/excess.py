"""The paper's Theorem III.1: how fast does one expert near the best that is possible?"""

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

# P(a | the last two symbols), and otherwise b. The nearer to ½, the longer it takes to learn.
CHAINS = {
    "close-calls": {"aa": 0.3, "ab": 0.56, "ba": 0.48, "bb": 0.506},
    "clear-cut": {"aa": 0.1, "ab": 0.2, "ba": 0.85, "bb": 0.9},
}


@dataclass(frozen=True, eq=False, repr=False)
class Convergence(Result):
    steps: Ints  # evenly spaced on a log axis
    excess: Floats  # the mean expected excess error over the first n symbols
    runs: int
    order: int  # of the expert
    source_order: int

    @property
    def slope(self) -> float | None:
        """Of log excess against log n, over the last tenfold of n: −½ for 1/√n, −1 for 1/n."""
        late = self.steps >= self.steps[-1] / 10
        if late.sum() < 2:
            return None
        return float(np.polyfit(np.log(self.steps[late]), np.log(self.excess[late]), 1)[0])

    def table(self) -> list[dict[str, Any]]:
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
    """One expert's error rate, less that of a predictor that knows the source's probabilities.

    `source` is a chain, "close-calls" or "clear-cut". The expert has its order unless told.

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
        # max_x P(x | context) − P(guess | context). Counting real misses would add luck to this.
        excess.append(best[context] - chain.transitions[context].get(symbols[guess], 0))
    means: Floats = np.cumsum(excess)[steps - 1] / steps
    return means
