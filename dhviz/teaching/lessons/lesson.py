"""What a lesson's cells call: ask a question, check a function, show the engine's source."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from ipywidgets import Widget, dlink

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.paper.hedge import DiscountedHedge, hedge_weights
from dhviz.paper.ppm import PPMExperts, blend
from dhviz.paper.predictor import Predictor
from dhviz.paper.trie import Trie
from dhviz.teaching.lessons.card import Card, remark
from dhviz.teaching.lessons.coding import Code, Function
from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.prose import prose
from dhviz.views.html import tag
from dhviz.views.notebook import Html, still
from dhviz.widgets.groups import Column

HEADINGS = {"right": "✓ Right.", "wrong": "✗ Not yet.", "unanswered": "Over to you."}

# Notebooks ask for code by these names, so that a student's copy outlives a change in the core.
SOURCES: dict[str, list[Any]] = {
    "counting": [PPMExperts.update, Trie.count_suffixes],
    "blending": [blend],
    "round": [Predictor.predict, Predictor.update],
    "weighing": [DiscountedHedge.update, hedge_weights],
}


class Lesson:
    def __init__(self, name: str) -> None:
        self._name, self._exercises = name, exercises_of(name)

    def ask(self, name: str, then: Widget | Callable[[], object] | None = None) -> Widget:
        """A question. `then` would give it away, so it is shown or called once it is answered."""
        question = self._exercises.get(name)
        if question is None or isinstance(question, Code):
            raise InputError(f"This lesson has no question called {shown(name)}.")
        card = Card(question, f"{self._name}/{name}")
        if callable(then):
            card.observe(lambda change: change.new and then(), "is_done")
        if not isinstance(then, Widget):
            return card
        box = Column(card)
        dlink((card, "is_done"), (box, "children"), lambda done: [card, then] if done else [card])
        return box

    def check(self, name: str, function: Function) -> Html:
        """Try a student's function against the engine."""
        exercise = self._exercises.get(name)
        if not isinstance(exercise, Code):
            raise InputError(f"This lesson has no code exercise called {shown(name)}.")
        if not callable(function):
            raise InputError("Give the function itself, with no brackets after its name.")
        outcome, feedback, evidence = exercise.mark(function)
        verdict = tag(
            "div.dhviz-exercise",
            tag("p.kind", "In code"),
            remark(outcome, HEADINGS[outcome], prose(feedback)),
            tag("pre", evidence) if evidence else None,
        )
        return still(verdict, styled_by=("views/theme.css", "teaching"))

    def source(self, name: str) -> None:
        """Print the code that really runs, so that no copy of it can go stale."""
        if name not in SOURCES:
            raise InputError(f"No code is called {shown(name)}. Choose from {', '.join(SOURCES)}.")
        listings = (textwrap.dedent(inspect.getsource(each)) for each in SOURCES[name])
        print("\n".join(listings), end="")
