"""What comes out of the reader: the chosen sequence, and what was understood about it."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Any

from dhviz.data.reader.job import UNREAD, Options, Part
from dhviz.data.reader.suspicions import every_other_new, look_alikes, mostly_new
from dhviz.data.text import counted, listed, quoted, visible
from dhviz.errors import InputError
from dhviz.symbols import Symbol


@dataclass(frozen=True, eq=False, repr=False)
class Reading(Sequence[Symbol]):
    """The symbols that `dhviz.read` found. Use it as a list, or pass it to `dhviz.run`.

    `summary` and `warnings` say how they were read. `sequences` holds all the source's sequences
    by name, and `name` is the chosen one. `is_cut` is True if that one goes on past `limit`.
    """

    sequences: Mapping[str, list[Symbol]]
    name: str
    summary: str
    warnings: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)  # of a table
    column: str | None = None  # the one that was read
    format: str = ""  # as the `format` option names it
    skipped: int = 0  # missing cells, or lines that hold no event
    is_cut: bool = False

    def __getitem__(self, index: int | slice) -> Any:
        return self.sequences[self.name][index]

    def __len__(self) -> int:
        return len(self.sequences[self.name])

    def __iter__(self) -> Iterator[Symbol]:
        return iter(self.sequences[self.name])

    def __repr__(self) -> str:
        others = len(self.sequences)
        which = [f"This is “{self.name}”, of {others:,} sequences."] if others > 1 else []
        return f"<Reading: {' '.join([f'{self.summary}.', *which, *self.warnings])}>"


def reading_of(parts: Sequence[Part], source: str, options: Options) -> Reading:
    if options.join and len(parts) > 1:
        parts = [_joined(parts, options.limit)]
    named: dict[str, Part] = {}
    for part in parts:
        name = part.name or source
        name = name if name.isprintable() else visible(name)
        named[f"{name} ({len(named) + 1})" if name in named else name] = part
    name = _chosen(list(named), options.sequence, has_stopped=UNREAD in parts[-1].notes)
    part = named[name]
    alphabet = list(dict.fromkeys(part.symbols))
    length = ("first " if part.is_cut else "") + counted(len(part.symbols), part.unit)
    warnings = [*part.notes, *mostly_new(part, alphabet), *every_other_new(part)]
    warnings += look_alikes(alphabet, "symbols") if part.unit != "word" else []
    warnings += look_alikes(list(named), "groups") if options.group_by is not None else []
    summary = f"{part.how}, {length}, {len(alphabet):,} distinct, {part.skipped:,} skipped"
    sequences = {name: each.symbols for name, each in named.items()}
    details = list(part.columns), part.column, part.format, part.skipped, part.is_cut
    return Reading(sequences, name, summary, list(dict.fromkeys(warnings)), *details)


def _joined(parts: Sequence[Part], limit: int | None) -> Part:
    symbols = list(islice(chain.from_iterable(part.symbols for part in parts), limit))
    return replace(
        parts[0],
        name="",
        how=f"{parts[0].how}, {len(parts):,} sequences joined",
        symbols=symbols,
        skipped=sum(part.skipped for part in parts),
        is_cut=sum(len(part.symbols) + part.is_cut for part in parts) > len(symbols),
        notes=list(dict.fromkeys(chain.from_iterable(part.notes for part in parts)))[:5],
    )


def _chosen(names: list[str], wanted: str | int | None, has_stopped: bool) -> str:
    """Find a sequence by its name, its file's name, its number, or a part of its name."""
    if wanted is None:
        return names[0]
    if isinstance(wanted, str) and wanted in names:
        return wanted
    key = unicodedata.normalize("NFC", str(wanted)).strip().casefold()
    folded = {name: unicodedata.normalize("NFC", name).casefold() for name in names}
    whole = re.compile(rf"(.*/)?{re.escape(key)}(\.\w+)?")
    matches = [name for name in names if isinstance(wanted, str) and whole.fullmatch(folded[name])]
    if not matches and re.fullmatch(r"\d{1,9}", key):
        matches = names[int(key) - 1 : int(key)]
    elif not matches:
        matches = [name for name in names if key in folded[name]]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(f"{quoted(wanted)} fits several sequences: {listed(matches, 5)}.")
    if has_stopped:
        raise InputError(f"{quoted(wanted)} was not reached. {UNREAD}")
    raise InputError(
        f"There is no sequence {quoted(wanted)}. Give --sequence a number from 1 to "
        f"{len(names):,}, or a name: {listed(names, 10)}."
    )
