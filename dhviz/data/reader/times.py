"""Times as people write them: do they run forwards, and in what order should they be?"""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import accumulate, pairwise
from math import isclose

from dhviz import limits
from dhviz.data.reader.cells import number
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.job import Item, Job, Part
from dhviz.data.text import counted, quoted
from dhviz.errors import InputError

DAY = 86_400  # seconds
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = rf"(?:{'|'.join(_MONTHS)})(?:r?uary|ch|il|e|y|ust|t|t?ember|ober)?"
_TIME = re.compile(
    rf"""(?: (?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
        (?: (\d{{1,4}}|{MONTH}) [-/.\ ]+ (\d\d?|{MONTH}) [-/.,\ ]+ (\d{{1,4}}) (?![\d:])
          | (\d{{4}}) - (\d\d) $ )? [\s,;t_]*
        (?: (\d\d?) [:.] (\d\d) (?: [:.] (\d\d? (?:[.,]\d+)?) \.? )? \s* ([ap]m)?
            \s* (?: z | utc | gmt | ([-+]\d\d) :? (\d\d)? )? )?""",
    re.VERBOSE | re.ASCII,
)
_SHORT_DATE = re.compile(rf"((?:19|20)\d\d)([01]\d)([0-3]\d)(?![\d.])|({MONTH})[- ]\d{{4}}$")


def seconds(cell: str, is_day_first: bool = False) -> float | None:
    """Return a date, a time of day or both as seconds, or None if `cell` is neither.

    >>> seconds("1:00 PM"), seconds("4 Mar 2024") == seconds("2024-03-04"), seconds("19.60")
    (46800.0, True, None)
    """
    text = cell[:50].lower()
    if short := _SHORT_DATE.match(text):
        text = f"1 {text}" if short[4] else "-".join(short.groups()[:3]) + text[8:]
    found = _TIME.fullmatch(text)
    if not found or not (found[1] or found[4] or ":" in cell):
        return None
    first, second, third, year, month, hour, minute, rest, half, zone, zone_minutes = found.groups()
    day = "1"
    if first and len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first:
        is_day_first = first.isdigit() and (is_day_first or not second.isdigit())
        year, month, day = (third, second, first) if is_day_first else (third, first, second)
    days = 0
    if year:
        try:
            full_year = int(year) + (0 if len(year) > 2 else 2000 if int(year) < 69 else 1900)
            month_number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
            days = date(full_year, month_number, int(day)).toordinal()
        except ValueError:
            return None
    hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour or 0)
    ahead = 60 * int(zone) + int(zone[0] + (zone_minutes or "0")) if zone else 0
    minutes = 60 * hours + int(minute or 0) - ahead
    return days * DAY + 60 * minutes + float((rest or "0").replace(",", "."))


def _readings(cells: Sequence[str]) -> list[list[float | None]]:
    """Return the ways to read `cells` as times that fit most cells, the best ordered first."""
    ways = [[seconds(cell) for cell in cells]]
    if any(re.match(r"\d\d?[-/. ]\d", cell) for cell in cells):
        ways.append([seconds(cell, is_day_first=True) for cell in cells])
    if None in ways[0]:
        spelt = (number(cell) or number(cell, "comma") for cell in cells)
        ways.append([float(each) if each else None for each in spelt])
    fewest = min(way.count(None) for way in ways)
    ways = [way for way in ways if way.count(None) == fewest]
    if ":" in cells[0][:3]:
        ways = [list(_past_midnight(way)) for way in ways]
    return sorted(ways, key=lambda way: (min(_steps(way)), _steps(way)[0]))


def _past_midnight(clock: Iterable[float | None]) -> Iterator[float | None]:
    """Add a day to times with no date whenever the clock goes back by over twelve hours."""
    days, last = 0, 0.0
    for time in clock:
        if time is not None:
            days, last = days + (time < last - DAY / 2), time
        yield None if time is None else time + days * DAY


def _steps(times: Iterable[float | None]) -> tuple[int, int]:
    """Count the steps back and the steps forward."""
    pairs = list(pairwise(time for time in times if time is not None))
    return sum(b < a for a, b in pairs), sum(b > a for a, b in pairs)


def steps_in(sequences: Iterable[Sequence[str]]) -> tuple[int, int]:
    """Count the steps back and the steps forward, in the times of several sequences.

    A rare step back is passed over if the sequence ends later than it starts: it is a clock
    being set, or the joint between two recordings.
    """
    back = forward = 0
    for way in (_readings(cells)[0] for cells in sequences if len(cells) > 1):
        downs, ups = _steps(way)
        known = [time for time in way if time is not None]
        back += downs if downs > ups / 100 or (downs and known[-1] < known[0]) else 0
        forward += ups
    return back, forward


def is_evenly_spaced(cells: Sequence[str]) -> bool:
    """Return True if the sorted values are evenly spaced, as steps are and durations are not.

    >>> is_evenly_spaced(["20", "0", "30", "10"]), is_evenly_spaced(["412", "380", "455", "391"])
    (True, False)
    """
    values = sorted(float(number(cell) or "nan") for cell in cells)
    gaps = [later - earlier for earlier, later in pairwise(values)]
    return len(gaps) > 2 and all(gap > 0 and isclose(gap, gaps[0], rel_tol=1e-6) for gap in gaps)


def disorder(back: int, forward: int, column: str) -> list[str]:
    if not back:
        return []
    where = f"at {back:,} of the {back + forward:,} steps checked" if forward else "throughout"
    fact = f"Time ({quoted(column)}) runs backwards {where}, and the file’s order was kept."
    return [doubt(fact, "put the oldest first", sort_by=column)]


def in_order(timed: Iterable[tuple[str, Item]], job: Job, notes: list[str]) -> list[Item]:
    """Sort by time. Ties keep their order, or are reversed if the file has the newest first."""
    cells, items = [], []
    most = limits.PAGE_MAX_SORTED_ROWS if job.is_for_page else limits.MAX_SYMBOLS
    for cell, item in timed:
        cells.append(cell)
        items.append(item)
        if len(items) > most:
            raise InputError(f"It is over the limit of {most:,} rows to sort. Pass a part of it.")
    orders = []
    for way in _readings(cells) if cells else [[]]:
        if (missing := way.count(None)) > len(way) / 2:
            raise InputError(f"--sort-by needs dates, times or numbers, not {quoted(max(cells))}.")
        if missing:
            notes.append(f"{counted(missing, 'row')} had no time, and took that of the row above.")
        start = next((time for time in way if time is not None), 0.0)
        times = accumulate(way, lambda last, time: last if time is None else time, initial=start)
        back, forward = _steps(way)
        places = range(len(way))[:: -1 if back > 3 * forward else 1]
        orders.append(sorted(places, key=[time or 0 for time in times][1:].__getitem__))
    if orders[0] != orders[-1]:
        notes.append(
            f"In dates such as {quoted(cells[0])}, day and month could be either way round. The "
            "way closer to the file’s order was taken. To be sure, write them as 2024-03-31."
        )
    return [items[place] for place in orders[0]]


def fill_from_log(
    part: Part, events: Iterable[tuple[str, Item] | None], job: Job, column: str = "time"
) -> Part:
    """Fill `part` from (time, symbol) pairs, sorted if asked. None is a line with no event."""
    job.obeyed.add("sort_by")
    notes: list[str] = []
    watched: list[str] = []

    def timed() -> Iterator[tuple[str, Item]]:
        for row, event in enumerate(events):
            part.skipped += event is None
            if event:
                watched.extend(event[:1] if job.watches(row) else ())
                yield event

    if job.options.sort_by is None:
        job.fill(part, (symbol for _, symbol in timed()))
        notes += disorder(*steps_in([watched]), column)
    elif str(job.options.sort_by).casefold() == column.casefold():
        job.fill(part, in_order(timed(), job, notes))
        part.how += f", sorted by {column}"
    else:
        raise InputError(f"It has no named columns. Give --sort-by the word {column}.")
    part.notes = notes
    return part
