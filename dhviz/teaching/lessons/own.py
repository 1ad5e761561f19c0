"""A teacher's own lesson: one Python file with a dict called EXERCISES."""

import ast
import os
import re
import runpy
import traceback
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.saved_answers.questions import Syllabus
from dhviz.teaching.question import Question


def read_lesson(file: str | os.PathLike[str]) -> Syllabus:
    """Run a teacher's file. A mistake in it raises InputError, which names the exercise."""
    path = Path(file)
    if path.suffix != ".py":
        raise InputError(f"{path} is not a lesson’s file, whose name ends in .py.")
    if not path.is_file():
        raise InputError(f"There is no file {path.absolute()}.")
    # A Mac may spell the same file name with other code points.
    name = re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", path.stem))
    if name in LESSONS:
        raise InputError(f"{path} has the name of one of dhviz’s own lessons. Rename it.")
    entries: list[tuple[str, range]] = []
    try:
        entries = list(_entries_in(ast.parse(path.read_bytes(), str(path))))
        names = runpy.run_path(str(path), run_name="dhviz_lesson")
    except (Exception, SystemExit) as error:  # whatever the teacher's code may raise
        raise InputError(f"{path}{_place_of(error, path, entries)}: {_cause(error)}") from None

    exercises = names.get("EXERCISES")
    if not isinstance(exercises, Mapping) or not exercises:
        raise InputError(f'{path} must set EXERCISES to a dict, such as {{"halve": Number(…)}}.')
    written = [key for key, _ in entries]
    for key, exercise in exercises.items():
        try:
            _check(key, exercise, times_written=written.count(key))
        except Exception as error:
            raise InputError(f"{path}, exercise {shown(key)}: {_cause(error)}") from None
    title = (names["__doc__"] or "").strip().partition("\n")[0].removesuffix(".")
    return Syllabus(name, title or name, dict(exercises))


def _check(key: object, exercise: object, times_written: int) -> None:
    if not (isinstance(key, str) and re.fullmatch(r"[\w-]+", key)):
        raise InputError("Its name must be text, of only letters, digits, - and _.")
    if times_written > 1:  # Python would silently keep only the last
        raise InputError("Two exercises have this name.")
    if isinstance(exercise, Code):
        exercise.check_itself()
    elif not isinstance(exercise, Question):
        raise InputError(f"It is {shown(exercise)}. Use Number, choose, predict or Code.")


def _entries_in(tree: ast.Module) -> Iterator[tuple[str, range]]:
    """Yield the name and the lines of each exercise that the file writes into EXERCISES."""
    for statement in tree.body:
        match statement:
            case ast.Assign([ast.Name("EXERCISES")], ast.Dict(keys, values)) | ast.AnnAssign(
                ast.Name("EXERCISES"), _, ast.Dict(keys, values)
            ):
                pairs = list(zip(keys, values, strict=True))
            case ast.Assign([ast.Subscript(ast.Name("EXERCISES"), index)], assigned):
                pairs = [(index, assigned)]
            case _:
                continue
        for key, value in pairs:
            if isinstance(key, ast.Constant):
                yield str(key.value), range(key.lineno, (value.end_lineno or key.lineno) + 1)


def _place_of(error: BaseException, path: Path, entries: list[tuple[str, range]]) -> str:
    """Return text that names the line and the exercise at which the error was raised."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    if isinstance(error, SyntaxError) and error.filename == str(path):
        lines = [error.lineno]
    names = [f", exercise {shown(key)}" for key, span in entries if lines and lines[0] in span]
    return "".join([*(f", line {line}" for line in lines[-1:] if line), *names[-1:]])


def _cause(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {message.replace('.__init__()', '')}"
