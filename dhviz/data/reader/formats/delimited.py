"""CSV, TSV and their kin: find the separator, and cut the lines into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.formats.cells import clean
from dhviz.data.reader.formats.header import Row, find_header, is_date, key_of
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import Job, Part
from dhviz.data.text import listed
from dhviz.errors import InputError

# Where several fit alike, the first wins: a comma may be a decimal mark.
_KINDS = {"\t": "TSV table", ";": "CSV table with semicolons", "|": "Table", ",": "CSV table"}
_DECLARED = re.compile(r'"?sep=(.)"?\n')  # a first line that Excel understands
_END = "\ue000end"  # follows the last line: if it lands inside a cell, a quote was left open


def fits(text: Text) -> bool:
    """Is text a table, when its name does not say? `a, b, c` on several lines is not."""
    lines = text.first_lines()
    if _DECLARED.match(text.head):
        return True
    if not (delimiter := _delimiter(lines)):
        return False
    rows = _sample(lines, delimiter)
    if len(rows) == 1:
        return delimiter == ";" and all(len(cell.split()) <= 1 for cell in rows[0][1])
    header = find_header(rows)
    body = [cells for number, cells in rows if number >= header.first_row]
    widths = Counter(map(len, body))
    if len(body) < 2 or max(widths.values()) < 0.8 * len(body):
        return False
    if header.is_sure or is_date(body[0][0]):
        return True
    words = [len(cell.split()) for cells in body for cell in cells]
    recurs = len({cell for cells in body for cell in cells}) < len(words)
    is_prose = sum(words) > (3 if recurs else 1.5) * len(words)
    # The symbols of a list turn up anywhere in a line, while a column keeps to its own values.
    is_list = not {cells[0] for cells in body}.isdisjoint(cells[-1] for cells in body)
    if header.names:
        return not is_prose and len(header.names) in widths and max(map(len, header.names)) > 1
    return not is_prose and not is_list and delimiter != ","


def read(text: Text, job: Job, is_named_table: bool) -> list[Part]:
    options, first = job.options, text.first_lines()
    lines = text.lines()
    delimiter = options.delimiter
    if declared := _DECLARED.match(text.head):
        delimiter, lines = delimiter or declared[1], chain([""], islice(lines, 1, None))
    delimiter = delimiter or _delimiter(first)
    if not delimiter and not is_named_table and _is_spaced(first, options.column):
        delimiter = " "
    kind = _KINDS.get(delimiter or ",", "Table")
    if _is_one_row(text) and delimiter and not options.asks_for_table:
        return [_one_row(row, kind, job) for _, row in _rows(lines, delimiter) if len(row) > 1]
    usual = "comma" if delimiter == ";" else None
    return table_parts(_rows(lines, delimiter or "\x1f"), kind, job, usual_decimal=usual)


def _is_one_row(text: Text) -> bool:
    return len(text.first_lines()) == 1 and (text.is_short or "\n" not in text.head.strip())


def is_ragged(text: Text) -> bool:
    """Rows of all lengths under no header are lists, as in a file of shopping baskets."""
    lines = text.first_lines()
    rows = _sample(lines, ",")
    if _delimiter(lines) != "," or not rows or find_header(rows).names:
        return False
    widths = Counter(len(cells) for _, cells in rows)
    return len(widths) > 2 and max(widths.values()) < len(rows) / 2


def _one_row(row: list[str], kind: str, job: Job) -> Part:
    """A list saved as CSV, unless it is a header that has lost its rows."""
    cells = [clean(cell) for cell in row]
    names = [cell for cell in cells if cell]
    if len(set(names)) == len(names) and all(re.fullmatch(r"\D{2,}", name) for name in names):
        raise InputError(
            f"It has column names but no rows: {listed(names, 8)}. "
            "If those are the symbols, set --split."
        )
    return job.fill(Part("table", f"{kind}, its one row", "value"), (c or None for c in cells))


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    ended = (f"{line}\n" for line in chain(lines, [_END]))
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    number = 1
    with suppress(csv.Error):  # a cell of over 128 KB, which is what an open quote makes too
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(f"{_END}\n"):
                break
            yield number, cells
            number = reader.line_num + 1
    raise InputError(
        f"The cell that starts on line {number:,} does not end: the file is cut short, or a "
        'quote (") is not closed. If it is not a table, set --split.'
    )


def _sample(lines: list[str], delimiter: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):  # the sample may stop inside a cell
        for number, cells in _rows(lines, delimiter):
            rows.append((number, [clean(cell) for cell in cells]))
    return rows


def _delimiter(lines: list[str]) -> str | None:
    """The one that cuts most lines into the same number of cells. None means one column."""
    numbers = [re.fullmatch(r"\s*-?\d+(,\d+)?\s*", line) for line in lines]
    if len(lines) > 1 and "," not in lines[0] and all(numbers[1:]):
        return None  # those are decimal commas
    agreeing = {}
    for delimiter in _KINDS:
        rows = _sample(lines, delimiter)
        widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
        if widths and widths.total() >= len(rows) / 2:
            agreeing[delimiter] = max(widths.values())
    return max(agreeing, key=agreeing.__getitem__, default=None)


def _is_spaced(lines: list[str], column: str | int | None) -> bool:
    """Columns with spaces between, unless the first line is itself the name asked for."""
    spaced = sum(len(line.split()) > 1 for line in lines)
    return spaced > 0.8 * len(lines) and key_of(lines[0]) != key_of(str(column))
