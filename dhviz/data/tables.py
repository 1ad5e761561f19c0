"""Read a file or a text as a table of losses or forecasts, using the reader of `dhviz.read`."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

from dhviz.data.reader import times
from dhviz.data.reader.cells import clean, is_date, is_gap, is_number
from dhviz.data.reader.formats import columns as reader_columns
from dhviz.data.reader.formats.grid import Grid
from dhviz.data.reader.job import Job, Options, Part
from dhviz.data.reader.numbers import numbers_among
from dhviz.data.reader.read import Source, find_parts
from dhviz.data.text import counted, listed, quoted, visible
from dhviz.engine.columns import Columns, distinct_names, table_of_forecasts, table_of_losses
from dhviz.engine.table import Table
from dhviz.errors import InputError
from dhviz.limits import MAX_TABLE_CELLS

KINDS = ("symbols", "losses", "forecasts")
TABLE_OPTIONS = ("limit", "encoding", "separator", "header", "decimal")  # those that apply here
_COUNTERS = re.compile(
    r"(|#|n|t|id|no\.?|row|index|step|round|trial|time|hour|day|date|week|month|year|unnamed: 0)",
    re.IGNORECASE,
)
_OUTCOMES = re.compile(r"outcome|actual|observed|truth|true|target|y", re.IGNORECASE)


class TableReading(NamedTuple):
    table: Table
    summary: str
    warnings: list[str]
    columns: list[str]  # the columns of numbers, any of which could be the outcome


def read_table(
    source: Source,
    name: str,
    options: Options,
    outcome: str | None = None,
    *,
    loss: str = "squared",
    scale: float | None = None,
    most_bytes: int | None = None,
    most_cells: int = MAX_TABLE_CELLS,
    report: Callable[[int], None] = lambda _bytes: None,
) -> TableReading:
    """Read a table of losses, or of forecasts if `outcome` names the column of what happened.

    If `outcome` is "", that column is guessed.
    """
    given = {option: getattr(options, option) for option in TABLE_OPTIONS}
    job = Job(Options(format="table", **given), most_bytes, report)
    job.read_whole_table = partial(_rows_of, job, most_cells)
    if _is_json(source, name):
        # A separator makes the reader treat the JSON as a table.
        job.options = replace(job.options, format="json", separator=",")
    first, *others = find_parts(source, name, job)
    notes = list(dict.fromkeys(first.notes))
    if others:
        notes.append(
            f"Only {quoted(first.name)} was read, and not {listed([x.name for x in others], 3)}."
        )
    try:
        return _reading_of(first, notes, outcome, loss, scale)
    except InputError as error:
        raise InputError(f"{visible(name, 200)}: {error}") from None


def looks_like_a_table(text: str) -> bool:
    """Return True if most of the first lines hold the same number of numbers, and at least two."""
    lines = [line for line in text[:5000].splitlines()[:20] if line.strip()]
    rows = (re.split(r"[;\t|]" if re.search(r"[;\t|]", line) else r"[, ]+", line) for line in lines)
    counts = Counter(sum(is_number(cell.strip(' "[]')) for cell in row) for row in rows)
    [(numbers, alike)] = counts.most_common(1) or [(0, 0)]
    return numbers > 1 and alike > 1 and alike >= len(lines) / 2


def _is_json(source: Source, name: str) -> bool:
    if isinstance(source, bytes) and source.lstrip(b"\xef\xbb\xbf \r\n\t").startswith((b"[", b"{")):
        return True
    return name.lower().removesuffix(".gz").endswith((".json", ".jsonl", ".ndjson"))


def _rows_of(job: Job, most_cells: int, grid: Grid, kind: str, usual_decimal: str | None) -> Part:
    """Return a part whose items are rows: the row's number in the file, and then its cells."""
    if grid.is_one_row:
        raise InputError("It has only one row. A table needs a row for each step.")
    job.obeyed |= {"decimal", "separator"}
    width = len(grid.names)
    most = min(job.options.limit or most_cells, max(most_cells // width, 1))
    rows = []
    for number, cells in islice(grid.numbered_data(), most + 1):
        job.watches(number)  # which reports the progress
        if clean("".join(cells[width:])):
            raise InputError(
                f"Row {number:,} has more cells than the {width} columns. If its decimal marks are "
                "commas, separate the cells by semicolons."
            )
        rows.append([number, *map(clean, cells[:width]), *[""] * (width - len(cells))])
    notes, is_cut = grid.notes, len(rows) > most
    if is_cut and most != job.options.limit:
        notes.append(f"Only the first {most:,} rows were read: the limit is {most_cells:,} cells.")
    counts = Counter(cell for row in rows for cell in row[1:] if is_number(str(cell)))
    spelt = numbers_among(counts, job.options.decimal, usual_decimal, notes)  # type: ignore[arg-type]
    items = [tuple(spelt.get(str(cell)) or cell for cell in row) for row in rows[:most]]
    names = [
        name if grid.header.names and not re.fullmatch(r"column \d+", name) else ""
        for name in grid.names
    ]
    return Part(
        "table", kind, "row", symbols=list(items), is_cut=is_cut, notes=notes, columns=names
    )


def _reading_of(
    part: Part, notes: list[str], outcome: str | None, loss: str, scale: float | None
) -> TableReading:
    rows, *cells = zip(*part.symbols, strict=True)
    numbers = [["" if is_gap(cell) else cell for cell in column] for column in cells]
    columns = Columns(list(part.columns), numbers, rows=list(map(int, rows)))
    titles = [name or f"column {at}" for at, name in enumerate(columns.names, start=1)]
    chosen = reader_columns.find(titles, outcome or None, "--outcome")
    for at in reversed(range(len(titles))):
        if at == chosen or len(columns.names) == 1:
            continue
        if not any(numbers[at]) and not part.columns[at]:  # an empty column with no name
            columns = columns.without(at)
        elif _labels_the_steps(
            part.columns[at], numbers[at], is_first=not any(map(any, numbers[:at]))
        ):
            labels = zip(cells[at], columns.labels or [""] * len(rows), strict=True)
            columns = columns.without(at)._replace(labels=[" ".join(x).strip() for x in labels])
            if times.steps_in([cells[at]])[0] and not any(map(any, numbers[:at])):
                notes.append(
                    f"Time ({quoted(titles[at])}) runs backwards in places, and the file’s order "
                    "was kept. Sort the rows with the oldest first."
                )
            if not all(map(is_date, cells[at])):
                notes.append(
                    f"{quoted(titles[at])} was taken to label the steps, and is no expert."
                )
        else:
            continue
        del titles[at]
        chosen = chosen and chosen - (at < chosen)
    if outcome is None:
        table = table_of_losses(columns._replace(names=distinct_names(columns.names)))
        what = f"the losses of {counted(len(table.names), 'expert')}"
    else:
        if len(titles) < 2:
            raise InputError("It needs a column of outcomes, and at least one of forecasts.")
        if chosen is None:
            chosen = next((at for at, name in enumerate(titles) if _OUTCOMES.fullmatch(name)), 0)
        outcomes = columns._replace(names=[titles[chosen]], cells=[columns.cells[chosen]])
        experts = columns._replace(names=titles).without(chosen)
        experts = experts._replace(names=distinct_names(experts.names))
        table = table_of_forecasts(experts, outcomes, loss, scale)
        what = f"{counted(len(table.names), 'forecast')} of {quoted(titles[chosen])}"
    summary = f"{part.how}, {counted(len(rows), 'row')}, with {what}"
    return TableReading(table, summary, notes, titles)


def _labels_the_steps(name: str, cells: Sequence[str], is_first: bool) -> bool:
    """Return True for dates, and for a first column of distinct words or of rising counts."""
    if all(is_date(cell) and not is_number(cell) for cell in cells):
        return True
    if not is_first or len(set(cells)) < len(cells) or not all(cells):
        return False
    if not any(map(is_number, cells)):
        return True
    is_rising = all(map(str.isdecimal, cells)) and all(int(a) < int(b) for a, b in pairwise(cells))
    # A column with no name and only two rows, such as 0 and 1, could as well be losses.
    return is_rising and _COUNTERS.fullmatch(name) is not None and (len(cells) > 2 or bool(name))
