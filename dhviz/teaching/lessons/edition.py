"""Build two notebooks from each lesson's text: the student's, and one with solutions.

A lesson's text is Markdown, in which each fenced block of Python becomes a code cell. A word
after `python` becomes the cell's tag: a web page shows the code of a `shown` cell and of an
`exercise`. A solution runs from a line `# Solution` to the end of its indented block.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from dhviz.teaching.lessons.catalogue import LESSONS, NOTEBOOKS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.prose import with_scripts
from dhviz.teaching.lessons.solution import text_of
from dhviz.teaching.question import Choice, Number, Question

Cell = dict[str, Any]

_FENCE = re.compile(r"^```python ?(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)
_SOLUTION = re.compile(r"^( +)# Solution\n(?:\1.*\n)+", re.MULTILINE)
_EXERCISE = re.compile(r'lesson\.(?:ask|check)\(\s*"([\w-]+)"')
_LINK_ONWARD = re.compile(r"^(?=(Next: )?\[.*\s*\Z)|\Z", re.MULTILINE)
# If a browser blocks storage, answers are lost on leaving the page. So each lesson ends with the
# progress widget, which can download them.
_HANDING_IN = "\n```python\nlesson.progress()\n```\n\n"


def edition(solutions: bool) -> dict[str, str]:
    """Return a dict from each notebook's file name to its text."""
    return {_file_name(name, solutions): _notebook(name, solutions) for name in NOTEBOOKS}


def _file_name(name: str, solutions: bool) -> str:
    return f"{name}-solutions.ipynb" if solutions else f"{name}.ipynb"


def cells_of(name: str, solutions: bool = False) -> list[Cell]:
    """Return the cells of one notebook, with links to the others of the same edition."""
    text = text_of(name)
    if name in LESSONS:
        text = _LINK_ONWARD.sub(_HANDING_IN, text, count=1)
    for other in NOTEBOOKS:
        text = text.replace(f"({other}.md)", f"({_file_name(other, solutions)})")
    return list(_cells(name, text, solutions))


def _notebook(name: str, solutions: bool) -> str:
    cells = cells_of(name, solutions)
    notebook = {
        "cells": [cell | {"id": f"cell-{i}"} for i, cell in enumerate(cells)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
            "title": text_of(name).partition("\n")[0].removeprefix("# "),
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"


def _cells(name: str, text: str, solutions: bool) -> Iterator[Cell]:
    opening, *rest = _FENCE.split(text)
    yield from _prose_cells(opening)
    for tag, code, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        if not solutions:
            code = _SOLUTION.sub(r"\1...  # replace this line with your code\n", code)
        tags = {"tags": [tag]} if tag else {}
        yield _cell("code", code) | {"execution_count": None, "outputs": [], "metadata": tags}
        for exercise in _EXERCISE.findall(code) if solutions else ():
            yield _cell("markdown", _for_the_teacher(exercises_of(name)[exercise]))
        yield from _prose_cells(after)


def _prose_cells(text: str) -> list[Cell]:
    """Return a Markdown cell for each section, so that JupyterLab can fold them."""
    sections = re.split(r"^(?=##+ )", with_scripts(text), flags=re.MULTILINE)
    return [_cell("markdown", section) for section in sections if section.strip()]


def _cell(kind: str, source: str) -> Cell:
    return {"cell_type": kind, "metadata": {}, "source": source.strip().splitlines(keepends=True)}


def _for_the_teacher(exercise: Question | Code) -> str:
    if isinstance(exercise, Code):
        lines = ["**Solution above.**"]
    else:
        lines = [f"**Answer:** {exercise.answer}", "", *exercise.working]
    if slips := _slips(exercise):
        lines += ["", "What a student is told after a slip:", ""]
        lines += [f"- {slip}" for slip in slips]
    return with_scripts("\n".join(f"> {line}".rstrip() for line in lines))


def _slips(exercise: Question | Code) -> list[str]:
    """Return the wrong answers that an exercise knows, each with its hint."""
    if isinstance(exercise, Number):
        return [f"{float(value):.4g}: {hint}" for value, hint in exercise.slips]
    if isinstance(exercise, Choice):
        wrong = (place for place in exercise.hints if place not in exercise.right)
        return [f"{exercise.options[place]}: {exercise.hints[place]}" for place in wrong]
    return list(exercise.slips) if isinstance(exercise, Code) else []
