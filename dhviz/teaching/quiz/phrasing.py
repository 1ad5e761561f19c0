"""Helpers for the quiz's questions: seeded random picks, and names for symbols."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

import numpy as np

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.symbols import Symbol

T = TypeVar("T")


def pick(stream: Random, items: Sequence[T]) -> T:
    """Pick an item with `random()`, which unlike `choice()` is stable across Python versions."""
    return items[int(stream.random() * len(items))]


def likely_symbol(step: Step, stream: Random) -> Symbol:
    """Pick one of the three likeliest symbols, since the views always show those."""
    likeliest: list[int] = np.argsort(-step.mixed, kind="stable")[:3].tolist()
    return step.alphabet[pick(stream, likeliest)]


def next_symbol_and_sentence(step: Step, stream: Random) -> tuple[Symbol, str]:
    """Return the next symbol and a sentence that names it. At the last step, pick one."""
    if step.next_symbol is not None:
        return step.next_symbol, f"The next symbol is {quoted([step.next_symbol])}."
    symbol = pick(stream, step.run.alphabet)
    return symbol, f"Suppose that {quoted([symbol])} came next."


def spelled(symbols: Iterable[Symbol]) -> str:
    words = [visible(symbol, most=24) for symbol in symbols]
    return ("" if all(len(word) == 1 for word in words) else " ").join(words)


def quoted(symbols: Iterable[Symbol]) -> str:
    return f"“{spelled(symbols)}”"
