"""A question as a small form that marks itself. It works wherever the dashboard does."""

import traitlets
from markupsafe import Markup

from dhviz.errors import InputError
from dhviz.teaching.lessons.prose import prose
from dhviz.teaching.question import Choice, Prediction, Question
from dhviz.views.canvas import Canvas
from dhviz.views.html import join, tag
from dhviz.views.inputs import button
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.screen import Screen

FOCUS_ON_FEEDBACK: dict[str, object] = {"focusOn": "[role=status]"}


def remark(outcome: str, heading: str, *words: object) -> Markup:
    """Feedback. Its heading says in words what its colour says."""
    return tag(f"p.remark.{outcome}", tag("b", heading), " ", *words)


class Card(Drawn):
    _kind = "question"
    is_done = traitlets.Bool(False)

    def __init__(self, question: Question) -> None:
        self._question, self.given, self.feedback = question, "", Markup()
        super().__init__(Screen(self._draw), None)
        self._screen.handlers = (self,)

    def submit(self, given: str) -> None:
        question = self._question
        if self.is_done:
            return
        self.given = given
        try:
            verdict = question.mark([given])
        except InputError as error:
            self.feedback = remark("rough", "Not marked.", str(error))
            return
        if verdict.is_right:
            self._finish("right", "✓ Right.")
        elif isinstance(question, Prediction):
            self._finish("rough", "Not what happens.")
        else:
            heading = "✗ Not yet." if verdict.outcome == "wrong" else "Nearly."
            self.feedback = join(
                remark(verdict.outcome, heading, prose(verdict.feedback)),
                button("Show me the working", "reveal", kind="quiet"),
            )

    def _finish(self, outcome: str, heading: str) -> None:
        self.feedback = remark(outcome, heading, prose(" ".join(self._question.working)))
        self._screen.effects.append(FOCUS_ON_FEEDBACK)  # the form is about to be switched off
        self.is_done = True

    def on_answer(self, answers: list[object]) -> None:
        self.submit(" ".join(map(str, answers)))

    def on_reveal(self, _value: object) -> None:
        question = self._question
        if not self.is_done:
            self.given = (
                str(min(question.right)) if isinstance(question, Choice) else question.answer
            )
            self._finish("rough", "The working.")

    def _draw(self, canvas: Canvas) -> Markup:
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
            tag("div", self.feedback, self._screen.notices(), role="status", tabindex="-1"),
            data_submit="answer",
        )

    def _inputs(self) -> Markup:
        question = self._question
        if isinstance(question, Choice):
            return join(
                tag(
                    "label.option",
                    tag(
                        "input",
                        name="answer",
                        type="radio",
                        value=place,
                        checked=str(place) == self.given,
                    ),
                    tag("span", prose(option)),
                )
                for place, option in enumerate(question.options)
            )
        field = tag("input", name="answer", type="text", value=self.given, autocomplete="off")
        is_count = isinstance(getattr(question, "truth", None), int)
        return tag(
            "label.typed", "Your answer" + ", as a fraction or a decimal" * (not is_count), field
        )
