"""Warnings that name the options which would settle them."""

import shlex
from collections.abc import Mapping
from typing import Any

from dhviz.data.text import visible


class Doubt(str):
    """A warning that carries the options that settle it, so that the page can offer a button."""

    fact: str
    remedy: str
    options: Mapping[str, Any]


def doubt(fact: str, remedy: str, **options: Any) -> Doubt:
    """Return a warning that states a fact, and then the flags that would change it.

    >>> doubt("Time runs backwards.", "sort it", sort_by="start time")
    "Time runs backwards. To sort it, use --sort-by 'start time'."
    """
    flags = (
        flag(name) + ("" if value is True else f" {shlex.quote(visible(value))}")
        for name, value in options.items()
    )
    said = Doubt(f"{fact} To {remedy}, use {' '.join(flags)}.")
    said.fact, said.remedy, said.options = fact, remedy, options
    return said


def flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"
