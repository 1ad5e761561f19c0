"""Plain text as one sequence, or as one sequence a line."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.job import Job, Part
from dhviz.data.reader.suspicions import is_heading, scaffolding_in
from dhviz.data.text import characters, quoted, split_text

_UNITS = {"chars": "character", "letters": "letter", "words": "word", "lines": "line"}
_ENDS = {"words": " \t\n", "lines": "\n", "commas": ",\n"}
_SPMF_REMARKS = ("@", "#", "%")


def read_text(text: Text, job: Job, split: str) -> list[Part]:
    options = job.options
    job.obeyed |= {"split", "header"}
    text.drop_lines(options.header or 0)
    if split in _ENDS:
        pieces = (split_text(piece, split)[0] for piece in text.pieces(_ENDS[split]))
        symbols: Iterator[str] = chain.from_iterable(pieces)
    else:
        symbols = chain.from_iterable(_characters(text))
        symbols = filter(str.strip, symbols) if split == "letters" else symbols
    guessed = " (a guess; --split changes it)" * (options.split == "auto")
    how = f"into {_UNITS[split]}s" if split in _UNITS else "at commas"
    part = Part("text", f"Text, split {how}{guessed}", _UNITS.get(split, "item"))
    if text.head.strip() or not guessed or not text.is_short:
        job.fill(part, symbols)
    first = text.head.partition("\n")[0].strip()
    is_open = split in _ENDS and options.header is None and part.symbols[:1] == [first]
    if is_open and guessed and is_heading(first, list(map(str, islice(part.symbols, 1, 10_000)))):
        fact = f"The first line, {quoted(first)}, never comes again and may be a heading."
        part.notes = [doubt(fact, "leave it out", header=1, split=split)]
    elif guessed and not text.notes:
        part.notes = scaffolding_in(text, list(map(str, part.symbols[:1000])))
    return [part]


def _characters(text: Text) -> Iterator[list[str]]:
    """Yield each block's characters. The last is held back, as its accent may be in the next."""
    last = ""
    for block in text.blocks:
        if found := characters(last + block):
            last = text.check_piece(found.pop(), "One character of it")
            yield found
    yield [last] if last not in ("", "\n") else []


def is_spmf(text: Text) -> bool:
    lines = text.first_lines(remarks=_SPMF_REMARKS)
    if not lines:  # all of the sampled lines are names of items
        return not text.is_short and "\n@ITEM=" in text.head
    if len(lines) == 1 and not text.is_short:  # the first line is longer than the sample
        return set(lines[0].split()[1:-1:2]) == {"-1"}
    ended = sum(line.split()[-1] == "-2" and "-1" in line.split() for line in lines)
    return ended > 0 and ended >= 0.9 * (len(lines) - 1)


def read_sequences(text: Text, job: Job) -> list[Part]:
    has_sets, split = is_spmf(text), job.options.split
    how = "SPMF file" if has_sets else "One sequence a line"
    job.obeyed |= {"split"} if split == "words" or not has_sets else set()
    if split == "auto":
        lines = text.first_lines()
        split = "words" if any(len(line.split()) > 1 for line in lines) else "chars"
        are_decimals = job.options.decimal == "comma" and re.search(r"\d,\d", text.head)
        if not are_decimals and 2 * sum("," in line for line in lines) > len(lines):
            split = "commas"
    notes: list[str] = []  # shared by all the parts
    parts = []
    for number, line in enumerate(job.until_full(text.lines()), 1):
        if not line.strip() or (has_sets and line.startswith(_SPMF_REMARKS)):
            continue
        items = _spmf_items(line, notes) if has_sets else split_text(line.strip(), split)[0]
        unit = "item" if has_sets or split in _ENDS else "character"
        parts.append(job.fill(Part("sequences", how, unit, f"line {number}", notes=notes), items))
    if parts and not has_sets and job.options.format == "auto":
        notes += scaffolding_in(text, list(map(str, parts[0].symbols[:1000])))
    return parts


def _spmf_items(line: str, notes: list[str]) -> list[str]:
    """Return a line's items, without −1 (a set's end), −2 (the line's end) or times like <5>."""
    words = [word for word in line.split() if not re.fullmatch(r"<\d+>", word)]
    items = [word for word in words if word not in ("-1", "-2")]
    if not notes and words[-1:] != ["-2"]:
        notes.append("A line does not end in -2, so the file may be cut short.")
    if not notes and len(items) > words.count("-1") + 1 - (words[-2:-1] == ["-1"]):
        notes.append("Some sets hold several items. These were read one after another.")
    return items
