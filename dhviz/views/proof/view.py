"""The proof's chart, beside its two inequalities with this step's numbers."""

import math
from collections.abc import Sequence
from functools import partial

from markupsafe import Markup

from dhviz.engine.mixture_step import MixtureStep
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.views.chart.lines import Line
from dhviz.views.chart.view import regime_names, time_chart, window_of, zoom_buttons
from dhviz.views.formula import Term, formula
from dhviz.views.glossary import term
from dhviz.views.panel import panel, side
from dhviz.views.proof.chart import proof_chart, squeeze_lines
from dhviz.views.style import three_places

NO_BOUND = (
    "At β = 1 there is no bound. No loss changes a weight, so every weight stays 1 and our losses "
    "push nothing down. The squeeze still holds, but it says nothing about L."
)


def proof_view(canvas: Canvas, state: State, *, explorable: bool = False) -> Markup:
    run, regimes, window = state.mixture, state.sample.regimes, window_of(state, explorable)
    lines = canvas.cached("squeeze", run, partial(squeeze_lines, run))
    figure, label = (
        partial(proof_chart, run, lines, regimes, window),
        "The mean weight between two limits",
    )
    drawn = time_chart(canvas, state, "proof", run, figure, label, explorable)
    argument = canvas.region(
        "proof-steps", "div.argument", _inequalities(state.mixture_step, lines)
    )
    body = tag(
        "div.split",
        tag("div.charts", regime_names(regimes, window), drawn),
        side("The two inequalities at this step", argument),
    )
    subtitle = join("A, the mean of the experts’ ", term("weight", "weights"), ", is squeezed")
    return panel(
        "proof",
        state,
        "The proof",
        subtitle,
        explorable and zoom_buttons(state),
        body,
        compact=False,
    )


def _inequalities(step: MixtureStep, lines: Sequence[Line]) -> Markup:
    run = step.run
    lower, middle, upper = (float(line.values[step.n]) for line in lines)
    ln_a = Term(r"\ln A", middle, lines[1])
    beta, loss, best = map(three_places, (run.beta, step.loss, step.best_expert_loss))
    conclusion = tag("p.verdict", NO_BOUND)
    if step.bound is not None:
        conclusion = join(
            tag("h3", "So we cannot have lost much"),
            formula(
                "#loss ≤ #bound",
                loss=Term("L", step.loss),
                bound=Term(r"\frac{\ln(1/β) L^* + \ln K}{1 − β}", step.bound),
            ),
            tag(
                "p.note",
                f"The shaded gap is {three_places(upper - lower)}. Divided by 1 − β, it is the "
                f"slack in this bound: {three_places(step.bound - step.loss)}.",
                data_uses="slack",
            ),
        )
    return join(
        tag("h3", "Our ", term("loss", "losses"), " push the mean weight down"),
        formula("#mean ≤ #upper", mean=ln_a, upper=Term("−(1 − β) L", upper, lines[2])),
        tag("p.note", f"Here β = {beta}, and the mixture’s loss L = {loss}."),
        tag("h3", "The best ", term("expert"), " holds it up"),
        formula("#lower ≤ #mean", lower=Term(r"L^* \ln β − \ln K", lower, lines[0]), mean=ln_a),
        tag(
            "p.note",
            f"Its loss L* = {best}, and its weight alone is one of K = {run.experts} in the mean: "
            f"ln K = {three_places(math.log(run.experts))}.",
        ),
        conclusion,
    )
