"""The lesson notebooks: their text, their exercises, and what marks them.

Students keep their copies, so `open_lesson`, `progress`, the methods of `Lesson` and the names
of the exercises must go on working.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipywidgets import Widget

    from dhviz.teaching.lessons.bits_views import CostView, IntervalView
    from dhviz.teaching.lessons.lesson import Lesson

__all__ = ["CostView", "IntervalView", "open_lesson", "progress"]


def open_lesson(name: str) -> "Lesson":
    """The exercises of one lesson, such as "1-trie"."""
    from dhviz.teaching.lessons.lesson import Lesson  # the server needs only the catalogue

    return Lesson(name)


def progress() -> "Widget":
    """A widget that shows a student's progress, and downloads, opens or deletes their answers."""
    from dhviz.teaching.lessons.kept.progress import Progress

    return Progress()


def __getattr__(name: str) -> object:
    """Load the widgets on first use, since the server does without them."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("dhviz.teaching.lessons.bits_views"), name)
