"""Signs that what was read is not what the user meant. They bring warnings, and change nothing."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from dhviz.data.reader.cells import is_number, key_of, recur, shape_of
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.job import Part
from dhviz.data.text import quoted

FEW = 20  # a sequence this short may well have no repeats
FEWEST_ITEMS = 8  # in a shorter text, a separator or numbering can be chance
_FIELD = re.compile(r"\[?(\d+[-/.]\d+[-/.]\d+|\d+:\d\d)[^ ]*(?= +\S)|[A-Za-z][\w-]{0,15}:(?!//)")
_USUAL_NAMES = re.compile(
    "(symbol|state|event|value|label|name|action|move|result|outcome|weather|sky|note|word|item"
    "|page|room|location|sensor|command|type|status|colou?r|choice|flip|data|sequence)s?|activity"
)


def is_heading(first: str, rest: Sequence[str]) -> bool:
    """Return True if a list's first item never comes again, and looks unlike the others."""
    counts = Counter(rest)
    is_name = re.fullmatch(r"(# ?)?[^\W\d].{1,60}", first)
    if first in counts or not is_name or len(rest) < 3:
        return False
    if _USUAL_NAMES.fullmatch(key_of(first)):
        return True
    if len(counts) > 0.75 * len(rest):
        return False
    looks = {(item.isupper(), item.islower(), item.isalpha()) for item in counts}
    is_unlike = (first.isupper(), first.islower(), first.isalpha()) not in looks
    is_only_one_off = len(rest) >= 12 and min(counts.values()) > 2 and shape_of(first).isalpha()
    return is_unlike or is_only_one_off or len(first) > max(map(len, counts)) + 1


def scaffolding_in(text: Text, symbols: list[str]) -> list[str]:
    """Warn if the first `symbols` of a text include separators, numbering or a record's name."""
    lines = [line.strip() for line in text.first_lines()]
    if re.search(r"\n>\w.*\n[A-Za-z]{20,}\s", text.head):
        return [doubt("It seems to hold a FASTA record.", "read that alone", format="fasta")]
    if len(lines) >= FEWEST_ITEMS and all(re.match(r"\d+[.):]\s", line) for line in lines):
        return [doubt("Its lines are numbered.", "leave the numbers out", format="table")]
    is_bracketed = symbols and re.fullmatch(r"\[[\w'\".-]+\]?", symbols[0])
    if is_bracketed and symbols.count(symbols[0]) == 1 and recur(symbols):
        return [f"It starts with {quoted(symbols[0])}, like a printed list. Delete the brackets."]
    fields = [found for line in lines if (found := _FIELD.match(line))]
    is_list = len(fields) == len(lines) and recur(lines)  # of symbols such as door:open
    if len({found[0] for found in fields}) > 2 and len(fields) > len(lines) / 4 and not is_list:
        return [
            f"It may not have been understood: lines such as {quoted(fields[0].string)} start with "
            "a time or a label, which counts among the symbols. Keep only the symbols."
        ]
    return _separator(lines, symbols)


def _separator(lines: list[str], symbols: list[str]) -> list[str]:
    """Warn if one mark stands between every two items, and so is probably a separator."""
    marks = Counter(symbol for symbol in symbols if re.fullmatch(r"[^\w\s]+", symbol))
    for mark, _ in marks.most_common(1):
        items = [item.strip() for line in lines for item in line.removesuffix(mark).split(mark)]
        is_list = all(re.match(r"\w", item) for item in items) and len(items) > 2 * len(lines)
        if is_list and len(items) >= FEWEST_ITEMS and len(set(items)) > 1 and recur(items, 0.5):
            fact = f"{quoted(mark)} stands between every two items, and counts as a symbol."
            if len(mark) == len(lines) == 1:
                return [doubt(fact, "read the items alone", separator=mark)]
            return [f"{fact} Replace it with a comma."]
    return []


def mostly_new(part: Part, alphabet: Sequence[object]) -> list[str]:
    length = len(part.symbols)
    if length < FEW or part.unit == "character" or len(alphabet) < 0.7 * length:
        return []
    counts = f"{len(alphabet):,} distinct in {length:,}"
    fact = f"Nearly every symbol is new ({counts}), so there is little to learn from."
    if is_number(str(alphabet[-1])):
        return [doubt(fact, "put the numbers in five bins", bins=5)]
    remedy = " Choose another --column." if part.columns else " Try another --split."
    return [fact + remedy * (part.format in ("table", "text", "sequences"))]


def every_other_new(part: Part) -> list[str]:
    """Warn if every other symbol is new, as when time stamps stand between the real symbols."""
    start = [str(symbol) for symbol in part.symbols[:200]]
    for stamps, rest in (start[::2], start[1::2]), (start[1::2], start[::2]):
        are_new = len(set(stamps) - set(rest)) == len(stamps) >= 5
        have_digits = all(re.search(r"\d", stamp) for stamp in stamps)
        if are_new and have_digits and len(set(rest)) <= 0.6 * len(rest):
            fact = f"Every other symbol is new, such as {quoted(stamps[0])}, like a time stamp."
            return [f"{fact} Delete those, or put each pair on a line and set --format table."]
    return []


def look_alikes(alphabet: Sequence[object], what: str) -> list[str]:
    """Warn about labels that differ only in case or spacing."""
    seen: dict[str, str] = {}
    for symbol in alphabet if len(alphabet) <= 100 else ():
        if isinstance(symbol, str):
            key = unicodedata.normalize("NFKC", symbol).casefold().replace("’", "'").strip(" .")
            if len(key) > 1 and (twin := seen.setdefault(key, symbol)) != symbol:
                return [f"{quoted(twin)} and {quoted(symbol)} look alike, but count as two {what}."]
    return []
