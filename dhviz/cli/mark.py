"""`dhviz mark FILE_OR_FOLDER...`: mark the files from “Download my answers”."""

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from dhviz.data.text import listed, quoted, visible
from dhviz.errors import InputError
from dhviz.limits import MAX_ANSWER_FILE_BYTES, MAX_FILES

HELP = "Mark the answers that students downloaded. It is feedback, not a secure exam."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        type=Path,
        metavar="FILE_OR_FOLDER",
        nargs="+",
        help="a student's file, or a folder with such files anywhere in it",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--csv", type=Path, metavar="PATH", help="also write a spreadsheet")


def execute(args: argparse.Namespace) -> int:
    from dhviz.teaching.lessons.kept import report
    from dhviz.teaching.lessons.kept.marks import marked
    from dhviz.teaching.lessons.kept.sheet import read_sheet

    if args.csv:
        _check_output(args.csv, args.paths)
    students, passed_over = [], []

    def pass_over(file: object, error: Exception) -> None:
        reason = f"{error.strerror}." if isinstance(error, OSError) else str(error)
        passed_over.append({"file": str(file), "reason": reason})
        _warn(f"passed over {visible(file)}: {visible(reason)}")

    for file in _files(args.paths, args.csv, lambda error: pass_over(error.filename, error)):
        try:
            sheet = read_sheet(_content(file))
        except (InputError, OSError) as error:
            pass_over(file, error)
            continue
        students.append(marked(sheet, str(file)))
        if sheet.warning:
            _warn(f"{visible(file)}: {sheet.warning}")
    if not students:
        raise InputError("There are no answers to mark. Name files from “Download my answers”.")
    students.sort(key=lambda student: (not student.name, student.name.casefold()))

    for name, count in Counter(student.name for student in students).items():
        if name and count > 1:
            _warn(f"{count:,} files have the name {quoted(name)}. Each counts as a student.")
    if unknown := sorted({key for student in students for key in student.unknown}):
        _warn(f"these questions are not in this dhviz, so are not marked: {listed(unknown)}")
    if args.json:
        print(json.dumps(report.as_record(students) | {"passed_over": passed_over}))
    else:
        print(report.as_text(students))
    if args.csv:  # last, so that a full disk does not cost the table
        args.csv.write_bytes(report.as_csv(students).encode())
    return 0


def _files(
    paths: Sequence[Path], output: Path | None, on_error: Callable[[OSError], None]
) -> list[Path]:
    """Return each file once, however it is reached, but not our own spreadsheet."""
    files: dict[str, Path] = {}
    for path in paths:
        for file in _files_under(path, on_error) if path.is_dir() else [path]:
            files.setdefault(os.path.realpath(file), file)
            if len(files) > MAX_FILES:
                raise InputError(f"There are over {MAX_FILES:,} files. Name a smaller folder.")
    if output:
        files.pop(os.path.realpath(output), None)
    return list(files.values())


def _files_under(folder: Path, on_error: Callable[[OSError], None]) -> Iterator[Path]:
    """Yield files of any name, since mail and course sites rename them, but no hidden ones."""
    for parent, folders, names in os.walk(folder, onerror=on_error):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def _content(file: Path) -> bytes:
    if file.exists() and not file.is_file():  # reading a pipe could wait for ever
        raise InputError("It is not an ordinary file.")
    with file.open("rb") as opened:
        return opened.read(MAX_ANSWER_FILE_BYTES + 1)


def _check_output(path: Path, inputs: Sequence[Path]) -> None:
    from dhviz.teaching.lessons.kept.sheet import FORMAT

    is_answers = path.suffix.lower() == ".json" and path.exists()
    with suppress(InputError, OSError):
        is_answers |= f'"{FORMAT}"'.encode() in _content(path).replace(b"\0", b"")  # or in UTF-16
    if is_answers or os.path.realpath(path) in map(os.path.realpath, inputs):
        raise InputError(f"--csv would overwrite {path}. Name a new file, such as marks.csv.")


def _warn(message: str) -> None:
    print(f"dhviz: {message}", file=sys.stderr)
