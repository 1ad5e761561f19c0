"""Where a table starts, and what its columns are called."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median_high
from typing import NamedTuple, TypeAlias

from dhviz.data.reader.cells import are_signs, is_gap, is_value, key_of, shape_of
from dhviz.limits import MAX_ROWS_ABOVE_HEADER

Row: TypeAlias = tuple[int, list[str]]  # its number in the file, and its cells


class Header(NamedTuple):
    names: list[str]  # empty if the table has none
    first_row: int  # the number from which rows are data
    is_sure: bool = False


def column_of(rows: Sequence[Row], place: int) -> list[str]:
    cells = [row[place] for _, row in rows if place < len(row) and row[place]]
    return cells if are_signs(set(cells)) else [cell for cell in cells if not is_gap(cell)]


def counts_up(rows: Sequence[Row]) -> bool:
    """Does the first column number the rows?"""
    cells = [row[0] for _, row in rows]
    numbers = [int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,15}", cell)]
    return len(numbers) == len(cells) > 1 and all(b == a + 1 for a, b in pairwise(numbers))


def holds_values(rows: Sequence[Row], place: int) -> bool:
    cells = column_of(rows[:50], place)
    return bool(cells) and sum(map(is_value, cells)) >= 0.75 * len(cells)


def find_header(rows: Sequence[Row], named: Sequence[str] = ()) -> Header:
    """Find the header among the first `rows`. `named` are columns that the user asked for."""
    sizes = [sum(map(bool, cells)) for _, cells in rows]
    usual = median_high(sizes[len(sizes) // 3 :])
    if _has_labels_on_top(rows):
        return Header(rows[0][1], rows[0][0] + 1, is_sure=True)
    top_sizes = sizes[:MAX_ROWS_ABOVE_HEADER]
    wide = [at for at, size in enumerate(top_sizes) if size >= min(2, usual)] or [0]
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
        if not names or (any(map(is_value, names)) and not all(signs_of_names(cells, below))):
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


def _has_labels_on_top(rows: Sequence[Row]) -> bool:
    """Return True if row 1 is a header of years or dates, or has an empty corner as pandas does."""
    (_, top), below = rows[0], rows[1:]
    if len(top) < 2 or not all(top[1:]) or len(set(top)) < len(top) or not below:
        return False
    index = [cells[0] for _, cells in below]
    if not top[0] and all(index) and all(len(cells) == len(top) for _, cells in below):
        return counts_up(below) or (len(top) == 2 and is_new_words(top, below))
    over_words = (column_of(below, p) and not holds_values(below, p) for p in range(1, len(top)))
    are_years = counts_up([(0, [cell]) for cell in top[1:]]) and len(top[1]) == 4
    are_years = are_years and not is_value(top[0])
    return len(top) > 3 and all(map(is_value, top[1:])) and (are_years or all(over_words))


def signs_of_names(top: list[str], below: Sequence[Row]) -> tuple[bool, bool]:
    """Say if a row has a word above numbers, and if it has numbered names such as 15, 16, 17."""
    words = {p: cell for p, cell in enumerate(top[:200]) if not is_value(cell) and not is_gap(cell)}
    column = [(0, [cell.removesuffix(".0")]) for cell in top[:200]]
    counts = any(counts_up(column[p : p + 3]) for p in range(len(column) - 2))
    is_new = bool(words) and is_new_words(list(words.values()), below)
    return is_new and any(holds_values(below, place) for place in words), is_new and counts


def _titles_above_one_column(rows: Sequence[Row]) -> int:
    """Count the titles above a single column: remarks, or phrases with an empty row below."""
    for at, ((number, cells), (following, _)) in enumerate(pairwise(rows[:6])):
        text = "".join(cells)
        if " " not in text or any(cells == other for _, other in rows[at + 1 :]):
            break
        if text.startswith("#") or following > number + 1:
            return at + 1
    return 0


def is_new_words(cells: list[str], below: Sequence[Row]) -> bool:
    """Return True if no cell is a number or a date, and none comes again below."""
    words = {cell for cell in cells if not is_gap(cell)}
    return not any(map(is_value, words)) and all(words.isdisjoint(row) for _, row in below)


def _stands_out(cells: list[str], below: Sequence[Row]) -> bool:
    below = [row for row in below if row[1] != cells or len(cells) == 1]  # joined files repeat it
    if not is_new_words(cells, below):
        return False
    # M07 above M01 and M02, or c above a and b, is one more of their kind.
    shapes = {shape_of(cell) for _, row in below for cell in row}
    return any(shape_of(c) not in shapes or re.fullmatch(r"\D{2,}", c) for c in cells if c)
