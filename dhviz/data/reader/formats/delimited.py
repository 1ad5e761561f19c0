"""CSV, TSV and their kin: find the separator, and cut the lines into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from dhviz.data.reader.cells import clean, is_date, is_gap, is_value, key_of, number, recur
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.formats.header import Row, counts_up, find_header
from dhviz.data.reader.formats.splits import NONE, SURE, WEAK
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import Job, Options, Part
from dhviz.data.reader.numbers import are_numbers
from dhviz.data.text import guess_split
from dhviz.errors import InputError

# Where several fit alike, the first wins: a comma may be a decimal mark.
_KINDS = {"\t": "TSV table", ";": "CSV table with semicolons", "|": "Table", ",": "CSV table"}
_DECLARED = re.compile(r'"?sep=(.)"?\n')  # a first line that Excel understands
_END = "\ue000end"  # follows the last line: if it lands inside a cell, a quote was left open


def evidence(text: Text, options: Options) -> int:
    """Return how much suggests that a text is a table, and not a list such as `a, b, c`."""
    lines = text.first_lines()
    if _DECLARED.match(text.head):
        return SURE
    delimiter = _delimiter(lines, options)
    if delimiter and _has_columns(_sample(lines, delimiter), delimiter):
        return SURE
    if len(lines) > 2 and are_numbers(lines[1:]):  # under a heading
        is_name = re.match(r"\s*[^\W\d]", lines[0]) and not is_gap(lines[0].strip())
        return SURE if is_name and not delimiter else NONE
    rows = _sample(lines, " ")
    if len(rows) < 3 or len({len(cells) for _, cells in rows[1:]}) > 1 or len(rows[1][1]) < 2:
        return NONE
    # Spaces also part the words of a sentence and the items of a list, so it takes more to tell.
    header = find_header(rows)
    if header.is_sure and header.first_row == 2 and len(header.names) == len(rows[1][1]):
        return SURE
    if counts_up(rows[1:]) or _is_timed(rows):
        is_list = is_value(rows[0][1][0]) and guess_split(text.head) == "words"
        return SURE if not is_list else WEAK if len(rows) > 3 else NONE
    has_names = len(header.names) == len(rows[1][1]) and len(set(header.names)) > 1
    is_regular = len(rows) > 3 and recur([cells[-1] for _, cells in rows[1:]])
    return WEAK if has_names and is_regular and not delimiter else NONE


def _is_timed(rows: list[Row]) -> bool:
    """Does each row start with a date, or with a rising number before a word?"""
    starts = [cells[0] for _, cells in rows]
    if all(map(is_date, starts)):
        return True
    values = [float(spelt) for start in starts if (spelt := number(start))]
    is_rising = len(values) == len(rows) and values == sorted(set(values))
    return is_rising and not any(is_value(cells[-1]) for _, cells in rows)


def _has_columns(rows: list[Row], delimiter: str) -> bool:
    if len(rows) == 1:
        is_list = delimiter == ";" or (delimiter == "|" and recur(rows[0][1]))
        return is_list and all(len(cell.split()) <= 1 for cell in rows[0][1])
    header = find_header(rows)
    body = [cells for line, cells in rows if line >= header.first_row]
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
    job.obeyed.add("separator")
    delimiter = delimiter or _delimiter(first, options)
    if not delimiter and not is_named_table and _is_spaced(first, options):
        delimiter = " "
    if delimiter == "," and not options.asks_for_table and len(first) > 1 and are_numbers(first):
        fact = "Its commas were read as separators."
        text.notes.append(doubt(fact, "read them as decimal marks", decimal="comma"))
    rows = _rows(lines, delimiter or "\x1f")
    if delimiter and _lacks_corner(first, delimiter):
        rows = ((line, [""] * (line == 1) + cells) for line, cells in rows)
    kind = _KINDS.get(delimiter or ",", "Table")
    return table_parts(rows, kind, job, usual_decimal="comma" if delimiter == ";" else None)


def _lacks_corner(lines: list[str], delimiter: str) -> bool:
    """Return True if the header has no cell above the row numbers, as R's write.table does it."""
    widths = [len(cells) for _, cells in _sample(lines[:2], delimiter)]
    return len(widths) == 2 and lines[1].startswith('"1"') and widths[0] == widths[1] - 1


def is_ragged(text: Text) -> bool:
    """Return True for rows of many lengths under no header, such as shopping baskets."""
    lines = text.first_lines()
    rows = _sample(lines, ",")
    if _delimiter(lines, Options()) != "," or not rows or find_header(rows).names:
        return False
    widths = Counter(len(cells) for _, cells in rows)
    return len(widths) > 2 and max(widths.values()) < len(rows) / 2


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    ended = (f"{each}\n" for each in chain(lines, [_END]))
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(f"{_END}\n"):
                break
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        quote = ' It runs over several lines: is a quote (") not closed?'
        raise InputError(
            f"A cell on line {line:,} is over the limit of {csv.field_size_limit():,} "
            f"characters.{quote * (reader.line_num > line)} Save that cell as a text file."
        ) from None
    raise InputError(
        f"The cell that starts on line {line:,} does not end: the file is cut short, or a "
        'quote (") is not closed. If it is not a table, set --split.'
    )


def _sample(lines: list[str], delimiter: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):  # the sample may stop inside a cell
        rows.extend((line, list(map(clean, cells))) for line, cells in _rows(lines, delimiter))
    return rows


def _delimiter(lines: list[str], options: Options) -> str | None:
    """Return the separator that gives most lines the same width, or None for a single column."""
    if len(lines) > 1 and are_numbers(lines[1:]):
        is_column = are_numbers(lines[:1]) or not options.asks_for_table
        if (options.decimal == "comma" and is_column) or "," not in lines[0]:
            return None  # those are decimal commas
    agreeing = {}
    for delimiter in _KINDS:
        rows = _sample(lines, delimiter)
        widths = Counter(len(cells) for _, cells in rows if len(cells) > 1)
        if widths and widths.total() >= len(rows) / 2:
            agreeing[delimiter] = max(widths.values())
    return max(agreeing, key=agreeing.__getitem__, default=None)


def _is_spaced(lines: list[str], options: Options) -> bool:
    """Return True if spaces part the columns, and the first line is not one column's name."""
    spaced = sum(len(line.split()) > 1 for line in lines)
    is_heading = options.header == 1 and len(lines[0].split()) == 1 if lines else False
    is_heading = is_heading or (bool(lines) and key_of(lines[0]) == key_of(str(options.column)))
    return spaced > 0.8 * len(lines) and not is_heading
