"""Reporting on long work."""

from collections.abc import Collection, Iterator
from typing import TypeVar

from dhviz.symbols import Progress

T = TypeVar("T")

EVERY = 256  # steps between two reports


def reporting(items: Collection[T], progress: Progress | None) -> Iterator[T]:
    """The items, with a report now and then and one at the end."""
    for done, item in enumerate(items, start=1):
        yield item
        if progress and (done % EVERY == 0 or done == len(items)):
            progress(done, len(items))


def part(progress: Progress | None, index: int, parts: int) -> Progress | None:
    """The reporter for one of several equal parts, which keeps the whole on the part's scale."""
    if progress is None:
        return None
    return lambda done, total: progress((index * total + done) // parts, total)
