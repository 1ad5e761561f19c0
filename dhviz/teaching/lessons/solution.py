"""A code exercise's solution, taken from the lesson's own text."""

import re
from importlib.resources import files
from typing import Any

import numpy as np

from dhviz.teaching.lessons.coding import Function

_EXERCISE = re.compile(
    r'^```python exercise\n(.*?)^lesson\.check\("([\w-]+)", (\w+)', re.DOTALL | re.MULTILINE
)


def text_of(lesson: str) -> str:
    return files(__package__).joinpath("text", f"{lesson}.md").read_text("utf-8")


def solution_of(lesson: str, exercise: str) -> tuple[str, Function]:
    """Return the solution's source, and the function that it defines."""
    [(source, function)] = [
        (source, function)
        for source, name, function in _EXERCISE.findall(text_of(lesson))
        if name == exercise
    ]
    names: dict[str, Any] = {"np": np}
    exec(source, names)  # the package's own text: nothing that a reader types comes here
    return source.replace("    # Solution\n", "").strip(), names[function]
