"""Format a class's marks as text, as CSV and as JSON."""

import csv
import io
import os
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from dhviz.data.text import characters, counted, visible
from dhviz.limits import MAX_SLIPS_LISTED
from dhviz.teaching.lessons.saved_answers.marks import Student, commonest_slips, outcome_of
from dhviz.teaching.lessons.saved_answers.questions import Syllabus
from dhviz.teaching.lessons.saved_answers.sheet import code_record
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode, Standing
from dhviz.teaching.question import Prediction

KEY = (
    "try 2: right at the second try. revealed: asked for the working. nearly: too rough to mark.\n"
    "* a prediction, made before the lesson explains it, so a wrong one is no fault.\n"
    "† code: the student’s own result, which was not rerun here. --code writes it out to read."
)
CAVEAT = "This is feedback, not a secure exam: a student can edit the file, or start afresh."


def as_text(students: Sequence[Student], lessons: Sequence[Syllabus], depth: int) -> str:
    labels = _labels(students, depth)
    totals = [["Student", f"Done, of {len(students[0].standings)}", "Right", "Right first time"]]
    for label, student in zip(labels, students, strict=True):
        totals.append([label, *map(str, student.totals().values())])
    if any(any(student.code.values()) for student in students):
        totals[0].append(f"Code right†, of {len(students[0].code)}")
        for row, student in zip(totals[1:], students, strict=True):
            row.append(str(list(map(_code_outcome, student.code.values())).count("right")))
    tables = [_lesson_table(lesson, labels, students) for lesson in lessons]
    sections = [_table(totals), *tables, KEY * any(tables), _slips(students), CAVEAT]
    return "\n\n".join(filter(None, sections))


def as_record(students: Sequence[Student]) -> dict[str, object]:
    return {
        "questions": list(students[0].standings),
        "students": [
            {
                "name": student.name,
                "file": student.file,
                **student.totals(),
                "answers": {key: _answer(each) for key, each in student.standings.items()},
                "code": {
                    key: code_record(each) | {"rerun": False}
                    for key, each in student.code.items()
                    if each
                },
                "unknown_questions": student.unknown,
            }
            for student in students
        ],
        "slips": [slip._asdict() for slip in commonest_slips(students)],
    }


def as_csv(students: Sequence[Student]) -> str:
    """Return a row for each student, with three columns for each question and one for code."""
    text = io.StringIO()
    text.write("\N{BYTE ORDER MARK}")  # without it, Excel does not read UTF-8
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    parts = ("", " tries", " first try")
    columns = [key + part for key in students[0].standings for part in parts]
    columns += [f"{key} own result" for key in students[0].code]
    writer.writerow(["name", "file", "done", "right", "right first time", *columns])
    for student in students:
        row = [_cell_text(student.name), _cell_text(student.file), *student.totals().values()]
        for standing in student.standings.values():
            row += [outcome_of(standing), len(standing.counted), _cell_text(_first_try(standing))]
        writer.writerow([*row, *map(_code_outcome, student.code.values())])
    return text.getvalue()


def as_code_listing(students: Sequence[Student], depth: int) -> str:
    """Return all the code as text to read, an exercise at a time."""
    parts = []
    for key in students[0].code:
        for label, student in zip(_labels(students, depth), students, strict=True):
            if code := student.code[key]:
                # Start each line with a bar, so that a student's text cannot be mistaken for a
                # heading.
                lines = (f"| {_printable(line)}".rstrip() for line in code.source.splitlines())
                heading = f"== {key}, {label}: {code.outcome}, by their own result (not rerun)"
                parts.append("\n".join([heading, *lines]))
    return "\n\n".join(parts or ["Nobody has handed in any code."]) + "\n"


def _printable(line: str) -> str:
    return "".join(x if x.isprintable() or x == "\t" else ascii(x)[1:-1] for x in line)


def _plain_spaces(text: str) -> str:
    """Make no-break and wide spaces ordinary ones, so that they are not shown as codes."""
    return "".join(" " if unicodedata.category(x) == "Zs" else x for x in text)


def _code_outcome(code: CheckedCode | None) -> str:
    return code.outcome if code else "unanswered"


def _cell_text(text: str) -> str:
    """Add an apostrophe if a spreadsheet would read the text as a formula, number or date.

    >>> [_cell_text(text) for text in ("=1+1", "007", "2/7", "Mar 1", "Zoë Ng", "")]
    ["'=1+1", "'007", "'2/7", "'Mar 1", 'Zoë Ng', '']
    """
    text = text and visible(_plain_spaces(text))
    could_be_date = any(map(str.isdigit, text)) and not text.endswith(".json")
    is_plain = text[:1].isalpha() and not could_be_date and text.lower() not in ("true", "false")
    return text if is_plain or not text else f"'{text}"


def _first_try(standing: Standing) -> str:
    return standing.counted[0][0].text if standing.counted else ""


def _answer(standing: Standing) -> dict[str, object]:
    return {
        "outcome": outcome_of(standing),
        "tries": len(standing.counted),
        "first_try": _first_try(standing) or None,
        "right_first_time": standing.is_right_first_time,
    }


def _labels(students: Sequence[Student], depth: int) -> list[str]:
    """Return each student's name, adding the file's name if it is missing or not unique.

    `depth` is the number of parts in the path that the teacher named.
    """
    names = [each.name and visible(_plain_spaces(each.name), 40) for each in students]
    uses, labels = Counter(names), []
    # A course site names each folder after its student, so drop only the folders that all share.
    paths = [Path(each.file).parts for each in students]
    shared = len(os.path.commonprefix([parts[:-1] for parts in paths]))  # noqa: RUF071
    if len(paths) == 1:
        shared = max(shared - 1, 0)
    if len({parts[:-1] for parts in paths}) == 1:  # that one folder may be a student's
        shared = min(shared, depth)
    for name, parts in zip(names, paths, strict=True):
        file = Path(*parts[shared:]).as_posix()
        labels.append(name if name and uses[name] == 1 else f"{name} ({visible(file)})".strip())
    return labels


def _lesson_table(lesson: Syllabus, labels: Sequence[str], students: Sequence[Student]) -> str:
    """Return a lesson's table of results, or "" if nobody has begun it."""
    questions = lesson.questions
    by_student = [[student.standings[key] for key in questions] for student in students]
    code = [[student.code[key] for key in lesson.code_keys] for student in students]
    is_begun = any(outcome_of(each) != "unanswered" for row in by_student for each in row)
    if not (is_begun or any(map(any, code))):
        return ""
    names = (
        key.partition("/")[2] + "*" * isinstance(question, Prediction)
        for key, question in questions.items()
    )
    rows = [["", *names, *(f"{key.partition('/')[2]}†" for key in lesson.code_keys)]]
    for label, row, own in zip(labels, by_student, code, strict=True):
        rows.append([label, *map(_cell, row), *(each.outcome if each else "-" for each in own)])
    first_time = map(_right_first_time, zip(*by_student, strict=True))
    rows.append(["Right first time", *first_time, *[""] * len(lesson.code_keys)])
    return f"{lesson.title}\n{_table(rows)}"


def _cell(standing: Standing) -> str:
    if standing.is_right:
        return f"try {len(standing.counted)}"
    return outcome_of(standing).replace("unanswered", "-")


def _right_first_time(standings: Sequence[Standing]) -> str:
    tried = sum(bool(each.counted or each.is_revealed) for each in standings)
    return f"{sum(each.is_right_first_time for each in standings)} of {tried}" if tried else "-"


def _slips(students: Sequence[Student]) -> str:
    lines = []
    for slip in commonest_slips(students)[:MAX_SLIPS_LISTED]:
        lines.append(
            f"{counted(slip.students, 'student')}, {slip.question}: {visible(slip.answer)}"
        )
        hint = slip.hint.replace("**", "")
        lines += textwrap.wrap(hint, 96, initial_indent="    ", subsequent_indent="    ")
    return "\n".join(["The commonest slips", *lines]) if lines else ""


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(_width, column)) + 2 for column in zip(*rows, strict=True)]
    padded = (
        "".join(
            cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in padded)


def _width(text: str) -> int:
    """Return the columns that text takes in a terminal, where 王 takes two."""
    return sum(1 + (unicodedata.east_asian_width(each[0]) in "WF") for each in characters(text))
