"""One call of the reader: what was asked, how much it may spend, and what it finds."""

import codecs
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import Any, TypeVar

from dhviz import limits
from dhviz.checks import check_choice, check_whole, megabytes, shown
from dhviz.data import text
from dhviz.data.reader.doubts import flag
from dhviz.errors import InputError
from dhviz.symbols import Symbol

Item = TypeVar("Item")
FORMATS = ("auto", "text", "table", "casas", "fasta", "sequences", "json", "history")
SPLITS = (*text.SPLITS, "letters")
DECIMALS = ("auto", "point", "comma")
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
UNREAD = "It is too large to read whole, so its later part is missing. Lower --limit, or split it."
REPORT_EVERY = 1024  # rows or symbols


class LimitError(InputError):
    """Too much to read. This stops a whole folder, while other errors only leave out one file."""


@dataclass(frozen=True)
class Options:
    """The keywords of `dhviz.read`. Making one checks them."""

    format: str = "auto"
    split: str = "auto"
    column: str | int | None = None
    group_by: str | int | None = None
    bins: int | Sequence[float] | None = None
    sequence: str | int | None = None
    join: bool = False
    limit: int | None = None
    sensor_values: bool = False
    encoding: str | None = None
    separator: str | None = None
    header: int | None = None
    decimal: str = "auto"
    sort_by: str | int | None = None
    by_row: bool = False
    as_written: bool = False

    def __post_init__(self) -> None:
        for name, choices in {"format": FORMATS, "split": SPLITS, "decimal": DECIMALS}.items():
            check_choice(name, getattr(self, name), choices)
        for name, least in {"limit": 1, "header": 0}.items():
            if getattr(self, name) is not None:
                check_whole(name, getattr(self, name), least)
        if self.bins is not None:
            _check_bins(self.bins)
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(
                f"separator must be one character, or one of {', '.join(SEPARATORS)}, "
                f"not {shown(self.separator)}."
            )
        if self.join and self.sequence is not None:
            raise InputError("--join takes every sequence and --sequence takes one. Give only one.")
        if self.as_written and self.decimal != "auto":
            raise InputError("--decimal reads numbers and --as-written does not. Give only one.")

    @property
    def delimiter(self) -> str | None:
        if self.separator is None:
            return None
        return (SEPARATORS | {"\\t": "\t"}).get(str(self.separator), str(self.separator))

    @property
    def asks_for_table(self) -> bool:
        """Return True if an option needs a table. With `split`, `header` only skips lines."""
        header = self.header if self.split == "auto" else None
        asked = (self.column, self.group_by, self.separator, header)
        return self.by_row or any(option is not None for option in asked)


def _check_bins(bins: int | Sequence[float]) -> None:
    if isinstance(bins, str) or not isinstance(bins, Iterable):
        check_whole("bins", bins, 2, limits.MAX_BINS)
        return
    try:
        rises = all(low < high for low, high in pairwise([-math.inf, *bins, math.inf]))
    except TypeError:
        rises = False
    if not rises or not len(bins):
        raise InputError(f"The edges of the bins must be rising numbers, not {shown(bins)}.")
    if (edges := len(bins)) >= (most := limits.MAX_BINS):
        raise InputError(f"{edges:,} edges make {edges + 1:,} bins, and the limit is {most:,}.")


def _check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)  # refuses codecs such as zlib, which are not for text
        codecs.getincrementaldecoder(encoding)
    except (LookupError, TypeError, ValueError):
        remedy = "Try utf-8, utf-16 or cp1252."
        raise InputError(f"There is no encoding called {shown(encoding)}. {remedy}") from None


@dataclass
class Part:
    """One sequence, as a format found it."""

    format: str
    how: str  # "CASAS log, sensor"
    unit: str  # what a symbol is called: "event"
    name: str = ""  # within its file, if the file may hold several
    symbols: list[Symbol] = field(default_factory=list)
    skipped: int = 0
    is_cut: bool = False
    notes: Sequence[str] = ()
    columns: Sequence[str] = ()
    column: str | None = None

    def keep(self, symbols: list[Symbol | None]) -> None:
        """Replace the symbols, and count those that are None as skipped."""
        self.symbols = [symbol for symbol in symbols if symbol is not None]
        self.skipped += len(symbols) - len(self.symbols)


class Job:
    # For losses or forecasts: it is given the grid, the kind of file and its usual decimal mark.
    read_whole_table: Callable[[Any, str, str | None], Part] | None = None

    def __init__(
        self,
        options: Options,
        most_bytes: int | None = None,
        report: Callable[[int], None] = lambda _bytes: None,
    ) -> None:
        self.options = options
        self._report = report  # told now and then how many bytes have been read
        self.most_bytes = most_bytes or limits.MAX_FILE_BYTES
        self.is_for_page = most_bytes is not None  # the page has little memory
        self.has_stopped = False  # before the end of the source, at a limit
        self.notes: list[str] = []  # warnings about the whole source
        self.guessed_column: str | None = None  # so that the files of a folder agree
        self.obeyed = {"bins", "sequence", "join", "limit"}  # each format adds those that it takes
        self._bytes = self._rows = self._symbols = self._sequences = 0
        self._known: dict[str, str] = {}  # a million copies of "Kitchen" share one string

    def watches(self, row: int) -> bool:
        """Return True for the rows whose times are checked. All of them would take too long."""
        self._rows += 1
        if self._rows % REPORT_EVERY == 0:
            self._report(self._bytes)
        return self._rows <= limits.ROWS_CHECKED_FOR_TIME or row % 50 == 0

    def spend(self, size: int) -> None:
        self._report(self._bytes)
        self._bytes += size
        if self._bytes > self.most_bytes:
            remedy = "Pass a part of it" if self.options.limit else "Take its start with --limit"
            raise LimitError(f"It is over the limit of {megabytes(self.most_bytes)}. {remedy}.")

    def check_unpacked(self, size: int, remedy: str) -> None:
        if self._bytes + size > self.most_bytes:
            most = megabytes(self.most_bytes)
            raise LimitError(f"It unpacks to more than the limit of {most}. {remedy}.")

    def unused_options(self, how: str) -> list[str]:
        """Return a warning for each option that was given, and that no file had a use for."""
        return [
            f"{flag(name)} does not apply to it ({how.partition(',')[0]}), and did nothing."
            for name, value in vars(self.options).items()
            if name not in self.obeyed and value != getattr(Options, name)
        ]

    def is_full(self, symbols: int = 0, sequences: int = 0) -> bool:
        """Return True if the page, with this many more, has read all that it has memory for."""
        self.has_stopped |= self.is_for_page and (
            self._symbols + symbols > limits.PAGE_MAX_READ_SYMBOLS
            or self._sequences + sequences >= limits.PAGE_MAX_READ_SEQUENCES
        )
        return self.has_stopped

    def until_full(self, items: Iterable[Item]) -> Iterator[Item]:
        return takewhile(lambda _: not self.is_full(), items)

    def check_room(self, symbols: int, sequences: int = 0) -> None:
        if self._symbols + symbols > (most := limits.MAX_SYMBOLS):
            raise LimitError(f"It is over the limit of {most:,} symbols. Take fewer with --limit.")
        if self._sequences + sequences > limits.MAX_SEQUENCES:
            raise LimitError(f"It has more than the limit of {limits.MAX_SEQUENCES:,} sequences.")

    def fill(self, part: Part, symbols: Iterable[Symbol | None]) -> Part:
        """Give `part` its symbols, and read no further than the limit. None is a missing one."""
        kept, known = part.symbols, self._known
        room = limits.MAX_SYMBOLS - self._symbols
        most = min(self.options.limit or room, room)
        for count, symbol in enumerate(symbols):
            if count % REPORT_EVERY == 0:
                self._report(self._bytes)
            if len(kept) == most and symbol is not None:
                part.is_cut = True
                break
            if symbol is None:
                part.skipped += len(kept) < most
                if part.skipped > limits.MAX_SYMBOLS:  # an endless run of gaps must end too
                    self.check_room(part.skipped)
            else:
                kept.append(known.setdefault(symbol, symbol) if type(symbol) is str else symbol)
        is_over = part.is_cut and most != self.options.limit
        self.check_room(len(kept) + is_over, sequences=1)
        self._symbols += len(kept)
        self._sequences += 1
        return part
