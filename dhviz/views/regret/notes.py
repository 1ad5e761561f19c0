"""The notes that explain the regret chart."""

from dhviz.engine.best_path import BestPath
from dhviz.engine.mixture import Mixture
from dhviz.engine.run import Run
from dhviz.engine.table import ForecastRun
from dhviz.views.chart.figure import percent
from dhviz.views.style import decimal, switches


def regret_notes(run: Mixture, path: BestPath | None = None) -> list[str]:
    """Return notes on what the chart shows and does not promise, with the run's numbers."""
    notes = [_loss_note(run), _regret_note(run)]
    if isinstance(run, Run):
        notes.append(_mistakes_note(run))
    elif isinstance(run, ForecastRun):
        covered = "Where no loss was cut to 1, our forecast loses no more than the weighted loss."
        notes.append(f"{covered} {run.given.scale_note}")
    notes.append(_ordering_note(run))
    return [_path_note(run, path), *notes] if path else notes


def _path_note(run: Mixture, path: BestPath) -> str:
    return (
        f"With hindsight and at most {switches(path.most_switches)}, the best path of experts "
        f"loses {decimal(path.loss[-1], 1)} in all, the best single expert "
        f"{decimal(run.best_path(0).loss[-1], 1)} and the mixture "
        f"{decimal(run.undiscounted_loss[-1], 1)}. These losses are not discounted, and the "
        "paper's bounds do not cover a path that switches."
    )


def _loss_note(run: Mixture) -> str:
    loss, best = decimal(run.loss[-1], 2), decimal(run.best_expert_loss[-1], 2)
    bound, ceiling = run.bound[-1], run.discounted_length[-1]
    losses = f"By the last step the mixture's weighted loss is {loss} and the best expert's {best}."
    if run.beta == 1:
        return f"{losses} At β = 1 the shares never move, and there is no loss bound."
    worst = "missing every symbol" if isinstance(run, Run) else "losing 1 at every step"
    verdict = "says nothing there" if bound >= ceiling else "is a real promise"
    return (
        f"{losses} The bound of {decimal(bound, 2)} {verdict}: "
        f"{worst} would cost {'only ' * bool(bound > ceiling)}{decimal(ceiling, 2)}."
    )


def _regret_note(run: Mixture) -> str:
    if run.experts == 1:
        return "With one expert the mixture is that expert, so the regret is always 0."
    regret = run.regret
    note = f"Regret, the gap between the two, peaks at {decimal(round(regret.max(), 9), 2)}"
    if run.regret_bound is None:
        note += ". Its bound needs the tuned β, so it does not apply here."
    else:
        note += f"; its bound is {decimal(run.regret_bound, 2)} for the whole run."
    if negative := int((regret < -1e-9).sum()):
        note += (
            f" It is negative at {negative:,} of {run.length:,} steps, "
            "where the mixture beats every single expert."
        )
    return note


def _mistakes_note(run: Run) -> str:
    note = f"The predictor missed {int((~run.hits).sum()):,} of {run.length:,}"
    if run.gamma < 1:
        note += f" ({decimal(run.mistakes[-1], 2)} once discounted)"
    note += ". The bounds cover the experts' losses averaged by share, not these mistakes"
    if above := int((run.mistakes > run.bound + 1e-9).sum()):
        note += f", which pass the loss bound at {above:,} of the steps"
    return note + "."


def _ordering_note(run: Mixture) -> str:
    return (
        "The paper's proof assumes that no expert loses more than a lighter one. That held at "
        f"{percent(run.ordering_held.mean())} of steps. The bounds do not need it: "
        "they also follow from the power γ being concave."
    )
