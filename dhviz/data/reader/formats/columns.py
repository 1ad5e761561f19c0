"""Which columns of a table hold the symbols, and which hold the time."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from dhviz.data.reader.cells import is_date, is_number, key_of
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.formats.grid import Grid
from dhviz.data.reader.formats.header import Row, column_of, counts_up, holds_values
from dhviz.data.reader.job import Job
from dhviz.data.reader.times import DAY, MONTH, seconds, steps_in
from dhviz.data.text import listed, quoted
from dhviz.errors import InputError

_TELLING_NAMES = ("symbol", "symbols", "sensor", "event", "celltower_oid", "cqi")
_WEEKDAY = "(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
_END = re.compile("start|first|initial|end|last|final", re.IGNORECASE)
_SURELY_TIME = re.compile(r"(.*[ _:])?(time_?stamp|ts|unix_?time|date|datetime|\w+_at)([ _].*)?")
_PERHAPS_TIME = re.compile(r"(time|t|epoch|step|year|month|week|day|hour|round|turn|trial)(\W.*)?")


def find(names: Sequence[str], wanted: str | int | None, flag: str) -> int | None:
    """Return a column's place, given its name (in any case) or its number from 1."""
    if wanted is None:
        return None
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


def to_read(grid: Grid, job: Job, group_at: int | None, width: int) -> list[int]:
    """Return the places of the columns to read. Only the first `width` may be guessed."""
    names, rows, wanted = grid.names, grid.sample, job.options.column
    places = [p for p in range(width) if p != group_at and column_of(rows, p)] or [0]
    if job.options.by_row:
        first, last = _ends_of_row(grid, wanted, places, width)
        back, forward = steps_in([[re.sub(r"\D", "", name) for name in names[first : last + 1]]])
        if back > 1 and not forward:
            grid.notes.append(f"{_span(names, [first, last])} count down, and that order was kept.")
        return [p for p in range(first, last + 1) if p != group_at] or [first]
    if (place := find(names, wanted, "--column")) is not None:
        return [place]
    steps, shared = _steps(grid, places)
    if grid.header.names[:1] == [""] and counts_up(rows):  # the index of a data frame
        places = places[1:] or places
    if job.guessed_column in names:
        place = names.index(job.guessed_column)
    else:
        place = max(places, key=lambda place: _column_score(names[place], rows, place))
    job.guessed_column = job.guessed_column or names[place]
    if len(places) > 1:
        choices = f"--column chooses among: {listed(names)}."
        grid.notes.append(f"Column {quoted(names[place])} is a guess. {choices}")
    has_dates = any(is_date(cell) for cell in rows[0][1])  # then time runs down, and not along
    is_wide = _stem(names[steps[0]]) == _stem(names[steps[-1]]) if grid.header.names else False
    is_wide = is_wide or not (has_dates or holds_values(rows, steps[0]))
    if is_wide and steps[-1] - steps[0] + 1 == len(steps) > 2 and {*steps} & {*shared}:
        fact = f"{_span(names, steps)} share their symbols."
        grid.notes.append(doubt(fact, "read each row as a sequence", by_row=True))
    return [place]


def _ends_of_row(
    grid: Grid, wanted: str | int | None, places: list[int], width: int
) -> tuple[int, int]:
    """Return the first and the last column of a row's sequence. `wanted` may be FIRST:LAST."""
    names, text = grid.names, str(wanted)
    if ":" in text and key_of(text) not in map(key_of, names):
        halves = text.split(":")  # the names may have colons of their own, as in 9:00:17:00
        ends = ":".join(halves[: len(halves) // 2]), ":".join(halves[len(halves) // 2 :])
        start, end = (find(names, name, "--column") or 0 for name in ends)
        if start > end:
            raise InputError(f"In --column, {quoted(ends[0])} must come before {quoted(ends[1])}.")
        return start, end
    first = find(names, wanted, "--column")
    steps, shared = _steps(grid, [p for p in places if p >= (first or 0)] or places, first)
    first = steps[0] if first is None else first
    if len(steps) < 2 or not grid.header.names:
        return first, width - 1
    if not set(shared) <= set(range(first, steps[-1] + 1)):
        fact = f"{_span(names, [first, *steps])} were read, but others share symbols too."
        grid.notes.append(f"{fact} To choose, give --column a range, as FIRST:LAST.")
    return first, steps[-1]


def _span(names: list[str], places: list[int]) -> str:
    return f"Columns {quoted(names[places[0]])} to {quoted(names[places[-1]])}"


def _column_score(name: str, rows: Sequence[Row], place: int) -> tuple[object, ...]:
    """Rate a column as symbols. Labels that both recur and change beat numbers and dates."""
    cells = column_of(rows, place)
    distinct = len(set(cells))
    return (
        distinct > 1,
        key_of(name) in _TELLING_NAMES,
        len(cells) > len(rows) / 2 and not is_date(cells[0]),
        distinct <= 0.75 * len(cells),
        not holds_values(rows, place),
        sum(before != after for before, after in pairwise(cells)),
        place,
    )


def _steps(grid: Grid, places: list[int], first: int | None = None) -> tuple[list[int], list[int]]:
    """Return the columns that seem to be a row's steps, and the largest set that share symbols.

    The steps are neighbours with names such as t1, t2 and t3, or else that largest set.
    """
    is_id = re.search(r"(\b|_)id$", key_of(grid.names[0])) or counts_up(grid.sample)
    sets: list[tuple[list[int], set[str]]] = []
    for place in places[bool(is_id and places[0] == 0) :]:
        members, cells = [place], set(column_of(grid.sample, place))
        for other in [each for each in sets if each[1] & cells]:
            sets.remove(other)
            members, cells = other[0] + members, other[1] | cells
        sets.append((members, cells))
    shared = max([[], *(sorted(members) for members, _ in sets if members[1:])], key=len)
    runs = [list(run) for _, run in groupby(places, key=lambda place: _stem(grid.names[place]))]
    run = runs[0] if runs[0][0] == first and runs[0][1:] else max(runs, key=len)
    if not grid.header.names or len(run) < (2 if run[0] == first or len(shared) < 3 else 3):
        return shared or places[:1], shared
    ends = [p for p in shared if p in (run[0] - 1, run[-1] + 1) and _END.match(grid.names[p])]
    return sorted(run + ends), shared


def _stem(name: str) -> str:
    """Return what t1 and t2 have in common, or Jan and Feb, or Mon and Tue."""
    name = "9" if is_number(name) else name
    return re.sub(rf"\d+|(?<![a-z])({MONTH}|{_WEEKDAY})(?![a-z])", "9", key_of(name))


def with_clock(rows: Sequence[Row], place: int) -> list[int]:
    """Return the place of a column of dates, and of the next if that holds their times of day."""
    for date, clock in zip(column_of(rows, place), column_of(rows, place + 1), strict=False):
        is_clock = ":" in clock and (seconds(clock) or 0) < DAY
        is_both = seconds(f"{date} {clock}") or seconds(f"{date} {clock}", is_day_first=True)
        return [place, place + 1] if is_clock and is_both else [place]
    return [place]


def of_times(grid: Grid, read: int, is_grouped: bool) -> Iterator[tuple[list[int], bool]]:
    """Yield the columns of each time, and whether it is sure to be one and not a duration."""
    rows, clocks = grid.sample[:20], set()
    for place, name in enumerate(key_of(name[:60]) for name in grid.names):
        cells = column_of(rows, place) if place != read and place not in clocks else []
        found = [time for cell in cells if (time := seconds(cell) or seconds(cell, True))]
        if len(found) > len(cells) / 2:
            clocks.update(places := with_clock(rows, place))
            yield places, min(found) > 10 * DAY or name == "time" or bool(_SURELY_TIME.match(name))
        elif cells and (_SURELY_TIME.fullmatch(name) or _PERHAPS_TIME.fullmatch(name)):
            is_stamp = all(re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", cell) for cell in cells)
            is_count = name in ("t", "step", "time") and is_grouped and "".join(cells).isdigit()
            yield [place], is_stamp or is_count or bool(_SURELY_TIME.fullmatch(name))
