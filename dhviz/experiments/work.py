"""Run many independent tasks, in this process or on any `concurrent.futures` executor."""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor, Future, wait
from contextlib import AbstractContextManager, closing
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from dhviz.errors import InputError
from dhviz.symbols import Progress

T = TypeVar("T")

AHEAD = 1024  # tasks handed over at a time: enough for a cluster, and bounded in memory
POLL_SECONDS = 0.1


class Task(NamedTuple, Generic[T]):
    call: Callable[[Progress | None], T]  # it must pickle, to reach another process
    size: int = 1  # its share of the whole work


def results_of(
    tasks: Sequence[Task[T]], executor: Executor | None, progress: Progress
) -> AbstractContextManager[Iterator[T]]:
    """Run the tasks, and give their results in task order, so that sums of floats are repeatable.

    Use it in a `with`: if `progress` raises or the user interrupts, tasks not begun are cancelled.
    """
    if executor is None:
        return closing(_run_in_this_process(tasks, progress))
    if not isinstance(executor, Executor):
        raise InputError(
            f"executor must be a concurrent.futures executor, not {type(executor).__name__}. "
            "For Dask, pass client.get_executor()."
        )
    return closing(_run_in_workers(tasks, executor, progress))


def share_of(progress: Progress, before: int, size: int, total: int) -> Progress:
    """Return a callback that turns one task's progress into progress through all the work."""
    return partial(_report_share, progress, before, size, total)


def _report_share(
    progress: Progress, before: int, size: int, total: int, done: int, out_of: int
) -> None:
    progress(before + size * done // max(out_of, 1), total)


def _run_in_this_process(tasks: Sequence[Task[T]], progress: Progress) -> Generator[T, None, None]:
    done, total = 0, sum(task.size for task in tasks)
    for task in tasks:
        result = task.call(share_of(progress, done, task.size, total))
        done += task.size
        progress(done, total)
        yield result


def _run_in_workers(
    tasks: Sequence[Task[T]], executor: Executor, progress: Progress
) -> Generator[T, None, None]:
    done, total = 0, sum(task.size for task in tasks)
    shown = 0  # it includes the tasks that finished out of turn
    waiting = deque(tasks)
    sent: deque[tuple[Future[T], int]] = deque()
    try:
        while waiting or sent:
            while waiting and len(sent) < AHEAD:
                task = waiting.popleft()
                sent.append((executor.submit(task.call, None), task.size))
            while not wait([sent[0][0]], POLL_SECONDS).done:
                shown = done + sum(size for future, size in sent if future.done())
                progress(shown, total)
            first, size = sent.popleft()
            done += size
            shown = max(shown, done)
            progress(shown, total)
            yield first.result()
    finally:
        for future, _ in sent:
            future.cancel()
