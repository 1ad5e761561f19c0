"""Compare several predictors on the same sequences, as the paper's section VI does."""

import math
import time
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dhviz import rivals
from dhviz.checks import check_beta, check_gamma, check_order, check_size, check_whole, shown
from dhviz.engine.ties import warn_if_slow
from dhviz.errors import InputError
from dhviz.experiments.inputs import check_list, named_codes
from dhviz.experiments.luck import Lead, hits_by_block, lead_of
from dhviz.experiments.result import Result
from dhviz.experiments.work import Task, results_of
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER
from dhviz.progress_line import display_for
from dhviz.rivals.catalogue import TITLES
from dhviz.symbols import Floats, Ints, Progress, Symbol, read_only

OURS = "discounted-hedge"
BASELINE = "repeat-last"
ALGORITHMS = (*rivals.PAPER_RIVALS, OURS, BASELINE)


@dataclass(frozen=True, eq=False)
class Score:
    """One algorithm on all the sequences. Seconds and nodes are totals, as in the paper."""

    title: str
    accuracy: float  # the mean over the sequences, each counting once
    pooled_accuracy: float  # all hits over all symbols, so that long sequences count for more
    seconds: float  # of processor time
    nodes: int
    accuracies: Floats = field(repr=False)  # of each sequence
    # Entry i is the mean accuracy on the first i + 1 symbols, or on the whole of a shorter one.
    curve: Floats = field(repr=False)
    block_hits: Ints = field(repr=False)  # sequences × blocks, for computing `lead`
    lead: Lead | None = None  # over Discounted HEDGE; None with too little data


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
    """The result of `compare`. It also has `table()`, `figure()` and `save(path)`.

    Attributes
    ----------
    algorithms
        Each algorithm's score, by name. A score has its `accuracy`, `seconds` and `nodes`.
    ranking
        The algorithms' names, most accurate first.
    lengths
        The length of each sequence, by name.

    Examples
    --------
    >>> compare("abababab", algorithms=["repeat-last", "discounted-hedge"]).ranking
    ['discounted-hedge', 'repeat-last']
    """

    algorithms: Mapping[str, Score]
    lengths: Mapping[str, int]  # of the sequences, by name
    order: int
    gamma: float
    beta: float | None  # None: tuned for each sequence's length

    @property
    def ranking(self) -> list[str]:
        """The algorithms' names, most accurate first."""
        return sorted(self.algorithms, key=lambda name: -self.algorithms[name].accuracy)

    def table(self) -> list[dict[str, Any]]:
        """Return a list with a dict for each algorithm, as for `pandas.DataFrame`.

        Examples
        --------
        >>> compare("aaab", algorithms=["repeat-last"]).table()
        [{'algorithm': 'repeat-last', 'accuracy': 0.5, 'pooled_accuracy': 0.5, 'seconds': ...}]
        """
        columns = ("accuracy", "pooled_accuracy", "seconds", "nodes")
        return [
            {"algorithm": name, **{column: getattr(score, column) for column in columns}}
            for name, score in self.algorithms.items()
        ]

    def __repr__(self) -> str:
        best = self.algorithms[self.ranking[0]]
        return (
            f"<Comparison on {sum(self.lengths.values()):,} symbols: "
            f"{best.title} leads with {best.accuracy:.4f}>"
        )


def compare(
    sequences: Iterable[Symbol] | Iterable[Iterable[Symbol]] | Mapping[str, Iterable[Symbol]],
    order: int = DEFAULT_ORDER,
    gamma: float = DEFAULT_GAMMA,
    beta: float | None = None,
    *,
    algorithms: Iterable[str] = ALGORITHMS,
    limit: int | None = None,
    executor: Executor | None = None,
    progress: Progress | bool = True,
) -> Comparison:
    """Run several predictors on the same sequences, and return a `Comparison` of them.

    Each predictor starts afresh on each sequence.

    Parameters
    ----------
    sequences
        One sequence, a list of lists, a dict of named sequences, or what `dhviz.read` returns.
    order, gamma, beta
        As for `dhviz.run`. Each predictor uses those that apply to it.
    algorithms
        Names that `dhviz.rivals.make` takes. By default they are the paper's six rivals, Discounted
        HEDGE and "repeat-last".
    limit
        Use only this many symbols from the start of each sequence.
    executor
        A `concurrent.futures` executor to share out the work. By default it all runs here.
    progress
        Whether to show how far long work has come, or a function to call with (done, total).

    Examples
    --------
    >>> result = compare({"one": "abababab", "two": "aaab"}, order=2)
    >>> result.algorithms["repeat-last"].accuracies
    array([0. , 0.5])
    """
    order, gamma = check_order(order), check_gamma(gamma)
    beta = None if beta is None else check_beta(beta)
    names = check_algorithms(algorithms)
    coded = named_codes(sequences, None if limit is None else check_whole("limit", limit, 1))
    # Leads are measured from Discounted HEDGE, so it runs even when it is not asked for.
    needed = [*names, OURS] if OURS not in names and _is_within_limits(coded, order) else names
    for codes in coded.values():
        if warn_if_slow(codes, order):
            break
    with display_for("Comparing", progress) as report:
        scores = scores_of(needed, coded, order, gamma, beta, executor=executor, progress=report)
    result = comparison_of(scores, coded, order, gamma, beta)
    return replace(result, algorithms={name: result.algorithms[name] for name in names})


def scores_of(
    names: list[str],
    coded: Mapping[str, Ints],
    order: int,
    gamma: float,
    beta: float | None,
    *,
    executor: Executor | None = None,
    progress: Progress,
) -> dict[str, Score]:
    """Run the algorithms, and return their scores. `comparison_of` adds the leads later."""
    lengths = [len(codes) for codes in coded.values()]
    tasks = [
        Task(partial(_trial, name, codes, order, gamma, beta), size=len(codes))
        for name in names
        for codes in coded.values()
    ]
    with results_of(tasks, executor, progress) as trials:
        return {name: score_of(TITLES[name], islice(trials, len(coded)), lengths) for name in names}


def comparison_of(
    scores: Mapping[str, Score],
    coded: Mapping[str, Ints],
    order: int,
    gamma: float,
    beta: float | None,
) -> Comparison:
    """Return a `Comparison` of these scores, adding each one's lead over Discounted HEDGE."""
    lengths = {name: len(codes) for name, codes in coded.items()}
    scores, sizes = dict(scores), np.array(list(lengths.values()))
    if ours := scores.get(OURS):
        for name, score in scores.items():
            lead = lead_of(score.block_hits, ours.block_hits, sizes)
            # Discounted HEDGE's lead over itself is exactly 0, with no uncertainty.
            scores[name] = replace(
                score, lead=lead and Lead(0.0, 0.0, 0.0) if name == OURS else lead
            )
    return Comparison(scores, lengths, order, gamma, beta)


def _is_within_limits(coded: Mapping[str, Ints], order: int) -> bool:
    """Return True if the sequences fit Discounted HEDGE's limits. Some rivals take more."""
    try:
        for codes in coded.values():
            check_size(len(codes), int(codes.max()) + 1, order)
    except InputError:
        return False
    return True


def check_algorithms(algorithms: Iterable[str]) -> list[str]:
    names = check_list("algorithms", algorithms)
    for name in names:
        if not isinstance(name, str) or name not in TITLES:
            known = ", ".join(TITLES)
            raise InputError(f"There is no algorithm called {shown(name)}. Choose from {known}.")
    return list(dict.fromkeys(names))


# Time only this thread, since the wall clock would count waiting for others. Python in a browser
# has no `thread_time`, but it has no other threads either.
clock = getattr(time, "thread_time", time.perf_counter)


class Trial(NamedTuple):
    hits: NDArray[np.bool_]
    nodes: int
    seconds: float


def _trial(
    name: str, codes: Ints, order: int, gamma: float, beta: float | None, progress: Progress | None
) -> Trial:
    started = clock()
    guesses, nodes = rivals.predictions(name, codes, order, gamma, beta, progress=progress)
    seconds = clock() - started
    return Trial(np.array(guesses, dtype=object) == codes, nodes, seconds)


def score_of(title: str, trials: Iterator[Trial], lengths: list[int]) -> Score:
    running = np.zeros(max(lengths))
    ended = np.zeros(max(lengths) + 1)  # each final accuracy, at the step after its sequence
    accuracies, block_hits, nodes, seconds = [], [], 0, 0.0
    for trial, length in zip(trials, lengths, strict=True):
        so_far = np.cumsum(trial.hits) / np.arange(1, length + 1)
        running[:length] += so_far
        ended[length] += so_far[-1]
        accuracies.append(float(so_far[-1]))
        block_hits.append(hits_by_block(trial.hits))
        nodes += trial.nodes
        seconds += trial.seconds
    return Score(
        title,
        accuracy=math.fsum(accuracies) / len(lengths),
        pooled_accuracy=int(np.sum(block_hits)) / sum(lengths),
        seconds=seconds,
        nodes=nodes,
        accuracies=read_only(np.array(accuracies)),
        curve=read_only((running + np.cumsum(ended)[:-1]) / len(lengths)),
        block_hits=read_only(np.array(block_hits)),
    )
