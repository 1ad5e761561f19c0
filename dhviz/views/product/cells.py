"""The matrix cells for any pool's probabilities, each with its value and its working."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.views.style import decimal, in_column


class Cell(NamedTuple):
    id: str
    text: str
    value: float
    working: str
    uses: list[str]  # the ids of the cells and trie nodes that went into it
    is_top: bool = False
    expert: int | None = None  # the expert that it belongs to, if any


class Group(NamedTuple):
    """A row: one symbol, or all the symbols that have no row of their own."""

    label: str
    codes: tuple[int, ...]

    @property
    def code(self) -> int | None:
        return self.codes[0] if len(self.codes) == 1 else None

    @property
    def id(self) -> str:
        """An id made from the symbol's code, since the row's position changes with γ."""
        return "x" if self.code is None else str(self.code)

    @property
    def named(self) -> str:
        return f"the {self.label}" if self.code is None else f"“{self.label}”"


def symbol_groups(step: Step, most: int) -> list[Group]:
    """Return at most `most` rows: one per symbol, or the likeliest and a row of "others"."""
    seen = np.arange(len(step.mixed))
    rows = [[code] for code in seen[:most].tolist()]
    if len(seen) > most:
        by_chance = np.argsort(-step.mixed, kind="stable")[:most].tolist()
        ranked = list(dict.fromkeys([int(step.run.guess_at[step.n]), *by_chance]))[: most - 1]
        rows = [*([code] for code in ranked), np.delete(seen, ranked).tolist()]
    groups = []
    for codes in rows:
        label = f"{len(codes):,} others" if codes[1:] else visible(step.run.alphabet[codes[0]])
        groups.append(Group(label, tuple(codes)))
    return groups


class PoolCells:
    """The cells of the experts' probabilities at one step, which do not depend on γ or β."""

    def __init__(self, step: Step) -> None:
        self.step, self.run = step, step.run
        self.experts: Sequence[int] = range(step.run.experts)  # in the order drawn
        self._probabilities: dict[Group, list[Cell]] = {}
        self._terms: dict[Group, list[tuple[str, str]]] = {}

    def probabilities(self, row: Group) -> list[Cell]:
        if row not in self._probabilities:
            self._probabilities[row] = [self._probability(row, k) for k in self.experts]
        return self._probabilities[row]

    def terms(self, row: Group) -> list[tuple[str, str]]:
        """Return each expert's probability as text, with the ids of the cells it came from."""
        if row not in self._terms:
            self._terms[row] = [self._term(row, k) for k in self.experts]
        return self._terms[row]

    def _probability(self, row: Group, expert: int) -> Cell:
        chance = float(self.step.probabilities[expert, row.codes].sum())
        is_top = row.code == int(self.run.advice.tops[expert, self.step.n])
        working = f"{self.run.expert_names[expert]} gives {row.named} {decimal(chance)}."
        if is_top:
            working += " That is its guess."
        elif self.step.expert_predictions[expert] is None:
            working += " It has no guess here."
        return Cell(f"p{row.id}-{expert}", in_column(chance), chance, working, [], is_top, expert)

    def _term(self, row: Group, expert: int) -> tuple[str, str]:
        return decimal(self.step.probabilities[expert, row.codes].sum()), f"p{row.id}-{expert}"
