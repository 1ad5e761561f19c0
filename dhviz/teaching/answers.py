"""Reading a number as a student writes it, and marking it with a fair allowance for rounding."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple, SupportsFloat

from dhviz.checks import shown
from dhviz.errors import InputError

_DECIMAL = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,2})?"
_GROUPED = r"[1-9]\d{0,2}(?:,\d{3})+"  # 4,791, as the page writes a count
_LONGEST = 80  # characters
_RAISED_FRACTION = r"([⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)"  # as in ³⁄₈
# Marks that draw nothing, though Unicode does not class them as formatting.
_BLANK = "[\u034f\u3164\ufe00-\ufe0f]"
_TO_ASCII = {"[−\u2010-\u2014\ufe63]": "-", "[⁄∕÷]": "/", "[\u066b。]": ".", r"\s": " "}


class Slip(NamedTuple):
    """A likely wrong answer to a `Number` question, and the hint to show for it.

    Parameters
    ----------
    value
        The number that the mistake leads to.
    hint
        Words that point at the mistake without giving the answer away.

    Examples
    --------
    >>> slip = Slip(4 / 3, "You doubled it. Divide by 2 instead.")
    """

    value: SupportsFloat
    hint: str


class Verdict(NamedTuple):
    outcome: Literal["right", "wrong", "rough"]  # a rough answer has too few digits to judge
    feedback: str

    @property
    def is_right(self) -> bool:
        return self.outcome == "right"


class Answer(NamedTuple):
    value: float
    unit: float  # the place value of its last digit; 0 if it is exact

    def rounds(self, truth: float) -> bool:
        """Return True if `truth`, rounded to as many digits, gives this answer."""
        return abs(self.value - truth) <= self.unit / 2 + 1e-9 * abs(truth)

    def fits(self, truth: float, slack: float = 0) -> bool:
        """Return True if the answer is within `slack` of `truth`, or a fair rounding of it."""
        gap = abs(self.value - truth)
        if gap <= slack + 1e-9 * abs(truth):
            return True
        if not (self.unit and self.value):
            return False
        third_digit = 10.0 ** (math.floor(math.log10(abs(self.value))) - 2)
        if self.unit < 2 * third_digit:  # with three or more digits, allow an error in the third
            return gap < 0.999 * third_digit
        return self.rounds(truth) and self._has_two_digits

    def is_misrounded(self, truth: float) -> bool:
        """Return True if this is `truth` cut off or rounded the wrong way, as 0.66 is for 2/3."""
        return self._has_two_digits and abs(self.value - truth) < 0.999 * self.unit

    @property
    def _has_two_digits(self) -> bool:
        """True if this answer has at least two significant digits, or three decimal places."""
        return bool(self.value) and self.unit < max(abs(self.value) / 9.5, 0.002)


def read_answer(given: object) -> Answer:
    """Parse a fraction, a decimal with a point or a comma, a percentage, or a Python number.

    >>> [round(read_answer(text).value, 3) for text in ("108/312", "9/26", "0,346", "34.6%")]
    [0.346, 0.346, 0.346, 0.346]
    """
    text = _normalised(given)
    if mixed := re.fullmatch(r"([+-]?)(\d{1,9}) +(\d{1,9}) ?/ ?(\d{1,9})( ?%)?", text):
        sign, whole, top, bottom, percent = mixed.groups("")
        if int(top) < int(bottom) and top[0] != "0":  # as in 1 3/8, and not in 1 000/3000
            text = f"{sign}{int(whole) * int(bottom) + int(top)}/{bottom}{percent}"
    parts = [part.strip() for part in text.removesuffix("%").split("/")]
    is_number = len(parts) <= 2 and all(
        re.fullmatch(f"{_DECIMAL}|{_GROUPED}", part) for part in parts
    )
    if not is_number or (len(text) > _LONGEST and not isinstance(given, Fraction)):
        raise InputError(
            f"{shown(given) if text else 'An empty answer'} is not a number. "
            "Write a fraction such as 2/7, a decimal such as 0.286, or 28.6%."
        )
    scale = 100 if text.endswith("%") else 1
    if len(parts) == 2:
        # In 0,707/1,061 the first comma can only be a decimal mark, so the second is one too.
        is_whole = all("," not in part or re.fullmatch(_GROUPED, part) for part in parts)
        numbers = [_decimal(part, is_whole or part.count(",") > 1) for part in parts]
        above, below = map(Fraction, numbers)
        if not below:
            raise InputError(f"{shown(given)} divides by zero.")
        value = float(above / below / scale)
        return Answer(value, _unit_of_fraction(value, numbers))
    number = _decimal(parts[0], is_whole=parts[0].count(",") > 1)
    unit = 10.0 ** int(number.as_tuple().exponent) / scale
    return Answer(float(number / scale), unit if unit < 1 else 0)


def _normalised(given: object) -> str:
    """Return the text with no invisible marks, and with ⅔, −, ÷ and wide digits in ASCII."""
    text = ""
    written = re.sub(_BLANK, "", str(given)).replace("\N{INVISIBLE PLUS}", " ")
    for character in re.sub(_RAISED_FRACTION, _lowered, written):
        kind = unicodedata.decomposition(character).partition(" ")[0]
        if kind in ("<fraction>", "<wide>", "<noBreak>") or character.isspace():
            gap = " " * (kind == "<fraction>" and text[-1:].isdigit())  # 1⅜ is not 13/8
            text += gap + unicodedata.normalize("NFKC", character)
        elif unicodedata.category(character) != "Cf":
            text += character
    for pattern, plain in _TO_ASCII.items():
        text = re.sub(pattern, plain, text)
    return re.sub(r"^[=≈~] *|(…|\.\.\.)$", "", text.strip().lower())  # as in ≈ 0.666…


def _lowered(fraction: re.Match[str]) -> str:
    """Return ³⁄₈ in ordinary digits, set apart from any whole number before it."""
    is_mixed = fraction.string[: fraction.start()][-1:].isdigit()
    return " " * is_mixed + unicodedata.normalize("NFKC", fraction[0])


def _unit_of_fraction(value: float, parts: list[Decimal]) -> float:
    """Return how finely a fraction such as 0.707/1.061 is known, or 0 if it is taken as exact.

    It is marked as a three-digit decimal, or as a two-digit one if a part has only two. Parts that
    were rounded to three digits can move it by more than that: 1.41/2.12 is 0.665, and means 2/3.
    """
    digits = list(map(_digits_if_rounded, parts))
    if not value or max(digits) < 3:
        return 0
    as_decimal = 10.0 ** (math.floor(math.log10(abs(value))) - (1 if 2 in digits else 2))
    rounded = [part for part, count in zip(parts, digits, strict=True) if count >= 3]
    # The relative errors of a quotient's parts add up.
    relative = sum(10.0 ** int(part.as_tuple().exponent) / abs(float(part)) for part in rounded)
    return max(as_decimal, relative * abs(value))


def _digits_if_rounded(number: Decimal) -> int:
    """Return how many significant digits a decimal has, or 0 if it has no decimal places."""
    return len(number.as_tuple().digits) if int(number.as_tuple().exponent) < 0 else 0


def _decimal(text: str, is_whole: bool) -> Decimal:
    """Parse a number. A comma is a decimal mark, unless `is_whole` and it groups thousands."""
    return Decimal(text.replace(",", "" if is_whole and re.fullmatch(_GROUPED, text) else "."))


def mark(
    given: object, truth: SupportsFloat, slips: Iterable[Slip] = (), slack: float = 0
) -> Verdict:
    """Judge an answer. `slack` allows for a question whose given numbers are rounded.

    A fraction of whole numbers must be exact. A decimal must be rounded rightly to two
    significant digits or three places, or be within one unit of its third significant digit.

    >>> [mark(text, Fraction(108, 312)).outcome for text in ("9/26", "0.35", "0.3", "107/312")]
    ['right', 'right', 'rough', 'wrong']
    >>> mark("1/4", Fraction(108, 312), [Slip(0.25, "Add what escapes.")]).feedback
    'Add what escapes.'
    """
    if isinstance(truth, int) and re.fullmatch(_GROUPED, _normalised(given)):
        given = _normalised(given).replace(",", "")
    elif isinstance(truth, int) and re.sub(r"[ .'’]", ",", _normalised(given)) == f"{truth:,}":
        given = truth  # other countries write 4 791, 4.791 or 4'791
    answer, target = read_answer(given), float(truth)
    fitting = [slip for slip in slips if answer.fits(float(slip.value), slack)]
    slip = min(fitting, key=lambda each: abs(answer.value - float(each.value)), default=None)
    if isinstance(truth, int):  # a count is never rounded
        answer = answer._replace(unit=0)
    # An answer that is a slip's value, rounded, is wrong even if it is close to the truth.
    is_slip = slip is not None and answer.rounds(float(slip.value)) and not answer.rounds(target)
    if answer.fits(target, slack) and not is_slip:
        return Verdict("right", "")
    if slip is not None:
        return Verdict("wrong", slip.hint)
    if not isinstance(truth, int) and answer.value.is_integer() and abs(answer.value) >= 10:
        answer = answer._replace(unit=answer.unit or 1)  # 17 may be 16.6, rounded
    if answer.rounds(target):
        return Verdict("rough", "That is too rough to mark: give three digits, or a fraction.")
    if answer.is_misrounded(target):
        return Verdict(
            "rough",
            "Check your rounding: the last digit goes up if the next is 5 or more, and otherwise "
            "stays. Or give three digits, or a fraction.",
        )
    as_percent = Answer(answer.value / 100, (answer.unit or 1) / 100)
    is_near = as_percent.fits(target, slack) or as_percent.is_misrounded(target)
    if answer.value > 1 and target <= 1 and is_near:
        return Verdict("rough", "If that is a percentage, write % after it.")
    return Verdict("wrong", "")
