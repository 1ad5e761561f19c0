"""The widgets for a lesson's questions, code feedback, progress and sequence controls."""

from collections.abc import Callable, Sequence
from typing import Any

import traitlets
from markupsafe import Markup

from dhviz.teaching.lessons.card import CardScreen
from dhviz.teaching.lessons.code_feedback import CodeScreen
from dhviz.teaching.lessons.saved_answers.progress import ProgressScreen
from dhviz.teaching.lessons.saved_answers.questions import Syllabus
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode
from dhviz.teaching.lessons.sequence_controls import MenuScreen, SequenceScreen
from dhviz.teaching.question import Question
from dhviz.ui.connection import Connection
from dhviz.views.notebook import Html
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.model import HasModel


class Card(Drawn):
    """A question that marks itself. The trait `is_done` is true once it has been answered."""

    _kind = "question"
    _screen: CardScreen
    is_done = traitlets.Bool(False)

    def __init__(self, question: Question, name: str) -> None:
        super().__init__(CardScreen(Connection(self.send), question, name, self._set_done))

    def _set_done(self, is_done: bool) -> None:
        self.is_done = is_done

    def submit(self, given: str) -> None:
        """Submit an answer as the form would: the text typed, or the index of an option."""
        self._screen.on_answer([given])

    @property
    def given(self) -> str:
        return self._screen.given

    @property
    def feedback(self) -> Markup:
        return self._screen.feedback


class CodeCard(Drawn):
    """Shows the feedback on a student's code, and saves that code in the browser."""

    _kind = "question"

    def __init__(self, feedback: Markup, key: str, code: CheckedCode) -> None:
        super().__init__(CodeScreen(Connection(self.send), feedback, key, code))


class CodeFeedback(Html):
    """A string of HTML that a notebook displays as a `CodeCard` widget."""

    make_card: Callable[[], CodeCard]

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = self.make_card()._repr_mimebundle_(**options)
        return data | {"text/html": str(self)}, metadata

    def _display_(self) -> CodeCard:
        """marimo calls this in place of the method above."""
        return self.make_card()


class Progress(Drawn):
    """Shows a student's progress, with buttons to download, open and delete their answers."""

    _kind = "answers"

    def __init__(self, lessons: Callable[[], Sequence[Syllabus]], lists_all: bool) -> None:
        super().__init__(ProgressScreen(Connection(self.send), lessons, lists_all))


class SequenceBox(Drawn):
    _kind = "controls"

    def __init__(self, model: HasModel, **settings: object) -> None:
        super().__init__(SequenceScreen(model._session, settings), model)


class PresetMenu(Drawn):
    _kind = "controls"

    def __init__(self, model: HasModel, names: Sequence[str]) -> None:
        super().__init__(MenuScreen(model._session, names), model)
