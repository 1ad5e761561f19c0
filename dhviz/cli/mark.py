"""`dhviz mark FILE_FOLDER_OR_ZIP...`: mark the files from “Download my answers”."""

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from pathlib import Path

from dhviz.data.text import listed, quoted, visible
from dhviz.errors import InputError

HELP = "Mark the answers that students downloaded. It is feedback, not a secure exam."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        type=Path,
        metavar="FILE_FOLDER_OR_ZIP",
        nargs="+",
        help="a student's file, or a folder or zip with such files anywhere in it",
    )
    parser.add_argument(
        "--lesson",
        type=Path,
        action="append",
        default=[],
        metavar="FILE.py",
        help="a lesson of your own to mark too, which is run; may be repeated",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--csv", type=Path, metavar="PATH", help="also write a spreadsheet")
    parser.add_argument(
        "--code", type=Path, metavar="PATH", help="also write the students' code, as text to read"
    )


def execute(args: argparse.Namespace) -> int:
    from dhviz.cli.handed_in import contents_under
    from dhviz.teaching.lessons.own import read_lesson
    from dhviz.teaching.lessons.saved_answers import report
    from dhviz.teaching.lessons.saved_answers.marks import marked, same_students
    from dhviz.teaching.lessons.saved_answers.questions import our_lessons
    from dhviz.teaching.lessons.saved_answers.sheet import read_sheet

    outputs = {flag: path for flag, path in (("--csv", args.csv), ("--code", args.code)) if path}
    for flag, path in outputs.items():
        others = [each for other, each in outputs.items() if other != flag]
        _check_output(flag, path, [*args.paths, *args.lesson, *others])
    with redirect_stdout(sys.stderr):  # what a lesson prints must not spoil --json
        own = list(map(read_lesson, dict.fromkeys(args.lesson)))
    for name, count in Counter(lesson.name for lesson in own).items():
        if count > 1:
            raise InputError(f"Two lessons are called {name}. Give --lesson only one of them.")
    lessons, sheets, passed_over = [*our_lessons(), *own], {}, []

    def pass_over(file: object, error: Exception) -> None:
        reason = f"{error.strerror}." if isinstance(error, OSError) else str(error)
        passed_over.append({"file": str(file), "reason": reason})
        _warn(f"passed over {visible(file)}: {visible(reason)}")

    for file, content in contents_under(args.paths, [*outputs.values(), *args.lesson], pass_over):
        while file in sheets:  # a zip can hold two files of one name
            file += " (again)"
        try:
            sheet = sheets[file] = read_sheet(content)
        except InputError as error:
            pass_over(file, error)
            continue
        if sheet.warning:
            _warn(f"{visible(file)}: {sheet.warning}")
    students = [marked(sheet, file, lessons) for file, sheet in sheets.items()]
    if not students:
        raise InputError("There are no answers to mark. Name files from “Download my answers”.")
    students.sort(key=lambda student: (not student.name, student.name.casefold()))

    for name, count in Counter(student.name for student in students).items():
        if name and count > 1:
            _warn(f"{count:,} files have the name {quoted(name)}. Each counts as a student.")
    for files in same_students(sheets):
        _warn(
            f"{' and '.join(map(visible, files))} share a try, to the millisecond. They are one "
            "student’s downloads, or one was made from another. Each counts as a student."
        )
    if unknown := sorted({key for student in students for key in student.unknown}):
        _warn(
            f"these questions are not in this dhviz, so are not marked: {listed(unknown)}. "
            "If they are your own, name their file with --lesson."
        )
    depth = min(len(path.parts) for path in args.paths)
    if args.json:
        print(json.dumps(report.as_record(students) | {"passed_over": passed_over}))
    else:
        print(report.as_text(students, lessons, depth))
    if args.csv:  # last, so that the marks are printed even if saving fails
        args.csv.write_bytes(report.as_csv(students).encode())
    if args.code:
        args.code.write_bytes(report.as_code_listing(students, depth).encode(errors="replace"))
    return 0


def _check_output(flag: str, path: Path, inputs: Sequence[Path]) -> None:
    from dhviz.cli.handed_in import start_of
    from dhviz.teaching.lessons.saved_answers.sheet import FORMAT

    is_answers = path.suffix.lower() == ".json" and path.exists()
    with suppress(InputError, OSError):
        # Removing the zero bytes lets this find a file of answers in UTF-16 too.
        is_answers |= f'"{FORMAT}"'.encode() in start_of(path).replace(b"\0", b"")
    if is_answers or os.path.realpath(path) in map(os.path.realpath, inputs):
        example = "marks.csv" if flag == "--csv" else "code.txt"
        raise InputError(f"{flag} would overwrite {path}. Name a new file, such as {example}.")


def _warn(message: str) -> None:
    print(f"dhviz: {message}", file=sys.stderr)
