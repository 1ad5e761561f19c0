"""The PPM product as LaTeX, for slides and exercise sheets."""

import re
from collections.abc import Iterable

from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.views.product_cells import Cell, ProductCells, Row

MOST_ROWS = 12
# These have no escape of their own in the typewriter font, so they go by their codes.
_SPECIAL = re.compile(r"[\\{}$&#^_%~]")


def product_latex(step: Step) -> str:
    """One displayed equation. It needs amsmath."""
    if not step.n:
        raise InputError("At step 0 there is nothing to multiply yet. Step forward first.")
    cells = ProductCells(step, MOST_ROWS)
    rows, orders = cells.rows, cells.orders
    frequencies = ([cells.frequency(row, k) for k in orders] for row in rows)
    escapes = ([cells.escape(to, k) for k in orders] for to in orders)
    names = r" \\ ".join(_name(row) for row in rows)
    lines = [
        f"% The PPM product at step {step.n}, highest order first. It needs amsmath, and a",
        "% Unicode engine such as LuaLaTeX if a symbol is not ASCII.",
        rf"\setcounter{{MaxMatrixCols}}{{{max(len(orders), 10)}}}",
        r"\[",
        r"\renewcommand{\arraystretch}{1.3}",
        rf"\begin{{matrix}} {names} \end{{matrix}}",
        _matrix("frequencies", frequencies),
        _matrix("escapes", escapes),
        _matrix("weights", ([cells.weight(k)] for k in orders)),
        "=",
        _matrix("prediction", ([cells.prediction(row)] for row in rows)),
        r"\]",
    ]
    return "\n".join(lines) + "\n"


def _name(row: Row) -> str:
    if row.code is None:
        return rf"\text{{{row.label}}}"
    label = _SPECIAL.sub(lambda found: rf"\symbol{{{ord(found[0])}}}", row.label)
    return r"\texttt{" + label.replace("␣", r"\symbol{32}") + "}"


def _matrix(title: str, body: Iterable[list[Cell]]) -> str:
    rows = " \\\\\n".join("  " + " & ".join(_number(cell.text) for cell in row) for row in body)
    return f"\\underbrace{{\\begin{{bmatrix}}\n{rows}\n\\end{{bmatrix}}}}_{{\\text{{{title}}}}}"


def _number(text: str) -> str:
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return re.sub(r"e−(\d+)", r" \\cdot 10^{-\1}", text)
