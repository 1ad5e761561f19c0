"""`dhviz compare FILE...`: the paper's predictor against its rivals."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from textwrap import fill

from dhviz.checks import check_whole
from dhviz.cli import options
from dhviz.data.reader.reading import Reading
from dhviz.data.text import visible
from dhviz.errors import InputError
from dhviz.experiments.comparison import ALGORITHMS, Comparison, check_algorithms, compare
from dhviz.limits import MAX_FILES_LISTED, MAX_JOBS
from dhviz.rivals import NAMES
from dhviz.rivals.catalogue import TITLES

HELP = "Compare Discounted HEDGE with the paper's six rivals, on one sequence or many."

WORTH_WORKERS = 20_000  # symbols; on fewer, starting the processes takes longer than the work


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help=options.FILE_HELP)
    options.add_shared(parser)
    parser.add_argument(
        "--algorithms",
        metavar="A,B",
        default=",".join(ALGORITHMS),
        help=f"some of {', '.join(TITLES)}; or all, which leaves out ctw and pst "
        "(default: the paper's seven and repeat-last)",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--plot", metavar="PATH", help="draw accuracy over time, to .html or .svg")
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="processes to use (default: one a core, if it helps)"
    )


def execute(args: argparse.Namespace) -> int:
    from dhviz.cli.workers import available_cores, workers
    from dhviz.views.results.summary import check_path

    named = [name.strip() for name in args.algorithms.split(",")]
    names = check_algorithms(NAMES if named == ["all"] else named)
    if args.jobs is not None:
        check_whole("jobs", args.jobs, 1, MAX_JOBS)
    if args.plot is not None:
        plot = check_path(args.plot)
        if any(plot.resolve() == Path(file).resolve() for file in args.files):
            raise InputError(f"The plot would overwrite {plot}, which is one of the inputs.")
    readings = [options.load(file, args) for file in args.files]
    if args.sequence is not None:
        readings = [replace(each, sequences={each.name: list(each)}) for each in readings]
    lengths = [len(sequence) for reading in readings for sequence in reading.sequences.values()]
    jobs = args.jobs or (min(available_cores(), MAX_JOBS) if _is_worth_workers(lengths) else 1)
    for file, reading in zip(args.files, readings, strict=True):
        for warning in reading.warnings:
            print(f"dhviz: {visible(file)}: {warning}", file=sys.stderr)
    with workers(min(jobs, len(lengths) * len(names))) as executor:
        result = compare(
            readings,
            args.order,
            args.gamma,
            args.beta,
            algorithms=names,
            limit=args.limit,
            executor=executor,
        )
    print(as_json(result) if args.json else summary(result, args.files, readings))
    if args.plot is not None:  # last, so that the table is printed even if saving fails
        result.save(args.plot)
    return 0


def _is_worth_workers(lengths: Sequence[int]) -> bool:
    """Return True if there are enough sequences and symbols to be worth worker processes."""
    return len(lengths) > 1 and sum(lengths) >= WORTH_WORKERS


def as_json(result: Comparison) -> str:
    algorithms = {}
    for row in result.table():
        name = row.pop("algorithm")
        score = result.algorithms[name]
        algorithms[name] = {**row, "accuracies": score.accuracies.tolist(), "lead": score.lead}
    sequences = [{"name": name, "length": length} for name, length in result.lengths.items()]
    settings = {"order": result.order, "gamma": result.gamma, "beta": result.beta}
    return json.dumps({"algorithms": algorithms, "sequences": sequences, **settings})


def _how_read(reading: Reading) -> str:
    count = len(reading.sequences)
    return f"{count:,} sequences, of which the first: " * (count > 1) + reading.summary


def summary(result: Comparison, files: Sequence[str], readings: Sequence[Reading]) -> str:
    from dhviz.views.results.comparison import setting
    from dhviz.views.results.leads import leads_text
    from dhviz.views.results.verdict import method, verdict

    read = [
        f"{visible(file)}: {_how_read(reading)}"
        for file, reading in zip(files, readings, strict=True)
    ]
    if len(read) > MAX_FILES_LISTED:
        read[MAX_FILES_LISTED - 1 :] = [f"and {len(read) - MAX_FILES_LISTED + 1:,} more files"]
    rows = [f"{'Algorithm':<18}{'Accuracy':>9}{'Seconds':>10}{'Nodes':>12}"]
    for score in (result.algorithms[name] for name in result.ranking):
        rows.append(
            f"{score.title:<18}{score.accuracy:>9.4f}{score.seconds:>10.3f}{score.nodes:>12,}"
        )
    if len(result.lengths) > 1:
        rows.append("Accuracy is the mean over the sequences. Seconds and nodes are totals.")
    luck = f"{leads_text(result)}\n{fill(method(result), 88)}".strip()
    sections = ["\n".join([*read, setting(result)]), "\n".join(rows), luck, verdict(result)]
    return "\n\n".join(filter(None, sections))
