"""JSON: a list of symbols, a list or object of such lists, or a list of records."""

import ast
import json
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import Any

from dhviz.data.reader.cells import cell_text
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.formats.grid import SAMPLE_ROWS
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import Job, Part
from dhviz.errors import InputError
from dhviz.limits import MAX_JSON_KEYS, MAX_LITERAL_CHARACTERS

_START = re.compile(
    r"""(?x) (\[\s*)+ ( ["'] | \{\s*"
            | (-?\d[\d.eE+-]* | true | false | null | NaN) \s* (,|\]\s*[],]|\]$) )
        | \{\s*" | \[\s*\]$"""
)
_REMARKS = re.compile(r"\A\s*(//.*\n\s*)*")
_JSON_LINES = re.compile(r"[]}]\s*\n[\[{]")
_ITEM_START = re.compile(r"[^\s,]")
_REMEDY = "If it is not meant as JSON, set --split."


def fits(text: Text) -> bool:
    return _START.match(_REMARKS.sub("", text.head).rstrip()) is not None


def read(text: Text, job: Job) -> list[Part]:
    content = ""
    for block in text.blocks:
        content += block
        is_list = content.lstrip().startswith("[") or _JSON_LINES.search(text.head)
        if job.is_for_page and len(content) > text.most and is_list:
            items = _one_by_one(content, text)
            start = list(islice(items, SAMPLE_ROWS))
            return _list_parts(start, chain(start, items), job)
        text.check_piece(content, "The JSON")
    job.check_room(content.count(",") // 4)  # before a parser builds every item
    data = _parsed(content, text) if content.strip() else []
    if isinstance(data, dict):
        lists = {str(key): value for key, value in data.items() if isinstance(value, list)}
        if not lists:
            raise InputError('The JSON holds no list. It should look like ["a", "b", "a"].')
        if len(lists) > 1 or not any(isinstance(x, dict | list) for x in chain(*lists.values())):
            if job.options.asks_for_table:
                return _table(zip_longest(*lists.values()), job, list(lists))
            return [_sequence(each, job, key) for key, each in job.until_full(lists.items())]
        (data,) = lists.values()
    if not isinstance(data, list):
        raise InputError(f'The JSON is not a list such as ["a", "b", "a"]. {_REMEDY}')
    return _list_parts(data, data, job)


def _list_parts(start: list[Any], items: Iterable[Any], job: Job) -> list[Part]:
    """Read `items` as records, lists or symbols, whichever their `start` holds."""
    if start and all(isinstance(item, dict) for item in start):
        names = list(dict.fromkeys(chain.from_iterable(start)))[:MAX_JSON_KEYS]
        return _table((map(record.get, names) for record in items), job, names)
    if start and all(isinstance(item, list) for item in start):
        if job.options.asks_for_table:
            return _table(items, job, None)
        lists = enumerate(job.until_full(items), 1)
        return [_sequence(each, job, f"list {place}") for place, each in lists]
    if job.options.asks_for_table:
        raise InputError("It is a plain JSON list, which has no columns.")
    return [_sequence(items, job)]


def _one_by_one(content: str, text: Text) -> Iterator[Any]:
    """Yield the items of JSON Lines or of a long list, from `content` and the rest of `text`."""
    decode, kinds, line = json.JSONDecoder().raw_decode, set(), 1
    is_list = content.lstrip().startswith("[") and not _JSON_LINES.search(content)
    at, closing = (content.index("[") + 1, "]") if is_list else (0, "")
    for block in chain(filter(None, text.blocks), [""]):
        content, at, line = content[at:] + block, 0, line + content.count("\n", 0, at)
        with suppress(ValueError, RecursionError):  # the item goes on in the next block
            while item_start := _ITEM_START.search(content, at):
                item, end = decode(content, at := item_start.start())
                kinds.add(type(item) if isinstance(item, dict | list) else str)
                may_go_on = block and end > len(content) - 5  # a number may be cut short
                if len(kinds) > 1 or may_go_on or (not is_list and content[end : end + 1].strip()):
                    break
                yield item
                at = end
        text.check_piece(content[at:], "One item of the JSON")
    if content[at:].strip() != closing:
        line += content.count("\n", 0, at)
        raise InputError(f"Line {line:,} is cut short, invalid or of another kind. {_REMEDY}")


def _parsed(content: str, text: Text) -> Any:
    content = _REMARKS.sub(lambda remarks: "\n" * remarks[0].count("\n"), content)
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.colno == 1:
            return list(_one_by_one(content, text))
        if len(content) < MAX_LITERAL_CHARACTERS:  # as Python prints it, or with a comma too many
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


def _table(rows: Any, job: Job, names: list[Any] | None) -> list[Part]:
    cells = ([cell_text(cell) for cell in row] for row in rows)
    header = None if names is None else [cell_text(name) for name in names]
    return table_parts(enumerate(cells, 1), "JSON table", job, names=header, is_typed=True)


def _sequence(items: Iterable[Any], job: Job, name: str = "") -> Part:
    return job.fill(Part("json", "JSON list", "item", name), map(_symbol, items))


def _symbol(item: object) -> str | None:
    """Return an item as a symbol. Spaces are kept, since a list of characters may have them."""
    if isinstance(item, list | dict):
        raise InputError("The JSON mixes symbols with lists or objects. Pass a plain list.")
    return (item if isinstance(item, str) and item.isascii() else cell_text(item)) or None
