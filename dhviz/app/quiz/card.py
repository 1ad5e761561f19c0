"""The quiz card: a question about the step under the cursor, marked by the engine."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.frame import card
from dhviz.app.pictures import TITLES
from dhviz.errors import InputError
from dhviz.teaching.answers import Verdict
from dhviz.teaching.question import Choice, Question
from dhviz.teaching.quiz import question, step_to_ask_at
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button

# For each kind of question, the parts that the views must hide. They are not sent to the browser,
# so hovering cannot reveal them.
GIVES_AWAY: dict[str, tuple[str, ...]] = {
    "escape": ("escapes", "experts", "prediction"),
    "probability": ("experts", "prediction"),
    "mixture": ("prediction",),
    "weight": ("shares", "prediction"),
    "gain": ("history",),  # the strips show the shares at every later step
}


class Attempt(NamedTuple):
    given: Sequence[str]
    verdict: Verdict | None  # None if the student asked to see the answer

    @property
    def is_final(self) -> bool:
        return self.verdict is None or self.verdict.outcome != "rough"


class Quiz(Feature):
    action = "quiz"
    number = right = marked = 0

    @property
    def is_open(self) -> bool:
        """True if the card is shown. It is hidden in tabs with no views, such as the game."""
        return super().is_open and self.state.settings.view in TITLES

    @property
    def _question_key(self) -> tuple[int, int, int]:
        return self.state.settings.seed, self.state.step.n, self.number

    @property
    def question(self) -> Question | None:
        step, seed = self.state.step, self.state.settings.seed
        depends_on = (step.run, self._question_key)
        return self.page.canvas.cached(
            "question", depends_on, lambda: question(step, seed, self.number)
        )

    @property
    def _attempts(self) -> dict[tuple[int, int, int], Attempt]:
        """The attempts on this run, kept so that stepping away and back gives no second try."""
        return self.page.canvas.cached("attempts", self.state.run, dict)

    @property
    def _is_answered(self) -> bool:
        attempt = self._attempts.get(self._question_key)
        return attempt is not None and attempt.is_final

    def on_quiz(self, _value: object) -> None:
        self.toggle()
        if self.page.open_card is self and self.state.settings.view not in TITLES:
            self.page.session.change(view="overview")
        if self.is_open:
            self._go_to_question_step(after=None)

    def _go_to_question_step(self, after: Question | None) -> None:
        n = step_to_ask_at(self.state.step, self.state.settings.seed, self.number, after)
        if n != self.state.step.n:
            self.page.session.on_goto(n)

    def on_quiz_answer(self, value: object) -> None:
        if self.question is None or self._is_answered:
            return
        given = [str(each) for each in (value if isinstance(value, list) else [value])]
        try:
            verdict = self.question.mark(given)
        except InputError as error:  # show it in the card, where the student is looking
            verdict = Verdict("rough", str(error))
        self._attempts[self._question_key] = Attempt(given, verdict)
        if self._is_answered:
            self.marked += 1
            self.right += verdict.is_right
            self.page.effects.append({"focusOn": "[data-action=quiz_next]"})

    def on_quiz_reveal(self, _value: object) -> None:
        if not self._is_answered:
            self._attempts[self._question_key] = Attempt((), None)
            self.page.effects.append({"focusOn": "[data-action=quiz_next]"})

    def on_quiz_next(self, _value: object) -> None:
        asked = self.question
        self.number += 1
        self._go_to_question_step(after=asked)
        self.page.effects.append({"focusOn": ".quiz-form input"})

    def tools(self) -> Markup:
        return self.opener("Quiz")

    def withheld(self) -> Collection[str]:
        if not self.is_open or not self.question or self._is_answered:
            return ()
        gives_away = GIVES_AWAY.get(self.question.kind, ())
        if "experts" in gives_away and self.state.run.order == 0:  # order 0 has no escapes
            gives_away += ("frequencies",)
        return ("sentence", *gives_away)

    def card(self, canvas: Canvas) -> Markup:
        asked, attempt = self.question, self._attempts.get(self._question_key)
        if asked is None:
            return card("Quiz", tag("p", "There is nothing to ask here. Step forward."))
        tally = self.marked > 0 and f" · {self.right} of {self.marked} right"
        is_answered = self._is_answered
        return card(
            f"Quiz: step {self.state.step.n:,}{tally or ''}",
            tag("p.quiz-prompt", asked.text, id=f"quiz-{id(self)}"),
            not is_answered and _givens(asked.givens),
            not is_answered and _form(asked, attempt, f"quiz-{id(self)}"),
            tag("div.quiz-verdict", attempt and _verdict(asked, attempt), role="status"),
            is_answered and tag("ul.quiz-working", (tag("li", line) for line in asked.working)),
            is_answered and tag("div.row", button("Next question", "quiz_next", kind="primary")),
        )


def _givens(rows: Sequence[Sequence[str]]) -> Markup:
    if not rows:
        return Markup()
    head = tag("tr", (tag("th", name, scope="col") for name in rows[0]))
    body = (
        tag("tr", tag("th", name, scope="row"), (tag("td", tag("bdi", cell)) for cell in cells))
        for name, *cells in rows[1:]
    )
    return tag("table.facts", tag("thead", head), tag("tbody", body))


def _form(asked: Question, attempt: Attempt | None, prompt_id: str) -> Markup:
    if isinstance(asked, Choice):
        kind = "checkbox" if asked.needs_all else "radio"
        options = (
            tag("label", tag("input", type=kind, name="answer", value=place), tag("bdi", text))
            for place, text in enumerate(asked.options)
        )
        entry = tag(
            f"div.quiz-options.{asked.kind}", options, role="group", aria_labelledby=prompt_id
        )
    else:
        entry = tag(
            "input",
            type="text",
            name="answer",
            value=" ".join(attempt.given) if attempt else "",
            placeholder="a fraction, a decimal or a percentage",
            aria_label="Your answer",
            aria_describedby=prompt_id,
            autocomplete="off",
        )
    buttons = tag(
        "div.row",
        tag("button.primary", "Check", type="submit"),
        button("Show me", "quiz_reveal"),
        button("Skip", "quiz_next"),
    )
    return tag("form.quiz-form", entry, buttons, data_submit="quiz_answer")


def _verdict(asked: Question, attempt: Attempt) -> Markup:
    verdict = attempt.verdict
    if verdict and not attempt.is_final:
        return tag("p", verdict.feedback)
    answer = tag("p", "The answer: ", tag("b", asked.answer))
    if verdict is None:
        return answer
    if verdict.is_right:
        return join(tag("p", tag("b.hit", "✓ Right.")), answer)
    typed = "that" if isinstance(asked, Choice) else " ".join(attempt.given)
    return join(tag("p", tag("b.miss", f"✗ Not {typed}. "), verdict.feedback), answer)
