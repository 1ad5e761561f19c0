"""Checks on the user's values, shared by the Python API, the command line and the page."""

import numbers
from collections.abc import Collection
from contextlib import suppress

from dhviz.errors import InputError
from dhviz.limits import MAX_DISTINCT, MAX_ORDER, MAX_RUN_BYTES


def megabytes(size: int, round_up: bool = False) -> str:
    """Return a size as Windows shows it, where 1 MB is 2²⁰ bytes.

    Round up a size that is over a limit, so that the two never look the same.
    """
    amount = -(-10 * size // 2**20) / 10 if round_up else size / 2**20
    return f"{amount:,.1f}".removesuffix(".0") + " MB"


def check_whole(name: str, value: object, least: int, most: int | None = None) -> int:
    """Return `value` as an int, if it is a whole number in the range."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        whole = int(value)
        if whole >= least and (most is None or whole <= most):
            return whole
    span = f"of at least {least:,}" if most is None else f"from {least:,} to {most:,}"
    raise InputError(f"{name} must be a whole number {span}, not {shown(value)}.")


def check_rate(name: str, value: object) -> float:
    """Return `value` as a float, if it lies in (0, 1] as γ and β must."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        with suppress(OverflowError):  # a whole number too large for a float
            if 0 < (rate := float(value)) <= 1:
                return rate
    raise InputError(f"{name} must be above 0 and at most 1, not {shown(value)}.")


def check_choice(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value`, if it is one of the choices."""
    if not isinstance(value, str) or value not in choices:
        named = ", ".join(filter(None, choices))
        raise InputError(f"{name} must be one of {named}, not {shown(value)}.")
    return value


def check_order(order: object) -> int:
    return check_whole("order", order, 0, MAX_ORDER)


def check_gamma(gamma: object) -> float:
    return check_rate("gamma (γ)", gamma)


def check_beta(beta: object) -> float:
    return check_rate("beta (β)", beta)


def check_size(length: int, distinct: int, order: int) -> None:
    """Raise `InputError` if a run would not fit in memory. Call it before the run starts."""
    if distinct > MAX_DISTINCT:
        raise InputError(
            f"The sequence has {distinct:,} distinct symbols and the limit is {MAX_DISTINCT:,}. "
            "Put numbers into bins, or choose another column."
        )
    # Each expert keeps about twenty numbers for each step: index, advice, losses and weights. The
    # fixed term is for Python itself and one block of work.
    estimate = length * (order + 1) * 150 + 150 * 2**20
    if estimate > MAX_RUN_BYTES:
        needed = -(-10 * estimate // 2**30) / 10  # rounded up, so that it never equals the limit
        raise InputError(
            f"{length:,} symbols at order {order} would need about {needed:.1f} GiB and "
            f"the limit is {MAX_RUN_BYTES / 2**30:.0f} GiB. Lower the order or take fewer symbols."
        )


def shown(value: object) -> str:
    """Return a value as short text on one line, for use in an error message."""
    if isinstance(value, float) and value == 0:
        return "0"
    text = str(value) if isinstance(value, numbers.Real) else " ".join(repr(value).split())
    return text if len(text) <= 40 else text[:39] + "…"
