"""Measure dhviz against its targets: `python tests/benchmarks [PART ...] --data FOLDER`.

A part is a module here with `figures(data)`, which yields each `Figure` as it is measured.
"""

import argparse
import os
import platform
import sys
from importlib import import_module
from pathlib import Path

PARTS = ("engine", "page", "classroom")


def main():
    parser = argparse.ArgumentParser(description="Print each figure beside its target.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument(
        "--data", default=os.environ.get("DHVIZ_DATA"), help="the real data (default: DHVIZ_DATA)"
    )
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"there is no part called {min(unknown)}; choose from {', '.join(PARTS)}")
    if not args.data or not Path(args.data).is_dir():
        parser.error("--data must name the folder of real sequences")

    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    missed = 0
    for part in args.parts or PARTS:
        print(f"\n{part.title()}")
        for figure in import_module(f"benchmarks.{part}").figures(Path(args.data).resolve()):
            print(figure, flush=True)
            missed += figure.is_met is False
    print(f"\n{missed} missed." if missed else "\nEvery target that was measured is met.")
    return int(missed > 0)


if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).parent.parent)  # the tests' own helpers, and this package
    sys.exit(main())
