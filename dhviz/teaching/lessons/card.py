"""A question as a small form that marks itself. It works wherever the dashboard does."""

from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from dhviz.data.text import quoted
from dhviz.errors import InputError
from dhviz.teaching.lessons.prose import prose
from dhviz.teaching.lessons.saved_answers import storage
from dhviz.teaching.lessons.saved_answers.tries import (
    Action,
    Standing,
    Try,
    as_given,
    next_try,
    standing_after,
)
from dhviz.teaching.question import Choice, Prediction, Question
from dhviz.ui.canvas import Canvas
from dhviz.ui.connection import Connection
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button
from dhviz.ui.screen import Screen

FOCUS_ON_FEEDBACK: dict[str, object] = {"focusOn": "[role=status]"}


def remark(outcome: str, heading: str, *words: object) -> Markup:
    """Return a paragraph of feedback. Its heading gives the outcome in words, not only colour."""
    return tag(f"p.remark.{outcome}", tag("b", heading), " ", *words)


class CardScreen(Screen):
    """A question's form, drawn from the student's tries, which the browser saves under `name`.

    `tell_done` is called with whether the question is answered, whenever that may have changed.
    """

    def __init__(
        self,
        connection: Connection,
        question: Question,
        name: str,
        tell_done: Callable[[bool], None],
    ) -> None:
        super().__init__(connection)
        self._question, self._name, self._tell_done = question, name, tell_done
        self._is_kept = True
        self._show([])

    @property
    def is_done(self) -> bool:
        return self._standing.is_done

    def on_answer(self, answers: list[object]) -> None:
        given = " ".join(map(str, answers))
        question = self._question
        if self.is_done:
            return
        try:
            question.mark([given])
        except InputError as error:
            self.given, self.feedback = given, remark("rough", "Not marked.", str(error))
            return
        if isinstance(question, Choice):
            self._add("chose", question.options[int(given)])
        else:
            self._add("typed", given.strip())

    def on_reveal(self, _value: object) -> None:
        if not self.is_done:
            self._add("revealed")

    def on_recall(self, news: dict[str, Any]) -> None:
        self._is_kept = news["isKept"]
        tries = storage.recalled(news["entries"]).tries.get(self._name, [])
        if tries != self._tries:
            self._show(tries)

    def _add(self, action: Action, text: str = "") -> None:
        tries = self._tries
        is_repeat = tries and (tries[-1].action, tries[-1].text) == (action, text)
        self._show(tries if is_repeat else [*tries, next_try(tries, action, text)])
        self.effects.append(storage.keep({self._name: self._tries}))
        if self.is_done:
            self.effects.append(FOCUS_ON_FEEDBACK)  # the form is about to be switched off

    def _show(self, tries: list[Try]) -> None:
        question = self._question
        self._tries, self._standing = tries, standing_after(question, tries)
        marked = self._standing.marked
        self.given = as_given(question, marked[-1][0]) if marked else ""
        if self._standing.is_revealed and not isinstance(question, Choice):
            self.given = question.answer
        self.feedback = _feedback(self._standing)
        self._tell_done(self.is_done)

    def draw(self, canvas: Canvas) -> Markup:
        is_prediction = isinstance(self._question, Prediction)
        check = tag("button", "Lock in and see" if is_prediction else "Check", type="submit")
        fields = (
            tag("legend", prose(self._question.text)),
            self._inputs(),
            not canvas.is_still and check,
        )
        return tag(
            "form.dhviz-exercise",
            tag("p.kind", "Predict first" if is_prediction else "By hand"),
            tag("fieldset", fields, disabled=self.is_done or canvas.is_still),
            tag("div", self.feedback, self.notices(), role="status", tabindex="-1"),
            not self._is_kept and bool(self._tries) and storage.NOT_KEPT,
            data_submit="answer",
            data_question=self._name,
        )

    def _inputs(self) -> Markup:
        question = self._question
        if isinstance(question, Choice):
            return join(self._option(question, place) for place in range(len(question.options)))
        field = tag("input", name="answer", type="text", value=self.given, autocomplete="off")
        is_count = isinstance(getattr(question, "truth", None), int)
        return tag(
            "label.typed", "Your answer" + ", as a fraction or a decimal" * (not is_count), field
        )

    def _option(self, question: Choice, place: int) -> Markup:
        """Return one option's radio button, with any verdict in words as well as in colour."""
        was_tried = any(as_given(question, each) == str(place) for each, _ in self._standing.marked)
        outcome, verdict, is_chosen = "", "", str(place) == self.given
        if place in question.right and self.is_done:
            is_prediction = isinstance(question, Prediction)
            outcome, verdict = "right", "✓ what happens" if is_prediction else "✓ the answer"
        elif was_tried:
            outcome, verdict = "wrong", "✗ you chose this" if is_chosen else "✗ an earlier try"
        return tag(
            f"label.option.{outcome}",
            tag("input", name="answer", type="radio", value=place, checked=is_chosen),
            tag(
                "span", prose(question.options[place]), verdict and [" ", tag("b.verdict", verdict)]
            ),
        )


def _feedback(standing: Standing) -> Markup:
    question = standing.question
    working = prose(" ".join(question.working))
    if standing.is_right:
        return remark("right", "✓ Right.", working)
    if standing.is_revealed and not working:
        return remark("rough", "The answer:", prose(question.answer))
    if standing.is_done:
        heading = "The working." if standing.is_revealed else "Not what happens."
        return remark("rough", heading, working)
    if standing.marked:
        _, verdict = standing.marked[-1]
        heading = "✗ Not yet." if verdict.outcome == "wrong" else "Nearly."
        return join(
            remark(verdict.outcome, heading, prose(verdict.feedback)),
            button(f"Show me the {'working' if working else 'answer'}", "reveal", kind="quiet"),
        )
    if standing.outdated:
        answer = quoted(standing.outdated[-1].text)
        return remark("rough", "Answer again.", f"This has changed since you answered {answer}.")
    return Markup()
