"""The `dhviz` command. Alone it serves the dashboard; each subcommand is a module here.

A subcommand's module has `HELP`, `configure(parser)` and `execute(args)`, which returns the exit
code. Every command imports them all, so they import heavy libraries inside `execute`.
"""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from typing import NoReturn

from dhviz.cli import serve
from dhviz.errors import InputError

COMMANDS = ("run", "hedge", "compare", "lessons", "mark", "export", "site")

BAD_INPUT = 2
INTERRUPTED = 130  # what a shell reports after SIGINT
PIPE_CLOSED = 141  # and after SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    _escape_what_the_terminal_cannot_show()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            exit_code = _execute(argv)
        sys.stdout.flush()  # so that a closed pipe shows here, not while Python exits
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The program that reads our output, such as `head`, has quit. Send the rest to the null
        # device, since Python flushes once more on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except (InputError, OSError) as error:
        print(f"dhviz: {_one_line(error)}", file=sys.stderr)
        return BAD_INPUT
    return exit_code


def _execute(argv: Sequence[str] | None) -> int:
    try:
        args = _parser().parse_args(argv)
    except SystemExit:  # --help or --version has printed its answer
        return 0
    exit_code: int = args.execute(args)
    return exit_code


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning from the library without Python's file name and line."""
    print(f"dhviz: {_one_line(message)}", file=sys.stderr)


class _Parser(argparse.ArgumentParser):
    """Reports a bad option like any other bad input: in one line."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="dhviz", description=serve.HELP)
    parser.add_argument("--version", action="version", version=f"dhviz {version('dhviz')}")
    serve.configure(parser)
    parser.set_defaults(execute=serve.execute)
    subparsers = parser.add_subparsers(title="commands", metavar="[COMMAND]")
    for name in COMMANDS:
        command = import_module(f"dhviz.cli.{name}")
        subparser = subparsers.add_parser(name, help=command.HELP, description=command.HELP)
        command.configure(subparser)
        subparser.set_defaults(execute=command.execute)
    return parser


def _escape_what_the_terminal_cannot_show() -> None:
    """Print γ as `\\u03b3` on a terminal that lacks it, instead of crashing."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _one_line(error: Exception | str) -> str:
    """Return the error's message, with any newlines or terminal control codes escaped."""
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in message)
