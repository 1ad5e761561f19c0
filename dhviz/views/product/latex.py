"""The PPM product as LaTeX, for slides and exercise sheets."""

import re
from collections.abc import Iterable

from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.limits import LATEX_MAX_ROWS
from dhviz.views.product.cells import Cell, Group, symbol_groups
from dhviz.views.product.ppm_cells import ProductCells

# These have no escape of their own in the typewriter font, so they go by their codes.
_SPECIAL = re.compile(r"[\\{}$&#^_%~]")


def product_latex(step: Step) -> str:
    """One displayed equation. It needs amsmath."""
    if not step.n:
        raise InputError("At step 0 there is nothing to multiply yet. Step forward first.")
    rows = symbol_groups(step, LATEX_MAX_ROWS)
    cells = ProductCells(step, rows)
    names = r" \\ ".join(_name(row) for row in rows)
    lines = [
        f"% The PPM product at step {step.n}, highest order first. It needs amsmath, and a",
        "% Unicode engine such as LuaLaTeX if a symbol is not ASCII.",
        rf"\setcounter{{MaxMatrixCols}}{{{max(step.run.experts, 10)}}}",
        r"\[",
        r"\renewcommand{\arraystretch}{1.3}",
        rf"\begin{{matrix}} {names} \end{{matrix}}",
        _matrix("frequencies", cells.frequencies()),
        _matrix("escapes", cells.escapes()),
        _matrix("shares", cells.shares()),
        "=",
        _matrix("prediction", ([cell] for cell in cells.predictions)),
        r"\]",
    ]
    return "\n".join(lines) + "\n"


def _name(row: Group) -> str:
    if row.code is None:
        return rf"\text{{{row.label}}}"
    label = _SPECIAL.sub(lambda found: rf"\symbol{{{ord(found[0])}}}", row.label)
    return r"\texttt{" + label.replace("␣", r"\symbol{32}") + "}"


def _matrix(title: str, body: Iterable[list[Cell]]) -> str:
    rows = " \\\\\n".join("  " + " & ".join(_number(cell.text) for cell in row) for row in body)
    return f"\\underbrace{{\\begin{{bmatrix}}\n{rows}\n\\end{{bmatrix}}}}_{{\\text{{{title}}}}}"


def _number(text: str) -> str:
    return re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text).replace("<", "{<}")
