"""Which columns of a table hold the symbols, and which hold the time."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from dhviz.data.reader.evidence import doubt
from dhviz.data.reader.formats.grid import Grid
from dhviz.data.reader.formats.header import (
    Row,
    column_of,
    counts_up,
    holds_values,
    is_date,
    key_of,
)
from dhviz.data.reader.job import Job
from dhviz.data.reader.times import DAY, MONTH, seconds
from dhviz.data.text import listed, quoted
from dhviz.errors import InputError

_TELLING_NAMES = ("symbol", "symbols", "sensor", "event", "celltower_oid", "cqi")
_SURELY_TIME = re.compile(r"(.*[ _:])?(time_?stamp|ts|unix_?time|date|datetime|\w+_at)([ _].*)?")
_PERHAPS_TIME = re.compile(r"(time|t|epoch|step|year|month|week|day|hour|round|turn|trial)(\W.*)?")


def find(names: Sequence[str], wanted: str | int | None, flag: str) -> int | None:
    """By name, ignoring case and outer spaces, or else by number from 1. An int is a number."""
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


def to_read(grid: Grid, job: Job, group_at: int | None) -> list[int]:
    """The place of the column to read; or with `by_row`, of those from it onwards."""
    names, rows = grid.names, grid.sample
    place = find(names, job.options.column, "--column")
    if place is not None and not job.options.by_row:
        return [place]
    places = [p for p in range(len(names)) if p != group_at and column_of(rows, p)] or [0]
    series = _series(grid, places)
    if job.options.by_row:
        first = (series or places)[0] if place is None else place
        end = series[-1] + 1 if series and grid.header.names else len(names)
        return [p for p in range(first, end) if p != group_at] or [first]
    if grid.header.names[:1] == [""] and counts_up(rows):  # the index of a data frame
        places = places[1:] or places
    if job.guessed_column in names:
        place = names.index(job.guessed_column)
    else:
        place = max(places, key=lambda place: _promise(names[place], rows, place))
    job.guessed_column = job.guessed_column or names[place]
    if len(places) > 1:
        choices = f"--column chooses among: {listed(names)}."
        grid.notes.append(f"Column {quoted(names[place])} is a guess. {choices}")
    is_numbered = len({_stem(names[p]) for p in series}) == 1 and grid.header.names
    if len(series) > 2 and (is_numbered or not holds_values(rows, series[0])):
        first_name, last_name = quoted(names[series[0]]), quoted(names[series[-1]])
        fact = f"Columns {first_name} to {last_name} share their symbols."
        grid.notes.append(doubt(fact, "read each row as a sequence", by_row=True))
    return [place]


def _promise(name: str, rows: Sequence[Row], place: int) -> tuple[object, ...]:
    """The likeliest to be symbols: labels that both recur and change, before numbers and dates."""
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


def _series(grid: Grid, places: list[int]) -> list[int]:
    """The columns that share symbols with another, as ids and other facts about a row do not."""
    is_id = re.search(r"(\b|_)id$", key_of(grid.names[0])) or counts_up(grid.sample)
    values = {p: set(column_of(grid.sample, p)) for p in places if p or not is_id}
    seen: set[str] = set()
    shared: set[str] = set()
    for cells in values.values():
        shared |= seen & cells
        seen |= cells
    alike = [place for place, cells in values.items() if cells & shared]
    # A first or last step may have symbols of its own, such as "start", and is known by its name.
    stems = {_stem(grid.names[place]) for place in alike if grid.header.names}
    return [place for place in values if place in alike or _stem(grid.names[place]) in stems]


def _stem(name: str) -> str:
    """What t1 and t2 have in common, or Jan and Feb."""
    return re.sub(rf"\d+|\b{MONTH}\b", "9", key_of(name))


def with_clock(rows: Sequence[Row], place: int) -> list[int]:
    """A column of dates, and the one after it if that holds their times of day."""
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
