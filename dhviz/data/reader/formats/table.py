"""Rows of cells into sequences, whatever kind of file the rows came from."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice, repeat

from dhviz.data.reader.formats import header as headers
from dhviz.data.reader.formats.cells import clean
from dhviz.data.reader.formats.header import Header, Row
from dhviz.data.reader.job import Job, Part
from dhviz.data.reader.numbers import is_gap, numbers_among
from dhviz.data.text import counted, listed, quoted
from dhviz.errors import InputError
from dhviz.limits import MAX_COLUMNS

SAMPLE_ROWS = 200  # what the header and the likeliest column are judged from
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt)\b\W*", re.IGNORECASE)


def table_parts(
    rows: Iterable[Row],
    kind: str,
    job: Job,
    names: list[str] | None = None,
    usual_decimal: str | None = None,
) -> list[Part]:
    """`names` are the columns', if the source keeps them apart from the rows."""
    table = _Table(iter(rows), job, names)
    options, notes = job.options, table.notes
    group_at = None
    if options.group_by is not None:
        group_at = headers.find_column(table.names, options.group_by, "--group-by")
    place = table.place(group_at)
    column = table.names[place]
    groups = table.cells_by_group(place, group_at)
    counts = Counter(chain.from_iterable(groups.values()))
    spelt: dict[str, str | None] = {"": None}
    if found := numbers_among(counts, options.decimal, usual_decimal):
        spelt |= found.spelt
        notes += found.notes
        if found.strays and options.bins is None:
            notes.append(f"Among numbers, {listed(found.strays, 3)} stayed as written.")
    if broken := next((cell for cell in counts if "\n" in cell), None):
        notes.append(f"A cell runs over several lines: {quoted(broken)}. Is a quote astray?")
    if not any(spelt.get(cell, cell) for cell in counts):
        raise InputError(f"Column {quoted(column)} is empty. Choose another --column.")
    how = f"{kind}, column {quoted(column)}"
    if not table.header.names:
        how = f"{kind}, no header, column {place + 1}"
    if group_at is not None:
        how += f" by {quoted(table.names[group_at])}"
    return [
        job.fill(
            Part("table", how, "value", name, notes=notes, columns=table.names, column=column),
            (spelt.get(cell, cell) for cell in cells),
        )
        for name, cells in groups.items()
    ]


class _Table:
    def __init__(self, rows: Iterator[Row], job: Job, names: list[str] | None) -> None:
        self.job = job
        self.notes: list[str] = []
        self.rows = (row for row in rows if names or clean("".join(row[1])))
        sample = [(n, list(map(clean, cells))) for n, cells in islice(self.rows, SAMPLE_ROWS)]
        if not sample:
            raise InputError("It is empty.")
        self.header = self._header(sample) if names is None else Header(names, 1, is_sure=True)
        self.sample = [row for row in sample if row[0] >= self.header.first_row]
        if not self.sample:
            raise InputError(
                f"It has column names but no rows: {listed(self.header.names, 8)}. "
                "If that row is data, set --header to 0."
            )
        self.width = len(self.header.names) or max(len(cells) for _, cells in self.sample)
        used = (p + 1 for _, cells in self.sample for p, cell in enumerate(cells) if cell)
        named = (p + 1 for p, name in enumerate(self.header.names) if name)
        width = max(chain(used, named), default=1)
        if width > MAX_COLUMNS:
            raise InputError(f"It has over {MAX_COLUMNS:,} columns. If it is a list, set --split.")
        given = (self.header.names + [""] * width)[:width]
        self.names = [clean(name) or f"column {p + 1}" for p, name in enumerate(given)]
        if names is None and self.header.names and job.options.header is None:
            self._drop_units()

    def _header(self, sample: list[Row]) -> Header:
        options = self.job.options
        if options.header == 0:
            return Header([], 1)
        if options.header is not None:
            if options.header not in dict(sample):
                raise InputError(f"Row {options.header:,} has no names. Change --header.")
            return Header(dict(sample)[options.header], options.header + 1, is_sure=True)
        asked = (options.column, options.group_by)
        places = set(map(str, range(max(len(cells) for _, cells in sample) + 1)))
        named = [name for name in asked if isinstance(name, str) and name.strip() not in places]
        header = headers.find_header(sample, named)
        if above := sum(n < header.first_row for n, _ in sample) - bool(header.names):
            self.notes.append(f"Left out {counted(above, 'row')} above the table (see --header).")
        if header.names and not header.is_sure:
            self.notes.append(
                f"Row {header.first_row - 1} was taken as column names. "
                "If it is data, set --header to 0."
            )
        elif not header.names and headers.is_new_words(sample[0][1], sample[1:]):
            self.notes.append(
                f"Row {sample[0][0]} was taken as data. If it names columns, give it as --header."
            )
        return header

    def _drop_units(self) -> None:
        """A second row of words above the numbers holds units, or more names."""
        (row, cells), below = self.sample[0], self.sample[1:]
        over = [cell for place, cell in enumerate(cells) if headers.holds_values(below, place)]
        is_words = headers.is_new_words(cells, below) and not all(map(is_gap, over))
        if is_words and not any(re.search(r"(^|\s)-?\d", cell) for cell in over):
            self.sample = below
            self.notes.append(f"Left out row {row}, which looks like units (see --header).")

    def place(self, group_at: int | None) -> int:
        job = self.job
        if job.options.column is not None:
            return headers.find_column(self.names, job.options.column, "--column")
        used = [p for p in range(len(self.names)) if headers.column_of(self.sample, p)]
        places = [place for place in used if place != group_at] or [0]
        if job.guessed_column in self.names:
            place = self.names.index(job.guessed_column)
        else:
            place = headers.guess_column(self.names, self.sample, places)
        job.guessed_column = job.guessed_column or self.names[place]
        if len(places) > 1:
            self.notes.append(
                f"Column {quoted(self.names[place])} is a guess. "
                f"--column chooses among: {listed(self.names)}."
            )
        return place

    def cells_by_group(self, place: int, group_at: int | None) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = defaultdict(list)
        filled: Counter[str] = Counter()
        limit, kept = self.job.options.limit, 0
        # Past the limit, so that a short run reads its numbers as a long one does.
        enough = None if limit is None else limit + SAMPLE_ROWS
        cleaned, is_missing_cell = lru_cache(2**16)(clean), lru_cache(2**16)(is_gap)
        for cells in self._data():
            name = ""
            if group_at is not None:
                name = cleaned(cells[group_at]) if group_at < len(cells) else ""
                name = name or f"(no {self.names[group_at]})"
            if enough and filled[name] == enough:
                if group_at is None:
                    break
                continue
            cell = cleaned(cells[place]) if place < len(cells) else ""
            groups[name].append(cell)
            if enough:
                filled[name] += not is_missing_cell(cell)
            if (kept := kept + 1) % 50_000 == 0:
                self.job.check_room(kept, len(groups))
        return groups

    def _data(self) -> Iterator[list[str]]:
        """Each row waits for the next, since the last may be a total or cut short."""
        names, last, has_warned = self.header.names, None, False
        for row in chain(self.sample, self.rows):
            number, cells = row
            if len(names) > 1 and cells == names:
                continue  # files that were joined repeat their header
            if not has_warned and len(cells) > self.width and clean("".join(cells[self.width :])):
                has_warned = True
                self.notes.append(
                    f"Row {number:,} has more cells than there are columns, so its values may be "
                    "out of place. Quote cells that hold the separator, or set --separator."
                )
            if last:
                yield last[1]
                if len(self.names) == 1:  # with one column, an empty row is a missing cell
                    yield from repeat([], number - last[0] - 1 - "".join(last[1]).count("\n"))
            last = row
        if last is None:
            return
        number, cells = last
        words = [cell for cell in map(clean, cells) if cell and not headers.is_value(cell)]
        earlier = {cell for n, row in self.sample if n != number for cell in row}
        if len(cells) > len(words) == 1 and _TOTAL.fullmatch(words[0]) and words[0] not in earlier:
            self.notes.append(f"Left out row {number:,}, which is a total.")
            return
        if all(len(cells) < len(row) for n, row in self.sample if n != number) and earlier:
            self.notes.append(f"The last row ({number:,}) lacks cells: is the file cut short?")
        yield cells
