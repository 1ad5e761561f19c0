"""The cells of the PPM product: each one's value, its sum written out, and what made it."""

from dataclasses import dataclass

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.views.cells import Cell, Group, prediction_cell, symbol_groups, weight_cell
from dhviz.views.sketch import node_id
from dhviz.views.style import LONGEST_DENOMINATOR, decimal, ratio, times

__all__ = ["Cell", "ProductCells", "Row"]


@dataclass(frozen=True)
class Row(Group):
    counts: list[int]  # N(ux) for each order
    numerators: list[int]  # of each expert's probability


class ProductCells:
    def __init__(self, step: Step, most_rows: int, longest: int = LONGEST_DENOMINATOR) -> None:
        if not step.run.is_ppm:
            raise InputError("Frequencies × escapes needs the paper's experts, and no others.")
        self.step, self.product = step, step.product
        self.orders = self.product.orders[::-1]  # highest first, as in the paper
        self._longest = longest  # denominator that a cell has room for
        self.rows = [self._row(group) for group in symbol_groups(step, most_rows)]
        self._escapes = {
            (to, expert): self.product.escape(to, expert).as_integer_ratio()
            for expert in self.orders
            for to in range(expert + 1)
        }
        self._contexts = {k: self._context(k) for k in range(self.product.longest + 1)}

    def _row(self, group: Group) -> Row:
        counts = self.product.counts[:, group.codes].sum(axis=1)
        return Row(
            **vars(group), counts=counts.tolist(), numerators=self.product.numerators(counts)
        )

    def _context(self, order: int) -> tuple[str, str]:
        """The context's text and its node."""
        n = self.step.n
        symbols = [visible(symbol, most=12) for symbol in self.step.run.between(n - order, n)]
        text = ("" if all(len(symbol) == 1 for symbol in symbols) else " ").join(symbols)
        return text, node_id(order, self.step.index.suffix(order, n))

    def context_text(self, order: int) -> str:
        return self._contexts[order][0] or "∅" if order in self._contexts else "–"

    def _short(self, numerator: int, denominator: int) -> str:
        if denominator > self._longest:
            return decimal(numerator / denominator)
        return ratio(numerator, denominator)

    def _nodes(self, row: Row, order: int) -> list[str]:
        if order not in self._contexts:
            return []
        if row.code is None or not row.counts[order]:
            return [self._contexts[order][1]]
        return [self._contexts[order][1], node_id(order + 1, self.product.nodes[order, row.code])]

    def frequency(self, row: Row, order: int) -> Cell:
        count, total = row.counts[order], self.product.totals[order]
        what = row.named
        if order not in self._contexts:
            working = f"There are not yet {order} symbols to make a context, so this is 0."
        elif order:
            working = (
                f"The context “{self.context_text(order)}” has occurred {times(total)} and "
                f"{what} followed it {times(count)}: {count}/{total}."
            )
        else:
            working = f"Of {total:,} symbols seen, {what} came {times(count)}: {count}/{total}."
        text = self._short(count, total)
        return Cell(f"f{row.number}-{order}", text, count / total, working, self._nodes(row, order))

    def escape(self, to: int, expert: int) -> Cell:
        numerator, denominator = self._escapes.get((to, expert), (0, 1))
        left = [k for k in range(expert, to, -1) if k in self._contexts]
        if to > expert:
            working = f"Order {expert} never looks at {to} symbols of context, so this is 0."
        elif to == expert:
            working = f"Order {expert} starts at its own context, with no escape: 1."
        elif not left:
            working = f"The history is too short, so order {expert} goes straight to order {to}: 1."
        else:
            factors = " × ".join(f"1/{self.product.totals[k]}" for k in left)
            result = f" = {ratio(numerator, denominator)}" if len(left) > 1 else ""
            contexts = ", then ".join(f"“{self.context_text(k)}”" for k in left)
            working = (
                f"To reach order {to}, order {expert} escapes from {contexts}: {factors}{result}. "
                "An escape is 1 over the context's count."
            )
        uses = [self._contexts[k][1] for k in left]
        text = self._short(numerator, denominator)
        return Cell(f"e{to}-{expert}", text, numerator / denominator, working, uses)

    def probability(self, row: Row, expert: int) -> Cell:
        numerator, denominator = row.numerators[expert], self.product.denominator(expert)
        terms, uses = [], []
        for order in range(expert, -1, -1):
            frequency = ratio(row.counts[order], self.product.totals[order])
            terms.append(f"{frequency} × {ratio(*self._escapes[order, expert])}")
            uses += [f"f{row.number}-{order}", f"e{order}-{expert}", *self._nodes(row, order)]
        text = ratio(numerator, denominator)
        working = f"Order {expert} gives {row.named} {' + '.join(terms)} = {text}."
        is_top = row.code == int(self.step.run.advice.tops[expert, self.step.n])
        if is_top and row.code is not None:
            counts = self.product.counts[: expert + 1]
            equals = (counts == counts[:, [row.code]]).all(axis=0).sum()
            working += " That is its guess" + (
                ", by a tie: seen first wins." if equals > 1 else "."
            )
        return Cell(f"p{row.number}-{expert}", text, numerator / denominator, working, uses, is_top)

    def weight(self, expert: int) -> Cell:
        return weight_cell(self.step, expert)

    def prediction(self, row: Row) -> Cell:
        terms, uses = [], []
        for k in self.orders:
            probability = ratio(row.numerators[k], self.product.denominator(k))
            terms.append(f"{probability} × {decimal(self.step.weights[k])}")
            uses += [f"p{row.number}-{k}", f"w{k}", f"f{row.number}-{k}", *self._nodes(row, k)]
        uses += [f"e{to}-{expert}" for to, expert in self._escapes]
        return prediction_cell(self.step, row, terms, uses)
