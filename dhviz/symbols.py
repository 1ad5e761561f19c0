"""Symbols, and the small integers that stand for them in arrays."""

from collections.abc import Callable, Hashable, Iterable
from itertools import islice
from os import PathLike
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from dhviz.errors import InputError
from dhviz.limits import MAX_SYMBOLS

Symbol: TypeAlias = Hashable
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Array = TypeVar("Array", bound=NDArray[Any])

# A callback, called with (work done, total work) during long work. It may raise, to cancel it.
Progress: TypeAlias = Callable[[int, int], None]

NO_SYMBOL = -1  # the code of "no prediction"


def read_only(array: Array) -> Array:
    """Return a read-only view. Runs share arrays, so writing to one would corrupt the others."""
    view = array.view()
    view.flags.writeable = False
    return view


def check_hashable(symbol: object) -> None:
    try:
        hash(symbol)
    except TypeError as error:
        raise _unhashable(error) from None


def _unhashable(error: TypeError) -> InputError:
    return InputError(f"Symbols must be hashable, as strings and tuples are: {error}.")


def is_missing(value: object) -> bool:
    """Return True for None, NaN and pandas' NA, which mark gaps in data and are not symbols."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas' NA refuses to be true or false
        return True


def encode(sequence: Iterable[Symbol]) -> tuple[Ints, list[Symbol]]:
    """Return the sequence as integer codes, and its alphabet in the order first seen.

    >>> encode("cabc")
    (array([0, 1, 2, 0]), ['c', 'a', 'b'])
    """
    if isinstance(sequence, PathLike):
        raise InputError("A path is not a sequence. Pass dhviz.read(path), to predict that file.")
    if not isinstance(sequence, Iterable):
        raise InputError(
            f"The sequence must be a string or an iterable, not {type(sequence).__name__}."
        )
    # Iterating over a data frame gives its column names, which would run without complaint.
    is_polars_frame = hasattr(sequence, "iter_columns")  # which has no `ndim`
    if (dimensions := 2 if is_polars_frame else getattr(sequence, "ndim", 1)) != 1:
        raise InputError(
            f"The sequence must have one dimension, not {dimensions}. Pass a single column."
        )
    if isinstance(sequence, np.ndarray):
        sequence = sequence[: MAX_SYMBOLS + 1].tolist()  # plain values print and save better
    symbols = list(islice(sequence, MAX_SYMBOLS + 1))
    if len(symbols) > MAX_SYMBOLS:
        raise InputError(f"The sequence is longer than the limit of {MAX_SYMBOLS:,} symbols.")
    try:
        seen = dict.fromkeys(symbols)
    except TypeError as error:
        raise _unhashable(error) from None
    alphabet = [symbol for symbol in seen if not is_missing(symbol)]
    if not alphabet:
        but = " but for missing values (None or NaN)" if symbols else ""
        raise InputError(f"The sequence is empty{but}. It needs at least one symbol.")
    code_of = dict.fromkeys(seen, NO_SYMBOL) | {s: code for code, s in enumerate(alphabet)}
    codes = np.fromiter(map(code_of.__getitem__, symbols), np.int64, len(symbols))
    return codes[codes != NO_SYMBOL], alphabet
