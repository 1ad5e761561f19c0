"""The experts at one step: their guesses, losses and shares."""

from markupsafe import Markup

from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.step import Step
from dhviz.ui.html import symbol_html, tag
from dhviz.views.chart.figure import percent
from dhviz.views.expert_labels import (
    OTHERS_COLOUR,
    colour_of,
    leaders_at,
    leaders_of,
    pointable,
    swatch,
    swatch_in,
)
from dhviz.views.style import in_column, shortened


def shares_key(step: MixtureStep, with_shares: bool) -> Markup:
    """Return the experts' legend. `with_shares` adds their shares, for up to five experts."""
    run, leaders = step.run, leaders_of(step.run)
    with_shares = with_shares and len(leaders) <= 5
    entries = [
        tag(
            "span",
            swatch(k, run),
            shortened(run.expert_names[k], 18),
            with_shares
            and (
                ":",
                tag("b", percent(step.weights[k]).replace("under ", "<").replace("over ", ">")),
            ),
            **pointable(k),
        )
        for k in leaders
    ]
    if others := run.experts - len(leaders):
        entries.append(tag("span", swatch_in(OTHERS_COLOUR), f"{others} others"))
    return tag("span.key.experts-key", entries)


def experts_table(step: MixtureStep) -> Markup:
    run, shown, rows = step.run, leaders_at(step), []
    guesses = step.expert_predictions if isinstance(step, Step) else []
    heads = ["expert", "last loss", "discounted", "share", *["next guess"] * bool(guesses)]
    are_whole = all(loss in (0, 1) for loss in step.losses)
    for k in shown:
        name = run.expert_names[k]
        rows.append(
            tag(
                "tr",
                tag("th", swatch(k, run), shortened(name, 20), scope="row", title=name),
                tag("td", in_column(step.losses[k], 0 if are_whole else 3) if step.n else "–"),
                tag("td", in_column(step.expert_loss[k], 2)),
                _share_cell(step.weights[k], colour_of(k, run)),
                [tag("td", "–" if x is None else symbol_html(x, 9)) for x in guesses[k : k + 1]],
                **pointable(k),
            )
        )
    if others := run.experts - len(shown):
        title = tag("th", f"{others} others, in all", scope="row", colspan=3)
        rows.append(tag("tr", title, _share_cell(1 - step.weights[shown].sum(), OTHERS_COLOUR)))
    header = tag("tr", (tag("th", head, scope="col") for head in heads))
    # CTW is the only expert that is told anything in advance, so the table says so.
    is_told = bool(guesses) and "CTW" in run.expert_names
    aside = is_told and tag("caption.footnote", "CTW is told the alphabet’s size in advance.")
    return tag("table.facts", aside, tag("thead", header), tag("tbody", rows))


def _share_cell(share: float, colour: str) -> Markup:
    return tag("td.bar", in_column(share), style=f"--bar:{share:.1%};--colour:{colour}")
