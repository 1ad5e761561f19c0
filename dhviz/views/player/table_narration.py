"""What just happened in a table of losses or forecasts, in one sentence with the real numbers."""

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.table import ForecastRun, TableRun
from dhviz.paper.hedge import TIE
from dhviz.ui.html import join, tag
from dhviz.views.style import amount, decimal, short_loss


def table_sentence(run: TableRun, step: MixtureStep, phase: str = "") -> Markup:
    """Return a sentence about the step or, given a `phase`, that part of the next step."""
    if not phase and not step.n:
        return join(
            "Nothing has happened yet, so all experts have equal shares: step forward to begin."
        )
    if not phase:
        return join(what_happened(run, step.n), " ", _leader(step), ".")
    if phase == "predict":
        if isinstance(run, ForecastRun) and step.n < run.length:
            ours = amount(run.forecast[step.n], run.scale)
            return join(
                f"Our forecast for {_step_name(run, step.n + 1)} is {ours}. ", _leader(step), "."
            )
        return join("The shares are set before the losses are known. ", _leader(step), ".")
    after = run.at(step.n + 1)
    if phase == "observe":
        return what_happened(run, after.n)
    if phase == "lose":
        weighted = decimal(float(step.weights @ after.losses))
        return join(
            f"Weighted by their shares, the experts’ losses at this step come to {weighted}."
        )
    gains = after.weights.round(3) - step.weights.round(3)  # rounded as in the sentence
    if gains.max() <= 0:
        return join("No expert gains on another, so to three places the shares stay as they were.")
    k = int(gains.argmax())
    old, new = decimal(step.weights[k]), decimal(after.weights[k])
    return join(_name(step, k), f" gains most: its share goes from {old} to {new}.")


def what_happened(run: TableRun, n: int) -> Markup:
    """Describe row n: its outcome and our forecast, or else the least and the greatest loss."""
    start, losses = f"At {_step_name(run, n)}, ", run.losses[n - 1]
    if isinstance(run, ForecastRun):
        outcome, ours = (amount(x[n - 1], run.scale) for x in (run.given.outcomes, run.forecast))
        return join(
            start,
            "the outcome was ",
            tag("b", outcome),
            ", and we had forecast ",
            tag("b", ours),
            ".",
        )
    least, most = short_loss(losses.min()), short_loss(losses.max())
    if losses.min() == losses.max():
        return join(start, f"{'every' if run.experts > 1 else 'the'} expert lost {least}.")
    weighted = decimal(float(run.weights[n - 1] @ losses))
    return join(
        start, f"the experts lost between {least} and {most}, and we lost ", tag("b", weighted), "."
    )


def _step_name(run: TableRun, n: int) -> str:
    labels = run.advice.labels
    return f"step {n:,}" + (f" ({visible(labels[n - 1], 20)})" if labels else "")


def _leader(step: MixtureStep) -> Markup:
    share = step.weights.max()
    if (count := int((share - step.weights < TIE).sum())) > 1:
        return join(f"{count} experts tie for the largest share, {decimal(share)}")
    return join(
        "We now trust ",
        _name(step, int(step.weights.argmax())),
        f" most, with a share of {decimal(share)}",
    )


def _name(step: MixtureStep, expert: int) -> Markup:
    return tag("b", tag("bdi", visible(step.run.expert_names[expert], 30)))
