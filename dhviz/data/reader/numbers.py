"""Columns of numbers: which decimal mark they use, and how they are cut into bins."""

import math
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import pairwise

from dhviz.data.reader.cells import are_signs, is_gap, is_number, number
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.job import Job, Options, Part
from dhviz.data.text import counted, listed, quoted
from dhviz.errors import InputError


def are_numbers(lines: Sequence[str]) -> bool:
    """Return True if each line is one number, perhaps with a decimal comma, or is missing."""
    cells = [cell for line in lines if not is_gap(cell := line.strip())]
    return bool(cells) and all(is_number(c) and not re.search(r" |,.*[,.]", c) for c in cells)


def numbers_among(
    cells: Mapping[str, int], decimal: str, usual: str | None, notes: list[str]
) -> dict[str, str | None]:
    """Return each number's spelling, and None for each gap, if most of the cells are numbers.

    `usual` is the decimal mark that the kind of file implies, for when the cells fit both.
    """
    filled = [cell for cell in cells if not is_gap(cell)]
    marks = [decimal]
    if decimal == "auto":
        marks = ["comma", "point"] if usual == "comma" else ["point", "comma"]
        if usual != "comma" and not any("," in cell for cell in filled):
            marks = ["point"]
    readings = {mark: {cell: number(cell, mark) for cell in filled} for mark in marks}
    fits = {mark: sum(cells[c] for c, n in readings[mark].items() if n) for mark in marks}
    mark = max(marks, key=fits.__getitem__)
    if filled and fits[mark] < 0.75 * sum(cells[cell] for cell in filled):
        return {}
    if len(marks) == 2 and fits["point"] == fits["comma"]:
        doubtful = (cell for cell in filled if readings["point"][cell] != readings["comma"][cell])
        if (cell := next(doubtful, None)) and readings[mark][cell]:
            taken, other = (readings[each][cell] or "a word" for each in marks)
            fact = f"{quoted(cell)} was read as {taken}."
            notes.append(doubt(fact, f"read it as {other}", decimal=marks[1]))
    values = {cell: value for cell, value in readings[mark].items() if value}
    return dict.fromkeys(filter(is_gap, cells)) | values


def spellings(
    cells: Mapping[str, int], options: Options, notes: list[str], usual: str | None, is_typed: bool
) -> dict[str, str | None]:
    """Return the symbol, or None for a gap, of each cell that does not stand for itself."""
    stay_as_typed = is_typed and options.decimal == "auto" and options.bins is None
    is_coded = options.as_written or are_signs(cells.keys())
    doubts = [] if stay_as_typed else notes
    spelt = {} if is_coded else numbers_among(cells, options.decimal, usual, doubts)
    if not spelt or options.bins is not None:
        return spelt or {"": None}
    if strays := [cell for cell in cells if cell not in spelt]:
        notes.append(f"Among numbers, {listed(strays, 3)} stayed as written.")
    if stay_as_typed:
        return dict.fromkeys(filter(is_gap, cells))
    first: dict[str, str] = {}
    for cell, value in spelt.items() if options.decimal == "auto" else ():
        if value and (twin := first.setdefault(value, cell)) != cell:
            fact = f"{quoted(twin)} and {quoted(cell)} were read as the same number."
            notes.append(doubt(fact, "keep them apart", as_written=True))
            break
    marks = [cell for cell in spelt if cell.lower() in ("-", ".", "?", "none")]
    if marks and len(first) <= 2 and set(first) <= {"0", "1"} and options.decimal == "auto":
        fact = f"{quoted(marks[0])} was skipped as a missing value."
        notes.append(doubt(fact, "read it as a symbol", as_written=True))
    return spelt


def respell(parts: Sequence[Part], job: Job) -> None:
    """Read a list's items with the decimal mark that was given, if they are numbers."""
    if spelt := numbers_among(_counts(parts), job.options.decimal, None, job.notes):
        job.obeyed.add("decimal")
        for part in parts if job.options.bins is None else ():
            part.keep([spelt.get(str(symbol), symbol) for symbol in part.symbols])


def _counts(parts: Sequence[Part]) -> Counter[str]:
    return Counter(str(symbol) for part in parts for symbol in part.symbols)


def put_in_bins(parts: Sequence[Part], job: Job, bins: int | Iterable[float]) -> None:
    """Replace numbers by the names of their bins. All sequences share the same bins."""
    counts = _counts(parts)
    decimal = "point" if parts[0].columns else job.options.decimal  # a table has settled its own
    spelt = numbers_among(counts, decimal, None, job.notes)
    values = {cell: float(each) for cell, each in spelt.items() if each}
    values = {cell: value for cell, value in values.items() if math.isfinite(value)}
    if not values:
        example = next((cell for cell in counts if not is_number(cell)), next(iter(counts)))
        remedy = "Choose another --column" if parts[0].columns else "Change --split"
        raise InputError(
            f"--bins needs numbers, and {quoted(example)} is not one. {remedy}, or use no bins."
        )
    if isinstance(bins, Iterable):
        edges = [-math.inf, *map(float, bins), math.inf]
    else:  # decimals keep 0.3 in the bin whose name starts with 0.3
        low, high = (Decimal(repr(end(values.values()))) for end in (min, max))
        edges = sorted({float(low + (high - low) * place / bins) for place in range(bins + 1)})
        edges = edges if len(edges) > 1 else [float(low), float(high)]
    names = _bin_names(edges)
    inner = edges[1:-1]
    name_of = {cell: names[bisect_right(inner, value)] for cell, value in values.items()}
    if strays := [cell for cell in counts if cell not in spelt]:
        total = counted(sum(counts[cell] for cell in strays), "value")
        job.notes.append(f"Skipped {total} that no bin can take, such as {quoted(strays[0])}.")
    for part in parts:
        part.keep([name_of.get(str(symbol)) for symbol in part.symbols])
        part.how += f" in {counted(len(names), 'bin')}"


def _bin_names(edges: list[float]) -> list[str]:
    """Name the bins as intervals, with enough digits to tell the edges apart.

    >>> _bin_names([0, 2.5, 5])
    ['[0, 2.5)', '[2.5, 5]']
    """
    for digits in range(6, 18):
        texts = [f"{edge:z.{digits}g}".replace("inf", "∞") for edge in edges]
        if len(set(texts)) == len(set(edges)):
            break
    names = [f"[{low}, {high})".replace("[-∞", "(-∞") for low, high in pairwise(texts)]
    return [*names[:-1], names[-1][:-1] + ("]" if math.isfinite(edges[-1]) else ")")]
