"""Text into symbols, and symbols into text that can be seen."""

import re
import unicodedata
from collections.abc import Sequence

from dhviz.errors import InputError

SPLITS = ("auto", "chars", "words", "lines", "commas")
_STAND_INS = {"\n": "↵", "\t": "⇥", "\x7f": "␡"}


def characters(text: str) -> list[str]:
    """Split text into characters, where an accented letter or a composed emoji counts as one."""
    if text.isascii():
        return list(text)
    from wcwidth import iter_graphemes  # slow to load, and most text never needs it

    # Unicode counts "\r\n" as one character. We keep it as two, as in ASCII text.
    pieces = re.split(r"(?<=\r)(?=\n)", unicodedata.normalize("NFC", text))
    return [character for piece in pieces for character in iter_graphemes(piece)]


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
    if split == "letters":
        return characters("".join(text.split())), split
    if split == "words":
        return text.split(), split
    if split not in SPLITS:
        raise InputError(f"split must be one of {', '.join(SPLITS)}, not {split!r}.")
    pieces = text.split("\n") if split == "lines" else re.split(r"[,\n]", text)
    return [symbol for piece in pieces if (symbol := piece.strip())], split


def guess_split(text: str) -> str:
    """Guess how to split a text: a list at its separators, and anything else into characters.

    >>> [guess_split(text) for text in ("a b c", "sun rain sun sun", "the cat sat", "ls\\ncd")]
    ['words', 'words', 'chars', 'lines']
    """
    sample = unicodedata.normalize("NFC", text[:100_000]).strip()
    lines = [line.strip() for line in sample.split("\n") if line.strip()]
    items = [item.strip() for item in re.split(r"[,\n]", sample) if item.strip()]
    words = sample.split()
    if len(lines) > 2 and all(re.fullmatch(r"-?\d+(,\d+)?", line) for line in lines):
        return "lines"  # a column of numbers, perhaps with decimal commas
    with_commas = sum("," in line for line in lines)
    if len(items) > 1 and 2 * with_commas >= len(lines) and _are_labels(items):
        return "commas"
    if len(words) > len(lines) and all(map(_is_code, words)):
        return "words"
    if len(lines) > 1 and _are_labels(lines):
        return "lines"
    is_plain = all(word.replace("_", "").replace("-", "").isalnum() for word in words)
    if words and is_plain and len(set(words)) <= min(0.6 * len(words), 50):
        return "words"  # a few words that keep repeating are labels, not prose
    return "chars"


def _is_code(word: str) -> bool:
    """Return True for one character, a number, or a name such as M01."""
    return len(characters(word)) == 1 or any(map(str.isdigit, word))


def _are_labels(items: list[str]) -> bool:
    """Return True if nearly all items are single words, or are short phrases that recur."""
    sizes = [len(item.split()) for item in items]
    if sizes.count(1) >= 0.95 * len(items):
        return True
    repeats = len(set(items)) <= 0.75 * len(items)
    is_mostly_words = len(items) > 2 and sizes.count(1) > len(items) / 2 and max(sizes) <= 3
    return is_mostly_words or (repeats and sum(sizes) <= 3 * len(items))


def visible(symbol: object, most: int | None = None) -> str:
    r"""A symbol as text, with marks for what would not show, cut to `most` characters.

    >>> visible(" "), visible("a b\n"), visible("Kitchen", most=5)
    ('␣', 'a b↵', 'Kitc…')
    """
    text = str(symbol)
    if text.isascii() and text.isprintable() and text.strip() and len(text) <= (most or len(text)):
        return text  # the usual case: nothing to mark or cut
    if most is not None:
        # Cut long text early to save work, leaving 32 code points for each character, which is
        # enough for any emoji.
        text = text[: 32 * (most + 1)]
    if not text.strip(" "):
        text = "␣" * len(text) or "“”"
    shown = [part if part.isprintable() else _stand_in_for(part) for part in characters(text)]
    if most is not None and len(shown) > most:
        shown = [*shown[: most - 1], "…"]
    return "".join(shown)


def quoted(text: object) -> str:
    """Return a user's text in quotation marks, shortened to fit in a message."""
    return f"“{visible(text, 40)}”"


def listed(names: Sequence[object], most: int = 40) -> str:
    """Return names with commas between them, shortened to fit in a message."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(visible(name, 60) for name in names[:most]) + rest


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _stand_in_for(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    if character < " ":
        return chr(0x2400 + ord(character[0]))  # Unicode's pictures of the control codes
    if len(character) > 1 and character[0].isprintable():
        return character  # an emoji held together by joiners
    return "".join(f"U+{ord(point):04X}" for point in character)
