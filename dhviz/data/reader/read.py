"""The one reader behind `dhviz.read`, the command line and the page."""

import io
import os
from collections.abc import Iterable, Mapping, Sequence, Set
from errno import EINVAL, ENAMETOOLONG, ENOENT
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any, TypeAlias

from dhviz.data.reader import containers, files
from dhviz.data.reader.cells import cell_text, is_date
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import UNREAD, Job, Options, Part
from dhviz.data.reader.numbers import put_in_bins, respell
from dhviz.data.reader.reading import Reading, reading_of
from dhviz.data.reader.times import fill_from_log
from dhviz.data.text import visible
from dhviz.errors import InputError
from dhviz.symbols import Symbol, check_hashable, is_missing

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes] | IO[str] | Iterable[Symbol]


def read(
    source: Source,
    *,
    format: str = "auto",
    split: str = "auto",
    column: str | int | None = None,
    group_by: str | int | None = None,
    bins: int | Sequence[float] | None = None,
    sequence: str | int | None = None,
    join: bool = False,
    limit: int | None = None,
    sensor_values: bool = False,
    encoding: str | None = None,
    separator: str | None = None,
    header: int | None = None,
    decimal: str = "auto",
    name: str | None = None,
    sort_by: str | int | None = None,
    by_row: bool = False,
    as_written: bool = False,
) -> Reading:
    """Read symbols from a file, a folder, bytes, an open file, a data frame or any iterable.

    What you leave out is guessed. The result is a sequence of symbols, whose `summary` says what
    was understood and whose `warnings` name any doubts. Bad input raises `InputError`.

    Parameters
    ----------
    source
        What to read. A `str` is always a path: for text, pass `text.encode()`.
    format
        "text", "table", "casas", "fasta", "sequences", "json" or "history".
    split
        How to cut a text or a cell: "chars", "letters", "words", "lines" or "commas".
    column, group_by, sort_by
        The columns that hold the symbols, name each row's sequence, and order the rows. Give a
        name, or a number from 1.
    by_row
        Make a sequence of each row. `column` may then be a range, such as "t1:t4".
    bins
        Put numbers into this many bins of equal width, or cut them at these edges.
    sequence, join
        Take one of several sequences, by name or number, or join them all end to end.
    limit
        Keep only this many symbols of each sequence.
    sensor_values
        Make a CASAS symbol of the sensor and its value, not the sensor alone.
    as_written
        Take a table's cells as they are, and not as numbers or missing values.
    encoding, separator, decimal
        How the file is written, such as "cp1252", ";" and "comma".
    header
        The number of the row that names the columns, or 0 for none.
    name
        What to call the source. Its extension helps to recognise bytes.

    Examples
    --------
    >>> read(b"day,sky\\n1,sun\\n2,rain\\n3,\\n4,sun\\n", column="Sky")
    <Reading: CSV table, column “sky”, 3 values, 2 distinct, 1 skipped.>
    """
    options = Options(
        format, split, column, group_by, bins, sequence, join, limit, sensor_values,
        encoding, separator, header, decimal, sort_by, by_row, as_written,
    )  # fmt: skip
    name = name or _name_of(source)
    return reading_of(find_parts(source, name, Job(options)), name, options)


def find_parts(source: Source, name: str, job: Job) -> list[Part]:
    """Return every sequence of the source. An error names the source."""
    try:
        with containers.damage_explained():
            parts = _parts(source, name, job)
        if job.options.decimal != "auto" and "decimal" not in job.obeyed:
            respell(parts, job)
        if not (parts := [part for part in parts if part.symbols]):
            raise InputError("It is empty, or has only missing values.")
        job.notes += job.unused_options(parts[0].how) + [UNREAD] * job.has_stopped
        if job.options.bins is not None:
            put_in_bins(parts, job, job.options.bins)
    except InputError as error:
        raise InputError(f"{visible(name, 200)}: {error}") from None
    for part in parts if job.notes else ():
        part.notes = [*part.notes, *job.notes]
    return [part for part in parts if part.symbols]


def _name_of(source: object) -> str:
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    name = getattr(source, "name", None)  # of an open file, or of a Series
    return name if isinstance(name, str) and name else "data"


def _parts(source: Any, name: str, job: Job) -> list[Part]:
    if isinstance(source, str | os.PathLike):
        return _parts_at(source, name, job)
    if isinstance(source, bytes | bytearray | memoryview):
        return files.parts_of_stream(io.BytesIO(source), name, job)
    if callable(getattr(source, "read", None)):
        try:
            return files.parts_of_stream(source, name, job)
        except UnicodeDecodeError:
            raise InputError('It was opened in the wrong encoding. Open it with "rb".') from None
    if hasattr(source, "itertuples") or hasattr(source, "iter_rows"):
        return _frame_parts(source, job)
    if job.options.asks_for_table:
        raise InputError("It is not a table, so it has no columns.")
    if isinstance(source, Mapping):
        return [_values(values, job, str(key)) for key, values in source.items()]
    is_ordered = isinstance(source, Iterable) and not isinstance(source, Set)
    if is_ordered and getattr(source, "ndim", 1) == 1:
        first = list(islice(items := iter(source), 1))
        source = source if hasattr(source, "ndim") else chain(first, items)  # it may not rewind
        if any(isinstance(item, list) or getattr(item, "ndim", 0) for item in first):
            return [_list(values, job, place) for place, values in enumerate(source, 1)]
    return [_values(source, job)]


def _frame_parts(frame: Any, job: Job) -> list[Part]:
    """Read a frame of polars or pandas. An index goes last, so that columns keep their numbers."""
    names = [cell_text(column) for column in frame.columns]
    is_pandas = hasattr(type(frame), "itertuples")
    rows = frame.itertuples(index=False) if is_pandas else frame.iter_rows()
    index = _index_of(frame) if is_pandas and not job.read_whole_table else {}
    if index := {name: labels for name, labels in index.items() if name not in names}:
        rows = ((*row, *labels) for row, *labels in zip(rows, *index.values(), strict=True))
    cells = enumerate(([cell_text(cell) for cell in row] for row in rows), 1)
    return table_parts(cells, "Data frame", job, [*names, *index], is_typed=True, index=len(index))


def _index_of(data: Any) -> dict[str, Any]:
    """Return, by name, the levels of a pandas index that have a name or hold dates."""
    levels = map(data.index.get_level_values, range(data.index.nlevels))
    wanted = (level for level in levels if level.name is not None or _holds_dates(level))
    return {cell_text(level.name) or "index": level for level in wanted}


def _holds_dates(level: Any) -> bool:
    return hasattr(level, "to_timestamp") or any(is_date(cell_text(first)) for first in level[:1])


def _list(values: Any, job: Job, place: int) -> Part:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"It mixes lists with symbols: item {place:,} is not a list.")
    return _values(values, job, f"list {place}")


def _parts_at(source: str | os.PathLike[str], name: str, job: Job) -> list[Part]:
    try:
        size = os.stat(source).st_size  # noqa: PTH116, since Path("") is the working folder
    except (OSError, ValueError) as error:  # a ValueError is a NUL in the name
        if getattr(error, "errno", EINVAL) not in (ENOENT, ENAMETOOLONG, EINVAL):
            raise
        hint = " A str is taken as a path: to read the text itself, pass text.encode()."
        raise InputError(f"No such file or folder.{hint * isinstance(source, str)}") from None
    if Path(source).is_dir():
        return files.parts_of_members(containers.folder_members(Path(source)), job)
    if job.options.limit is None and size > job.most_bytes:
        job.spend(size)  # which refuses it unread
    with Path(source).open("rb") as stream:
        return files.parts_of_stream(stream, name, job)


def _values(values: Any, job: Job, name: str = "") -> Part:
    if not isinstance(values, Iterable) or isinstance(values, Set):
        raise InputError(f"A {type(values).__name__} is not a path, a file or a sequence.")
    if (dimensions := getattr(values, "ndim", 1)) != 1:
        raise InputError(f"It must have one dimension, not {dimensions}. Pass a single column.")
    part = Part("python", "Python values", "value", name)
    # Plain values print and save better than NumPy's.
    symbols = map(_symbol, values.tolist() if hasattr(values, "tolist") else values)
    for column, labels in _index_of(values).items() if hasattr(values, "iloc") else ():
        if _holds_dates(labels):  # a Series, with dates as its index
            timed = zip(map(cell_text, labels), symbols, strict=True)
            return fill_from_log(part, timed, job, column)
    return job.fill(part, symbols)


def _symbol(value: Symbol) -> Symbol | None:
    check_hashable(value)
    return None if is_missing(value) else value
