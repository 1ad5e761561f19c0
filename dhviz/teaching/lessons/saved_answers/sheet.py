"""Write and read one student's answers as a small JSON file."""

import json
import re
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from dhviz.checks import megabytes, shown
from dhviz.data.reader.decoding import Text
from dhviz.errors import InputError
from dhviz.limits import MAX_ANSWER_FILE_BYTES
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode, Try, in_order

FORMAT = "dhviz-answers"
# Version 2 added `code`. A new one needs a migration, and a file in tests/lessons/saved_answers.
VERSION = 2

_GUESSED = "It is not UTF-8, so some letters are a guess. Check the name."
QUESTION_KEY = re.compile(r"[\w-]+/[\w-]+")  # the lesson's name, then the question's


@dataclass
class Sheet:
    name: str = ""
    # This may hold questions from another release. They are not marked, but are saved unchanged.
    tries: dict[str, list[Try]] = field(default_factory=dict)
    code: dict[str, CheckedCode] = field(default_factory=dict)
    warning: str = field(default="", compare=False)  # about how its file was read

    @property
    def answered(self) -> list[str]:
        """The keys of the exercises for which the student has a try or some code."""
        return list(dict.fromkeys([*self.tries, *self.code]))


def sheet_text(sheet: Sheet) -> str:
    answers = {key: list(map(try_record, sheet.tries[key])) for key in sorted(sheet.tries)}
    record = {"format": FORMAT, "version": VERSION, "name": sheet.name.strip(), "answers": answers}
    record["code"] = {key: code_record(sheet.code[key]) for key in sorted(sheet.code)}
    return json.dumps(record, indent=1, ensure_ascii=False) + "\n"


def read_sheet(content: bytes) -> Sheet:
    """Return the sheet in a file, or raise InputError to say why there is none."""
    text, warning = _decoded(content)
    record = _parsed(text)
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError("It is not a file from “Download my answers”.")
    version, name, answers = (record.get(part) for part in ("version", "name", "answers"))
    if type(version) is not int or version < 1:
        raise _damaged("version")
    if version > VERSION:
        raise InputError(
            f"It has format version {shown(version)}, and this dhviz reads version {VERSION}. "
            "Upgrade dhviz to open it."
        )
    if not isinstance(name, str | None):
        raise _damaged("name")
    if not isinstance(answers, dict):
        raise _damaged("answers")
    sheet = Sheet(whole_characters(name or "").strip(), warning=warning)
    for key, records in answers.items():
        if not QUESTION_KEY.fullmatch(key) or not isinstance(records, list):
            raise _damaged(key)
        tries = list(map(try_of, records))
        if None in tries:
            raise _damaged(key)
        if tries:
            sheet.tries[key] = in_order(filter(None, tries))
    sheet.code = _code_in(record.get("code", {}) if version > 1 else {})
    return sheet


def _code_in(records: object) -> dict[str, CheckedCode]:
    if not isinstance(records, dict):
        raise _damaged("code")
    code = {}
    for key, record in records.items():
        if not (QUESTION_KEY.fullmatch(key) and (checked := code_of(record))):
            raise _damaged(key)
        code[key] = checked
    return code


def code_record(code: CheckedCode) -> dict[str, object]:
    return {"at": _time_text(code.at), "outcome": code.outcome, "source": code.source}


def code_of(record: object) -> CheckedCode | None:
    """Return the code that `code_record` wrote, or None if this is not such a record."""
    match record, _time_in(record):
        case {"source": str(source), "outcome": "right" | "wrong" as outcome}, datetime() as at:
            return CheckedCode(at, whole_characters(source), outcome)
    return None


def try_record(attempt: Try) -> dict[str, object]:
    at = _time_text(attempt.at)
    return {"at": at, attempt.action: True if attempt.action == "revealed" else attempt.text}


def try_of(record: object) -> Try | None:
    """Return the try that `try_record` wrote, or None if this is not one."""
    if not (at := _time_in(record)):
        return None
    match record:
        case {"typed": str(text)}:
            return Try(at, "typed", whole_characters(text))
        case {"chose": str(text)}:
            return Try(at, "chose", whole_characters(text))
        case {"revealed": True}:
            return Try(at, "revealed")
    return None


def _time_text(at: datetime) -> str:
    return at.isoformat(timespec="milliseconds").replace("+00:00", "Z")


def _time_in(record: Any) -> datetime | None:
    try:
        at = datetime.fromisoformat(record["at"])
        at = at.astimezone(UTC) if at.tzinfo else at.replace(tzinfo=UTC)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    # Reject the year 9999, in which a later try's time could overflow.
    return None if at.year == datetime.max.year else at


def whole_characters(text: str) -> str:
    """Replace lone surrogates, which JSON can hold but UTF-8 cannot."""
    return text.encode("utf-8", "replace").decode()


def _decoded(content: bytes) -> tuple[str, str]:
    """Return the file's text, and a warning if its encoding had to be guessed."""
    if not content.strip():
        raise InputError("It is empty.")
    if len(content) > MAX_ANSWER_FILE_BYTES:
        raise InputError(f"It is over {megabytes(MAX_ANSWER_FILE_BYTES)}, too large to be answers.")
    if content.startswith(b"PK\x03\x04"):
        raise InputError("It is a zip or an Office file. If it holds answers, unpack it first.")
    try:
        text = Text(iter([content]), encoding=None, is_for_page=False)
        return "".join(text.blocks), _GUESSED if text.notes else ""
    except InputError:
        raise InputError("It is not text, so it is not from “Download my answers”.") from None


def _parsed(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        if FORMAT not in text:
            return None
        where = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"It is cut short or damaged{where}. Download it again.") from None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Refuse a repeated key, of which `json` would silently keep only the last."""
    record: dict[str, object] = {}
    for key, value in pairs:
        if key in record:
            raise InputError(f"It is damaged: it has {shown(key)} twice.")
        record[key] = value
    return record


def _damaged(part: str) -> InputError:
    return InputError(f"It is damaged: its {shown(part)} is missing or not as it was saved.")
