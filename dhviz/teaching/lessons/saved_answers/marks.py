"""Mark a class's answer files, and find the mistakes that students have in common."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dhviz.teaching.answers import read_answer
from dhviz.teaching.lessons.saved_answers.questions import Syllabus
from dhviz.teaching.lessons.saved_answers.sheet import Sheet
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode, Standing, Try, as_given
from dhviz.teaching.question import Choice, Number


@dataclass(frozen=True)
class Student:
    name: str
    file: str
    standings: dict[str, Standing]  # for every question of the lessons marked
    code: dict[str, CheckedCode | None]  # for every code exercise of those lessons
    unknown: list[str]  # exercises of another lesson, or of another release

    def totals(self) -> dict[str, int]:
        standings = self.standings.values()
        return {
            "done": sum(each.is_done for each in standings),
            "right": sum(each.is_right for each in standings),
            "right_first_time": sum(each.is_right_first_time for each in standings),
        }


class SharedSlip(NamedTuple):
    question: str
    answer: str  # as it was most often written
    students: int
    hint: str  # "" if the lesson has none for this very slip


def marked(sheet: Sheet, file: str, lessons: Sequence[Syllabus]) -> Student:
    standings = {key: each for lesson in lessons for key, each in lesson.standings(sheet).items()}
    code = {key: sheet.code.get(key) for lesson in lessons for key in lesson.code_keys}
    unknown = [key for key in sheet.tries if key not in standings]
    unknown += [key for key in sheet.code if key not in code]
    return Student(sheet.name, file, standings, code, unknown)


def same_students(sheets: Mapping[str, Sheet]) -> list[tuple[str, str]]:
    """Return pairs of files that share an identical try, so are probably one student's."""
    first_seen_in: dict[tuple[str, Try, str], str] = {}
    pairs = []
    for file, sheet in sheets.items():
        earlier = {
            # Two students may answer in the same second, so if a time has no milliseconds, the
            # names must match too.
            first_seen_in.setdefault((key, each, "" if each.at.microsecond else sheet.name), file)
            for key, tries in sheet.tries.items()
            for each in tries
        } - {file}
        pairs += [(other, file) for other in sorted(earlier)[:1]]
    return pairs


def outcome_of(standing: Standing) -> str:
    if standing.is_right:
        return "right"
    if standing.is_revealed:
        return "revealed"
    if standing.marked:
        return "wrong" if standing.counted else "nearly"
    return "outdated" if standing.outdated else "unanswered"


def commonest_slips(students: Sequence[Student]) -> list[SharedSlip]:
    """Return every slip, the commonest first. Each student counts once for each slip."""
    spellings: dict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    for student in students:
        for key, standing in student.standings.items():
            own: dict[tuple[str, str, str], str] = {}
            for value, hint, text in _slips_in(standing):
                own.setdefault((key, value, hint), text)
            for slip, text in own.items():
                spellings[slip][text] += 1
    slips = (
        SharedSlip(key, texts.most_common(1)[0][0], texts.total(), hint)
        for (key, _, hint), texts in spellings.items()
    )
    return sorted(slips, key=lambda slip: -slip.students)


def _slips_in(standing: Standing) -> Iterator[tuple[str, str, str]]:
    """Yield each wrong answer's value, hint and text. 2/5, 0.4 and 40% get the same value."""
    question = standing.question
    for attempt, verdict in standing.counted:
        if verdict.is_right:
            continue
        if isinstance(question, Choice):
            words = question.options[int(as_given(question, attempt))]
            yield words, verdict.feedback, words
        elif isinstance(question, Number):
            value = read_answer(attempt.text).value
            known = [float(slip.value) for slip in question.slips if slip.hint == verdict.feedback]
            meant = min(known, key=lambda each: abs(each - value), default=value)
            digits = 12 if known or isinstance(question.truth, int) else 3
            yield f"{meant:.{digits}g}", verdict.feedback if known else "", attempt.text
