"""Which lines the dashboard's Regret view draws, and the boxes that offer the others."""

from markupsafe import Markup

from dhviz.state import State
from dhviz.ui.html import tag
from dhviz.ui.inputs import checkbox

# Each checkbox turns on one line, or a group of lines that belong together.
BOXES = {
    "regret": ("regret",),
    "its bound": ("regret_bound",),
    "a sharper bound": ("sharp_bound",),
    "our loss and the best expert’s": ("loss", "best"),
    "the loss bound": ("bound", "ceiling"),
    "following the leader": ("leader",),
    "mistakes": ("mistakes",),
    "the paper’s ordering": ("ordering",),
}
USUAL = ("regret", "regret_bound")
# These presets make a point that needs other lines.
OF_PRESETS = {
    "adversary": ("loss", "best", "bound", "ceiling", "mistakes"),
    "leader-trap": ("loss", "best", "leader", *USUAL),
    "coins": (*USUAL, "sharp_bound"),
}


def chosen_lines(state: State) -> tuple[str, ...]:
    settings = state.settings
    if settings.lines:
        return tuple(settings.lines.split(","))
    return OF_PRESETS.get(settings.preset, USUAL) if state.is_preset else USUAL


def line_boxes(state: State, *more: Markup) -> Markup:
    """Return a box for each group of lines. Its value is the list of lines after a click on it."""
    chosen, boxes = chosen_lines(state), []
    for label, lines in BOXES.items():
        is_on = lines[0] in chosen
        after = [x for x in chosen if x not in lines] if is_on else [*chosen, *lines]
        if not (state.sample.table and label == "mistakes"):
            boxes.append(checkbox(label, "set.lines", is_on, value=",".join(after or chosen)))
    summary = tag("summary", "More lines, and the numbers")
    return tag(
        "details.line-choices",
        summary,
        tag("div", boxes, more),
        open=bool(state.settings.lines or state.settings.details),
    )
