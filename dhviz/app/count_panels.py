"""The two views of the counts, which change at every step: the trie and the PPM product."""

from markupsafe import Markup

from dhviz.app.feature import StepFeature, Tab, region
from dhviz.app.inputs import button, menu
from dhviz.app.panel import panel, stage
from dhviz.views.experts import NO_ESCAPES, trie_note
from dhviz.views.html import join, symbol_html, tag
from dhviz.views.product_html import product_html
from dhviz.views.sketch import WHOLE_NODES, Mark, sketch
from dhviz.views.trie_svg import trie_key, trie_svg

SMALL_PANEL_NODES = 80  # a small panel cannot show more of a whole trie legibly


class TriePanel(StepFeature):
    tab = Tab("trie", "Trie")

    def main(self) -> Markup:
        return self.card(is_large=True)

    def card(self, is_large: bool = False, is_beside: bool = False) -> Markup:
        zoom = tag(
            "div.zoom",
            button("+", "zoom", 1.25, aria_label="Zoom in", title="Zoom in (Ctrl and the wheel)"),
            button("−", "zoom", 0.8, aria_label="Zoom out", title="Zoom out"),
            button("fit", "zoom", 0, aria_label="Fit the trie", title="Fit the whole picture"),
        )
        picture = stage("trie", "The trie; drag to pan", 0.68, 1.9 if is_large else 1.15)
        body = tag("div.pannable", picture, zoom), is_large and region("trie-foot", "div.foot")
        note = not self.state.run.is_ppm and tag("p.pool-note", trie_note(self.state.run))
        return panel("trie", note, body, is_large=is_large, is_beside=is_beside)

    def draw(self) -> dict[str, str]:
        view, step, mode = self.state.settings.view, self.state.step, self.state.settings.trie
        if view not in ("overview", "trie", "ppm"):
            return {}
        room = WHOLE_NODES if view == "trie" else SMALL_PANEL_NODES
        whole = mode == "whole" or (mode == "auto" and step.index.nodes <= room)
        marks = sketch(step, whole, followers={"overview": 2, "ppm": 3, "trie": 4}[view])
        shown = sum(mark.is_born and not mark.is_fold for mark in marks) - 1
        nodes = step.nodes
        size = (
            f"{nodes:,} node{'s' * (nodes != 1)}"
            if shown == nodes
            else f"{shown} of {nodes:,} nodes"
        )
        regions = {
            "trie": trie_svg(step, marks),
            "trie-head": join(trie_key(), tag("span.key", size), view == "trie" and self._menu()),
        }
        if view == "trie":
            regions["trie-foot"] = self._details(marks, is_folded=shown < nodes)
        return dict(regions)

    def _menu(self) -> Markup:
        options = {
            "auto": "whole if small",
            "whole": f"whole, up to {WHOLE_NODES} nodes",
            "context": "near the context",
        }
        return menu("How much of the trie", "set.trie", options, self.state.settings.trie)

    def _details(self, marks: list[Mark], is_folded: bool) -> Markup:
        step = self.state.step
        example = next((mark for mark in reversed(marks) if mark.is_context and mark.parent), None)
        reading = "Read a string from the root down; its node says how often it has occurred"
        shaded = "the empty context"
        if step.context:
            shaded = join(
                "the context ", [symbol_html(x, 12) for x in step.context], " and its endings"
            )
        return tag(
            "p",
            reading,
            example and join(": ", tag("bdi", example.description)),
            ". The shaded nodes are ",
            shaded,
            ", one for each order. Their children are the symbols that have followed before.",
            is_folded and " “+n” stands for n folded branches.",
        )


class ProductPanel(StepFeature):
    tab = Tab("ppm", "PPM product")

    def main(self) -> Markup:
        # The trie stays in sight, because a cell lights the nodes that made it.
        trie = self.page.feature(TriePanel).card(is_beside=True)
        return tag("div.stack", self.card(is_large=True), trie)

    def card(self, is_large: bool = False) -> Markup:
        matrices = stage("ppm", "The matrices", 0.72, 1.45 if is_large else 1.1)
        working = tag(
            "p.working", region("ppm-working", "span.usual"), tag("span.pointed", data_own=True)
        )
        note = not self.state.run.is_ppm and tag("p.pool-note", NO_ESCAPES)
        return panel("ppm", note, matrices, working, is_large=is_large)

    def draw(self) -> dict[str, str]:
        view = self.state.settings.view
        if view not in ("overview", "ppm"):
            return {}
        matrices, working = product_html(self.state.step, compact=view == "overview")
        return {
            "ppm": matrices,
            "ppm-working": join(working),
            "ppm-head": tag("span.key", "point at a cell to see its sum"),
        }
