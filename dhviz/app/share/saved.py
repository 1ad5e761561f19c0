"""The whole state as a small JSON file, and back. docs/dashboard.md describes the format."""

import json
from dataclasses import asdict, replace
from typing import Any

from dhviz import limits
from dhviz.checks import megabytes
from dhviz.data.sample import Regime, Sample
from dhviz.errors import InputError
from dhviz.settings import Settings
from dhviz.state import State
from dhviz.symbols import Progress, Symbol, encode

FORMAT = "dhviz-state"
VERSION = 1  # a new version needs a migration from this one, and its own file in tests/app/saved


def saved_text(state: State) -> str:
    """A preset's symbols are saved too: another release of Python or NumPy may draw others."""
    settings = replace(state.settings, step=state.step.n)
    record = {"format": FORMAT, "version": VERSION, "settings": asdict(settings)}
    if state.is_own:
        record |= {"settings": asdict(replace(settings, sequence=None)), "own": True}
    if state.is_own or settings.sequence is None:
        record["data"] = data_record(state)
    text = json.dumps(record, separators=(",", ":"), allow_nan=False) + "\n"
    if len(text) > limits.PAGE_MAX_UPLOAD_BYTES:
        raise InputError(
            f"This state would take {megabytes(len(text))}, and the page opens at most "
            f"{megabytes(limits.PAGE_MAX_UPLOAD_BYTES)}. Download “This view” as Python instead."
        )
    return text


def saved_state(text: str, progress: Progress | None = None) -> State:
    try:
        record = json.loads(text.removeprefix("\N{BYTE ORDER MARK}"))
    except (ValueError, RecursionError) as error:
        raise InputError("This is not a saved state: it is not JSON, or is cut short.") from error
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError("This is not a saved state. To predict a file, use “Your data”.")
    if record.get("version") != VERSION:
        raise InputError(
            f"This state has format version {record.get('version')!r:.20}, and this dhviz reads "
            f"version {VERSION}. Upgrade dhviz to open it."
        )
    settings = Settings().changed(_part(record, "settings", dict))
    if "data" not in record:
        return State.of(settings, progress=progress)
    sample = sample_of(record["data"])
    if not record.get("own"):
        drawn = State.of(replace(settings, step=None), progress=progress)
        # Older files hold only as much of a preset as was on show.
        if sample.symbols in (list(drawn.whole.symbols), list(drawn.sample.symbols)):
            return drawn.changed({"step": settings.step, "phase": settings.phase})
    return State.of(settings, sample, progress=progress)


def data_record(state: State) -> dict[str, object]:
    """All the data, though the page may show only its beginning."""
    sample = state.whole
    codes, alphabet = encode(sample.symbols)
    return {
        "title": sample.title,
        "note": sample.note,
        "regimes": sample.regimes,
        "alphabet": plain_alphabet(alphabet),
        "codes": codes.tolist(),
    }


def plain_alphabet(alphabet: list[Symbol]) -> list[str | int]:
    """Whole numbers and text as they are, and any other Python value as the text that shows it."""
    plain = [x if isinstance(x, str) or type(x) is int else str(x) for x in alphabet]
    if len(set(plain)) < len(plain):
        raise InputError("Two different symbols have the same text, so a file would merge them.")
    return plain


def sample_of(data: object) -> Sample:
    alphabet, codes = _part(data, "alphabet", list), _part(data, "codes", list)
    regimes = _part(data, "regimes", list)
    if not all(type(symbol) in (str, int) for symbol in alphabet):
        raise _damaged("alphabet")
    if not all(type(code) is int and 0 <= code < len(alphabet) for code in codes):
        raise _damaged("codes")
    for regime in regimes:
        is_pair = isinstance(regime, list) and [type(part) for part in regime] == [int, str]
        if not is_pair or not 0 <= regime[0] <= len(codes):
            raise _damaged("regimes")
    return Sample(
        [alphabet[code] for code in codes],
        _part(data, "title", str),
        _part(data, "note", str),
        tuple(Regime(*regime) for regime in regimes),
    )


def _part(record: object, name: str, kind: type) -> Any:
    if not isinstance(record, dict) or not isinstance(record.get(name), kind):
        raise _damaged(name)
    return record[name]


def _damaged(name: str) -> InputError:
    return InputError(f"This saved state is damaged: its “{name}” is missing or not as saved.")
