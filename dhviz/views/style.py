"""Colours and number formats that every view shares."""

from fractions import Fraction

# Okabe and Ito's colour-blind safe palette, then four of Paul Tol's. Expert k always has entry k.
_EXPERT_COLOURS = (
    "#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#0072B2", "#D55E00",
    "#F0E442", "#332288", "#999933", "#882255", "#8C8C8C",
)  # fmt: skip

LONGEST_DENOMINATOR = 9999  # past this, a fraction is harder to read than a decimal


def expert_colour(expert: int) -> str:
    return _EXPERT_COLOURS[expert % len(_EXPERT_COLOURS)]


def decimal(value: float, places: int = 3) -> str:
    """A fixed number of places, but never 0.000 for what is not zero.

    >>> decimal(0.34615), decimal(0.00002), decimal(0.0), decimal(-1.5, 2)
    ('0.346', '2e−5', '0', '−1.50')
    """
    if value == 0:
        return "0"
    if abs(value) < 0.5 * 10**-places:
        return f"{value:.0e}".replace("e-0", "e-").replace("-", "−")
    return f"{value:,.{places}f}".replace("-", "−")


def ratio(numerator: int, denominator: int) -> str:
    """An exact fraction while it is short, and unreduced, as the paper writes it.

    >>> ratio(108, 312), ratio(0, 4), ratio(1, 1), ratio(12345, 99999)
    ('108/312', '0', '1', '0.123')
    """
    if numerator == 0 or denominator == 1:
        return str(numerator)
    if denominator > LONGEST_DENOMINATOR:
        return decimal(float(Fraction(numerator, denominator)))
    return f"{numerator}/{denominator}"


def times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
