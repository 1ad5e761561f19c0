"""Write and read the whole state as a JSON file. docs/dashboard.md describes the format."""

import json
from dataclasses import asdict, replace
from typing import Any

from dhviz import limits
from dhviz.app.share.saved_table import table_of, table_record
from dhviz.checks import megabytes
from dhviz.data.sample import Regime, Sample
from dhviz.errors import InputError
from dhviz.settings import Settings
from dhviz.state import State
from dhviz.symbols import Progress, Symbol, encode

FORMAT = "dhviz-state"
# Version 2 adds tables. A state with no table is still written as version 1. A new version needs
# its own example file in tests/app/saved.
VERSION = 2
LATER_FIELDS = ("kind", "outcome", "lines", "details", "zoom")  # left out while they are unused


def saved_text(state: State) -> str:
    """Return the state as JSON. It holds a preset's symbols too, as random streams can change."""
    settings = replace(state.settings, step=state.n)
    fields = asdict(replace(settings, sequence=None) if state.is_own else settings)
    fields = {k: v for k, v in fields.items() if k not in LATER_FIELDS or v != getattr(Settings, k)}
    record = {"format": FORMAT, "version": 2 if state.sample.table else 1, "settings": fields}
    if state.is_own:
        record["own"] = True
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
    if record.get("version") not in (1, VERSION):
        raise InputError(
            f"This state has format version {record.get('version')!r:.20}, and this dhviz reads "
            f"up to version {VERSION}. Upgrade dhviz to open it."
        )
    settings = Settings().changed(_checked_field(record, "settings", dict))
    if "data" not in record:
        return State.of(settings, progress=progress)
    sample = sample_of(record["data"])
    if not record.get("own"):
        drawn = State.of(replace(settings, step=None), progress=progress)
        # Older files hold only as much of a preset as was on show.
        if table := drawn.whole.table:
            is_same = table_record(table) == record["data"].get("table")
        else:
            is_same = sample.symbols in (list(drawn.whole.symbols), list(drawn.sample.symbols))
        if is_same:
            return drawn.changed({"step": settings.step, "phase": settings.phase})
    return State.of(settings, sample, progress=progress)


def data_record(state: State) -> dict[str, object]:
    """Return a JSON record of all the data, even if the page shows only its beginning."""
    sample = state.whole
    about = {"title": sample.title, "note": sample.note, "regimes": sample.regimes}
    if sample.table:
        return {**about, "table": table_record(sample.table)}
    codes, alphabet = encode(sample.symbols)
    return {**about, "alphabet": plain_alphabet(alphabet), "codes": codes.tolist()}


def plain_alphabet(alphabet: list[Symbol]) -> list[str | int]:
    """Return the alphabet for JSON, with any symbol that is not a str or int made a string."""
    plain = [x if isinstance(x, str) or type(x) is int else str(x) for x in alphabet]
    if len(set(plain)) < len(plain):
        raise InputError("Two different symbols have the same text, so a file would merge them.")
    return plain


def sample_of(data: object) -> Sample:
    if isinstance(data, dict) and "table" in data:
        try:
            sample = Sample((), table=table_of(data["table"]))
        except (KeyError, TypeError, ValueError):
            raise _damaged("table") from None
    else:
        alphabet, codes = (
            _checked_field(data, "alphabet", list),
            _checked_field(data, "codes", list),
        )
        if not all(type(symbol) in (str, int) for symbol in alphabet):
            raise _damaged("alphabet")
        if not all(type(code) is int and 0 <= code < len(alphabet) for code in codes):
            raise _damaged("codes")
        sample = Sample([alphabet[code] for code in codes])
    regimes = _checked_field(data, "regimes", list)
    for regime in regimes:
        is_pair = isinstance(regime, list) and [type(part) for part in regime] == [int, str]
        if not is_pair or not 0 <= regime[0] <= sample.length:
            raise _damaged("regimes")
    title, note = _checked_field(data, "title", str), _checked_field(data, "note", str)
    return replace(sample, title=title, note=note, regimes=tuple(Regime(*x) for x in regimes))


def _checked_field(record: object, name: str, kind: type) -> Any:
    if not isinstance(record, dict) or not isinstance(record.get(name), kind):
        raise _damaged(name)
    return record[name]


def _damaged(name: str) -> InputError:
    return InputError(f"This saved state is damaged: its “{name}” is missing or not as saved.")
