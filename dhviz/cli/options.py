"""The options that the subcommands share, and the way from a FILE to its symbols."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from dhviz.core.errors import InputError
from dhviz.core.limits import check_whole
from dhviz.data.reading import Reading
from dhviz.data.text import split_text
from dhviz.settings import FIELDS, Settings

STDIN = "-"
FILE_HELP = f"UTF-8 text, or {STDIN} for standard input"
MAX_FILE_BYTES = 128 * 2**20

_SPLIT_INTO = {
    "chars": "characters",
    "words": "words",
    "lines": "lines",
    "commas": "the items between commas",
}


def add_shared(parser: argparse.ArgumentParser) -> None:
    """Add --order, --gamma, --beta, --split and --limit. Each is checked as it is parsed."""
    defaults = Settings(split="auto")  # a file says less about itself than typed text does
    splits = "|".join(FIELDS["split"].choices)
    for name, metavar in {"order": "K", "gamma": "G", "beta": "B", "split": splits}.items():
        field, default = FIELDS[name], getattr(defaults, name)
        parser.add_argument(
            f"--{name}",
            action=_checked_by(field.read),
            default=default,
            metavar=metavar,
            help=field.help if default is None else f"{field.help} (default: {default})",
        )
    parser.add_argument(
        "--limit", action=_checked_by(_limit), metavar="N", help="use only the first N symbols"
    )


def load(file: str, args: argparse.Namespace) -> Reading:
    """The symbols of `file`, as the shared options ask."""
    name = "standard input" if file == STDIN else file
    symbols, split = split_text(_text_of(file, name), args.split)
    if not symbols:
        raise InputError(f"The sequence in {name} is empty. It needs at least one symbol.")
    understood = f"UTF-8 text, split into {_SPLIT_INTO[split]}"
    if args.split == "auto":
        understood += " (a guess; --split changes it)"
    if args.limit is not None and args.limit < len(symbols):
        understood += f"; the first {args.limit:,} of {len(symbols):,}"
    return Reading({name: list(symbols[: args.limit])}, name, understood)


def _text_of(file: str, name: str) -> str:
    if file == STDIN:
        content = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
    else:
        with Path(file).open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{name} is over {MAX_FILE_BYTES // 2**20} MiB. Pass a part of it.")
    try:
        return content.decode().removeprefix("\N{BYTE ORDER MARK}")
    except UnicodeDecodeError as error:
        raise InputError(
            f"{name} is not UTF-8 text (see byte {error.start + 1:,}). Save it as UTF-8."
        ) from None


def _limit(text: str) -> int:
    value: int | str
    try:
        value = int(text)
    except ValueError:
        value = text  # for the check to refuse, in its own words
    return check_whole("limit", value, 1)


def _checked_by(read: Callable[[str], object]) -> type[argparse.Action]:
    """An action, not a `type`: argparse would swap our message for its own "invalid value"."""

    class Checked(argparse.Action):
        def __call__(
            self, parser: Any, namespace: Any, values: Any, option_string: Any = None
        ) -> None:
            setattr(namespace, self.dest, read(values))

    return Checked
