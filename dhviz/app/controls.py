"""The row of settings: which sequence, and the sliders for order, γ and β."""

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.inputs import button, checkbox, menu, number_box, slider
from dhviz.app.state import SPLIT_NAMES
from dhviz.data.presets import PRESETS
from dhviz.data.text import visible
from dhviz.limits import PAGE_MAX_ORDER
from dhviz.settings import FIELDS
from dhviz.views.experts import pool_summary
from dhviz.views.html import join, tag

# Memory lasts about 1/(1 − γ) steps, so the stops crowd toward 1.
GAMMA_STOPS = (0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.88, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98,
               0.985, 0.99, 0.993, 0.995, 0.998, 0.999, 1.0)  # fmt: skip
BETA_STOPS = tuple(hundredths / 100 for hundredths in range(1, 101))
LONGEST_EDITABLE = 2000  # characters; a longer sequence would make the box slow to redraw


class Controls(Feature):
    def regions(self) -> dict[str, str]:
        state = self.state
        source = (id(state.sample), state.run.advice, state.settings.split)
        return {
            "source": self.kept("source", source, self._source),
            "sliders": self.kept("sliders", (state.run, state.settings.beta), self._sliders),
        }

    def on_type(self, text: str) -> None:
        """Typing over a preset starts a sequence whose split is guessed."""
        is_new = self.state.settings.sequence is None or self.state.is_own
        self.page.change(sequence=text, **({"split": "auto"} if is_new else {}))

    def on_tune(self, is_tuned: bool) -> None:
        self.page.change(beta=None if is_tuned else max(round(self.state.run.beta, 2), 0.01))

    def on_redraw(self, _value: object) -> None:
        self.page.change(seed=(self.state.settings.seed + 1) % 2**32)

    def _source(self) -> Markup:
        settings, sample = self.state.settings, self.state.sample
        is_typed = settings.sequence is not None and not self.state.is_own
        is_preset = not is_typed and not self.state.is_own
        extra = None
        if is_typed:
            splits = {"auto": "split: guess", **SPLIT_NAMES}
            extra = menu("How to split the text", "set.split", splits, settings.split)
        elif is_preset and PRESETS[settings.preset].seeded:
            seed = tag("label.check", "seed", number_box("seed", str(settings.seed), "Seed"))
            extra = join(seed, button("↻", "redraw", aria_label="Next seed", title="Next seed"))
        box = tag(
            "input.typed",
            type="text",
            value=self._editable_text() if is_typed or is_preset else "",
            placeholder="or type your own: a, b, c",
            aria_label="Type a sequence",
            spellcheck="false",
            autocomplete="off",
            data_action="type",
            data_live=True,
        )
        choice = _sequence_menu(settings.preset if is_preset else None, sample.title)
        return join(
            tag("div.row", choice, box, extra), tag("p.hint", sample.note, title=sample.note)
        )

    def _editable_text(self) -> str:
        text, symbols = self.state.settings.sequence, self.state.sample.symbols
        if text is None:
            is_short = len(symbols) <= 200 and all(len(str(symbol)) == 1 for symbol in symbols)
            return "".join(map(str, symbols)) if is_short else ""
        return text if len(text) <= LONGEST_EDITABLE and "\n" not in text else ""

    def _sliders(self) -> Markup:
        run, is_tuned = self.state.run, self.state.settings.beta is None
        memory = "never forgets" if run.gamma == 1 else f"remembers ≈ {_steps(run.gamma)}"
        tuned = checkbox("tuned to γ and the length", "tune", is_tuned)
        return join(
            _setting("order", "order", range(PAGE_MAX_ORDER + 1), run.order, pool_summary(run)),
            _setting("gamma", "γ", GAMMA_STOPS, run.gamma, f"discount: {memory}"),
            _setting("beta", "β", BETA_STOPS, run.beta, tuned, digits=3 if is_tuned else 10),
        )


def _sequence_menu(preset: str | None, title: str) -> Markup:
    """The presets under their headings. Any other sequence on show has a heading of its own."""
    groups: dict[str, list[Markup]] = {}
    for name, each in PRESETS.items():
        option = tag("option", each.title, value=name, selected=name == preset)
        groups.setdefault(each.group, []).append(option)
    if preset is None:
        groups["Yours"] = [tag("option", visible(title, most=28), value="", selected=True)]
    items = (tag("optgroup", options, label=group) for group, options in groups.items())
    return tag("select", items, aria_label="Sequence", title="Sequence", data_action="set.preset")


def _steps(gamma: float) -> str:
    steps = round(1 / (1 - gamma))
    return "1 step" if steps == 1 else f"{steps:,} steps"


def _setting(
    name: str,
    sign: str,
    stops: range | tuple[float, ...],
    value: float,
    hint: str,
    digits: int = 10,
) -> Markup:
    label = name if sign == name else f"{name} ({sign})"
    row = tag(
        "div.row",
        tag("b", sign),
        slider(name, stops, value, label),
        number_box(name, f"{value:.{digits}g}", f"Exact value of {sign}"),
    )
    return tag(f"div.setting.{name}", row, tag("div.hint", hint), title=FIELDS[name].help)
