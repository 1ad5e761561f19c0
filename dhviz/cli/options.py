"""The options that the subcommands share, and reading a FILE with them."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import Any

from dhviz.data.reader.doubts import flag
from dhviz.data.reader.job import DECIMALS, FORMATS, SPLITS, Options
from dhviz.data.reader.reading import Reading
from dhviz.errors import InputError
from dhviz.settings import FIELDS, Settings

STDIN = "-"
FILE_HELP = (
    "text, CSV, TSV, xlsx, JSON, FASTA, a CASAS log or a shell history; "
    f"a gz, zip or folder of those; or {STDIN} for standard input"
)

# For each keyword of `dhviz.read`: its metavar (None for a flag with no value), and its help.
_READING: dict[str, tuple[str | None, str]] = {
    "limit": ("N", "use only the first N symbols of each sequence"),
    "split": ("|".join(SPLITS), "cut a plain text, or each cell of --column, into these"),
    "column": ("NAME", "of a table: the column that holds the symbols, by name or number"),
    "group_by": ("NAME", "of a table: make one sequence for each value of this column"),
    "by_row": (
        None,
        "of a table: make one sequence of each row, from --column FIRST or FIRST:LAST",
    ),
    "sort_by": ("NAME", "put the rows in order of this column; of a CASAS log, `time`"),
    "as_written": (None, "of a table: keep 3.10 apart from 3.1, and take - and NA as symbols"),
    "bins": ("N", "put numbers into N bins of equal width, or cut them at edges such as 0,5,20"),
    "sequence": ("NAME", "which of several sequences, by name or number (default: the first)"),
    "join": (None, "put all the sequences end to end, as one"),
    "sensor_values": (None, "of a CASAS log: make the symbol the sensor and its value"),
    "format": ("|".join(FORMATS), "what the file is; `sequences` is one sequence a line"),
    "encoding": ("NAME", "such as utf-8, utf-16 or cp1252"),
    "separator": ("CHARACTER", "between the cells of a table; also tab or space"),
    "header": ("ROW", "the row of a table that names its columns, or 0 for none"),
    "decimal": ("|".join(DECIMALS), "the decimal mark"),
}


def add_shared(parser: argparse.ArgumentParser) -> None:
    """Add --order, --gamma, --beta and the reader's options. Each is checked as it is parsed."""
    add_settings(parser, "order", "gamma", "beta")
    group = parser.add_argument_group("reading the file (what is left out is recognised)")
    for name in _READING:
        add_reading_option(group, name)


def add_settings(parser: argparse.ArgumentParser, *names: str) -> None:
    for name in names:
        field, default = FIELDS[name], getattr(Settings(), name)
        parser.add_argument(
            f"--{name}",
            action=_checked_by(field.read),
            default=default,
            metavar="K" if name == "order" else name[0].upper(),
            help=field.help if default is None else f"{field.help} (default: {default})",
        )


def add_reading_option(group: argparse._ActionsContainer, name: str, help: str = "") -> None:
    """Add one of the reader's options. `help` replaces its usual description."""
    metavar, help = _READING[name][0], help or _READING[name][1]
    if metavar is None:
        group.add_argument(flag(name), action="store_true", help=help)
    else:
        action, default = _checked_by(partial(_option, name)), getattr(Options(), name)
        group.add_argument(flag(name), action=action, default=default, metavar=metavar, help=help)


def load(file: str, args: argparse.Namespace) -> Reading:
    """The symbols of `file`, as the shared options ask."""
    from dhviz.data.reader.read import read

    options = {field.name: getattr(args, field.name) for field in fields(Options)}
    if not file:
        raise InputError("The name of the file is empty.")
    if file != STDIN:
        return read(Path(file), name=file, **options)
    if sys.stdin is None:
        raise InputError("Standard input is closed.")
    return read(sys.stdin.buffer, name="standard input", **options)


def _option(name: str, text: str) -> object:
    value: Any = text  # if it is not a number, the check refuses it in its own words
    try:
        if name == "bins" and "," in text:
            value = [float(edge) for edge in text.split(",") if edge.strip()]
        elif name in ("limit", "bins", "header"):
            value = int(text)
    except ValueError:
        pass
    return getattr(Options(**{name: value}), name)


def _checked_by(read: Callable[[str], object]) -> type[argparse.Action]:
    """Return an argparse action that checks its value with `read`.

    As a `type`, argparse would replace our error message with its own "invalid value".
    """

    class Checked(argparse.Action):
        def __call__(
            self, parser: Any, namespace: Any, values: Any, option_string: Any = None
        ) -> None:
            setattr(namespace, self.dest, read(values))

    return Checked
