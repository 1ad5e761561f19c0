"""The story's first picture: what each expert looks at and guesses, and its share of the vote."""

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import symbol_html, tag
from dhviz.views.expert_labels import pointable, swatch
from dhviz.views.panel import panel
from dhviz.views.style import expert_colour


def experts_view(
    canvas: Canvas, state: State, *, shares: bool = False, without_forgetting: bool = False
) -> Markup:
    """Draw the experts' table. `without_forgetting` adds their shares at γ = 1 and the same β."""
    step, run = state.step, state.run
    votes: dict[Markup, Step] = {}  # by the column's heading
    if shares:
        gamma = without_forgetting and tag("small", f"γ = {run.gamma:g}")
        votes[_heading("share of the vote", gamma)] = step
    if without_forgetting:
        unfading = canvas.cached("story-unfading", run, lambda: run.remix(1, run.beta))
        votes[_heading("without forgetting", tag("small", "γ = 1"))] = unfading.at(state.n)
    rows = (
        tag(
            "tr",
            tag("th", swatch(order, run), name, scope="row"),
            tag(
                "td",
                map(symbol_html, run.between(state.n - order, state.n)) if order else "nothing",
            ),
            tag("td", symbol_html(step.expert_predictions[order])),
            (_share(vote, order) for vote in votes.values()),
            **pointable(order),
        )
        for order, name in enumerate(run.expert_names)
    )
    guesses = (tag("td", symbol_html(vote.prediction)) for vote in votes.values())
    table = tag(
        "table.story-experts",
        tag("thead", tag("tr", map(_heading, ("expert", "looks at", "guesses")), votes)),
        tag("tbody", rows),
        shares and tag("tfoot", tag("tr", tag("th", "our guess", scope="row", colspan=3), guesses)),
    )
    return panel(
        "story", state, "The experts", f"after {state.n} symbols", None, table, compact=False
    )


def _heading(*words: object) -> Markup:
    return tag("th", words, scope="col")


def _share(step: Step, order: int) -> Markup:
    share = step.weights[order]
    bar = f"--bar:{share:.1%};--colour:{expert_colour(order)}"
    return tag("td.expert-share", tag("span", f"{share:.0%}"), tag("i", style=bar))
