"""Ask Graphviz where to put each node of the trie."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from dhviz.ui.host import current_host
from dhviz.views.trie.visible_nodes import Mark

POINTS = 72  # to the inch
CIRCLE = 44
FLAT = 27  # the height of a node too long for a circle, or in a deep trie


class Box(NamedTuple):
    x: float  # of the centre
    y: float
    width: int
    height: int


def lay_out(marks: list[Mark], depth: int) -> tuple[Box, ...]:
    """Return each mark's position and size. Nodes are circles, unless deep or wide."""
    widths = [_width(mark) for mark in marks]
    if depth <= 3 and max(widths) <= CIRCLE + 12:
        diameter = max(CIRCLE, *widths)
        sizes = [(diameter, diameter)] * len(marks)
    else:
        sizes = [(max(width, 36), FLAT) for width in widths]
    place = {mark.id: number for number, mark in enumerate(marks)}
    parents = tuple(place[mark.parent] for mark in marks if mark.parent)
    return _positions(parents, tuple(sizes))


def height_of(depth: int) -> int:
    """Return the approximate height in pixels of a trie of this depth."""
    return (depth + 1) * (66 if depth <= 3 else 47)


def _width(mark: Mark) -> int:
    text = mark.symbol if mark.is_fold or not mark.parent else f"{mark.symbol}/{mark.widest}"
    columns = sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
    return 8 * columns + 12  # the labels are set in a monospaced face


@lru_cache(maxsize=64)
def _positions(parents: tuple[int, ...], sizes: tuple[tuple[int, int], ...]) -> tuple[Box, ...]:
    """Run Graphviz on the tree's shape alone, so that steps with one shape share the result."""
    gap = 0.3 if sizes[0][1] > FLAT else 0.27
    lines = [f"ordering=out; nodesep=0.08; ranksep={gap}; splines=none"]
    lines.append('node [label="", shape=box, fixedsize=true]')
    lines += [f"{i} [width={w / POINTS}, height={h / POINTS}]" for i, (w, h) in enumerate(sizes)]
    lines += [f"{parent} -> {child}" for child, parent in enumerate(parents, start=1)]
    source = "digraph {" + ";".join(lines) + "}"
    plain = current_host().run_dot(source, "plain").decode().splitlines()
    top = float(plain[0].split()[3])
    centres = {
        int(words[1]): (float(words[2]) * POINTS, (top - float(words[3])) * POINTS)
        for words in map(str.split, plain)
        if words[0] == "node"
    }
    return tuple(Box(*centres[number], *size) for number, size in enumerate(sizes))
