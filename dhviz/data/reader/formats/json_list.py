"""JSON: a list of symbols, a list or object of such lists, or a list of records."""

import ast
import json
import re
import unicodedata
import warnings
from contextlib import suppress
from itertools import chain, zip_longest
from typing import Any

from dhviz.data.reader.decoding import Text, check_piece
from dhviz.data.reader.formats.cells import cell_text
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import Job, Part
from dhviz.errors import InputError
from dhviz.limits import MAX_JSON_KEYS, MAX_LITERAL_CHARACTERS

_START = re.compile(
    r"""(\[\s*)+ ( ["'] | \{\s*"
            | (-?\d[\d.eE+-]* | true | false | null | NaN) \s* (,|\]\s*[],]|\]$) )
        | \{\s*" | \[\s*\]$""",
    re.VERBOSE,
)
_REMARKS = re.compile(r"\A\s*(//.*\n\s*)*")
_REMEDY = "If it is not meant as JSON, set --split."


def fits(text: Text) -> bool:
    return _START.match(_REMARKS.sub("", text.head).rstrip()) is not None


def read(text: Text, job: Job) -> list[Part]:
    content = ""
    for block in text.blocks:
        content = check_piece(content + block, "The JSON")
    job.check_room(content.count(",") // 4)  # before a parser builds every item
    data = _parsed(content) if content.strip() else []
    if isinstance(data, dict):
        lists = {str(key): value for key, value in data.items() if isinstance(value, list)}
        if not lists:
            raise InputError('The JSON holds no list. It should look like ["a", "b", "a"].')
        if len(lists) > 1 or not any(isinstance(x, dict | list) for x in chain(*lists.values())):
            if job.options.asks_for_table:
                return _table(zip_longest(*lists.values()), job, list(lists))
            return [_sequence(items, job, name) for name, items in lists.items()]
        (data,) = lists.values()
    if not isinstance(data, list):
        raise InputError(f'The JSON is not a list such as ["a", "b", "a"]. {_REMEDY}')
    if data and all(isinstance(item, dict) for item in data):
        names = list(dict.fromkeys(chain.from_iterable(data)))
        names = names[:MAX_JSON_KEYS]
        return _table((map(record.get, names) for record in data), job, names)
    if data and all(isinstance(item, list) for item in data):
        if job.options.asks_for_table:
            return _table(data, job, None)
        return [_sequence(items, job, f"list {place}") for place, items in enumerate(data, 1)]
    if job.options.asks_for_table:
        raise InputError("It is a plain JSON list, which has no columns.")
    return [_sequence(data, job)]


def _parsed(content: str) -> Any:
    content = _REMARKS.sub(lambda remarks: "\n" * remarks[0].count("\n"), content)
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.colno == 1:
            return _a_value_a_line(content)
        if (
            len(content) < MAX_LITERAL_CHARACTERS
        ):  # a list as Python prints it, or with a comma too many
            with suppress(Exception), warnings.catch_warnings(action="ignore"):
                return ast.literal_eval(content.strip())
        if error.pos >= len(content.rstrip()) or error.msg.startswith("Unterminated"):
            raise InputError(f"The JSON is cut short. {_REMEDY}") from None
        raise InputError(
            f"The JSON is not valid at line {error.lineno}, column {error.colno}: "
            f"{error.msg.removesuffix(' at')}. {_REMEDY}"
        ) from None
    except (ValueError, RecursionError):
        raise InputError(f"The JSON is nested too deep, or has a huge number. {_REMEDY}") from None


def _a_value_a_line(content: str) -> list[Any]:
    values = []
    for number, line in enumerate(content.split("\n"), 1):
        try:
            values += [json.loads(line)] if line.strip() else []
        except (ValueError, RecursionError):
            raise InputError(f"Line {number:,} is not one whole JSON value. {_REMEDY}") from None
    return values


def _table(rows: Any, job: Job, names: list[Any] | None) -> list[Part]:
    cells = ([cell_text(cell) for cell in row] for row in rows)
    header = None if names is None else [cell_text(name) for name in names]
    return table_parts(enumerate(cells, 1), "JSON table", job, names=header, is_typed=True)


def _sequence(items: list[Any], job: Job, name: str = "") -> Part:
    return job.fill(Part("json", "JSON list", "item", name), map(_symbol, items))


def _symbol(item: object) -> str | None:
    """Spaces stay, since a list of characters has them as symbols."""
    if isinstance(item, list | dict):
        raise InputError("The JSON mixes symbols with lists or objects. Pass a plain list.")
    if isinstance(item, str) and not item.isascii():
        return unicodedata.normalize("NFC", item.encode("utf-8", "replace").decode())
    return (item if isinstance(item, str) else cell_text(item)) or None
