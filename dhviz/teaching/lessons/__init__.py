"""The lesson notebooks: their text, their exercises, and what marks them.

Students keep their copies, so `open_lesson`, the methods of `Lesson` and the names of the
exercises must go on working.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dhviz.teaching.lessons.lesson import Lesson

__all__ = ["open_lesson"]


def open_lesson(name: str) -> "Lesson":
    """The exercises of one lesson, such as "1-trie"."""
    from dhviz.teaching.lessons.lesson import Lesson  # the server needs only the catalogue

    return Lesson(name)
