"""The one time cursor: its buttons and scrubber, the tape, and the step's sentence."""

from markupsafe import Markup

from dhviz.app.feature import StepFeature
from dhviz.app.inputs import button, checkbox
from dhviz.checks import check_whole
from dhviz.views.html import join, tag
from dhviz.views.narration import pseudocode, sentence
from dhviz.views.tape import tape

SPEEDS = (0.5, 1, 2, 5, 10, 50)  # steps a second
ICONS = {
    "first": "M3 3h2v10H3zM13 3v10L6 8z",
    "back": "M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z",
    "play": "M4.5 2.5v11l9-5.5z",
    "pause": "M4 3h3v10H4zM9 3h3v10H9z",
    "forward": "M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z",
    "last": "M11 3h2v10h-2zM3 3v10l7-5z",
}


class Cursor(StepFeature):
    def draw(self) -> dict[str, str]:
        step, phase = self.state.step, self.state.settings.phase
        return {
            "scrubber": scrubber(step.n, step.run.length),
            "slow": checkbox("slow", "slow", bool(phase), "Split each step into its five parts"),
            "tape": tape(step, phase),
            "sentence": sentence(step, phase),
            "pseudocode": pseudocode(phase) if phase else "",
        }

    def on_move(self, by: object) -> None:
        self.page.state = self.state.moved(check_whole("A move", by, -(10**6), 10**6))

    def on_goto(self, step: object) -> None:
        self.page.change(step=step, phase=self.state.settings.phase and "predict")

    def on_slow(self, is_on: bool) -> None:
        self.page.change(phase="predict" if is_on else "")


def buttons() -> Markup:
    """These never change: the browser keeps the time, and so knows whether it is playing."""
    speeds = (tag("option", f"{speed:g}/s", value=speed, selected=speed == 2) for speed in SPEEDS)
    return join(
        _key("first", "First step", "Home"),
        _key("back", "Step back", "←"),
        _key("play", "Play", "Space"),
        _key("forward", "Step forward", "→"),
        _key("last", "Last step", "End"),
        tag("select.speed", speeds, aria_label="Speed, in steps a second", title="Speed"),
    )


def scrubber(n: int, length: int, within: range | None = None) -> Markup:
    steps = within or range(length + 1)
    ends = {"min": steps[0], "max": steps[-1]}
    widest = f"step {length:,} of {length:,}"
    return join(
        tag("input", type="range", **ends, value=n, aria_label="Step", data_action="goto"),
        tag("span.position", "step ", tag("b", f"{n:,}"), f" of {length:,}", data_widest=widest),
    )


def _key(name: str, label: str, key: str) -> Markup:
    icons = [_icon(name), name == "play" and _icon("pause")]
    return button(icons, "key", name, kind=name, aria_label=label, title=f"{label} ({key})")


def _icon(name: str) -> Markup:
    return tag(
        f"svg.icon-{name}", tag("path", d=ICONS[name]), viewBox="0 0 16 16", aria_hidden="true"
    )
