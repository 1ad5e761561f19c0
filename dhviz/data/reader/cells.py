"""What cells hold: a number as people write it, a date, a missing value, or a word."""

import re
import unicodedata
from collections.abc import Set
from datetime import datetime, time
from decimal import Context, Decimal

from dhviz.symbols import is_missing

_PADDING = " \t\n\xa0\u3000\u200b\ufeff\x00\x1a"
_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?:\d\d|\d\d?[ -][^\W\d]{3,9}[ -]\d{2,4}")
_GAP = re.compile(r"[-–—?.]?|--|n/?a|n\.a\.|<na>|nan|null|none|#n/a|#[a-z/0]+[!?]", re.IGNORECASE)
_SPELLINGS = {
    name: re.compile(
        rf"[-+]?(?=[{mark}]?\d)(\d*|[1-9]\d{{0,2}}([{group} '’]\d{{3}})+)"
        rf"([{mark}]\d*)?([eE][-+]?\d{{1,3}})?",
        re.ASCII,
    )
    for name, mark, group in (("point", ".", ","), ("comma", ",", "."))
}
_EXACT = Context(prec=60)


def clean(cell: str) -> str:
    return cell.strip(_PADDING).strip()


def cell_text(value: object) -> str:
    """Return a value from a workbook, JSON or a data frame as a CSV file would spell it."""
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value.encode("utf-8", "replace").decode())
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):  # 15 digits, as Excel shows: 0.1 + 0.2 is 0.3
        return "" if value != value else number(f"{value:.15g}") or str(value)
    if not hasattr(value, "__len__") and is_missing(value):
        return ""
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def is_gap(cell: str) -> bool:
    """Return True if the cell would mean a missing value in a column of numbers."""
    return _GAP.fullmatch(cell) is not None


def are_signs(cells: Set[str]) -> bool:
    """Return True if marks such as "-" are symbols here: there is a "+" too, or only marks."""
    marks = {cell for cell in cells if cell and not any(map(str.isalnum, cell))}
    return ("+" in marks and len(cells) <= 10) or len(marks) == len(cells - {""}) > 1


def number(cell: str, decimal: str = "point") -> str | None:
    """Return a number in its standard spelling, or None if `cell` is not a number.

    >>> number("12.0"), number("1.234,50", "comma"), number("(3)"), number("007"), number("M1")
    ('12', '1234.5', '-3', '007', None)
    """
    if len(cell) > 50:
        return None
    if cell.isascii() and cell.isdigit():
        return cell  # zeros in front make it a code, and they stay
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-")
    if negative := re.fullmatch(r"\((.+)\)|(.+)-", text):  # as accountants write them
        text = f"-{negative[1] or negative[2]}"
    if not _SPELLINGS[decimal].fullmatch(text):
        return None
    if decimal == "comma":
        text = text.replace(".", "").replace(",", ".")
    value = Decimal(re.sub("[, '’]", "", text)).normalize(_EXACT)
    return format(value, "f" if abs(value.adjusted()) < 25 else "e") if value else "0"


def is_number(cell: str) -> bool:
    return any(number(cell, decimal) for decimal in _SPELLINGS)


def key_of(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def is_date(cell: str) -> bool:
    return _DATE.match(cell) is not None


def is_value(cell: str) -> bool:
    """Return True for a number or a date, which a column's name seldom is."""
    return is_number(cell) or is_date(cell)


def shape_of(cell: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]", "a", cell))


def recur(items: list[str], share: float = 0.75) -> bool:
    return len(set(items)) <= share * len(items)
