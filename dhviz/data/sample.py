"""A sequence or a table, with what a reader should know about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dhviz.engine.table import Table
from dhviz.symbols import Symbol


class Regime(NamedTuple):
    """A stretch of a sequence that follows one rule, from step `start` on."""

    start: int
    name: str


@dataclass(frozen=True)
class Sample:
    """A sequence's `symbols`, or else a `table`, with its `title`, `note` and `regimes`."""

    symbols: Sequence[Symbol]
    title: str = ""
    note: str = ""  # what to look for, or how the text was understood
    regimes: tuple[Regime, ...] = ()
    table: Table | None = None  # of losses or forecasts. A sample with one has no symbols.

    @property
    def length(self) -> int:
        return len(self.table.losses if self.table else self.symbols)
