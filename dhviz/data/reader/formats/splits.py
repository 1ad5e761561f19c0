"""The ways to cut a plain text, and the evidence for each."""

import re
from collections import Counter
from collections.abc import Mapping
from statistics import mean
from typing import Any, NamedTuple

from dhviz.data.reader.cells import recur
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.job import Options
from dhviz.data.reader.numbers import are_numbers
from dhviz.data.text import guess_split

# Levels of evidence for a reading. FAIR is the ordinary level.
NONE, WEAK, FAIR, STRONG, SURE = range(5)
HOW = {
    "chars": "as characters",
    "letters": "as letters, without the line ends",
    "words": "as words",
    "lines": "as one symbol a line",
    "commas": "as a list with commas",
}
# Thai, Lao, Burmese, Khmer, Japanese and Chinese put no spaces between words.
_UNSPACED = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3000-\u30ff\u3400-\u9fff]")
_OF_A_SENTENCE = re.compile(r"[\"“‘(]*[^\W\d_]{2,}([-'’][^\W\d_]+)*[.,;:!?\"”’)]*")


class Candidate(NamedTuple):
    evidence: int
    how: str  # completes "It was read …"
    options: Mapping[str, Any]  # the keywords of `dhviz.read` that ask for this reading


def candidates(text: Text, options: Options, may_be_several: bool = False) -> list[Candidate]:
    """Return the ways to cut a text. The first is the way that typed text and links are cut."""
    lines = [line.strip() for line in text.first_lines()] or [""]
    words = " ".join(lines).split()
    usual = guess_split(text.head)
    if usual == "commas" and options.decimal == "comma" and ", " not in text.head:
        usual = "words"
    elif usual == "commas" and len(lines) > 2 and are_numbers(lines):  # but for a gap
        usual = "lines"
    found = [(usual, FAIR), ("chars", _unspaced_prose(words)), ("letters", _wrapped(lines))]
    if usual == "chars":
        found.append(("words", _marked_list(words)))
    ways = [Candidate(evidence, HOW[split], {"split": split}) for split, evidence in found]
    several = Candidate(NONE, "as one sequence a line", {"format": "sequences"})
    best = max(ways, key=lambda way: way.evidence)
    if best.evidence == FAIR and set(lines[0].upper()) - set("".join(lines[1:]).upper()):
        below = WEAK if len(lines[0]) > 1 and _wrapped(lines[1:], least=1) >= STRONG else NONE
        under_heading = {"header": 1, "split": "letters"}
        ways.append(Candidate(below, "as letters under a heading", under_heading))
    if not may_be_several:
        return ways
    has_lists = sum(len(line.split()) > 1 for line in lines) > max(1, len(lines) / 2)
    if best.options["split"] == "words" and has_lists:
        return [several._replace(evidence=best.evidence), *(way for way in ways if way != best)]
    if best.options["split"] == "letters" and not _is_even(lines):
        ways.append(several._replace(evidence=STRONG))
    return ways


def _is_even(lines: list[str]) -> bool:
    return len(set(map(len, lines[:-1]))) <= 1 and len(lines[-1]) <= len(lines[0])


def _wrapped(lines: list[str], least: int = 2) -> int:
    """Return how much suggests one run of letters, such as DNA or digits, wrapped into lines."""
    if all(re.fullmatch(r"(\S{10} )*\S{1,10}", line) for line in lines):  # in blocks of ten
        lines = " ".join(lines).split()
    if lines and re.match(r"\d\.\d{9}", lines[0]) and "".join(lines[1:]).isdigit():  # such as π
        lines = [lines[0].replace(".", "0"), *lines[1:]]
    letters, width = "".join(lines), max(map(len, lines), default=0)
    is_few = 1 < len(set(letters.upper())) <= 5
    is_one_kind = letters.isdigit() or (letters.isascii() and letters.isalpha())
    if len(lines) < least or not (is_one_kind or (is_few and not set(letters) & {*" ,\t"})):
        return NONE
    if width < 8:  # as short as a label
        is_wrapped = _is_even(lines) and len(lines[-1]) < width > 3 and len(lines) > 2
        return STRONG if is_wrapped and len(set(letters)) <= 4 and not recur(lines) else NONE
    # Wrapped text repeats a long line only if it has a short period, or long runs of one letter.
    repeated = [line for line, count in Counter(lines).items() if count > 1 and len(set(line)) > 1]
    is_periodic = any(letters.startswith(letters[p:]) for p in range(1, min(width, 200) + 1))
    is_text = is_few and (is_periodic or (_is_even(lines) and len(lines[-1]) < width))
    if recur(lines) and not (is_few and width >= 20):
        return NONE
    if width >= 20 and len(repeated) > (0 if recur(lines) else 1) and not is_text:
        return NONE if recur(lines, 0.25) else WEAK
    if letters.isdigit() and width < 20 and len(set(letters)) > 2:  # or a column of long numbers
        is_wrapped = _is_even(lines) and lines != sorted(lines)
        return NONE if not is_wrapped else STRONG if len(lines[-1]) < width else WEAK
    if _is_even(lines) and (is_few or width >= 20):
        return SURE if width >= 20 or len(lines[-1]) < width else STRONG  # or codes of one length
    is_long = mean(map(len, lines)) >= (6 if is_few else 20)
    return STRONG if is_long else WEAK if _is_even(lines) and len(lines) > 3 else NONE


def _unspaced_prose(words: list[str]) -> int:
    """Return how much suggests prose in a script that has no spaces, such as Chinese."""
    text = "".join(words)
    if len(_UNSPACED.findall(text)) <= len(text) / 2:
        return NONE
    pieces = [piece for word in words for piece in word.split(",")]
    length = mean(map(len, pieces))
    if "。" in text or (length >= 10 and not recur(pieces)):
        return SURE
    return STRONG if length >= 4.5 and not recur(pieces) else NONE


def _marked_list(words: list[str]) -> int:
    """Return how much suggests a list of words with marks in them, such as C# or O-O."""
    prose = [word for word in words if _OF_A_SENTENCE.fullmatch(word)]
    if len(words) < 3 or any(word[-1] in ".,;:!?" for word in prose):
        return NONE
    if any(re.search(r"\w[;,]\w", word) for word in words):  # something else parts these
        return NONE
    if recur(words, 0.6) and len(set(words)) <= 50:
        return SURE
    if max(map(len, words)) > 7 or any(len(word) > 2 and word.islower() for word in prose):
        return NONE
    return SURE if len(prose) <= len(words) / 2 else WEAK if len(prose) < 0.8 * len(words) else NONE
