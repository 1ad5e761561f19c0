"""The trie as light SVG that the page can restyle and light up."""

import math
from html import escape

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.views.html import tag
from dhviz.views.sketch import Mark
from dhviz.views.trie_layout import FLAT, Box, lay_out

MARGIN = 8


def trie_svg(step: Step, marks: list[Mark]) -> Markup:
    boxes = lay_out(marks, step.index.depth)
    box_of = {mark.id: box for mark, box in zip(marks, boxes, strict=True)}
    born = [mark for mark in marks if mark.is_born]
    root = boxes[0]
    # There is room on the right for the root's total, and for the counts of folded branches.
    width = max(root.x + 90, *(box.x + box.width / 2 + 14 for box in boxes)) + 2 * MARGIN
    height = max(box.y + box.height / 2 for box in boxes) + 2 * MARGIN + 4
    edges = "".join(_arrow(box_of[mark.parent], box_of[mark.id]) for mark in born if mark.parent)
    total = tag(
        "text.total", f"({step.n:,})", x=f"{root.x + root.width / 2 + 6:.0f}", y=f"{root.y - 4:.0f}"
    )
    return tag(
        "svg.trie",
        tag("path.edges", d=edges),
        total,
        Markup("".join(_node(mark, box_of[mark.id]) for mark in born)),
        viewBox=f"{-MARGIN} {-MARGIN} {width:.0f} {height:.0f}",
        width=f"{width:.0f}",
        height=f"{height:.0f}",
        role="img",
        aria_label=f"The trie after {step.n:,} symbols, with {step.nodes:,} nodes",
    )


def trie_key() -> Markup:
    kinds = {"context": "context", "new": "new", "raised": "count raised"}
    return tag("span.key", (tag("span", tag(f"i.dot.{kind}"), say) for kind, say in kinds.items()))


def _node(mark: Mark, box: Box) -> str:
    # Written out rather than built with `tag`: there can be 300 of these at every step.
    kinds = ["node", mark.change, "context" * mark.is_context, "fold" * mark.is_fold]
    label = escape(mark.symbol)
    if mark.parent and not mark.is_fold:
        # The mark U+200E keeps the count on the right of a right-to-left symbol.
        label += f"{'' if label.isascii() else '&#8206;'}/<tspan>{mark.count}</tspan>"
    w, h = box.width, box.height
    folded = (
        f'<text class="folded" x="{w / 2 - 4:g}" y="{h / 2 + 4:g}">+{mark.folded}</text>'
        if mark.folded
        else ""
    )
    return (
        f'<g class="{" ".join(filter(None, kinds))}" data-id="{mark.id}" '
        f'transform="translate({box.x:.0f} {box.y:.0f})"><title>{escape(mark.description)}</title>'
        f'<rect x="{-w / 2:g}" y="{-h / 2:g}" width="{w}" height="{h}" rx="{h / 2:g}"/>'
        f"<text>{label}</text>{folded}</g>"
    )


def _arrow(parent: Box, child: Box) -> str:
    angle = math.atan2(child.y - parent.y, child.x - parent.x)
    if child.height == FLAT:  # from the foot of one to the head of the other, with no barbs
        return f"M{parent.x:.0f} {parent.y + FLAT / 2:.0f}L{child.x:.0f} {child.y - FLAT / 2:.0f}"
    reach = child.height / 2 + 1
    x, y = child.x - reach * math.cos(angle), child.y - reach * math.sin(angle)
    barbs = "".join(
        f"M{x:.1f} {y:.1f}l{-7 * math.cos(angle + turn):.1f} {-7 * math.sin(angle + turn):.1f}"
        for turn in (-0.4, 0.4)
    )
    return f"M{parent.x:.0f} {parent.y:.0f}L{x:.1f} {y:.1f}{barbs}"
