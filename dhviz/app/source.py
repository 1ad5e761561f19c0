"""The controls that choose the sequence: the menu of presets, and the box to type one in."""

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.table_kind import kind_choice
from dhviz.data.presets import PRESETS
from dhviz.data.tables import looks_like_a_table
from dhviz.data.text import visible
from dhviz.limits import PAGE_MAX_EDITABLE
from dhviz.settings import EXACT
from dhviz.state import SPLIT_NAMES, typed_table
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button, menu, number_box

PAPER = tag("a", "Read the paper", href="https://arxiv.org/abs/1708.01744", target="_blank")


class Source(Feature):
    _typed_in_lines: str | None = None  # the text last typed, if it was in the multi-line box

    def on_type(self, text: str) -> None:
        """Use the typed text as the sequence. If it replaces other data, guess how to split it."""
        is_new = self.state.settings.sequence is None or self.state.is_own
        self._typed_in_lines = text if self._has_lines(self._editable_text()) else None
        self.page.session.change(sequence=text, **({"split": "auto"} if is_new else {}))

    def on_paste(self, text: str) -> None:
        """Replace the sequence with multi-line text that was pasted into the one-line box."""
        self.page.session.change(sequence=text, split="auto", kind="symbols", outcome="")

    def on_next_seed(self, _value: object) -> None:
        self.page.session.change(seed=(self.state.settings.seed + 1) % 2**32)

    def row(self, canvas: Canvas, own_data: object) -> Markup:
        state = self.state
        controls = canvas.cached(
            "source", (state.mixture.advice, state.settings.split), self._controls
        )
        kinds = canvas.cached("source-kinds", state.mixture.advice, self._kinds)
        is_papers = state.sample.title == PRESETS["paper"].title and not state.is_own
        note = tag("p.hint", state.sample.note, is_papers and (" ", PAPER))
        return canvas.region(
            "source", "div.source", tag("div.row", controls, own_data), kinds, note
        )

    def _kinds(self) -> Markup:
        """Return buttons that offer to read the typed text as a table, if it looks like one."""
        settings, table = self.state.settings, self.state.sample.table
        text = "" if self.state.is_own else settings.sequence
        if not text or not (table or looks_like_a_table(text)):
            return Markup()
        columns = typed_table(text, settings.kind, settings.outcome).columns if table else []
        outcome = table.forecasts.outcome_name if table and table.forecasts else ""
        return kind_choice(settings.kind, columns, outcome, ("set.kind", "set.outcome"), not table)

    def _controls(self) -> Markup:
        settings, sample = self.state.settings, self.state.sample
        is_typed = settings.sequence is not None and not self.state.is_own
        is_preset = self.state.is_preset
        extra = None
        if is_typed and not sample.table:
            splits = {"auto": "split: guess", **SPLIT_NAMES, EXACT: "exact characters"}
            extra = menu("How to split the text", "set.split", splits, settings.split)
        elif is_preset and PRESETS[settings.preset].seeded:
            seed = tag("label.check", "seed", number_box("seed", str(settings.seed), "Seed"))
            extra = join(seed, button("↻", "next_seed", aria_label="Next seed", title="Next seed"))
        choice = _sequence_menu(settings.preset if is_preset else None, sample.title)
        return join(choice, self._box(), extra)

    def _box(self) -> Markup:
        text = self._editable_text()
        attributes = {
            "placeholder": "or type your own: a, b, c",
            "aria_label": "Type a sequence",
            "spellcheck": "false",
            "autocomplete": "off",
            "data_action": "type",
            "data_as_typed": True,
        }
        if self._has_lines(text):  # HTML drops a line end that comes straight after the tag
            return tag("textarea.typed", "\n", text, rows=2, **attributes)
        return tag("input.typed", type="text", value=text, **attributes)

    def _has_lines(self, text: str) -> bool:
        """Return True if the text needs a <textarea>, or is being typed in one already."""
        return "\n" in text or "\r" in text or text == self._typed_in_lines

    def _editable_text(self) -> str:
        if self.state.is_own:
            return ""
        text, symbols = self.state.settings.sequence, self.state.sample.symbols
        if text is None:
            is_short = len(symbols) <= 200 and all(len(str(symbol)) == 1 for symbol in symbols)
            return "".join(map(str, symbols)) if is_short else ""
        return text if len(text) <= PAGE_MAX_EDITABLE else ""


def _sequence_menu(preset: str | None, title: str) -> Markup:
    """Return the menu of presets, in groups. The user's own sequence gets a group to itself."""
    groups: dict[str, list[Markup]] = {}
    for name, each in PRESETS.items():
        option = tag("option", each.title, value=name, selected=name == preset)
        groups.setdefault(each.group, []).append(option)
    if preset is None:
        groups["Yours"] = [tag("option", visible(title, most=28), value="", selected=True)]
    items = (tag("optgroup", options, label=group) for group, options in groups.items())
    return tag("select", items, aria_label="Sequence", title="Sequence", data_action="set.preset")
