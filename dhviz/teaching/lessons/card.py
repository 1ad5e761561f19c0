"""A question as a small form that marks itself. It works wherever the dashboard does."""

from typing import Any

import anywidget
import traitlets
from markupsafe import Markup

from dhviz.errors import InputError
from dhviz.teaching.lessons.prose import prose
from dhviz.teaching.question import Choice, Number, Prediction, Question
from dhviz.views.html import join, static_text, tag
from dhviz.views.notebook import NO_MATHJAX

STYLE = static_text("dhviz.teaching.lessons", ".css")
CARD = f"dhviz-exercise.{NO_MATHJAX}"


def remark(outcome: str, heading: str, *words: object) -> Markup:
    """Feedback. Its heading says in words what its colour says."""
    return tag(f"p.remark.{outcome}", tag("b", heading), " ", *words)


class Card(anywidget.AnyWidget):
    _esm = static_text("dhviz.teaching.lessons", ".js")
    _css = STYLE
    form = traitlets.Unicode().tag(sync=True)
    given = traitlets.Unicode().tag(sync=True)
    feedback = traitlets.Unicode().tag(sync=True)
    is_done = traitlets.Bool(False).tag(sync=True)

    def __init__(self, question: Question) -> None:
        self._question = question
        super().__init__(form=_form(question))
        self.on_msg(self._receive)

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
                tag("button.quiet", "Show me the working", type="button"),
            )

    def _finish(self, outcome: str, heading: str) -> None:
        self.feedback = remark(outcome, heading, prose(" ".join(self._question.working)))
        self.is_done = True

    def _receive(self, _widget: object, content: dict[str, Any], _buffers: object) -> None:
        if "answer" in content:
            self.submit(str(content["answer"]))
        elif not self.is_done:
            question = self._question
            self.given = (
                str(min(question.right)) if isinstance(question, Choice) else question.answer
            )
            self._finish("rough", "The working.")


def _form(question: Question) -> Markup:
    is_prediction = isinstance(question, Prediction)
    if isinstance(question, Number):
        field = tag("input", name="answer", type="text", autocomplete="off")
        is_count = isinstance(question.truth, int)
        label = "Your answer" if is_count else "Your answer, as a fraction or a decimal"
        inputs = tag("label.typed", label, field)
    elif isinstance(question, Choice):
        inputs = join(
            tag("label.option", tag("input", name="answer", type="radio", value=place), words)
            for place, option in enumerate(question.options)
            for words in [tag("span", prose(option))]
        )
    return tag(
        f"form.{CARD}",
        tag("p.kind", "Predict first" if is_prediction else "By hand"),
        tag(
            "fieldset",
            tag("legend", prose(question.text)),
            inputs,
            tag("button", "Lock in and see" if is_prediction else "Check", type="submit"),
        ),
        tag("div", role="status", tabindex="-1"),
        data_lm_suppress_shortcuts="true",  # keep JupyterLab off our keys
    )
