"""What comes out of the reader."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import overload

from dhviz.symbols import Symbol


@dataclass(frozen=True, eq=False, repr=False)
class Reading(Sequence[Symbol]):
    """The symbols of the chosen sequence, with how they were read and the other sequences."""

    sequences: Mapping[str, list[Symbol]]  # every sequence of the source, by name
    name: str  # of the chosen one
    summary: str  # what was understood, in one line
    warnings: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)  # of a table
    column: str | None = None  # the one that was read
    format: str = ""  # as the `format` option names it
    skipped: int = 0  # missing cells, or lines that hold no event
    is_cut: bool = False  # the chosen sequence goes on past `limit`

    @overload
    def __getitem__(self, index: int) -> Symbol: ...
    @overload
    def __getitem__(self, index: slice) -> list[Symbol]: ...
    def __getitem__(self, index: int | slice) -> Symbol | list[Symbol]:
        return self.sequences[self.name][index]

    def __len__(self) -> int:
        return len(self.sequences[self.name])

    def __iter__(self) -> Iterator[Symbol]:
        return iter(self.sequences[self.name])

    def __repr__(self) -> str:
        others = len(self.sequences)
        which = [f"This is “{self.name}”, of {others:,} sequences."] if others > 1 else []
        return f"<Reading: {' '.join([f'{self.summary}.', *which, *self.warnings])}>"
