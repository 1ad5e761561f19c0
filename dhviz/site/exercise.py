"""Run a student's code for an exercise, in a separate worker that the Stop button can end."""

import ast
import io
import linecache
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

from dhviz.limits import MAX_PRINTED_CHARACTERS
from dhviz.site.cells import run_cell, sources_of, with_what_they_need
from dhviz.teaching.lessons.code_feedback import KEPT, feedback_on
from dhviz.teaching.lessons.coding import Code, Report, failure_in
from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.saved_answers import storage
from dhviz.teaching.lessons.saved_answers.tries import checked_now
from dhviz.ui.connection import Message
from dhviz.ui.html import join, tag

FILE = "<your code>"


class _Printed(io.StringIO):
    """Keeps only the start, so that a loop which prints for ever does not fill the memory."""

    def write(self, text: str) -> int:
        super().write(text[: max(MAX_PRINTED_CHARACTERS - self.tell(), 0)])
        return len(text)


def split_exercise(source: str) -> tuple[str, ast.Call]:
    """Return the part of an exercise's cell that a student edits, and its `lesson.check(…)`."""
    last = ast.parse(source).body[-1]
    if not (isinstance(last, ast.Expr) and isinstance(last.value, ast.Call)):
        raise ValueError("An exercise’s cell must end with lesson.check(…).")
    return "\n".join(source.splitlines()[: last.lineno - 1]).rstrip() + "\n", last.value


def run_exercise(lesson: str, cell: int, code: str) -> Message:
    """Return the feedback as HTML, the student's line that failed if any, and what to store."""
    linecache.cache[FILE] = len(code), None, code.splitlines(keepends=True), FILE
    printed = _Printed()
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            report = _report_on(lesson, cell, code)
        except BaseException as error:  # even `exit()` must not end the worker
            report = failure_in(FILE, error)
    text = printed.getvalue()
    is_cut = len(text) == MAX_PRINTED_CHARACTERS
    output = text and (
        tag("p.printed-by", "Your code printed" + " this, and more" * is_cut + ":"),
        tag("pre.printed-text", text, tabindex=0),
    )
    _, check = split_exercise(sources_of(lesson)[cell])
    key, is_written = f"{lesson}/{ast.literal_eval(check.args[0])}", report.outcome != "unanswered"
    return {
        "html": join(feedback_on(report), output, is_written and KEPT),
        "line": report.line,
        "effect": storage.keep_code({key: checked_now(code, report.outcome)} if is_written else {}),
    }


def _report_on(lesson: str, cell: int, code: str) -> Report:
    sources = sources_of(lesson)
    _, check = split_exercise(sources[cell])
    compiled = compile(code, FILE, "exec")
    names: dict[str, Any] = {"__name__": "__main__"}
    # As in a notebook, the code may use whatever the cells above it have set.
    uses = [code, *(ast.unparse(keyword.value) for keyword in check.keywords)]
    needed = with_what_they_need([*sources[:cell], *uses], range(cell, cell + len(uses)))
    with redirect_stdout(io.StringIO()):
        for place in needed[: -len(uses)]:
            run_cell(sources[place], names)
    exec(compiled, names)

    exercise = exercises_of(lesson)[ast.literal_eval(check.args[0])]
    function = ast.unparse(check.args[1])
    if not (isinstance(exercise, Code) and callable(names.get(function))):
        return Report("wrong", f"Your code must define a function called `{function}`.")
    options = {str(each.arg): names[ast.unparse(each.value)] for each in check.keywords}
    return exercise.mark(names[function], **options)
