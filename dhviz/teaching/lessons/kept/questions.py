"""The questions whose answers are kept. Code is not among them: it is saved with its notebook."""

from importlib.resources import files

from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.kept.sheet import Sheet
from dhviz.teaching.lessons.kept.tries import Standing, standing_after
from dhviz.teaching.question import Question


def questions_of(lesson: str) -> dict[str, Question]:
    """Return a lesson's questions, by the keys under which their answers are kept."""
    exercises = exercises_of(lesson).items()
    return {f"{lesson}/{name}": each for name, each in exercises if isinstance(each, Question)}


def standings_in(lesson: str, sheet: Sheet) -> dict[str, Standing]:
    return {
        key: standing_after(question, sheet.tries.get(key, ()))
        for key, question in questions_of(lesson).items()
    }


def title_of(lesson: str) -> str:
    text = files("dhviz.teaching.lessons").joinpath("text", f"{lesson}.md").read_text("utf-8")
    return text.partition("\n")[0].removeprefix("# ")
