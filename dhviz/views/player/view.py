"""Draw the player: the buttons and slider that change the step, the tape, and a sentence."""

from markupsafe import Markup

from dhviz.engine.table import TableRun
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button, checkbox
from dhviz.views.player.narration import pseudocode
from dhviz.views.player.narration import sentence as sentence_of
from dhviz.views.player.table_narration import table_sentence
from dhviz.views.player.table_tape import table_tape
from dhviz.views.player.tape import tape as tape_of

SPEEDS = (0.5, 1, 2, 5, 10, 50)  # steps a second
ICONS = {
    "back": "M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z",
    "play": "M4.5 2.5v11l9-5.5z",
    "pause": "M4 3h3v10H4zM9 3h3v10H9z",
    "forward": "M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z",
}
QUIZZED = "The quiz is asking about this step. The views hide its answer."


def player_view(
    canvas: Canvas,
    state: State,
    *,
    buttons: bool = True,
    tape: bool = True,
    sentence: bool = True,
    slow: bool = True,
    withhold: bool = False,
    recorded: range | None = None,
) -> Markup:
    """Draw the player. In an exported page, it has only the `recorded` steps and no slow mode."""
    run, phase = state.mixture, state.settings.phase
    if isinstance(run, TableRun):
        words = table_sentence(run, state.mixture_step, phase)
        slots = tape and table_tape(run, state.mixture_step, phase)
    else:
        # During a quiz, hide the sentence: it gives away the mixture's probability and, in slow
        # mode, the next symbol's effect.
        words = join(QUIZZED) if withhold else sentence_of(state.step, phase)
        slots = tape and tape_of(state.step, "" if withhold else phase)
    symbols = tape and canvas.region("tape", "div.tape-holder", slots)
    return tag(
        "div.time",
        buttons
        and not canvas.is_still
        and _transport(canvas, state, recorded, slow and not recorded),
        tag(
            "div.story",
            symbols,
            sentence and canvas.region("sentence", "p.sentence", words, role="status"),
        ),
        phase and pseudocode(phase, isinstance(run, TableRun)),
    )


def _transport(canvas: Canvas, state: State, recorded: range | None, offers_slow: bool) -> Markup:
    length, is_slow = state.mixture.length, bool(state.settings.phase)
    steps = recorded or range(length + 1)
    ends = {"min": steps[0], "max": steps[-1]}
    scrubber = tag(
        "input", type="range", **ends, value=state.n, aria_label="Step", data_action="goto"
    )
    widest = f"step {length:,} of {length:,}"
    position = tag(
        "span.position", "step ", tag("b", f"{state.n:,}"), f" of {length:,}", data_widest=widest
    )
    slow = offers_slow and checkbox("slow", "slow", is_slow, "Split each step into its parts")
    return tag(
        "div.transport",
        tag("div.row", canvas.region("buttons", "div.row", _BUTTONS), slow),
        canvas.region("scrubber", "div.row.scrubber", scrubber, position),
        role="group",
        aria_label="Time",
    )


def _icon_button(name: str, label: str, key: str) -> Markup:
    icons = (
        tag(f"svg.icon-{icon}", tag("path", d=ICONS[icon]), viewBox="0 0 16 16", aria_hidden="true")
        for icon in (["play", "pause"] if name == "play" else [name])
    )
    return button(icons, "key", name, kind=name, aria_label=label, title=f"{label} ({key})")


# The buttons never change, since the browser runs the playback and swaps the play and pause icons
# itself.
_BUTTONS = join(
    _icon_button("back", "Step back", "←"),
    _icon_button("play", "Play", "Space"),
    _icon_button("forward", "Step forward", "→"),
    tag(
        "select.speed",
        (tag("option", f"{speed:g}/s", value=speed, selected=speed == 2) for speed in SPEEDS),
        aria_label="Speed, in steps a second",
        title="Speed",
    ),
)
