"""The rows and cells that the product of any pool has: its weights and its prediction."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.views.style import decimal


class Cell(NamedTuple):
    id: str
    text: str
    value: float
    working: str
    uses: list[str]  # the ids of the cells and trie nodes that went into it
    is_top: bool = False


@dataclass(frozen=True)
class Group:
    """One symbol, or all the symbols that have no row of their own."""

    number: int
    label: str
    codes: list[int]
    mixed: float

    @property
    def code(self) -> int | None:
        return self.codes[0] if len(self.codes) == 1 else None

    @property
    def named(self) -> str:
        return f"the {self.label}" if self.code is None else f"“{self.label}”"


def symbol_groups(step: Step, most: int) -> list[Group]:
    """A row for each symbol if there is room, and otherwise for the likeliest."""
    rows = [[code] for code in range(len(step.mixed))]
    if len(rows) > most:
        by_chance = np.argsort(-step.mixed, kind="stable").tolist()
        ranked = list(dict.fromkeys([int(step.run.guess_at[step.n]), *by_chance]))
        rows = [*([code] for code in ranked[: most - 1]), ranked[most - 1 :]]
    groups = []
    for number, codes in enumerate(rows):
        label = f"{len(codes):,} others" if codes[1:] else visible(step.run.alphabet[codes[0]])
        groups.append(Group(number, label, codes, float(step.mixed[codes].sum())))
    return groups


def weight_cell(step: Step, expert: int) -> Cell:
    run = step.run
    name = f"Order {expert}" if run.is_ppm else run.expert_names[expert]
    weight, loss = float(step.weights[expert]), step.expert_loss[expert]
    term = run.beta ** (run.gamma * (loss - step.best_expert_loss))
    working = (
        f"{name} has a discounted loss of {decimal(loss)} and the best has "
        f"{decimal(step.best_expert_loss)}. So its term is {run.beta:.4g}^({run.gamma:g} × "
        f"{decimal(loss - step.best_expert_loss)}) = {decimal(term)}, and over the sum of all "
        f"terms, {decimal(1 / step.weights.max())}, that is {decimal(weight)}."
    )
    return Cell(f"w{expert}", decimal(weight), weight, working, [])


def prediction_cell(step: Step, row: Group, terms: Iterable[str], uses: list[str]) -> Cell:
    working = f"The mixture gives {row.named} {' + '.join(terms)} = {decimal(row.mixed)}."
    is_top = row.code == int(step.run.guess_at[step.n])
    if is_top and step.tied:
        working += " That is a tie, and the symbol seen first wins."
    return Cell(f"m{row.number}", decimal(row.mixed), row.mixed, working, uses, is_top)
