"""The cells that depend on γ and β: the shares, and the prediction that they make."""

from dhviz.engine.step import Step
from dhviz.views.expert_labels import expert_id
from dhviz.views.product.cells import Cell, Group, PoolCells
from dhviz.views.style import decimal, in_column


def share_cell(step: Step, expert: int) -> Cell:
    run = step.run
    name = f"Order {expert}" if run.is_ppm else run.expert_names[expert]
    share, loss = float(step.weights[expert]), float(step.expert_loss[expert])
    behind = loss - step.best_expert_loss
    working = (
        f"{name} has a discounted loss of {decimal(loss)} and the best has "
        f"{decimal(step.best_expert_loss)}. So its term is {run.beta:.4g} to the power "
        f"{run.gamma:g} × {decimal(behind)}, or {decimal(run.beta ** (run.gamma * behind))}, and "
        f"over the sum of all terms, {decimal(1 / step.weights.max())}, that is {decimal(share)}."
    )
    return Cell(f"w{expert}", in_column(share), share, working, [expert_id(expert)], False, expert)


def prediction_cell(step: Step, advice: PoolCells, row: Group) -> Cell:
    """Return the cell for the mixture's probability, P(x) = Σ_k P_k(x) p_k."""
    shares, terms, uses = step.weights.tolist(), [], []
    for k, (probability, behind_it) in zip(advice.experts, advice.terms(row), strict=True):
        terms.append(f"{probability} × {decimal(shares[k])}")
        uses += [f"w{k}", behind_it]
    mixed = float(step.mixed.take(row.codes).sum())
    working = f"The mixture gives {row.named} {' + '.join(terms)} = {decimal(mixed)}."
    is_top = row.code == int(step.run.guess_at[step.n])
    if is_top and step.tied:
        working += " That is a tie, and the symbol seen first wins."
    return Cell(f"m{row.id}", in_column(mixed), mixed, working, uses, is_top)
