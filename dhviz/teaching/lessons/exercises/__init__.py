"""A module of exercises for each lesson. Every right answer comes from the engine."""

from importlib import import_module

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.question import Question

Exercises = dict[str, Question | Code]


def exercises_of(lesson: str) -> Exercises:
    if lesson not in LESSONS:
        raise InputError(f"There is no lesson {shown(lesson)}. Choose from {', '.join(LESSONS)}.")
    exercises: Exercises = import_module(f"{__name__}.{LESSONS[lesson]}").EXERCISES
    return exercises
