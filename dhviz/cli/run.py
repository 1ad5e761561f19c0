"""`dhviz run FILE`: predict one sequence, and say how it went."""

import argparse
import json
import math
import sys
from collections.abc import Iterator

from dhviz import api
from dhviz.checks import check_size
from dhviz.cli import options
from dhviz.data.reader.reading import Reading
from dhviz.data.text import visible
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.limits import MAX_SYMBOLS_LISTED
from dhviz.progress_line import ProgressLine
from dhviz.symbols import Symbol

HELP = "Predict each symbol of a file from those before it, and report the result."

SYMBOL_WIDTH = 24
LABEL_WIDTH = 15
JSON_BLOCK = 10_000  # steps


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=options.FILE_HELP)
    options.add_shared(parser)
    parser.add_argument("--json", action="store_true", help="print every step, as one JSON object")


def execute(args: argparse.Namespace) -> int:
    loaded = options.load(args.file, args)
    check_size(len(loaded), len(set(loaded)), args.order)  # refuse before printing anything else
    # Say first how the file was read, so that the user can stop a long run on a misread file. With
    # --json this goes to stderr, to keep stdout valid JSON.
    print(
        _how_it_was_read(args.file, loaded),
        file=sys.stderr if args.json else sys.stdout,
        flush=True,
    )
    with ProgressLine("Predicting") as progress:
        run = api.run(loaded, args.order, args.gamma, args.beta, progress=progress)
    if args.json:
        sys.stdout.writelines(as_json(run, loaded))
    else:
        print(summary(run))
    return 0


def _how_it_was_read(file: str, loaded: Reading) -> str:
    rows = [("File", "standard input" if file == options.STDIN else visible(file))]
    if len(loaded.sequences) > 1:
        place = list(loaded.sequences).index(loaded.name) + 1
        which = f"{visible(loaded.name, 200)} ({place:,} of {len(loaded.sequences):,})"
        how = "--sequence takes another, by name or number; --join takes them all"
        rows += [("Sequence", which), ("", how)]
    return _rows(*rows, ("Read as", loaded.summary), *(("Note", each) for each in loaded.warnings))


def as_json(run: Run, loaded: Reading) -> Iterator[str]:
    """Yield the run as JSON, in pieces.

    Entry i of each list belongs to symbol i + 1. A missing prediction or bound is null.
    """
    record = {
        "read_as": loaded.summary,
        "warnings": loaded.warnings,
        "length": run.length,
        "alphabet": run.alphabet,
        "order": run.order,
        "gamma": run.gamma,
        "beta": run.beta,
        "accuracy": run.accuracy,
        "bits_per_symbol": float(run.bits.mean()),
        "nodes": run.nodes,
        "regret_bound": run.regret_bound,
        "next_prediction": run.at(run.length).prediction,
        "predictions": run.predictions,
    }
    if len(loaded.sequences) > 1:
        record = {"sequence": loaded.name, "sequences": len(loaded.sequences), **record}
    yield json.dumps(record, allow_nan=False).removesuffix("}")
    # A block at a time: as one string, a long run's weights would take more memory than the run.
    for name in "loss", "best_expert_loss", "bound", "weights", "bits":
        values = getattr(run, name)
        for start in range(0, run.length, JSON_BLOCK):
            block = json.dumps(values[start : start + JSON_BLOCK].tolist())[1:-1]
            yield (", " if start else f', "{name}": [') + block.replace("NaN", "null")
        yield "]"
    yield "}\n"


def summary(run: Run) -> str:
    last = run.at(run.length)
    beta = f"{run.beta:.6g} (tuned)" if run.is_tuned else f"{_in_full(run.beta)} (set by hand)"
    sections = [
        _rows(
            ("Symbols", f"{run.length:,}, {len(run.alphabet):,} distinct: {_listed(run.alphabet)}"),
            ("Settings", f"order {run.order}, γ = {_in_full(run.gamma)}, β = {beta}"),
            ("Trie nodes", f"{run.nodes:,}"),
        ),
        _rows(
            ("Accuracy", f"{run.accuracy:.4f} ({run.hits.sum():,} of {run.length:,})"),
            ("Bits a symbol", _bits(run)),
            ("Next guess", _next_guess(last)),
        ),
        _experts(run, last),
        _losses(run, last),
    ]
    return "\n\n".join(sections)


def _bits(run: Run) -> str:
    even = math.log2(len(run.alphabet))
    return f"{run.bits.mean():.4f} (an even guess costs {even:.4f}; both know the alphabet)"


def _experts(run: Run, last: Step) -> str:
    accuracies = (run.advice.tops[:, :-1] == run.advice.codes).mean(axis=1)
    table = zip(run.expert_names, accuracies, last.weights, strict=True)
    return _rows(
        ("Expert", "Accuracy  Final share"),
        *((name, f"{accuracy:<10.4f}{share:.4f}") for name, accuracy, share in table),
    )


def _losses(run: Run, last: Step) -> str:
    most = run.discounted_length[-1]
    loss_bound = "none: it needs β below 1"
    if last.bound is not None:
        loss_bound = _bound(last.bound, most)
    regret_bound = "none: it needs the tuned β (leave out --beta)"
    if run.regret_bound is not None:
        regret_bound = _bound(run.regret_bound, most)
    rows = _rows(
        ("Weighted loss", f"{last.loss:.4f}"),
        ("Best expert's", f"{last.best_expert_loss:.4f}"),
        ("Loss bound", loss_bound),
        ("Regret", f"{last.regret:z.4f}"),
        ("Regret bound", regret_bound),
    )
    return f"Discounted losses at the end (the bounds do not cover accuracy)\n{rows}"


def _bound(bound: float, most: float) -> str:
    idle = f" (says nothing here: no one can lose more than {most:.4f})"
    return f"{bound:.4f}{idle if bound >= most else ''}"


def _next_guess(last: Step) -> str:
    probability = last.distribution[last.prediction]
    tie = f"; seen first of {len(last.tied):,} that tie" if last.tied else ""
    return f"{visible(last.prediction, SYMBOL_WIDTH)}  (probability {probability:.4f}{tie})"


def _listed(alphabet: list[Symbol]) -> str:
    shown = " ".join(visible(symbol, SYMBOL_WIDTH) for symbol in alphabet[:MAX_SYMBOLS_LISTED])
    return f"{shown} …" if len(alphabet) > MAX_SYMBOLS_LISTED else shown


def _in_full(setting: float) -> str:
    """Format a setting without rounding, so that 0.9999999 is not shown as 1."""
    return repr(setting).removesuffix(".0")


def _rows(*rows: tuple[str, str]) -> str:
    return "\n".join(f"{label:<{LABEL_WIDTH}}{value}" for label, value in rows)
