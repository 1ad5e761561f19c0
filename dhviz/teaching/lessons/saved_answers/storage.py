"""Python's side of storage.js, which saves answers in the browser.

The browser's storage is the only record. A widget sends effects that add to it. The widget's
`on_recall` receives the contents when it is first shown, and whenever any tab changes them.
"""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from dhviz.teaching.lessons.saved_answers.sheet import (
    QUESTION_KEY,
    Sheet,
    code_of,
    code_record,
    sheet_text,
    try_of,
    try_record,
    whole_characters,
)
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode, Try, in_order
from dhviz.ui.html import tag

NOT_KEPT: Markup = tag(
    "p.not-kept",
    "This browser’s storage is blocked or full, so new answers last only until you leave the page. "
    "Download them first, at the end of the lesson.",
)
FORGET_ALL: dict[str, object] = {"forgetAnswers": True}
_CODE = "code:"  # starts the key of an entry that holds code


def keep(tries: Mapping[str, Sequence[Try]], name: str = "") -> dict[str, object]:
    """Return the effect that adds these tries to the storage, a line of JSON for each."""
    lines = {key: [json.dumps(try_record(each)) for each in tries[key]] for key in tries}
    return {"keepAnswers": lines, "keepName": name}


def keep_code(code: Mapping[str, CheckedCode]) -> dict[str, object]:
    """Return the effect that stores this code, replacing each exercise's earlier code."""
    entries = {f"{_CODE}{key}": json.dumps(code_record(each)) for key, each in code.items()}
    return {"keepEntries": entries}


def note_in_a_file(sheet: Sheet) -> dict[str, object]:
    """Return the effect which records that these answers have been saved to a file."""
    return {"keepEntries": {"downloaded": _checksum(sheet)}}


def is_in_a_file(sheet: Sheet, entries: Mapping[str, str]) -> bool:
    return entries.get("downloaded") == _checksum(sheet)


def _checksum(sheet: Sheet) -> str:
    return f"{zlib.crc32(sheet_text(replace(sheet, name='')).encode()):x}"


def recalled(entries: Mapping[str, str]) -> Sheet:
    """Return the sheet stored in the browser's entries, skipping any damaged line."""
    sheet = Sheet(whole_characters(entries.get("name", "")))
    for key, text in entries.items():
        tries = in_order(filter(None, (try_of(_json(line)) for line in text.split("\n"))))
        if tries and QUESTION_KEY.fullmatch(key):
            sheet.tries[key] = tries
        exercise = key.removeprefix(_CODE)
        if exercise != key and QUESTION_KEY.fullmatch(exercise) and (code := code_of(_json(text))):
            sheet.code[exercise] = code
    return sheet


def _json(line: str) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
