"""Check and encode the experiments' inputs, before any long work begins."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, ValuesView
from itertools import islice
from typing import Any, TypeVar

from dhviz.checks import check_whole, shown
from dhviz.data.reader.reading import Reading
from dhviz.data.text import characters
from dhviz.errors import InputError
from dhviz.limits import MAX_RUNS, MAX_SYMBOLS
from dhviz.symbols import Ints, Symbol, encode
from dhviz.traps import warn_of_traps

T = TypeVar("T")


def codes_of(sequence: Iterable[Symbol], limit: int | None = None) -> Ints:
    """Return the sequence as integer codes, which can be pickled and break ties the same way."""
    warn_of_traps(sequence)
    return encode(characters(sequence) if isinstance(sequence, str) else sequence)[0][:limit]


def named_codes(data: Any, limit: int | None) -> dict[str, Ints]:
    """Encode each sequence in `data`, by name. A list of strings counts as one sequence.

    >>> list(named_codes(["up", "down"], None)), list(named_codes([["up"], "abc"], None))
    (['sequence 1'], ['sequence 1', 'sequence 2'])
    """
    found = _named_sequences(data)
    if not found:
        raise InputError("There are no sequences. Give at least one.")
    coded: dict[str, Ints] = {}
    for name, sequence in found:
        unique, copies = name, 1
        while unique in coded:
            copies += 1
            unique = f"{name} ({copies})"
        try:
            coded[unique] = codes_of(sequence, limit)
        except InputError as error:
            raise InputError(f"{shown(name)}: {error}" if len(found) > 1 else error) from None
    return coded


def _named_sequences(data: Any) -> list[tuple[str, Any]]:
    if isinstance(data, Reading):
        data = data.sequences
    if isinstance(data, Mapping):
        return [(str(name), sequence) for name, sequence in data.items()]
    if isinstance(data, Iterator):  # it can be read only once, and may never end
        if hasattr(data, "readline"):  # an open file is one sequence
            return [("sequence 1", data)]
        data = list(islice(data, MAX_SYMBOLS + 1))
    if not isinstance(data, list | tuple | ValuesView) or not any(map(_is_sequence, data)):
        return [("sequence 1", data)]
    found = []
    for number, item in enumerate(data, start=1):
        found += (
            _named_sequences(item) if isinstance(item, Reading) else [(f"sequence {number}", item)]
        )
    return found


def _is_sequence(item: object) -> bool:
    """Return True for a list, an array or a `Reading`. A string or a tuple may be one symbol."""
    return not isinstance(item, Hashable) or isinstance(item, Reading)


def check_list(name: str, values: Iterable[T]) -> list[T]:
    listed = [] if isinstance(values, str) or not isinstance(values, Iterable) else list(values)
    if not listed:
        raise InputError(f"{name} must be a list of at least one value, not {shown(values)}.")
    return listed


def seeds_for(seed: int, runs: int) -> range:
    """Return a seed for each run. Different values of `seed` give ranges that do not overlap."""
    first = check_whole("seed", seed, 0) * MAX_RUNS
    return range(first, first + check_whole("runs", runs, 1, MAX_RUNS))
