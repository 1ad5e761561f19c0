"""Where a table starts, what its columns are called, and which one is meant."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from statistics import median_high
from typing import NamedTuple, TypeAlias

from dhviz.data.reader.numbers import is_gap, is_number
from dhviz.data.text import listed, quoted
from dhviz.errors import InputError
from dhviz.limits import MAX_ROWS_ABOVE_HEADER

Row: TypeAlias = tuple[int, list[str]]  # its number in the file, and its cells

_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?:\d\d|\d\d?[ -][^\W\d]{3,9}[ -]\d{2,4}")
_TELLING_NAMES = ("symbol", "symbols", "sensor", "event", "celltower_oid", "cqi")


class Header(NamedTuple):
    names: list[str]  # empty if the table has none
    first_row: int  # the number from which rows are data
    is_sure: bool = False


def key_of(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def is_date(cell: str) -> bool:
    return _DATE.match(cell) is not None


def is_value(cell: str) -> bool:
    """A number or a date: what a column's name is not."""
    return is_number(cell) or is_date(cell)


def column_of(rows: Sequence[Row], place: int) -> list[str]:
    return [cells[place] for _, cells in rows if place < len(cells) and not is_gap(cells[place])]


def holds_values(rows: Sequence[Row], place: int) -> bool:
    cells = column_of(rows[:50], place)
    return bool(cells) and sum(map(is_value, cells)) >= 0.75 * len(cells)


def find_header(rows: Sequence[Row], named: Sequence[str] = ()) -> Header:
    """`rows` are the first that are not empty. `named` are columns that the user asked for."""
    sizes = [sum(map(bool, cells)) for _, cells in rows]
    usual = median_high(sizes[len(sizes) // 3 :])
    wide = [
        at for at, size in enumerate(sizes[:MAX_ROWS_ABOVE_HEADER]) if size >= min(2, usual)
    ] or [0]
    wanted = {key_of(name) for name in named}
    if naming := [at for at in wide if not wanted.isdisjoint(map(key_of, rows[at][1]))]:
        number, cells = rows[max(naming, key=lambda at: min(sizes[at], usual))]
        return Header(cells, number + 1, is_sure=True)
    if usual == 1 and (titles := _titles_above_one_column(rows)):
        return find_header(rows[titles:])
    best, best_rank = None, (False, 0)
    for at in wide:
        (number, cells), below = rows[at], rows[at + 1 :]
        names = [cell for cell in cells if not is_gap(cell)]
        if not names or any(map(is_value, names)):
            continue
        # Words above a column of numbers are surely names. Other words are if they never recur.
        is_sure = any(not is_gap(c) and holds_values(below, p) for p, c in enumerate(cells))
        under_titles = all(size <= usual / 2 for size in sizes[:at])
        follows_notes = number > rows[at - 1][0] + 1 or all(
            size < sizes[at] or len(set(above)) < len(above) or above[0].endswith(":")
            for size, (_, above) in zip(sizes[:at], rows, strict=False)
        )
        if (is_sure and follows_notes) or (under_titles and _stands_out(cells, below)):
            rank = (is_sure, min(sizes[at] + (not cells[0]), usual))
            if rank > best_rank:
                best, best_rank = Header(cells, number + 1, is_sure), rank
    is_title = sizes[0] == 1 < usual and not any(map(is_value, rows[0][1]))
    return best or Header([], rows[wide[0] if is_title else 0][0])


def _titles_above_one_column(rows: Sequence[Row]) -> int:
    """Width cannot tell them here. They are remarks, or phrases with an empty row below."""
    for at, ((number, cells), (following, _)) in enumerate(pairwise(rows[:6])):
        text = "".join(cells)
        if " " not in text or any(cells == other for _, other in rows[at + 1 :]):
            break
        if text.startswith("#") or following > number + 1:
            return at + 1
    return 0


def is_new_words(cells: list[str], below: Sequence[Row]) -> bool:
    """No number, no date, and nothing that comes again below."""
    words = {cell for cell in cells if not is_gap(cell)}
    return not any(map(is_value, words)) and all(words.isdisjoint(row) for _, row in below)


def _stands_out(cells: list[str], below: Sequence[Row]) -> bool:
    below = [row for row in below if row[1] != cells or len(cells) == 1]  # joined files repeat it
    if not is_new_words(cells, below):
        return False
    # M07 above M01 and M02, or c above a and b, is one more of their kind.
    shapes = {_shape(cell) for _, row in below for cell in row}
    return any(
        _shape(cell) not in shapes or re.fullmatch(r"\D{2,}", cell) for cell in cells if cell
    )


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]", "a", cell))


def find_column(names: Sequence[str], wanted: str | int, flag: str) -> int:
    """By name, ignoring case and outer spaces, or else by number from 1. An int is a number."""
    key = key_of(str(wanted))
    if isinstance(wanted, str):
        if names.count(wanted) == 1:
            return names.index(wanted)
        places = [place for place, name in enumerate(names) if key_of(name) == key]
        if len(places) > 1:
            numbers = " and ".join(str(place + 1) for place in places[:5])
            raise InputError(f"Columns {numbers} are both {quoted(wanted)}. Give {flag} a number.")
        if places:
            return places[0]
    if re.fullmatch(r"\d{1,9}", key) and 1 <= int(key) <= len(names):
        return int(key) - 1
    raise InputError(
        f"It has no column {quoted(wanted)}. Give {flag} a number from 1 to {len(names):,}, "
        f"or one of: {listed(names, 60)}."
    )


def guess_column(names: Sequence[str], rows: Sequence[Row], places: Sequence[int]) -> int:
    """The likeliest to be symbols: labels that both recur and change, before numbers and dates."""

    def promise(place: int) -> tuple[object, ...]:
        cells = column_of(rows, place)
        distinct = len(set(cells))
        return (
            distinct > 1,
            key_of(names[place]) in _TELLING_NAMES,
            len(cells) > len(rows) / 2 and not is_date(cells[0]),
            distinct <= 0.75 * len(cells),
            not holds_values(rows, place),
            sum(before != after for before, after in pairwise(cells)),
            place,
        )

    return max(places, key=promise)
