"""Draw the trie at the current step."""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from dhviz.data.text import characters, counted, quoted
from dhviz.engine.step import Step
from dhviz.limits import TRIE_MAX_DRAWN
from dhviz.state import State
from dhviz.symbols import Symbol
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, symbol_html, tag, with_fallback
from dhviz.ui.inputs import button
from dhviz.views.expert_labels import trie_note
from dhviz.views.glossary import term
from dhviz.views.panel import panel, stage
from dhviz.views.trie.layout import height_of
from dhviz.views.trie.svg import step_trie, trie_key
from dhviz.views.trie.visible_nodes import Mark, path_to, visible_nodes

COMPACT_NODES = 80  # a small panel cannot show more of a whole trie legibly
ZOOM = tag(
    "div.zoom",
    button("+", "zoom", 1.25, aria_label="Zoom in", title="Zoom in (Ctrl and the wheel)"),
    button("−", "zoom", 0.8, aria_label="Zoom out", title="Zoom out"),
    button("fit", "zoom", 0, aria_label="Fit the trie", title="Fit the whole picture"),
)


def trie_view(
    canvas: Canvas,
    state: State,
    *,
    lit: Sequence[Symbol] | None = None,
    changes: bool = True,
    compact: bool = False,
    explained: bool = False,
    tools: object = None,
) -> Markup:
    """Draw the trie. `lit` is a string to highlight, and `explained` adds how to read it."""
    step, run, mode = state.step, state.run, state.settings.trie
    string = None if lit is None else _as_symbols(lit, run.alphabet)

    def drawn() -> tuple[Markup, str, Markup]:
        room = COMPACT_NODES if compact else TRIE_MAX_DRAWN
        whole = mode == "whole" or (mode == "auto" and step.index.nodes <= room)
        marks = visible_nodes(step, whole, followers=2 if compact else 4, lit=string)
        marks = marks if changes else [replace(mark, change="") for mark in marks]
        shown, nodes = sum(mark.is_born and not mark.is_fold for mark in marks) - 1, step.nodes
        size = f"{shown} of " * (shown < nodes) + counted(nodes, "node")
        return step_trie(step, marks), size, _how_to_read(step, marks, is_folded=shown < nodes)

    depends_on = run.advice, step.n, mode, string, changes, compact
    picture, size, how_to_read = canvas.cached("trie", depends_on, drawn)
    is_missing = string is not None and path_to(step, string) is None
    return panel(
        "trie",
        state,
        join("The ", term("trie")),
        "counts of every string seen",
        (
            trie_key(changes),
            (" of " in size or not compact) and tag("span.key", size),
            not (compact or canvas.is_still) and ZOOM,
            tools,
        ),
        not run.is_ppm and tag("p.note", trie_note(run)),
        pannable(canvas, "trie", picture, "The trie", height_of(run.order + 1)),
        is_missing and tag("p.note", f"The trie has no node for {quoted(lit)} at this step."),
        explained and how_to_read,
        compact=compact,
    )


def pannable(canvas: Canvas, name: str, picture: Markup, label: str, height: float) -> Markup:
    if canvas.is_still:
        return with_fallback(picture, label)
    return tag("div.pannable", stage(canvas, name, picture, f"{label}; drag to pan", height))


def _as_symbols(lit: Sequence[Symbol], alphabet: list[Symbol]) -> tuple[Symbol, ...]:
    """Split `lit` into symbols. Text is split into characters, unless it is itself a symbol."""
    if isinstance(lit, str):
        return (lit,) if lit in alphabet else tuple(characters(lit))
    return tuple(lit)


def _how_to_read(step: Step, marks: list[Mark], is_folded: bool) -> Markup:
    example = next((mark for mark in reversed(marks) if mark.is_context and mark.parent), None)
    shaded = join("the empty context")
    if step.context:
        shaded = join(
            "the context ", (symbol_html(x, 12) for x in step.context), " and its endings"
        )
    return tag(
        "p.foot",
        "Read a string from the root down; its node says how often it has occurred",
        example and join(": ", tag("bdi", example.description)),
        ". The shaded nodes are ",
        shaded,
        ", one for each order. Their children are the symbols that have followed before.",
        is_folded and " “+n” stands for n folded branches.",
    )
