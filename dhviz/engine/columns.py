"""Turn lists, arrays, dicts and data frames into a `Table`, and name any bad cell in an error."""

import math
import numbers
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from dhviz.checks import check_choice, shown
from dhviz.engine.table import FORECAST_LOSSES, Forecasts, Table
from dhviz.errors import InputError
from dhviz.symbols import Floats, is_missing

SHAPE = "a table with a row for each step and a column for each expert"
_WRITTEN_DATE = re.compile(r"\d{4}-\d\d(-\d\d.*)?|\d{1,4}([/.-])\d\d?\2\d{2,4}( .*)?")


class Columns(NamedTuple):
    """Named columns whose cells have not been checked yet."""

    names: list[str]
    cells: Sequence[Sequence[Any]]  # a column for each name
    labels: Sequence[str] = ()  # of the steps
    rows: Sequence[int] = ()  # the number of each row in its file; otherwise they count from 1

    def place(self, row: int) -> str:
        label = f" ({self.labels[row]})" if self.labels else ""
        return f"row {self.rows[row] if self.rows else row + 1:,}{label}"

    def numbers(self, what: str) -> Floats:
        """Return the cells as floats, rows × columns. `what` is a cell's name in errors."""
        table = np.column_stack([_floats(column) for column in self.cells])
        for row, column in np.argwhere(~np.isfinite(table))[:1].tolist():
            cell = self.cells[column][row]
            where = f"The {what} of “{self.names[column]}” in {self.place(row)}"
            if _is_gap(cell):
                raise InputError(f"{where} is missing. Fill it in, or remove that row.")
            raise InputError(
                f"{where} is {shown(cell)}, and must be a finite number. "
                "Correct it, or remove that column if it is not an expert’s."
            )
        return table

    def without(self, place: int) -> "Columns":
        names = [name for at, name in enumerate(self.names) if at != place]
        cells = [column for at, column in enumerate(self.cells) if at != place]
        return self._replace(names=names, cells=cells)


def columns_of(source: Any, what: str, names: Iterable[object] | None = None) -> Columns:
    """Return the experts' columns. A column of dates, or an index of them, labels the rows."""
    own_names, cells, labels = _names_columns_and_labels(source, what)
    if not cells or not len(cells[0]):
        raise InputError(f"The {what} must be {SHAPE}, and this is empty.")
    if len(lengths := {len(column) for column in cells}) > 1:
        raise InputError(
            f"The {what} must be in columns of equal length, and these have from {min(lengths):,} "
            f"to {max(lengths):,} rows. Give every expert a value at every step."
        )
    columns = Columns(own_names, cells, labels)
    dated = next((at for at, column in enumerate(cells) if _are_dates(column)), None)
    if dated is not None and len(cells) > 1:
        columns = columns.without(dated)._replace(labels=_as_labels(cells[dated]))
    count = len(columns.cells)
    if names is not None:
        given = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else []
        if len(given) != count:
            raise InputError(f"names must list one name for each of the {count} experts.")
        columns = columns._replace(names=list(map(str, given)))
    return columns._replace(names=distinct_names(columns.names or [""] * count))


def distinct_names(names: Sequence[str]) -> list[str]:
    """Return the names, with numbers added to those that are blank or repeated.

    >>> distinct_names(["ann", "", "ann"])
    ['ann (1)', 'expert 2', 'ann (3)']
    """
    counts = Counter(names)
    return [
        f"expert {at}" if not name.strip() else name + f" ({at})" * (counts[name] > 1)
        for at, name in enumerate(names, start=1)
    ]


def table_of_losses(columns: Columns) -> Table:
    losses = columns.numbers("loss")
    for row, column in np.argwhere((losses < 0) | (losses > 1))[:1].tolist():
        raise InputError(
            f"Losses must lie from 0 to 1, but that of “{columns.names[column]}” in "
            f"{columns.place(row)} is {losses[row, column]:.15g}. Scale them into that range, or "
            "if they are forecasts, give their outcomes too."
        )
    return Table(losses, columns.names, columns.labels)


def table_of_forecasts(
    columns: Columns, outcomes: Columns, loss: str = "squared", scale: object = None
) -> Table:
    """Return the table of losses that the forecasts incur against one column of `outcomes`.

    The default `scale` is the largest error, or 1 if that is 0.
    """
    check_choice("loss", loss, FORECAST_LOSSES)
    values, labels = columns.numbers("forecast"), columns.labels or outcomes.labels
    if (count := len(outcomes.cells[0])) != len(values):
        raise InputError(
            f"There are {len(values):,} rows of forecasts and {count:,} outcomes. "
            "Give one outcome for each row."
        )
    for row, (ours, theirs) in enumerate(zip(columns.labels, outcomes.labels, strict=False)):
        if ours != theirs:
            raise InputError(
                f"The forecasts’ {columns.place(row)} meets the outcome of {theirs}. "
                "Put both in the same order."
            )
    happened = outcomes._replace(labels=labels).numbers("value")[:, 0]
    with np.errstate(over="ignore"):
        largest = float(np.abs(values - happened[:, np.newaxis]).max())
    if largest == math.inf:
        raise InputError("The forecasts’ errors are too large for a float. Use larger units.")
    scale = (largest or 1.0) if scale is None else check_scale(scale)
    forecasts = Forecasts(values, happened, outcomes.names[0], loss, scale)
    return Table(forecasts.losses, columns.names, labels, forecasts)


def outcomes_of(source: Any) -> Columns:
    """Return a list, an array, a series or a one-column frame as a single column."""
    if isinstance(source, Mapping) or getattr(source, "ndim", 1) > 1 or hasattr(source, "columns"):
        columns = columns_of(source, "outcomes")
        if len(columns.cells) == 1:
            return columns
    elif isinstance(source, Iterable) and not isinstance(source, str | bytes):
        name = str(getattr(source, "name", None) or "outcome")
        return Columns([name], [list(source)], _index_labels(source))
    raise InputError("The outcomes must be one column of numbers, with one for each step.")


def check_scale(scale: object) -> float:
    if isinstance(scale, numbers.Real) and not isinstance(scale, bool):
        with suppress(OverflowError):
            if 0 < float(scale) < math.inf:
                return float(scale)
    raise InputError(f"scale must be a number above 0, not {shown(scale)}.")


def _names_columns_and_labels(
    source: Any, what: str
) -> tuple[list[str], list[Sequence[Any]], list[str]]:
    """Return any names, the columns, and any labels from an index."""
    if hasattr(source, "iter_columns"):  # polars
        return list(source.columns), [column.to_list() for column in source.iter_columns()], []
    if isinstance(source, Mapping) or (hasattr(source, "items") and hasattr(source, "columns")):
        names, columns = [str(name) for name, _ in source.items()], [x for _, x in source.items()]
        if all(map(_is_a_row, columns)):
            labels = _index_labels(columns[0]) if columns else []
            if any(_index_labels(column) not in ([], labels) for column in columns if labels):
                raise InputError(f"The {what} are of different dates. Put them in one data frame.")
            return names, [list(column) for column in columns], labels
    elif hasattr(source, "__array__") or isinstance(source, memoryview):
        if (array := np.asarray(source)).ndim == 2:
            return [], list(array.T), []
        raise InputError(f"The {what} must be {SHAPE}, not an array of shape {array.shape}.")
    elif _is_a_row(source):
        rows = list(source)
        if rows and all(isinstance(row, Mapping) for row in rows):  # records
            keys = list(dict.fromkeys(key for row in rows for key in row))
            return list(map(str, keys)), [[row.get(key) for row in rows] for key in keys], []
        if all(map(_is_a_row, rows)):
            return [], _transposed([list(row) for row in rows], what), []
    raise InputError(f"The {what} must be {SHAPE}, not {shown(source)}.")


def _transposed(rows: list[list[Any]], what: str) -> list[Sequence[Any]]:
    for number, row in enumerate(rows, start=1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"The {what} must be in rows of equal length, but row {number:,} has {len(row)} "
                f"and row 1 has {len(rows[0])}. Give every expert a value at every step."
            )
    return list(zip(*rows, strict=True))


def _is_a_row(value: object) -> bool:
    is_ordered = not isinstance(value, str | bytes | set | frozenset | Mapping)
    return isinstance(value, Iterable) and is_ordered and getattr(value, "ndim", 1) > 0


def _floats(column: Sequence[Any]) -> Floats:
    """Return the cells as floats, with NaN for each that is not a number."""
    if not _are_dates(column):  # NumPy would turn its own dates into counts of days
        with suppress(TypeError, ValueError, OverflowError):
            if (values := np.array(column, dtype=float)).ndim == 1:
                return values
    values = np.full(len(column), np.nan)
    for row, cell in enumerate(column):
        with suppress(TypeError, ValueError, OverflowError):
            values[row] = np.nan if _is_date(cell) else float(cell)
    return values


def _is_gap(cell: Any) -> bool:
    return not cell.strip() if isinstance(cell, str) else np.ndim(cell) == 0 and is_missing(cell)


def _is_date(cell: object) -> bool:
    if isinstance(cell, str):
        return _WRITTEN_DATE.fullmatch(cell.strip()) is not None
    return isinstance(cell, date | np.datetime64) or hasattr(cell, "to_timestamp")  # a Period


def _are_dates(column: Sequence[Any]) -> bool:
    return _is_date(column[0]) and all(map(_is_date, column))


def _as_labels(dates: Iterable[object]) -> list[str]:
    return [re.sub(r"[ T]00:00(:00(\.0+)?)?$", "", str(each).strip()) for each in dates]


def _index_labels(series: object) -> list[str]:
    index = getattr(series, "index", ())  # a pandas index; a list's `index` is a method
    dates = list(index) if isinstance(index, Iterable) else []
    return _as_labels(dates) if dates and _are_dates(dates) else []
