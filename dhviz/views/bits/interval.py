"""Arithmetic coding: each symbol keeps its own part of an interval that starts as 0 to 1."""

import math
from itertools import groupby

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.bits import coding_distribution
from dhviz.engine.run import Run
from dhviz.state import State
from dhviz.symbols import Floats
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.mathml import inline
from dhviz.views.panel import panel
from dhviz.views.style import decimal

ROWS = 4  # symbols on show
MOST_BITS = 32  # past this, the interval's ends are too long to read
MOST_STEPS = 200  # finding the ends loops over every step, so stop at this many
THINNEST = 0.004  # neighbouring parts thinner than this are drawn as one


def interval_view(_canvas: Canvas, state: State) -> Markup:
    """Draw a bar for each recent symbol. Each magnifies the part kept in the bar above."""
    run, n = state.run, state.n
    sentence = _sentence(run, n)
    rows = [_step_row(run, step) for step in range(max(n - ROWS, 0), n)]
    upcoming = tag("div.cut", tag("span", "next"), _bar(run, _parts(run, n), kept=None))
    return panel(
        "interval",
        state,
        "One interval, narrowing",
        "each bar magnifies the part kept above it",
        None,
        tag("div.cuts", rows, upcoming, style=f"--rows:{min(ROWS, run.length)}"),
        tag("div.foot", sentence),
        compact=False,
    )


def interval_at(run: Run, n: int) -> tuple[float, float]:
    """Return the ends of the interval after n symbols."""
    low, width = 0.0, 1.0
    for step, code in enumerate(run.advice.codes[:n]):
        parts = _parts(run, step)
        low, width = low + width * parts[:code].sum(), width * parts[code]
    return low, low + width


def binary_code(low: float, high: float) -> str:
    """Return the fewest binary digits that stay in the interval, whatever digits follow them.

    >>> binary_code(0.25, 0.5), binary_code(0.3, 0.55)
    ('01', '011')
    """
    digits = 1
    while (first := math.ceil(low * 2**digits)) + 1 > high * 2**digits:
        digits += 1
    return f"{first:0{digits}b}"


def _parts(run: Run, step: int) -> Floats:
    return coding_distribution(run.advice.index, run.weights_at, step)


def _step_row(run: Run, step: int) -> Markup:
    parts, code = _parts(run, step), int(run.advice.codes[step])
    left, right = parts[:code].sum(), parts[: code + 1].sum()
    symbol = tag("b", visible(run.alphabet[code], most=5))
    cost = tag("span", f"× {decimal(parts[code])}", tag("b", f"{run.bits[step]:.2f} bits"))
    return tag(
        "div.cut",
        tag("span", f"{step + 1:,}", symbol),
        _bar(run, parts, kept=code),
        cost,
        tag("div.funnel", style=f"--left:{left:.2%};--right:{right:.2%}"),
    )


def _bar(run: Run, parts: Floats, kept: int | None) -> Markup:
    pieces = []
    for own, codes in groupby(
        range(len(parts)), lambda code: code if code == kept or parts[code] >= THINNEST else None
    ):
        width = float(parts[list(codes)].sum())
        name = "rare symbols" if own is None else visible(run.alphabet[own], most=12)
        pieces.append(
            tag(
                "span.piece" + (".rare" if own is None else ".kept" * (own == kept)),
                own is not None and width >= 0.012 + 0.028 * len(name) and name,
                style=f"width:{width:.2%}",
                title=f"{name}: {decimal(width)}",
            )
        )
    return tag("div.interval", pieces)


def _sentence(run: Run, n: int) -> Markup:
    bits = float(run.bits[:n].sum())
    if n == 0:
        return join("The interval starts as 0 to 1. Each symbol’s part is its probability.")
    power = f"{bits:,.2f}".replace(",", "{,}")
    width = join("The interval’s width is ", inline(f"2^{{−{power}}}"))
    if bits > MOST_BITS or n > MOST_STEPS:
        most = f"{math.ceil(bits) + 1:,} binary digits"
        return join(width, ", so ", tag("b", most), " are enough to point into it.")
    low, high = interval_at(run, n)
    places, code = math.ceil(bits * math.log10(2)) + 2, binary_code(low, high)
    ends = f". It runs from {low:.{places}f} to {high:.{places}f}. "
    digits = "Every number that starts ", tag("code", f"0.{code}"), " lies in it. "
    return join(
        tag("p", tag("b", "In decimal. "), width, ends),
        tag("p", tag("b", "In binary. "), digits, f"That is a code of length {len(code)}."),
    )
