"""A shell's history with time stamps or numbers. Each whole command is a symbol."""

import re
from collections.abc import Iterator
from itertools import chain

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.formats.header import counts_up
from dhviz.data.reader.job import Job, Part

# What bash, zsh, fish and the `history` command put before a command.
_STAMP = re.compile(
    r"#\d{9,11}\s*$|: \d{9,11}:\d+;|- cmd: "
    r"| +\d+[ *] (\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)? )?(?= ?[a-z./~])"
)
_FISH_DETAIL = re.compile(r"  (when|paths):|    - ")


def fits(text: Text) -> bool:
    lines = text.head.split("\n")  # stamps may have been turned on after the first commands
    stamps = [found[0] for line in lines if (found := _STAMP.match(line))]
    if stamps and stamps[0].startswith(" "):  # numbered lines could also be a listing or a table
        rows = [(0, re.findall(r"\d+", stamp)) for stamp in stamps]
        return counts_up(rows) and len(stamps) > 2 and _STAMP.match(lines[0]) is not None
    return len(stamps) > 1 or (len(stamps) == 1 and len(lines) <= 3)


def read(text: Text, job: Job) -> list[Part]:
    return [job.fill(Part("history", "Shell history", "command"), _commands(text))]


def _commands(text: Text) -> Iterator[str]:
    is_fish = text.head.startswith("- cmd: ")
    lines: list[str] = []
    for line in chain(text.lines(), [""]):  # the empty line ends a command that was left open
        if is_fish and _FISH_DETAIL.match(line):
            continue
        stamp = None if lines else _STAMP.match(line)
        lines.append(line[stamp.end() if stamp else 0 :])
        if not line.endswith("\\"):  # which continues a command
            yield from filter(None, ["\n".join(lines).strip()])
            lines = []
