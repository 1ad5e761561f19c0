"""The paper's section VI: every algorithm on the same sequences."""

import math
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from time import thread_time
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dhviz import rivals
from dhviz.checks import check_beta, check_gamma, check_order, check_whole, shown
from dhviz.errors import InputError
from dhviz.experiments.inputs import named_codes, several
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


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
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
    """Run each algorithm afresh on each sequence, or on its first `limit` symbols.

    Give one sequence, a list of lists, a dict of named sequences, or what `dhviz.read` returns.

    >>> result = compare({"one": "abababab", "two": "aaab"}, order=2)
    >>> result.algorithms["repeat-last"].accuracies
    array([0. , 0.5])
    """
    order, gamma = check_order(order), check_gamma(gamma)
    beta = None if beta is None else check_beta(beta)
    names = check_algorithms(algorithms)
    coded = named_codes(sequences, None if limit is None else check_whole("limit", limit, 1))
    lengths = {name: len(codes) for name, codes in coded.items()}
    tasks = [
        Task(partial(_trial, name, codes, order, gamma, beta), size=len(codes))
        for name in names
        for codes in coded.values()
    ]
    scores = {}
    with (
        display_for("Comparing", progress) as report,
        results_of(tasks, executor, report) as trials,
    ):
        for name in names:
            scores[name] = _score(name, islice(trials, len(coded)), list(lengths.values()))
    return Comparison(scores, lengths, order, gamma, beta)


def check_algorithms(algorithms: Iterable[str]) -> list[str]:
    names = several("algorithms", algorithms)
    for name in names:
        if not isinstance(name, str) or name not in TITLES:
            known = ", ".join(TITLES)
            raise InputError(f"There is no algorithm called {shown(name)}. Choose from {known}.")
    return list(dict.fromkeys(names))


class _Trial(NamedTuple):
    hits: NDArray[np.bool_]
    nodes: int
    seconds: float


def _trial(
    name: str, codes: Ints, order: int, gamma: float, beta: float | None, progress: Progress | None
) -> _Trial:
    started = thread_time()  # not the wall clock, which would count waiting for other threads
    guesses, nodes = rivals.predictions(name, codes, order, gamma, beta, progress=progress)
    seconds = thread_time() - started
    return _Trial(np.array(guesses, dtype=object) == codes, nodes, seconds)


def _score(name: str, trials: Iterator[_Trial], lengths: list[int]) -> Score:
    running = np.zeros(max(lengths))
    ended = np.zeros(max(lengths) + 1)  # each final accuracy, at the step after its sequence
    accuracies, hits, nodes, seconds = [], 0, 0, 0.0
    for trial, length in zip(trials, lengths, strict=True):
        so_far = np.cumsum(trial.hits) / np.arange(1, length + 1)
        running[:length] += so_far
        ended[length] += so_far[-1]
        accuracies.append(float(so_far[-1]))
        hits += int(trial.hits.sum())
        nodes += trial.nodes
        seconds += trial.seconds
    return Score(
        TITLES[name],
        accuracy=math.fsum(accuracies) / len(lengths),
        pooled_accuracy=hits / sum(lengths),
        seconds=seconds,
        nodes=nodes,
        accuracies=read_only(np.array(accuracies)),
        curve=read_only((running + np.cumsum(ended)[:-1]) / len(lengths)),
    )
