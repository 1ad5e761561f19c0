"""The wrong answers that common mistakes give at a step, for `answers.mark` to recognise.

Each function leaves out a slip that happens to give the right value. Experts are numbered from 0.
"""

import math
from fractions import Fraction
from typing import SupportsFloat

from dhviz.engine.step import Step
from dhviz.paper.hedge import hedge_weights
from dhviz.symbols import Floats, Symbol
from dhviz.teaching.answers import Slip

_UNCOUNTED = (
    "N(u) counts every occurrence of the context, the one that has just ended included, "
    "though nothing has followed it yet."
)


def escape_slips(step: Step, expert: int, to: int) -> list[Slip]:
    """Return the slips for an expert's chance of escaping down to order `to`."""
    product = step.product
    truth, totals = product.escape(to, expert), product.totals[to + 1 : expert + 1]
    slips = []
    if len(totals) > 1:
        one_only = "That is one escape. Each context on the way down has its own: multiply them."
        slips += [Slip(Fraction(1, total), one_only) for total in totals]
        added = sum(Fraction(1, total) for total in totals)
        slips.append(Slip(added, "One escape must follow another, so multiply: do not add."))
    if all(total > 1 for total in totals):
        slips.append(Slip(Fraction(1, math.prod(total - 1 for total in totals)), _UNCOUNTED))
    slips += [
        Slip(1 - truth, "That is the chance of not escaping so far."),
        Slip(truth / product.totals[to], f"That escapes from order {to} too. Stop on reaching it."),
        Slip(
            Fraction(1, math.prod(total + 1 for total in totals)),
            "N(u) already includes the latest occurrence, so add nothing to it.",
        ),
    ]
    return _without_the_truth(truth, slips)


def probability_slips(step: Step, expert: int, symbol: Symbol) -> list[Slip]:
    """Return the slips for one expert's probability, P(x|u) = N(ux)/N(u) + e(u) P(x|u')."""
    product, code = step.product, step.alphabet.index(symbol)
    chances = product.probabilities(code)
    frequencies = [product.frequency(code, k) for k in range(expert + 1)]
    slips = []
    if expert:
        own, escape = frequencies[expert], product.escape(expert - 1, expert)
        slips += [
            Slip(own, "You forgot the escape: add e(u) times the shorter context’s probability."),
            Slip(
                own + escape * frequencies[expert - 1],
                "You stopped after one escape. The shorter context escapes too, down to order 0.",
            ),
            Slip(chances[expert] - own, "That is only what escapes. Add the context’s N(ux)/N(u)."),
            Slip(own + escape, "The symbol gets only its share of the escape: e(u) × P(x|u′)."),
        ]
        unscaled = "Multiply the shorter context’s part by the escape before you add it."
        slips += [Slip(own + chances[expert - 1], unscaled), Slip(sum(frequencies), unscaled)]
        if (total := product.totals[expert]) > 1:
            slips.append(Slip(own * total / (total - 1), _UNCOUNTED))
    slips += [
        Slip(chance, f"That is what order {k} says. The question is about order {expert}.")
        for k, chance in enumerate(chances)
    ]
    return _without_the_truth(chances[expert], slips)


def mixture_slips(step: Step, symbol: Symbol) -> list[Slip]:
    """Return the slips for the mixture's probability, P(x) = Σ p_k P_k(x)."""
    chances = [float(each.get(symbol, 0)) for each in step.expert_distributions]
    votes = [guess == symbol for guess in step.expert_predictions]
    slips = [
        Slip(sum(chances) / len(chances), "That is the plain mean. Use each expert’s share."),
        Slip(sum(chances), "Multiply each probability by its expert’s share before you add."),
        Slip(step.weights @ votes, "That mixes the experts’ guesses. Mix their probabilities."),
        Slip(chances[step.weights.argmax()], "That is the leader alone. Every expert has a say."),
    ]
    return _without_the_truth(step.distribution[symbol], slips)


def weight_slips(step: Step, expert: int) -> list[Slip]:
    """Return the slips for an expert's share, p_k ∝ w_k^γ = β^(γ L_k)."""
    run, loss = step.run, step.expert_loss
    undiscounted = run.losses[: step.n].sum(axis=0)

    def share(losses: Floats, power: float) -> float:
        return float(hedge_weights(losses, power, run.beta)[expert])

    unscaled = "Divide by the sum over all the experts, so that the shares add up to 1."
    slips = [
        Slip(share(loss, 1), "You used w itself. Raise each weight to the power γ first."),
        Slip(run.beta ** (run.gamma * loss[expert]), unscaled),
        Slip(run.beta ** (run.gamma * (loss[expert] - loss.min())), unscaled),
        Slip(run.beta ** loss[expert], "That is w itself. Raise it to γ, and divide by the sum."),
        Slip(share(undiscounted, 1), "That never forgets. Use the discounted losses."),
        Slip(
            share(-loss, run.gamma),
            "More loss must mean a smaller share: check the exponent’s sign.",
        ),
    ]
    if step.n:
        slips.append(Slip(run.weights_at[expert, step.n - 1], "That is its share one step ago."))
    return _without_the_truth(step.weights[expert], slips)


def _without_the_truth(truth: SupportsFloat, slips: list[Slip]) -> list[Slip]:
    return [slip for slip in slips if not math.isclose(slip.value, truth, rel_tol=1e-9)]
