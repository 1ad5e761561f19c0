"""A table's names and its rows of data, without the titles, units and totals around them."""

import re
from collections.abc import Iterator
from itertools import chain, islice, repeat

from dhviz.data.reader.cells import clean, is_gap, is_value
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.formats import header as headers
from dhviz.data.reader.formats.header import Header, Row
from dhviz.data.reader.job import Job
from dhviz.data.text import counted, listed
from dhviz.errors import InputError
from dhviz.limits import MAX_COLUMNS

SAMPLE_ROWS = 200  # what the header and the likeliest column are judged from
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt)\b\W*", re.IGNORECASE)


class Grid:
    def __init__(self, rows: Iterator[Row], job: Job, names: list[str] | None) -> None:
        self.job = job
        self.notes: list[str] = []
        self.rows = (row for row in rows if names or clean("".join(row[1])))
        sample = [(n, list(map(clean, cells))) for n, cells in islice(self.rows, SAMPLE_ROWS)]
        if not sample:
            raise InputError("It is empty.")
        options = job.options
        job.obeyed |= {"header"} if names is None else set()
        top = list(filter(None, sample[0][1]))
        are_names = len(set(top)) == len(top) and all(re.fullmatch(r"\D{2,}", cell) for cell in top)
        is_asked = names or options.header or (options.column, options.group_by) != (None, None)
        self.is_one_row = len(sample) == 1 < len(top) and not is_asked  # it is read as a list
        if self.is_one_row:
            self.header = Header(top, sample[0][0] + (are_names and options.header is None))
        else:
            self.header = self._header(sample) if names is None else Header(names, 1, is_sure=True)
        self.sample = [row for row in sample if row[0] >= self.header.first_row]
        if not self.sample:
            raise InputError(
                f"It has column names but no rows: {listed(self.header.names, 8)}. "
                "If that row is data, set --header 0."
            )
        if self.is_one_row:
            if options.header is None and len(set(top)) == len(top) and not any(map(is_value, top)):
                self.notes.append("Its only row was read as symbols, but may be a header alone.")
            return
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
        (row, top), *below = [each for each in sample if each[0] >= header.first_row] or sample
        if header.names and not header.is_sure:
            fact = f"Row {header.first_row - 1} was read as column names."
            self.notes.append(doubt(fact, "read it as data", header=0))
        may_be_names = any(headers.signs_of_names(top, below)) or headers.is_new_words(top, below)
        if may_be_names and not header.names:
            fact = f"Row {row} was read as data."
            self.notes.append(doubt(fact, "read it as column names", header=row))
        return header

    def _drop_units(self) -> None:
        """Leave out rows of words between the header and the numbers: units, or more names."""
        for extra in range(3):
            (row, cells), below = self.sample[0], self.sample[1:]
            over = [cell for place, cell in enumerate(cells) if headers.holds_values(below, place)]
            is_words = headers.is_new_words(cells, below) and not all(map(is_gap, over))
            has_number = any(re.search(r"(^|\s)-?\d", cell) for cell in over)
            if not is_words or has_number or (extra and set(cells) - {"", *over}):
                return
            self.sample = below
            self.notes.append(f"Left out row {row}, which looks like units (see --header).")

    def numbered_data(self) -> Iterator[Row]:
        """Yield the rows of data with their numbers. A last row that is a total is left out."""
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
                yield last
                if len(self.names) == 1:  # with one column, an empty row is a missing cell
                    empty_rows = number - last[0] - 1 - "".join(last[1]).count("\n")
                    yield from repeat((last[0] + 1, []), empty_rows)
            last = row
        if last is None:
            return
        number, cells = last
        words = [cell for cell in map(clean, cells) if cell and not is_value(cell)]
        earlier = {cell for n, row in self.sample if n != number for cell in row}
        if len(cells) > len(words) == 1 and _TOTAL.fullmatch(words[0]) and words[0] not in earlier:
            self.notes.append(f"Left out row {number:,}, which is a total.")
            return
        if all(len(cells) < len(row) for n, row in self.sample if n != number) and earlier:
            self.notes.append(f"The last row ({number:,}) lacks cells: is the file cut short?")
        yield last
