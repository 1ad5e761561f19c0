"""`dhviz hedge FILE`: Discounted HEDGE on a table of losses, or of forecasts and outcomes."""

import argparse
import json
import math
import sys
from pathlib import Path

from dhviz.cli import options
from dhviz.data.reader.job import Options
from dhviz.data.tables import TABLE_OPTIONS, TableReading, read_table
from dhviz.data.text import visible
from dhviz.engine.columns import check_scale
from dhviz.engine.table import FORECAST_LOSSES, ForecastRun, TableRun, run_of
from dhviz.errors import InputError

HELP = "Weigh any experts, from a table of their losses or forecasts, and report the result."
MOST_LISTED = 12  # experts


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV, TSV, xlsx or JSON: a row a step, a column an expert")
    add("--outcome", metavar="COLUMN", help="what happened; the other columns are then forecasts")
    add("--loss", choices=FORECAST_LOSSES, help="of a forecast's error (default: squared)")
    add("--scale", type=float, metavar="X", help="the error that costs 1 (default: the largest)")
    options.add_settings(parser, "gamma", "beta")
    add("--json", action="store_true", help="print every step, as one JSON object")
    for name in TABLE_OPTIONS:
        options.add_reading_option(parser, name, "use only the first N rows" * (name == "limit"))


def execute(args: argparse.Namespace) -> int:
    if not args.file or args.outcome == "":
        raise InputError(f"The name of the {'column' if args.file else 'file'} is empty.")
    is_piped = args.file == options.STDIN
    reading = read_table(
        sys.stdin.buffer.read() if is_piped else Path(args.file),
        "standard input" if is_piped else args.file,
        Options(**{name: getattr(args, name) for name in TABLE_OPTIONS}),
        args.outcome,
        loss=args.loss or "squared",
        scale=None if args.scale is None else check_scale(args.scale),
    )
    run = run_of(reading.table, args.gamma, args.beta)
    warnings = list(reading.warnings)
    if isinstance(run, ForecastRun):
        warnings += filter(None, [run.given.scale_note])
    elif args.loss or args.scale is not None:
        warnings.append(
            "--loss and --scale are for forecasts, so without --outcome they do nothing."
        )
    print(json.dumps(_record(run, warnings)) if args.json else _summary(run, reading, warnings))
    return 0


def _record(run: TableRun, warnings: list[str]) -> dict[str, object]:
    """Return the record for --json.

    Entry i of each list belongs to row i + 1. At β = 1 each bound is null.
    """
    record = {
        "experts": run.expert_names,
        "beta": run.beta,
        **{name: getattr(run, name).tolist() for name in ("weights", "loss", "best_expert_loss")},
        "bound": [None if math.isnan(bound) else bound for bound in run.bound.tolist()],
        "leader_loss": run.leader_loss.tolist(),
        "warnings": warnings,
    }
    if isinstance(run, ForecastRun):
        record |= {"forecast": run.forecast.tolist(), "scale": run.scale}
    return record


def _summary(run: TableRun, reading: TableReading, warnings: list[str]) -> str:
    last = run.at(run.length)
    facts = [
        ("Read as", reading.summary),
        *(("Note", each) for each in warnings),
        ("Settings", f"γ = {run.gamma:g}, β = {run.beta:.6g}" + " (tuned)" * run.is_tuned),
        ("Our loss", f"{last.loss:.6f}, weighted and discounted"),
        ("Best expert", f"{last.best_expert_loss:.6f}"),
        ("Regret", f"{last.regret:z.6f}"),
        ("Loss bound", "none at β = 1" if last.bound is None else f"{last.bound:.6f}"),
        ("The leader", f"{run.leader_loss[-1]:.6f}, had we always followed it"),
    ]
    lines = [f"{label:<13}{visible(text)}" for label, text in facts]
    # The share that the last row was weighed with, as in `weights` of the JSON.
    header = f"{'':<26}{'loss':>14}{'last share':>12}"
    cells = [
        f"{x:>14.6f}{p:>12.6f}" for x, p in zip(last.expert_loss, run.weights[-1], strict=True)
    ]
    rows = [f"{visible(name, 24):<26}{x}" for name, x in zip(run.expert_names, cells, strict=True)]
    ours = []
    if isinstance(run, ForecastRun):
        header += f"  {run.given.error_name}"
        rows = [
            f"{row}  {error[-1]:.6g}" for row, (_, error) in zip(rows, run.errors[2:], strict=True)
        ]
        ours = [f"{name:<52}  {error[-1]:.6g}" for name, error in run.errors[:2]]
    listed = sorted(last.expert_loss.argsort(kind="stable")[:MOST_LISTED].tolist())
    rest = [f"and {run.experts - MOST_LISTED:,} others, who lost more"] * (
        run.experts > MOST_LISTED
    )
    return "\n".join([*lines, "", header, *(rows[k] for k in listed), *rest, *ours])
