"""The cells that only the paper's experts have: frequencies × escapes, in exact fractions."""

from math import prod
from typing import NamedTuple

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.views.product.cells import Cell, Group, PoolCells
from dhviz.views.style import LONGEST_DENOMINATOR, decimal, in_column, ratio, times
from dhviz.views.trie.visible_nodes import node_id


class _Row(NamedTuple):
    """The numbers for one row of symbols. Each list has an entry for each order."""

    counts: list[int]  # N(ux)
    numerators: list[int]  # of the expert's probability
    nodes: list[list[str]]  # the ids of u and ux in the trie


class ProductCells(PoolCells):
    def __init__(self, step: Step, longest: int | None = None) -> None:
        """`longest` is the largest denominator that a cell has room for."""
        if not step.run.is_ppm:
            raise InputError("Frequencies × escapes needs the paper's experts, and no others.")
        super().__init__(step)
        self.product, self._longest = step.product, longest or LONGEST_DENOMINATOR
        self.experts = self.product.orders[::-1]  # highest first, as in the paper
        self._rows: dict[Group, _Row] = {}
        self._frequencies: dict[Group, list[Cell]] = {}
        self._contexts = {k: self._context(k) for k in range(self.product.longest + 1)}

    def frequencies(self, row: Group) -> list[Cell]:
        if row not in self._frequencies:
            self._frequencies[row] = [self._frequency(row, k) for k in self.experts]
        return self._frequencies[row]

    def escapes(self) -> list[list[Cell]]:
        return [[self._escape(to, k) for k in self.experts] for to in self.experts]

    def context_text(self, order: int) -> str:
        return self._contexts[order][0] or "∅" if order in self._contexts else "–"

    def _row(self, row: Group) -> _Row:
        if row not in self._rows:
            counts = self.product.counts[:, row.codes].sum(axis=1)
            nodes = [self._nodes(row, order, count) for order, count in enumerate(counts)]
            self._rows[row] = _Row(counts.tolist(), self.product.numerators(counts), nodes)
        return self._rows[row]

    def _probability(self, row: Group, expert: int) -> Cell:
        counts, numerators, nodes = self._row(row)
        above, below = numerators[expert], self.product.denominator(expert)
        # Write the sum's terms either all as fractions or all as decimals.
        write = ratio if below <= LONGEST_DENOMINATOR else _as_decimal
        terms, uses = [], []
        for order in range(expert, -1, -1):
            frequency = write(counts[order], self.product.totals[order])
            terms.append(f"{frequency} × {write(1, self._escape_odds(order, expert))}")
            uses += [f"f{row.id}-{order}", f"e{order}-{expert}", *nodes[order]]
        working = f"Order {expert} gives {row.named} {' + '.join(terms)} = {write(above, below)}."
        is_top = row.code == int(self.run.advice.tops[expert, self.step.n])
        if is_top and row.code is not None:
            table = self.product.counts[: expert + 1]
            is_tie = (table == table[:, [row.code]]).all(axis=0).sum() > 1
            working += " That is its guess" + (", by a tie: seen first wins." if is_tie else ".")
        # Use fractions only if the highest order's fit, so that a row does not mix fractions and
        # decimals.
        longest = self.product.denominator(self.run.order)
        text = _text(above, below, as_fraction=longest <= self._longest)
        return Cell(f"p{row.id}-{expert}", text, above / below, working, uses, is_top, expert)

    def _term(self, row: Group, expert: int) -> tuple[str, str]:
        _, numerators, nodes = self._row(row)
        escapes = (f"e{to}-{expert}" for to in range(expert + 1))
        uses = f"p{row.id}-{expert}", f"f{row.id}-{expert}", *escapes, *nodes[expert]
        # The shares are decimals, so what they multiply is written as a decimal too.
        return _as_decimal(numerators[expert], self.product.denominator(expert)), " ".join(uses)

    def _context(self, order: int) -> tuple[str, str]:
        """Return the text of this order's context, and its node in the trie."""
        n = self.step.n
        symbols = [visible(symbol, most=12) for symbol in self.run.between(n - order, n)]
        text = ("" if all(len(symbol) == 1 for symbol in symbols) else " ").join(symbols)
        return text, node_id(order, self.step.index.suffix(order, n))

    def _nodes(self, row: Group, order: int, count: int) -> list[str]:
        if order not in self._contexts:
            return []
        if row.code is None or not count:
            return [self._contexts[order][1]]
        return [self._contexts[order][1], node_id(order + 1, self.product.nodes[order, row.code])]

    def _escape_odds(self, to: int, expert: int) -> int:
        """Return d, where 1/d is the expert's chance of escaping down to order `to`."""
        return prod(self.product.totals[to + 1 : expert + 1])

    def _frequency(self, row: Group, order: int) -> Cell:
        counts, _, nodes = self._row(row)
        count, total = counts[order], self.product.totals[order]
        if order not in self._contexts:
            working = f"There are not yet {order} symbols to make a context, so this is 0."
        elif order:
            working = (
                f"The context “{self.context_text(order)}” has occurred {times(total)} and "
                f"{row.named} followed it {times(count)}: {count}/{total}."
            )
        else:
            working = (
                f"Of {total:,} symbols seen, {row.named} came {times(count)}: {count}/{total}."
            )
        text = _text(count, total, as_fraction=total <= self._longest)
        return Cell(f"f{row.id}-{order}", text, count / total, working, nodes[order])

    def _escape(self, to: int, expert: int) -> Cell:
        above, below = int(to <= expert), self._escape_odds(to, expert)
        left = [k for k in range(expert, to, -1) if k in self._contexts]
        if to > expert:
            working = f"Order {expert} never looks at {to} symbols of context, so this is 0."
        elif to == expert:
            working = f"Order {expert} starts at its own context, with no escape: 1."
        elif not left:
            working = f"The history is too short, so order {expert} goes straight to order {to}: 1."
        else:
            factors = " × ".join(f"1/{self.product.totals[k]}" for k in left)
            result = f" = {ratio(above, below)}" if len(left) > 1 else ""
            if below > LONGEST_DENOMINATOR:
                result = f". That is about {_as_decimal(above, below)}"
            contexts = ", then ".join(f"“{self.context_text(k)}”" for k in left)
            working = (
                f"To reach order {to}, order {expert} escapes from {contexts}: {factors}{result}. "
                "An escape is 1 over the context's count."
            )
        uses = [self._contexts[k][1] for k in left]
        text = _text(above, below, as_fraction=self._escape_odds(0, expert) <= self._longest)
        return Cell(f"e{to}-{expert}", text, above / below, working, uses, expert=expert)


def _as_decimal(above: int, below: int) -> str:
    return decimal(above / below)


def _text(above: int, below: int, as_fraction: bool) -> str:
    """Format above/below as a fraction, or else as a decimal."""
    return ratio(above, below) if as_fraction else in_column(above / below)
