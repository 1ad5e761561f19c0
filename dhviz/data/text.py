"""Text into symbols, and symbols into text that can be seen."""

import re
import unicodedata

from dhviz.core.errors import InputError

SPLITS = ("auto", "chars", "words", "lines", "commas")
_STAND_INS = {"\n": "↵", "\t": "⇥", "\x7f": "␡"}


def characters(text: str) -> list[str]:
    """What a reader sees as characters: an accented letter or a composed emoji is one."""
    if text.isascii():
        return list(text)
    import regex  # slow to load, and most text never needs it

    return list(regex.findall(r"[\r\n]|\X", unicodedata.normalize("NFC", text)))


def split_text(text: str, split: str = "auto") -> tuple[list[str], str]:
    """The symbols of `text`, and the split that gave them.

    >>> split_text("a, b, c")
    (['a', 'b', 'c'], 'commas')
    """
    text = unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
    if split == "auto":
        split = guess_split(text)
    if split == "chars":
        return characters(text.removesuffix("\n")), split
    if split == "words":
        return text.split(), split
    if split not in SPLITS:
        raise InputError(f"split must be one of {', '.join(SPLITS)}, not {split!r}.")
    pieces = text.split("\n") if split == "lines" else re.split(r"[,\n]", text)
    return [symbol for piece in pieces if (symbol := piece.strip())], split


def guess_split(text: str) -> str:
    """A list is split at its separators, and anything else into characters."""
    sample = text[:100_000].strip()
    lines = [line.strip() for line in sample.split("\n") if line.strip()]
    items = [item.strip() for item in re.split(r"[,\n]", sample) if item.strip()]
    if len(items) > len(lines) and all(len(item.split()) == 1 for item in items):
        return "commas"
    words = sample.split()
    if len(words) == len(lines) > 1:
        return "lines"
    if len(words) > 1 and all(len(characters(word)) == 1 or word.isdigit() for word in words):
        return "words"
    return "chars"


def visible(symbol: object, most: int | None = None) -> str:
    r"""A symbol as text, with marks for what would not show, cut to `most` characters.

    >>> visible(" "), visible("a b\n"), visible("Kitchen", most=5)
    ('␣', 'a b↵', 'Kitc…')
    """
    text = str(symbol)
    if not text.strip(" "):
        text = "␣" * len(text) or "“”"
    shown = [part if part.isprintable() else _marked(part) for part in characters(text)]
    if most is not None and len(shown) > most:
        shown = [*shown[: most - 1], "…"]
    return "".join(shown)


def _marked(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    if character < " ":
        return chr(0x2400 + ord(character[0]))  # Unicode's pictures of the control codes
    if len(character) > 1 and character[0].isprintable():
        return character  # an emoji held together by joiners
    return "".join(f"U+{ord(point):04X}" for point in character)
