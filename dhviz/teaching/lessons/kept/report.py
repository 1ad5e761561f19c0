"""A class's marks for the terminal, for a spreadsheet and for a program."""

import csv
import io
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from dhviz.data.text import characters, counted, visible
from dhviz.limits import MAX_SLIPS_LISTED
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.kept.marks import Student, commonest_slips, outcome_of
from dhviz.teaching.lessons.kept.questions import questions_of, title_of
from dhviz.teaching.lessons.kept.tries import Standing
from dhviz.teaching.question import Prediction

KEY = (
    "try 2: right at the second try. revealed: asked for the working. nearly: too rough to mark.\n"
    "* a prediction, made before the lesson explains it, so a wrong one is no fault."
)
CAVEAT = "This is feedback, not a secure exam: a student can edit the file, or start afresh."


def as_text(students: Sequence[Student]) -> str:
    labels = _labels(students)
    totals = [["Student", f"Done, of {len(students[0].standings)}", "Right", "Right first time"]]
    for label, student in zip(labels, students, strict=True):
        totals.append([label, *map(str, student.totals().values())])
    lessons = [_lesson_table(lesson, labels, students) for lesson in LESSONS]
    sections = [_table(totals), *lessons, KEY * any(lessons), _slips(students), CAVEAT]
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
                "unknown_questions": student.unknown,
            }
            for student in students
        ],
        "slips": [slip._asdict() for slip in commonest_slips(students)],
    }


def as_csv(students: Sequence[Student]) -> str:
    """Return a row for each student, with three columns for each question."""
    text = io.StringIO()
    text.write("\N{BYTE ORDER MARK}")  # without it, Excel does not read UTF-8
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    parts = ("", " tries", " first try")
    columns = [key + part for key in students[0].standings for part in parts]
    writer.writerow(["name", "file", "done", "right", "right first time", *columns])
    for student in students:
        row = [_cell_text(student.name), _cell_text(student.file), *student.totals().values()]
        for standing in student.standings.values():
            row += [outcome_of(standing), len(standing.counted), _cell_text(_first_try(standing))]
        writer.writerow(row)
    return text.getvalue()


def _cell_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from reading text as a formula, a number or a date.

    >>> [_cell_text(text) for text in ("=1+1", "007", "2/7", "Mar 1", "Zoë Ng", "")]
    ["'=1+1", "'007", "'2/7", "'Mar 1", 'Zoë Ng', '']
    """
    text = text and visible(text)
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


def _labels(students: Sequence[Student]) -> list[str]:
    """Return each student's name, with their file's where the name does not tell them apart."""
    names = [each.name and visible(each.name, 40) for each in students]
    uses, files = Counter(names), Counter(Path(each.file).name for each in students)
    labels = []
    for name, student in zip(names, students, strict=True):
        file = Path(student.file).name if files[Path(student.file).name] == 1 else student.file
        labels.append(name if name and uses[name] == 1 else f"{name} ({visible(file)})".strip())
    return labels


def _lesson_table(lesson: str, labels: Sequence[str], students: Sequence[Student]) -> str:
    """Return "" for a lesson that nobody has begun."""
    questions = questions_of(lesson)
    by_student = [[student.standings[key] for key in questions] for student in students]
    if all(outcome_of(each) == "unanswered" for row in by_student for each in row):
        return ""
    names = (
        key.partition("/")[2] + "*" * isinstance(question, Prediction)
        for key, question in questions.items()
    )
    rows = [["", *names]]
    rows += [[label, *map(_cell, row)] for label, row in zip(labels, by_student, strict=True)]
    rows.append(["Right first time", *map(_right_first_time, zip(*by_student, strict=True))])
    return f"{title_of(lesson)}\n{_table(rows)}"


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
