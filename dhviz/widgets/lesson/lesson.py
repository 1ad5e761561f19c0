"""What a lesson's cells call: ask a question, check a function, show the engine's source."""

import inspect
import os
import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ipywidgets import Widget, dlink

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.experiments import Comparison
from dhviz.paper.hedge import DiscountedHedge, hedge_weights
from dhviz.paper.ppm import PPMExperts, blend
from dhviz.paper.predictor import Predictor
from dhviz.paper.trie import Trie
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.code_feedback import code_card, feedback_on, folded_solution
from dhviz.teaching.lessons.coding import Code, Function, Trial, source_of
from dhviz.teaching.lessons.own import read_lesson
from dhviz.teaching.lessons.saved_answers.questions import Syllabus, our_lessons, syllabus_of
from dhviz.teaching.lessons.saved_answers.tries import checked_now
from dhviz.ui.host import current_host
from dhviz.views.notebook import Html, still
from dhviz.views.results.leads import leads_table
from dhviz.widgets.groups import Column
from dhviz.widgets.lesson.forms import (
    Card,
    CodeCard,
    CodeFeedback,
    PresetMenu,
    Progress,
    SequenceBox,
)
from dhviz.widgets.model import HasModel

# Notebooks ask for source code by these names, so that students' copies keep working when the
# functions are renamed.
SOURCES: dict[str, list[Any]] = {
    "counting": [PPMExperts.update, Trie.count_suffixes],
    "blending": [blend],
    "round": [Predictor.predict, Predictor.update],
    "weighing": [DiscountedHedge.update, hedge_weights],
}
# The teachers' lessons that this notebook has opened, by name, for `progress` to list.
OWN_LESSONS: dict[str, Syllabus] = {}


def open_lesson(name: str | os.PathLike[str]) -> "Lesson":
    """Return a lesson, whose methods `ask`, `check` and `progress` show its exercises.

    Parameters
    ----------
    name
        One of dhviz's lessons, such as "1-trie", or a teacher's Python file, such as "week3.py".

    Examples
    --------
    >>> lesson = open_lesson("1-trie")
    >>> question = lesson.ask("overlap")
    """
    if not str(name).endswith(".py"):
        return Lesson(syllabus_of(str(name)))
    syllabus = read_lesson(name)
    OWN_LESSONS[syllabus.name] = syllabus
    return Lesson(syllabus)


def progress() -> Widget:
    """Return a widget that shows a student's progress, and downloads or deletes their answers.

    Examples
    --------
    >>> widget = progress()
    """
    return Progress(lambda: [*OWN_LESSONS.values(), *our_lessons()], lists_all=True)


class Lesson:
    """The exercises of one lesson, as widgets for a notebook. `open_lesson` returns one."""

    def __init__(self, syllabus: Syllabus) -> None:
        self._syllabus, self._name, self._exercises = syllabus, syllabus.name, syllabus.exercises

    def ask(self, name: str, then: Widget | Callable[[bool], object] | None = None) -> Widget:
        """Return a widget that asks one of the lesson's questions, and marks the answer.

        Parameters
        ----------
        name
            The question's key in the lesson's EXERCISES.
        then
            A widget to show only once the question is answered, such as a picture that would give
            the answer away. Or a function, which is called with True when the question becomes
            answered, and with False when it stops being so.

        Examples
        --------
        >>> question = open_lesson("1-trie").ask("overlap")
        """
        question = self._exercises.get(name)
        if question is None or isinstance(question, Code):
            raise InputError(f"This lesson has no question called {shown(name)}.")
        card = Card(question, f"{self._name}/{name}")
        if callable(then):
            card.observe(lambda change: then(change.new), "is_done")
        if not isinstance(then, Widget):
            return card
        box = Column(card)
        dlink((card, "is_done"), (box, "children"), lambda done: [card, then] if done else [card])
        return box

    def check(self, name: str, function: Function, then: Trial | None = None) -> Html:
        """Test a student's function against the correct one, and return the feedback as HTML.

        Displaying the feedback saves the code with the student's answers. On a web page, one of
        dhviz's own exercises offers a solution if it has not been written yet.

        Parameters
        ----------
        name
            The exercise's key in the lesson's EXERCISES.
        function
            The student's function.
        then
            Called with the function if it is right. The text that it returns is shown too.

        Examples
        --------
        >>> "Not yet" in open_lesson("1-trie").check("count-strings", lambda sequence, order: {})
        True
        """
        exercise = self._exercises.get(name)
        if not isinstance(exercise, Code):
            raise InputError(f"This lesson has no code exercise called {shown(name)}.")
        if not callable(function):
            raise InputError("Give the function itself, with no brackets after its name.")
        report = exercise.mark(function, then)
        content = feedback_on(report)
        is_unwritten = report.outcome == "unanswered"
        if is_unwritten and current_host().is_web_page and self._name in LESSONS:
            content = folded_solution(self._name, name, then)
        html = still(code_card(content), styled_by=("views/theme.css", "teaching"))
        if is_unwritten:  # save nothing, or running a fresh notebook would replace the saved code
            return html
        feedback, code = CodeFeedback(html), checked_now(source_of(function), report.outcome)
        feedback.make_card = partial(CodeCard, content, f"{self._name}/{name}", code)
        return feedback

    def progress(self) -> Widget:
        """Return a widget of this lesson's progress. Its download holds every lesson's answers.

        Examples
        --------
        >>> widget = open_lesson("1-trie").progress()
        """
        return Progress(lambda: [self._syllabus], lists_all=False)

    def sequence_box(self, model: HasModel, **settings: object) -> Widget:
        """Return a text box. Pressing Enter in it makes its text the model's sequence.

        Parameters
        ----------
        model
            The `Model` to change.
        **settings
            Other settings to apply with each new sequence.

        Examples
        --------
        >>> from dhviz.widgets import Model
        >>> box = open_lesson("1-trie").sequence_box(Model("abab"), step=0)
        """
        return SequenceBox(model, **settings)

    def preset_menu(self, model: HasModel, names: Sequence[str]) -> Widget:
        """Return a menu of built-in sequences. Choosing one makes it the model's sequence.

        Parameters
        ----------
        model
            The `Model` to change.
        names
            The presets to offer.

        Examples
        --------
        >>> from dhviz.widgets import Model
        >>> menu = open_lesson("1-trie").preset_menu(Model(preset="paper"), ["paper", "cycle"])
        """
        return PresetMenu(model, names)

    def leads(self, result: Comparison) -> Html:
        """Return an HTML table of each algorithm's lead over Discounted HEDGE, with its interval.

        Parameters
        ----------
        result
            What `dhviz.compare` returned. Intervals need at least 200 symbols.

        Examples
        --------
        >>> import dhviz
        >>> table = open_lesson("6-real-data").leads(dhviz.compare("aab" * 100))
        """
        return still(leads_table(result))

    def source(self, name: str) -> None:
        """Print a part of the algorithm's own source code.

        Parameters
        ----------
        name
            "counting" (the trie), "blending" (PPM), "round" (one step) or "weighing" (HEDGE).

        Examples
        --------
        >>> open_lesson("2-ppm").source("blending")
        def blend(...
        """
        if name not in SOURCES:
            raise InputError(f"No code is called {shown(name)}. Choose from {', '.join(SOURCES)}.")
        listings = (textwrap.dedent(inspect.getsource(each)) for each in SOURCES[name])
        print("\n".join(listings), end="")
