"""The cells of a table into sequences: down a column, along each row, or within each cell."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from operator import itemgetter
from typing import TypeAlias

from dhviz.data.reader import times
from dhviz.data.reader.cells import clean, is_gap
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.formats import columns
from dhviz.data.reader.formats.grid import SAMPLE_ROWS, Grid
from dhviz.data.reader.formats.header import Row
from dhviz.data.reader.job import Job, Part
from dhviz.data.reader.numbers import spellings
from dhviz.data.text import counted, guess_split, quoted, split_text
from dhviz.errors import InputError

Record: TypeAlias = tuple[str, list[str]]  # the name of a row's group, and cells of that row
_cleaned = lru_cache(2**12)(clean)  # a column repeats its few labels millions of times


def table_parts(
    rows: Iterable[Row],
    kind: str,
    job: Job,
    names: list[str] | None = None,
    usual_decimal: str | None = None,
    is_typed: bool = False,
    index: int = 0,
) -> list[Part]:
    """Return a table's sequences. Give `names` if the header is not among the `rows`.

    A typed source tells strings from numbers. The last `index` columns are a data frame's index.
    """
    options = job.options
    job.obeyed |= {"column", "group_by", "sort_by", "by_row", "as_written", "split", "decimal"}
    job.obeyed |= {"format"} if options.format == "table" else set()
    grid = Grid(iter(rows), job, names)
    if job.read_whole_table:
        return [job.read_whole_table(grid, kind, usual_decimal)]
    if grid.is_one_row:
        job.obeyed -= {"sort_by", "split", "decimal"}
        part = Part("table", f"{kind}, its one row", "value", notes=grid.notes)
        return [job.fill(part, (cell or None for cell in grid.sample[0][1]))]
    notes = grid.notes
    group_at = columns.find(grid.names, options.group_by, "--group-by")
    sort_at = columns.find(grid.names, options.sort_by, "--sort-by")
    places = columns.to_read(grid, job, group_at, len(grid.names) - index)
    column = grid.names[places[0]]
    how = f"column {quoted(column)}" if grid.header.names else f"no header, column {places[0] + 1}"
    if options.by_row:
        how = f"a sequence a row, from {how} to {quoted(grid.names[places[-1]])}"
    how += "" if group_at is None else f" by {quoted(grid.names[group_at])}"
    how += "" if sort_at is None else f", sorted by {quoted(grid.names[sort_at])}"
    how += "" if options.split == "auto" else f", cells split into {options.split}"

    watched: list[Record] = []
    named = _named_rows(grid, job, group_at, watched)
    records: Iterator[Record]
    if sort_at is None:
        records = ((name, _symbols(row, places, options.split)) for name, row in named)
    else:
        records = _sorted(named, columns.with_clock(grid.sample, sort_at), places, job, notes)
    sample = [_symbols(row, places, options.split) for _, row in grid.sample]
    is_row_each = group_at is None and (options.by_row or max(map(len, sample)) > 1)
    groups = _grouped(records, is_row_each, job)
    if sort_at is None and not is_row_each:
        notes += _time_doubts(grid, watched, places[0])

    counts = Counter(chain.from_iterable(groups.values()))
    spelt = spellings(counts, options, notes, usual_decimal, is_typed)
    unsplit = list(counts) if options.split == "auto" else []
    lists = [cell for cell in unsplit[:SAMPLE_ROWS] if len(cell.split()) > 3]
    if broken := next((cell for cell in unsplit if "\n" in cell), None):
        notes.append(f"A cell runs over several lines: {quoted(broken)}. Is a quote astray?")
    elif len(lists) > len(unsplit[:SAMPLE_ROWS]) / 2 and guess_split(" ".join(lists)) == "words":
        fact = f"Each cell of {quoted(column)} was read as one symbol."
        notes.append(doubt(fact, "read each as a sequence", column=column, split="words"))
    if not any(spelt.get(cell, cell) for cell in counts):
        raise InputError(f"Column {quoted(column)} is empty. Choose another --column.")
    how = f"{kind}, {how}"
    return [
        job.fill(
            Part("table", how, "value", name, notes=notes, columns=grid.names, column=column),
            (spelt.get(cell, cell) for cell in group),
        )
        for name, group in groups.items()
    ]


def _cell(row: list[str], place: int) -> str:
    return _cleaned(row[place]) if place < len(row) else ""


def _time(row: list[str], places: Sequence[int]) -> str:
    return " ".join(_cell(row, place) for place in places)


def _symbols(row: list[str], places: Sequence[int], split: str) -> list[str]:
    if split == "auto" and len(places) == 1:  # the usual case, which must be quick
        return [_cell(row, places[0])]
    cells = [_cell(row, place) for place in places]
    if split == "auto":
        return cells
    return [symbol for cell in cells for symbol in split_text(cell, split)[0] or [""]]


def _named_rows(
    grid: Grid, job: Job, group_at: int | None, watched: list[Record]
) -> Iterator[Record]:
    """Yield each row with the name of its group, and keep in `watched` those to check for time."""
    name, blanks = "", 0
    fills_down = group_at is not None and not job.options.as_written and _is_merged(grid, group_at)
    for count, (_, row) in enumerate(grid.numbered_data()):
        if group_at is not None:
            given = _cell(row, group_at)
            name = given or (name if fills_down else f"(no {grid.names[group_at]})")
            blanks += not given and not fills_down
        if job.watches(count):
            watched.append((name, row))
        yield name, row
    if blanks and group_at is not None and not job.options.as_written:
        grid.notes.append(
            f"{quoted(grid.names[group_at])} is empty in {counted(blanks, 'row')}, which became a "
            "group of their own. If they belong to another, fill in those cells."
        )


def _sorted(
    named: Iterable[Record], at: Sequence[int], places: Sequence[int], job: Job, notes: list[str]
) -> Iterator[Record]:
    """Sort by the time in columns `at`. The groups keep the file's order, and so their numbers."""
    rank: dict[str, int] = {}
    ranked = ((rank.setdefault(name, len(rank)), row) for name, row in named)
    timed = ((_time(row, at), (n, _symbols(row, places, job.options.split))) for n, row in ranked)
    records, names = sorted(times.in_order(timed, job, notes), key=itemgetter(0)), list(rank)
    return ((names[place], symbols) for place, symbols in records)


def _is_merged(grid: Grid, place: int) -> bool:
    """Return True, with a warning, if each name is written just once, at the top of its block."""
    names = [_cell(row, place) for _, row in grid.sample]
    given = list(filter(None, names))
    if all(names[:-1] if len(names) > 2 else names) or not names[0] or len(set(given)) < len(given):
        return False
    fact = f"An empty {quoted(grid.names[place])} was read as the one above it."
    grid.notes.append(doubt(fact, "read it as a group apart", as_written=True))
    return True


def _grouped(records: Iterable[Record], is_row_each: bool, job: Job) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = defaultdict(list)
    filled: Counter[str] = Counter()
    limit, kept, is_missing = job.options.limit, 0, lru_cache(2**16)(is_gap)
    # Past the limit, so that a short run reads its numbers as a long one does.
    enough = None if limit is None else limit + SAMPLE_ROWS
    for count, (group, cells) in enumerate(records, 1):
        name = f"row {count}" if is_row_each else group
        if job.is_full(max(kept, count), len(groups)) and groups:
            break
        if enough and filled[name] >= enough:
            if not name:
                break
            continue
        groups[name] += cells
        if enough:
            filled[name] += len(cells) - sum(map(is_missing, cells))
        kept += len(cells)
        if kept % 50_000 < len(cells):
            job.check_room(kept, len(groups))
    return groups


def _time_doubts(grid: Grid, watched: list[Record], read: int) -> list[str]:
    """Warn if no column of times runs forwards, within each group or each block of rows."""

    def steps(keys: Iterable[str], at: Sequence[int]) -> tuple[int, int]:
        blocks = defaultdict(list)
        for key, (_, row) in zip(keys, watched, strict=True):
            blocks[key].append(_time(row, at))
        return times.steps_in(blocks.values())

    doubts: list[str] = []
    groups = [name for name, _ in watched]
    for at, is_sure in columns.of_times(grid, read, any(groups)):
        back, forward = steps(groups, at)
        name = grid.names[at[0]]
        name = name if grid.names.count(name) == 1 else f"{at[0] + 1}"
        found = times.disorder(back, forward, name)
        if forward and not found:
            return []
        is_sure = is_sure or times.is_evenly_spaced([_time(row, at) for _, row in watched])
        doubts += found if is_sure or (back > 1 and not forward) else []
        for place in range(min(len(grid.names), 20)) if found and not any(groups) else ():
            keys = [_cell(row, place) for _, row in watched]
            changes = sum(a != b for a, b in pairwise(keys))
            is_blocks = place not in (read, *at) and changes < len(set(keys)) <= len(keys) / 2
            if is_blocks and (within := steps(keys, at))[1] and not within[0]:
                return []  # time restarts for each person, which is normal
    return doubts[:1]
