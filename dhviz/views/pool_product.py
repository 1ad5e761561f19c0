"""The prediction of any pool: each expert's probabilities × weights = prediction."""

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.views.cells import Cell, Group, prediction_cell, symbol_groups, weight_cell
from dhviz.views.html import swatch, tag
from dhviz.views.matrix import matrix, row_head, weighed
from dhviz.views.style import decimal, expert_colour, shortened


def pool_product(step: Step, compact: bool) -> tuple[Markup, str]:
    """The matrices, and the working of the winning prediction."""
    names, experts = step.run.expert_names, range(step.run.experts)
    groups = symbol_groups(step, 6 if compact else 7)
    row_heads = [row_head(group, 8 if compact else 14) for group in groups]
    heads = [
        tag(
            "th.expert.titled",
            shortened(name, 16),
            scope="col",
            title=name,
            style=f"border-color:{expert_colour(k, names)}",
        )
        for k, name in enumerate(names)
    ]
    weight_heads = [
        tag("th", swatch(k, names), not compact and shortened(name, 16), scope="row", title=name)
        for k, name in enumerate(names)
    ]
    chances = ([_chance(step, group, k) for k in experts] for group in groups)
    weights = ([weight_cell(step, k)] for k in experts)
    predictions = [_prediction(step, group) for group in groups]
    equation = tag(
        "div.equation",
        matrix("each expert’s probabilities", "", heads, row_heads, chances),
        weighed(weight_heads, weights, row_heads, predictions),
    )
    working = next(cell.working for cell in predictions if cell.is_top)
    return tag("div.product.pool" + ".compact" * compact, equation), working


def _chance(step: Step, group: Group, expert: int) -> Cell:
    chance = float(step.probabilities[expert, group.codes].sum())
    is_top = group.code == int(step.run.advice.tops[expert, step.n])
    working = f"{step.run.expert_names[expert]} gives {group.named} {decimal(chance)}."
    if is_top:
        working += " That is its guess."
    elif step.expert_predictions[expert] is None:
        working += " It has no guess here."
    return Cell(f"p{group.number}-{expert}", decimal(chance), chance, working, [], is_top)


def _prediction(step: Step, group: Group) -> Cell:
    chances = step.probabilities[:, group.codes].sum(axis=1)
    terms = (f"{decimal(p)} × {decimal(w)}" for p, w in zip(chances, step.weights, strict=True))
    uses = [cell for k in range(len(chances)) for cell in (f"p{group.number}-{k}", f"w{k}")]
    return prediction_cell(step, group, terms, uses)
