"""Which nodes of the trie to draw at a step, and what to say about each."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dhviz.data.text import visible
from dhviz.engine.step import Step
from dhviz.limits import TRIE_MAX_DRAWN
from dhviz.symbols import Symbol
from dhviz.views.expert_labels import order_id
from dhviz.views.style import times

ROOT = "n0-0"


def node_id(depth: int, node: int) -> str:
    """Return an id made only of numbers, so that no symbol is used as a name in DOT or HTML."""
    return f"n{depth}-{node}"


@dataclass
class Mark:
    """One node of the picture."""

    id: str
    parent: str | None
    symbol: str
    count: int
    widest: int  # the largest count it will show, which fixes its size
    path: str = ""  # the string that the node stands for
    is_context: bool = False
    expert: str = ""  # the id of the expert whose context it is
    is_lit: bool = False
    change: str = ""  # "new" or "raised", by the symbol just seen
    is_fold: bool = False  # it stands for several siblings
    folded: int = 0  # how many hidden children it has, to show as "+n"

    @property
    def is_born(self) -> bool:
        return self.count > 0 or self.parent is None

    @property
    def label(self) -> str:
        return self.symbol if self.is_fold or not self.parent else f"{self.symbol}/{self.count}"

    @property
    def description(self) -> str:
        if self.is_fold:
            return f"{self.symbol[1:]} more branches, with {self.count:,} occurrences in all"
        if not self.parent:
            return f"The root: {self.count:,} symbols seen"
        return f"{self.path} has occurred {times(self.count)}"


def visible_nodes(
    step: Step, whole: bool | None = None, followers: int = 4, lit: Sequence[Symbol] | None = None
) -> list[Mark]:
    """Return the nodes to draw at a step, parents first.

    When the whole trie is drawn, nodes that appear later are included so that they have their
    places already. That stops at TRIE_MAX_DRAWN nodes: in a larger trie, nodes move from step to
    step.
    """
    if whole is None:
        whole = step.index.nodes <= TRIE_MAX_DRAWN
    to_lit = (None if lit is None else path_to(step, lit)) or []
    is_whole = whole and step.nodes <= TRIE_MAX_DRAWN
    marks = _whole_trie(step) if is_whole else _neighbourhood(step, followers, to_lit)
    for mark in marks if to_lit else ():
        mark.is_lit = mark.id == node_id(*to_lit[-1])
    return marks


def path_to(step: Step, string: Sequence[Symbol]) -> list[tuple[int, int]] | None:
    """Return (depth, node) for each node from the root to `string`, or None if it has none."""
    if len(string) > step.index.depth:
        return None
    path = [(0, 0)]
    for depth, symbol in enumerate(string):
        children = step.index.followers(*path[-1], step.n)
        symbols = [step.run.alphabet[code] for code in children.symbols.tolist()]
        if symbol not in symbols:
            return None
        path.append((depth + 1, int(children.nodes[symbols.index(symbol)])))
    return path


def _mark(step: Step, depth: int, node: int, count: int, widest: int) -> Mark:
    if not depth:
        return Mark(ROOT, None, "∅", step.n, widest, is_context=True, expert=order_id(step.run, 0))
    level = step.index.levels[depth]
    born = int(level.born[node])
    string = step.run.between(born - depth, born)
    is_suffix = level.node_at[step.n] == node
    is_context = bool(is_suffix) and depth <= step.run.order
    return Mark(
        node_id(depth, node),
        node_id(depth - 1, level.parent[node]),
        visible(string[-1], most=9),
        count,
        widest,
        path=" ".join(visible(symbol, most=40) for symbol in string),
        is_context=is_context,
        expert=order_id(step.run, depth) if is_context else "",
        change=("new" if born == step.n else "raised") if is_suffix else "",
    )


def _whole_trie(step: Step) -> list[Mark]:
    levels = step.index.levels
    last = step.run.length
    if step.index.nodes > TRIE_MAX_DRAWN:  # stop at the last step at which it is small enough
        births = np.concatenate([np.sort(level.born)[: TRIE_MAX_DRAWN + 1] for level in levels[1:]])
        last = int(np.sort(births)[TRIE_MAX_DRAWN]) - 1
    marks = [_mark(step, 0, 0, step.n, last)]
    for depth, level in enumerate(levels[1:], start=1):
        nodes = np.flatnonzero(level.born <= last)
        now, finally_ = level.count(nodes, step.n).tolist(), level.count(nodes, last).tolist()
        for node, count, widest in zip(nodes.tolist(), now, finally_, strict=True):
            marks.append(_mark(step, depth, node, count, widest))
    return marks


def _neighbourhood(step: Step, most_followers: int, also: list[tuple[int, int]]) -> list[Mark]:
    """Return the paths to the nodes just counted, and each context's likeliest followers."""
    index, n = step.index, step.n
    on_a_path = {
        (depth, index.suffix(depth, n - length + depth))
        for length in range(1, min(index.depth, n) + 1)
        for depth in range(1, length + 1)
    }.union(also)
    chances = step.product.floats[-1]  # the highest order's, which γ and β do not change
    marks = [_mark(step, 0, 0, n, n)]
    waiting = [(0, 0, marks[0])]
    for depth, node, mark in waiting:  # appending while looping makes this breadth first
        if depth == index.depth:
            continue
        children = index.followers(depth, node, n)
        nodes = children.nodes
        shown = np.zeros(len(nodes), dtype=bool)
        for below, child in on_a_path:
            if below == depth + 1 and len(nodes) and nodes[0] <= child <= nodes[-1]:
                shown[child - nodes[0]] = True
        if mark.is_context:
            # Most of the root's branches are already shown, so it gets half as many followers.
            share = most_followers if depth or index.depth < 3 else most_followers // 2
            shown[np.argsort(-chances[children.symbols], kind="stable")[:share]] = True
            if np.count_nonzero(~shown) == 1:  # a fold of one would save no room
                shown[:] = True
        for child, count in zip(
            nodes[shown].tolist(), children.counts[shown].tolist(), strict=True
        ):
            marks.append(_mark(step, depth + 1, child, count, count))
            waiting.append((depth + 1, child, marks[-1]))
        hidden, rest = int(np.count_nonzero(~shown)), int(children.counts[~shown].sum())
        if hidden and mark.is_context:
            marks.append(Mark(f"{mark.id}-rest", mark.id, f"+{hidden}", rest, rest, is_fold=True))
        else:
            mark.folded = hidden
    return marks
