"""Write the state as the query string of a link, and read it back."""

import base64
import hashlib
import json
from contextlib import suppress
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode

from dhviz.app.share.saved_table import table_fields, table_record
from dhviz.data.presets import OPENING, PRESETS
from dhviz.data.sample import Sample
from dhviz.engine.table import Table
from dhviz.errors import InputError
from dhviz.limits import LINK_MAX_DATA, PAGE_MAX_SYMBOLS
from dhviz.settings import EXACT, FIELDS, Settings
from dhviz.state import State, typed_symbols, typed_table

NOT_OURS = {"theme", "token", "_xsrf", "redirects"}  # Voila, Jupyter and Binder add these
SOURCE_FIELDS = ("preset", "seed", "sequence", "split", "kind", "outcome")
SEPARATORS = {"chars": "", "words": " ", "commas": ",", "lines": "\n", EXACT: ""}
LEFT_BEHIND = (
    "The data was too long for this link, so it shows an example. "
    "Ask for the saved file, and open it under “Share”."
)

Fields = dict[str, object]


def source_of(state: State) -> Fields:
    """Return the link's fields for the data. Data that does not fit gets only a hash, `data`."""
    settings = state.settings
    if state.is_preset:
        seed = {"seed": settings.seed} if PRESETS[settings.preset].seeded else {}
        return {"preset": settings.preset, **seed}
    if state.whole.table:
        return _table_source(state, state.whole.table)
    symbols = [str(symbol) for symbol in state.whole.symbols[:PAGE_MAX_SYMBOLS]]
    spellings = [] if state.is_own else [(settings.sequence or "", settings.split)]
    if len(symbols) <= LINK_MAX_DATA and len(set(symbols)) == len(set(state.whole.symbols)):
        spellings += [(between.join(symbols), split) for split, between in SEPARATORS.items()]
    for text, split in spellings:
        source: Fields = {"sequence": text, "split": split}
        if len(_query_string(source)) <= LINK_MAX_DATA and typed_symbols(text, split)[0] == symbols:
            return source
    return {"data": hashlib.sha256(json.dumps(symbols).encode()).hexdigest()[:12]}


def _table_source(state: State, table: Table) -> Fields:
    """Return the link's fields for a table: its text if short and exact, or else a hash."""
    settings, record = state.settings, table_record(table)
    source: Fields = {"sequence": settings.sequence, "kind": settings.kind}
    source |= {"outcome": settings.outcome} if table.forecasts and settings.outcome else {}
    if state.is_own:
        source = table_fields(table) if table.losses.size <= LINK_MAX_DATA else {}
    if source and len(_query_string(source)) <= LINK_MAX_DATA:
        with suppress(InputError):
            text, kind, outcome = (source.get(x, "") for x in ("sequence", "kind", "outcome"))
            if table_record(typed_table(text, kind, outcome).table) == record:
                return source
    return {"data": hashlib.sha256(json.dumps(record).encode()).hexdigest()[:12]}


def fields_of(state: State, **changes: object) -> Fields:
    """Return the link's fields for everything but the data.

    Settings at their defaults are left out, except order, γ, β and the step, so that the link still
    means the same if a default changes.
    """
    settings, defaults = state.settings, vars(Settings())
    if state.is_preset:
        defaults |= PRESETS[settings.preset].settings
    unusual = {
        name: value
        for name, value in (vars(settings) | changes).items()
        if value != defaults[name] and name not in (*SOURCE_FIELDS, "beta", "step")
    }
    always = {"order": settings.order, "gamma": settings.gamma, "beta": settings.beta or "tuned"}
    if state.sample.table:
        del always["order"]
    return always | {"step": state.n} | unusual


def query_of(state: State, source: Fields | None = None, **changes: object) -> str:
    return _query_string((source or source_of(state)) | fields_of(state, **changes))


def _query_string(values: Fields) -> str:
    plain = {name: int(v) if isinstance(v, bool) else v for name, v in values.items()}
    return urlencode(plain, safe=",", errors="replace")


def packed(query: str) -> str:
    """Return the query with no % or +, since Binder decodes a link more than once.

    >>> packed("order=2"), packed("sequence=C%23")
    ('order=2', 'packed=c2VxdWVuY2U9QyUyMw')
    """
    if "%" not in query and "+" not in query:
        return query
    return "packed=" + base64.urlsafe_b64encode(query.encode()).decode().rstrip("=")


def _fields_in(query: str) -> tuple[dict[str, str], list[str]]:
    """Return a link's fields and any problem. A plain field overrides a packed one."""
    given = dict(parse_qsl(query, keep_blank_values=True))
    try:
        inner = base64.b64decode(given.pop("packed", "") + "===", altchars="-_").decode()
    except ValueError:
        return given, ["The link is damaged or cut short, so its settings are left out."]
    return dict(parse_qsl(inner, keep_blank_values=True)) | given, []


def is_ours(name: str) -> bool:
    return name not in NOT_OURS and not name.startswith("utm_")


def opening_state(query: str) -> tuple[State, str]:
    """Return the state on which a visitor's address opens, and a message about any bad field."""
    is_bare = not any(is_ours(name) for name, _ in parse_qsl(query, keep_blank_values=True))
    state, problems = state_of(f"preset={OPENING}" if is_bare else query)
    return state, " ".join(problems)


def state_of(query: str, own: Sample | None = None) -> tuple[State, list[str]]:
    """Return the state that a link describes. A bad field gives a message and keeps its default.

    `own` is the data that did not fit, if the browser still has it.
    """
    given, problems = _fields_in(query)
    values = {}
    if given.pop("data", None) is not None and own is None:
        problems.append(LEFT_BEHIND)
        given.pop("step", None)
    for name, value in given.items():
        if not is_ours(name):
            continue
        try:
            Settings().changed({name: value})
            values[name] = value
        except InputError as error:
            problems.append(
                f"In the link, {_uncapitalised(error)}" + " Using the default." * (name in FIELDS)
            )

    settings = Settings.of(values)
    try:
        state = State.of(replace(settings, step=None, phase=""), own)
    except InputError as error:
        problems.append(f"In the link, {_uncapitalised(error)} Showing an example instead.")
        settings = Settings.of(
            {name: value for name, value in values.items() if name not in ("sequence", "kind")}
        )
        state = State.of(replace(settings, step=None, phase=""))
    try:
        state = state.changed({"step": settings.step, "phase": settings.phase})
    except InputError as error:
        problems.append(f"In the link, {_uncapitalised(error)} Showing the last step.")
    return state, problems


def _uncapitalised(error: InputError) -> str:
    return str(error)[0].lower() + str(error)[1:]
