"""`dhviz export FILE --output PAGE.html`: a page that plays a run with no server."""

import argparse
from pathlib import Path

from dhviz.checks import check_whole
from dhviz.cli import options
from dhviz.data.sample import Sample
from dhviz.data.text import visible
from dhviz.errors import InputError
from dhviz.progress_line import ProgressLine
from dhviz.settings import Settings

HELP = "Write one HTML file that steps and plays through a run, with no server and no network."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=options.FILE_HELP)
    parser.add_argument("--output", "-o", required=True, type=Path, metavar="PAGE.html")
    parser.add_argument(
        "--start", type=int, default=0, metavar="N", help="the first step to record (default: 0)"
    )
    options.add_shared(parser)


def execute(args: argparse.Namespace) -> int:
    from dhviz.app.export import offline_page, steps_held
    from dhviz.state import State

    _check_target(args.output, args.file)
    settings = Settings().changed({"order": args.order, "gamma": args.gamma, "beta": args.beta})
    reading = options.load(args.file, args)
    # The page is for publishing, so it names the file without its folders.
    state = State.of(settings, Sample(list(reading), Path(reading.name).name, reading.summary))
    length = state.run.length
    steps = steps_held(length, check_whole("--start", args.start, 0, length))
    with ProgressLine("Recording") as progress:
        page = offline_page(state, args.start, progress).encode(errors="replace")
    args.output.write_bytes(page)
    for line in (state.sample.note, *reading.warnings):
        print(visible(line))
    print(
        f"Wrote {visible(args.output)} ({len(page) / 1e6:.1f} MB). "
        f"It holds steps {steps[0]:,} to {steps[-1]:,} of {length:,}."
    )
    return 0


def _check_target(output: Path, source: str) -> None:
    """Recording takes a while, so find out first whether its result can be kept."""
    if output.is_dir():
        raise InputError(f"--output names the folder {output}. Name a file, such as page.html.")
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {output.parent} to write {output.name} in.")
    if output.exists() and Path(source).exists() and output.samefile(source):
        raise InputError(f"--output names {source}, the data itself. Choose another name.")
