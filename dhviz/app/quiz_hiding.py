"""Taking a question's answer out of the views. It is never sent, so no hover can show it."""

import json
import re

from dhviz.engine.step import Step
from dhviz.views.html import join, tag
from dhviz.views.tape import tape

HIDDEN = "Hidden until you answer the quiz."

# The product's cells that hold the answer or give it away, by the first letter of their ids:
# escapes, each expert's probabilities, weights, and the mixture's probabilities.
CELLS = {"escape": "epm", "probability": "pm", "weight": "wm", "mixture": "m"}

_NOTE = {"text": HIDDEN, "showarrow": False, "font": {"color": "#7d8897", "size": 14}}
_BLANK = {
    "xaxis": {"visible": False},
    "yaxis": {"visible": False},
    "margin": {"l": 140, "r": 28, "t": 0, "b": 0},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
}


def hide_answer(regions: dict[str, str], kind: str, step: Step) -> None:
    # The sentence gives the mixture's probability, and in slow mode what the next symbol does.
    hidden: dict[str, str] = {
        "sentence": join("The quiz is asking about this step. The views hide its answer."),
        "tape": tape(step),
    }
    if kind in CELLS:
        letters = CELLS[kind] + "f" * (step.run.order == 0)  # order 0 says just its frequencies
        hidden["ppm"] = _without_cells(regions.get("ppm", "") if step.run.is_ppm else "", letters)
        hidden["ppm-working"] = join(HIDDEN)
    if kind in ("gain", "weight"):  # the charts show the weights now, and at every later step
        hidden["weights-fixed"] = json.dumps(
            {"data": [], "layout": _BLANK | {"annotations": [_NOTE]}}
        )
        hidden["weights-own"] = json.dumps({"data": [], "layout": _BLANK})
    if kind == "weight":
        # The large view lists the weights in a table, and the small one in its header.
        is_large = "weights-table" in regions
        hidden |= {"weights-table": tag("p.empty", HIDDEN)} if is_large else {"weights-head": ""}
    regions |= {name: text for name, text in hidden.items() if name in regions}


def _without_cells(matrices: str, letters: str) -> str:
    """A cell's text, shading, outline and sum all tell its value, so the whole cell goes.

    Where there is no such cell to find, the whole picture goes.
    """
    blank = tag("td.cell.withheld", "?", style="--shade:0", data_uses="", data_working=HIDDEN)
    cell = rf'<td class="cell[^>]* data-id="[{letters}]\d[^>]*>[^<]*</td>'
    masked, found = re.subn(cell, blank, matrices)
    return masked if found else tag("p.empty", HIDDEN)
