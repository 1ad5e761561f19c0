"""Symbols, and the small integers that stand for them in arrays."""

from collections.abc import Callable, Hashable, Iterable
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from dhviz.core.errors import InputError
from dhviz.core.limits import MAX_SYMBOLS

Symbol: TypeAlias = Hashable
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]

# Called with (work done, work in all) during long work. It may raise, to cancel that work.
Progress: TypeAlias = Callable[[int, int], None]

NO_SYMBOL = -1  # the code of "no prediction"


def is_missing(value: object) -> bool:
    """None, NaN and pandas' NA mark gaps in data. They are not symbols."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas' NA refuses to be true or false
        return True


def encode(sequence: Iterable[Symbol]) -> tuple[Ints, list[Symbol]]:
    """Number the symbols in the order first seen, so that a lower code wins a tie.

    >>> encode("cabc")
    (array([0, 1, 2, 0]), ['c', 'a', 'b'])
    """
    if not isinstance(sequence, Iterable):
        raise InputError(
            f"The sequence must be a string or an iterable, not {type(sequence).__name__}."
        )
    if isinstance(sequence, np.ndarray):
        sequence = sequence[: MAX_SYMBOLS + 1].tolist()  # plain values print and save better
    symbols = list(islice(sequence, MAX_SYMBOLS + 1))
    if len(symbols) > MAX_SYMBOLS:
        raise InputError(f"The sequence is longer than the limit of {MAX_SYMBOLS:,} symbols.")
    try:
        seen = dict.fromkeys(symbols)
    except TypeError as error:
        raise InputError(f"Symbols must be hashable, as strings and tuples are: {error}.") from None
    alphabet = [symbol for symbol in seen if not is_missing(symbol)]
    if not alphabet:
        raise InputError("The sequence is empty. It needs at least one symbol.")
    code_of = dict.fromkeys(seen, NO_SYMBOL) | {s: code for code, s in enumerate(alphabet)}
    codes = np.fromiter(map(code_of.__getitem__, symbols), np.int64, len(symbols))
    return codes[codes != NO_SYMBOL], alphabet
