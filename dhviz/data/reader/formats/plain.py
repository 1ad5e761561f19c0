"""Plain text as one sequence, or as one sequence a line."""

import re
from collections.abc import Iterator
from itertools import chain

from dhviz.data.reader.decoding import Text, check_piece
from dhviz.data.reader.job import Job, Part
from dhviz.data.text import characters, guess_split, split_text

_UNITS = {"chars": "character", "words": "word", "lines": "line", "commas": "item"}
_ENDS = {"words": " \t\n", "lines": "\n", "commas": ",\n"}
_SPMF_REMARKS = ("@", "#", "%")


def read_text(text: Text, job: Job) -> list[Part]:
    split, guessed = job.options.split, ""
    if split == "auto":
        split, guessed = guess_split(text.head), " (a guess; --split changes it)"
    if split == "chars":
        pieces = _characters(text)
    else:
        pieces = (split_text(piece, split)[0] for piece in text.pieces(_ENDS[split]))
    how = "at commas" if split == "commas" else f"into {_UNITS[split]}s"
    part = Part("text", f"Text, split {how}{guessed}", _UNITS[split])
    is_blank = guessed and text.is_short and not text.head.strip()
    return [job.fill(part, () if is_blank else chain.from_iterable(pieces))]


def _characters(text: Text) -> Iterator[list[str]]:
    """The last character of a block waits for the next, which may hold its accent."""
    last = ""
    for block in text.blocks:
        if found := characters(last + block):
            last = check_piece(found.pop(), "One character of it")
            yield found
    yield [last] if last not in ("", "\n") else []


def has_a_sequence_a_line(text: Text) -> bool:
    """SPMF's form, or several lines that are each a list with spaces between."""
    if _is_spmf(text):
        return True
    lines = text.first_lines()
    lists = sum(len(line.split()) > 1 for line in lines)
    return lists > max(1, len(lines) / 2) and guess_split("\n".join(lines)) == "words"


def _is_spmf(text: Text) -> bool:
    lines = [line for line in text.first_lines() if not line.startswith(_SPMF_REMARKS)]
    if len(lines) == 1 and not text.is_short:  # a first line so long that its end is out of sight
        return set(lines[0].split()[1:-1:2]) == {"-1"}
    ended = sum(line.split()[-1] == "-2" and "-1" in line.split() for line in lines)
    return ended > 0 and ended >= 0.9 * (len(lines) - 1)


def read_sequences(text: Text, job: Job) -> list[Part]:
    is_spmf, split = _is_spmf(text), job.options.split
    how = "SPMF file" if is_spmf else "One sequence a line"
    if split == "auto":
        lines = text.first_lines()
        split = "words" if any(len(line.split()) > 1 for line in lines) else "chars"
        split = "commas" if 2 * sum("," in line for line in lines) > len(lines) else split
    notes: list[str] = []  # shared by all the parts
    parts = []
    for number, line in enumerate(text.lines(), 1):
        if not line.strip() or (is_spmf and line.startswith(_SPMF_REMARKS)):
            continue
        items = _spmf_items(line, notes) if is_spmf else split_text(line.strip(), split)[0]
        unit = "item" if split != "chars" else "character"
        parts.append(job.fill(Part("sequences", how, unit, f"line {number}", notes=notes), items))
    return parts


def _spmf_items(line: str, notes: list[str]) -> list[str]:
    """−1 ends a set of items, −2 ends the sequence, and <5> is a time."""
    words = [word for word in line.split() if not re.fullmatch(r"<\d+>", word)]
    items = [word for word in words if word not in ("-1", "-2")]
    if not notes and words[-1:] != ["-2"]:
        notes.append("A line does not end in -2, so the file may be cut short.")
    if not notes and len(items) > words.count("-1") + 1 - (words[-2:-1] == ["-1"]):
        notes.append("Some sets hold several items. These were read one after another.")
    return items
