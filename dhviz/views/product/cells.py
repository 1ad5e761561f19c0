"""The cells that the product of any pool has: each one's value, its sum, and what made it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.views.pool import expert_id
from dhviz.views.style import decimal, in_column


class Cell(NamedTuple):
    id: str
    text: str
    value: float
    working: str
    uses: list[str]  # the ids of the cells and trie nodes that went into it
    is_top: bool = False
    expert: int | None = None  # whose it is


class Group(NamedTuple):
    """A row: one symbol, or all the symbols that have no row of their own."""

    number: int
    label: str
    codes: list[int]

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
        rows = [*([code] for code in ranked[: most - 1]), sorted(ranked[most - 1 :])]
    groups = []
    for number, codes in enumerate(rows):
        label = f"{len(codes):,} others" if codes[1:] else visible(step.run.alphabet[codes[0]])
        groups.append(Group(number, label, codes))
    return groups


class PoolCells:
    """each expert's probabilities × shares = prediction"""

    def __init__(self, step: Step, rows: list[Group]) -> None:
        self.step, self.run, self.rows = step, step.run, rows
        self.experts: Sequence[int] = range(step.run.experts)  # in the order drawn

    def probabilities(self) -> list[list[Cell]]:
        return [[self.probability(row, k) for k in self.experts] for row in self.rows]

    def shares(self) -> list[list[Cell]]:
        return [[self._share(k)] for k in self.experts]

    @cached_property
    def predictions(self) -> list[Cell]:
        return [self._prediction(row) for row in self.rows]

    def probability(self, row: Group, expert: int) -> Cell:
        chance = float(self.step.probabilities[expert, row.codes].sum())
        is_top = row.code == int(self.run.advice.tops[expert, self.step.n])
        working = f"{self.run.expert_names[expert]} gives {row.named} {decimal(chance)}."
        if is_top:
            working += " That is its guess."
        elif self.step.expert_predictions[expert] is None:
            working += " It has no guess here."
        return Cell(
            f"p{row.number}-{expert}", in_column(chance), chance, working, [], is_top, expert
        )

    def term(self, row: Group, expert: int) -> tuple[str, list[str]]:
        """An expert's probability as the mixture's sum writes it, and what else went into it."""
        return decimal(self.step.probabilities[expert, row.codes].sum()), []

    def _share(self, expert: int) -> Cell:
        step, run = self.step, self.run
        name = f"Order {expert}" if run.is_ppm else run.expert_names[expert]
        share, loss = float(step.weights[expert]), step.expert_loss[expert]
        behind = loss - step.best_expert_loss
        working = (
            f"{name} has a discounted loss of {decimal(loss)} and the best has "
            f"{decimal(step.best_expert_loss)}. So its term is {run.beta:.4g}^({run.gamma:g} × "
            f"{decimal(behind)}) = {decimal(run.beta ** (run.gamma * behind))}, and over the sum "
            f"of all terms, {decimal(1 / step.weights.max())}, that is {decimal(share)}."
        )
        return Cell(
            f"w{expert}", in_column(share), share, working, [expert_id(expert)], False, expert
        )

    def _prediction(self, row: Group) -> Cell:
        step, terms, uses = self.step, [], []
        for k in self.experts:
            probability, behind_it = self.term(row, k)
            terms.append(f"{probability} × {decimal(step.weights[k])}")
            uses += [f"p{row.number}-{k}", f"w{k}", *behind_it]
        mixed = float(step.mixed[row.codes].sum())
        working = f"The mixture gives {row.named} {' + '.join(terms)} = {decimal(mixed)}."
        is_top = row.code == int(self.run.guess_at[step.n])
        if is_top and step.tied:
            working += " That is a tie, and the symbol seen first wins."
        return Cell(f"m{row.number}", in_column(mixed), mixed, working, uses, is_top)
