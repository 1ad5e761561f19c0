"""`dhviz export FILE --output PAGE.html`: a page that plays a run with no server."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path

from dhviz.checks import check_whole
from dhviz.cli import options
from dhviz.data.reader.doubts import flag
from dhviz.data.reader.job import Options
from dhviz.data.sample import Sample
from dhviz.data.text import visible
from dhviz.errors import InputError
from dhviz.progress_line import ProgressLine
from dhviz.settings import FIELDS, Settings

HELP = "Write one HTML file that steps and plays through a run, with no server and no network."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help=options.FILE_HELP)
    parser.add_argument(
        "--preset", metavar="NAME", help=f"in place of FILE, {FIELDS['preset'].help}"
    )
    parser.add_argument("--output", "-o", required=True, type=Path, metavar="PAGE.html")
    parser.add_argument(
        "--start", type=int, default=0, metavar="N", help="the first step to record (default: 0)"
    )
    options.add_shared(parser)
    parser.set_defaults(order=None, gamma=None, beta=None)  # a preset has its own


def execute(args: argparse.Namespace) -> int:
    from dhviz.app.export import offline_page, quick_steps, steps_held
    from dhviz.state import State

    if (args.file is None) == (args.preset is None):
        raise InputError("Name either a FILE or a --preset, such as --preset paper.")
    _check_target(args.output, args.file)
    names = ("preset", "order", "gamma", "beta")
    given = {name: value for name in names if (value := getattr(args, name)) is not None}
    if args.file is None:
        _refuse_reading_options(args)
        state, remarks = State.of(Settings.of(given)), []
    else:
        reading = options.load(args.file, args)
        state = State.of(Settings().changed(given), Sample(list(reading), note=reading.summary))
        remarks = [state.sample.note, *reading.warnings]
    length = state.mixture.length
    steps = steps_held(length, check_whole("--start", args.start, 0, length))
    if len(steps) - 1 > quick_steps(state):
        print(
            f"dhviz: This may take minutes, because each of {len(steps) - 1:,} steps ranks up to "
            f"{len(state.run.alphabet):,} distinct symbols. With --limit there would be fewer.",
            file=sys.stderr,
        )
    with ProgressLine("Recording") as progress:
        page = offline_page(state, args.start, progress).encode(errors="replace")
    args.output.write_bytes(page)
    for line in remarks:
        print(visible(line))
    print(
        f"Wrote {visible(args.output)} ({len(page) / 1e6:.1f} MB). "
        f"It holds steps {steps[0]:,} to {steps[-1]:,} of {length:,}."
    )
    return 0


def _refuse_reading_options(args: argparse.Namespace) -> None:
    for name, default in asdict(Options()).items():
        if getattr(args, name) != default:
            raise InputError(f"{flag(name)} is for reading a FILE, not a --preset.")


def _check_target(output: Path, source: str | None) -> None:
    """Check that the output can be written, before the slow work of recording starts."""
    if output.is_dir():
        raise InputError(f"--output names the folder {output}. Name a file, such as page.html.")
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {output.parent} to write {output.name} in.")
    if source and output.exists() and Path(source).exists() and output.samefile(source):
        raise InputError(f"--output names {source}, the data itself. Choose another name.")
