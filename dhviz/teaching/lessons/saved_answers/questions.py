"""Each lesson's exercises, under the keys by which their answers are saved."""

from importlib.resources import files
from typing import NamedTuple

from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.exercises import Exercises, exercises_of
from dhviz.teaching.lessons.saved_answers.sheet import Sheet
from dhviz.teaching.lessons.saved_answers.tries import Standing, standing_after
from dhviz.teaching.question import Question


class Syllabus(NamedTuple):
    """The exercises of one lesson, ours or a teacher's."""

    name: str
    title: str
    exercises: Exercises

    @property
    def questions(self) -> dict[str, Question]:
        exercises = self.exercises.items()
        return {f"{self.name}/{key}": x for key, x in exercises if isinstance(x, Question)}

    @property
    def code_keys(self) -> list[str]:
        return [f"{self.name}/{key}" for key, x in self.exercises.items() if isinstance(x, Code)]

    def standings(self, sheet: Sheet) -> dict[str, Standing]:
        return {
            key: standing_after(question, sheet.tries.get(key, ()))
            for key, question in self.questions.items()
        }


def syllabus_of(lesson: str) -> Syllabus:
    exercises = exercises_of(lesson)  # first, since it explains a wrong name
    return Syllabus(lesson, title_of(lesson), exercises)


def our_lessons() -> list[Syllabus]:
    return list(map(syllabus_of, LESSONS))


def questions_of(lesson: str) -> dict[str, Question]:
    return syllabus_of(lesson).questions


def title_of(lesson: str) -> str:
    text = files("dhviz.teaching.lessons").joinpath("text", f"{lesson}.md").read_text("utf-8")
    return text.partition("\n")[0].removeprefix("# ")
