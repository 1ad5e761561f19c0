"""What a student is told about a code exercise, in a notebook and on the site alike."""

from typing import Any

from markupsafe import Markup

from dhviz.teaching.lessons.card import remark
from dhviz.teaching.lessons.coding import Report, Trial
from dhviz.teaching.lessons.prose import prose
from dhviz.teaching.lessons.saved_answers import storage
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode
from dhviz.teaching.lessons.solution import solution_of
from dhviz.ui.canvas import Canvas
from dhviz.ui.connection import Connection
from dhviz.ui.html import join, tag
from dhviz.ui.screen import Screen

HEADINGS = {"right": "✓ Right.", "wrong": "✗ Not yet.", "unanswered": "Over to you."}
KEPT = tag("p.kept", "This code and its result go with your answers.")


class CodeScreen(Screen):
    """Shows the feedback on a student's code, and asks the browser once to save that code."""

    def __init__(
        self, connection: Connection, feedback: Markup, key: str, code: CheckedCode
    ) -> None:
        super().__init__(connection)
        self._feedback, self._unsent, self._is_kept = feedback, {key: code}, True

    def on_recall(self, news: dict[str, Any]) -> None:
        self._is_kept = news["isKept"]
        if self._unsent:  # only once, or it would come back after "Start afresh"
            self.effects.append(storage.keep_code(self._unsent))
            self._unsent = {}

    def draw(self, canvas: Canvas) -> Markup:
        note = KEPT if self._is_kept else storage.NOT_KEPT
        return code_card(self._feedback, not canvas.is_still and note)


def code_card(*content: object) -> Markup:
    return tag("div.dhviz-exercise", tag("p.kind", "In code"), content)


def feedback_on(report: Report) -> Markup:
    said = remark(report.outcome, HEADINGS[report.outcome], prose(report.feedback))
    return join(said, bool(report.evidence) and tag("pre", report.evidence))


def folded_solution(lesson: str, exercise: str, then: Trial | None) -> Markup:
    source, solution = solution_of(lesson, exercise)
    return tag(
        "details",
        tag("summary", "Show a working solution" + ", and its result" * bool(then)),
        tag("pre", source),
        then and tag("pre", then(solution)),
    )
