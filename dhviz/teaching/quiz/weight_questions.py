"""Questions about HEDGE: the weights, how they move, and what they mix."""

from collections.abc import Iterable
from random import Random

import numpy as np

from dhviz.engine.step import Step
from dhviz.paper.hedge import TIE, DiscountedHedge
from dhviz.teaching.question import Choice, Number, Question
from dhviz.teaching.quiz.phrasing import coming, likely_symbol, pick, quoted, spelled
from dhviz.teaching.slips import mixture_slips, weight_slips
from dhviz.views.style import decimal

SLACK = 0.0005  # half the last digit that the views show of a weight


def gain(step: Step, stream: Random) -> Question:
    run, names = step.run, step.run.expert_names
    symbol, told = coming(step, stream)
    missed = [guess != symbol for guess in step.expert_predictions]
    hedge = DiscountedHedge(run.experts, run.gamma, run.beta)
    hedge.expert_loss = step.expert_loss
    hedge.update(missed if step.next_symbol is None else run.losses[step.n].tolist())
    gains = hedge.weights - step.weights
    # Gains too close to tell apart in the views are all right.
    right = np.flatnonzero((gains > TIE) & (gains >= gains.max() - SLACK)).tolist()
    answer = " or ".join(names[k] for k in right)
    nobody = run.experts
    if gains.max() < SLACK:
        right, answer = [*right, nobody], "none of them"

    def hint(k: int) -> str:
        if all(missed) or not any(missed):
            return "All lose the same, so only forgetting can move the weights: toward equal."
        if k == nobody:
            return "Some experts miss and some do not, and that moves the weights."
        if missed[k]:
            return f"That expert does not guess {quoted([symbol])}, so it loses 1."
        return "That expert hits, but how much it gains depends on the weight that it has now."

    guesses = ("–" if guess is None else spelled([guess]) for guess in step.expert_predictions)
    return Choice(
        kind="gain",
        text=f"{told} Which expert gains the most weight? {_rates(step)}",
        givens=_table(step, {"guess": guesses, "weight": map(decimal, step.weights)}),
        options=[*names, "none of them"],
        right=right,
        hints={k: hint(k) for k in range(nobody + 1)},
        working=[
            "Each loss L becomes γL + 1 on a miss, or γL on a hit. Weights go as β^(γL).",
            *(
                f"{name} {'misses' if missed[k] else 'hits'}: "
                f"{decimal(step.weights[k])} → {decimal(hedge.weights[k])}"
                for k, name in enumerate(names)
            ),
        ],
        answer=answer,
    )


def weight(step: Step, stream: Random) -> Question:
    run = step.run
    expert = pick(stream, np.flatnonzero(step.weights >= step.weights.max() / 10).tolist())
    terms = step.weights / step.weights.max()  # β^(γ (L − L*)), which is 1 for the leader
    answer = decimal(step.weights[expert])
    return Number(
        kind="weight",
        text=f"What weight does {run.expert_names[expert]} have in the next guess? {_rates(step)}",
        givens=_table(step, {"discounted loss L": (decimal(loss, 4) for loss in step.expert_loss)}),
        truth=step.weights[expert],
        slips=weight_slips(step, expert),
        slack=SLACK,
        working=[
            "Weights go as w^γ = β^(γL). Taking the least L from all changes no ratio.",
            f"The terms β^(γ(L − {decimal(step.best_expert_loss, 4)})) are "
            f"{', '.join(decimal(term, 4) for term in terms)}.",
            f"Divide by their sum: {decimal(terms[expert], 4)}/{decimal(terms.sum(), 4)} "
            f"= {answer}.",
        ],
        answer=answer,
    )


def mixture(step: Step, stream: Random) -> Question:
    symbol = likely_symbol(step, stream)
    code = step.alphabet.index(symbol)
    chances = [decimal(float(chance), 4) for chance in step.probabilities[:, code]]
    weights = [decimal(each, 4) for each in step.weights]
    terms = " + ".join(f"{p} × {chance}" for p, chance in zip(weights, chances, strict=True))
    answer = decimal(step.distribution[symbol])
    return Number(
        kind="mixture",
        text=f"What probability does the mixture give to x = {quoted([symbol])} coming next?",
        givens=_table(step, {"weight": weights, "its P(x)": chances}),
        truth=step.distribution[symbol],
        slips=mixture_slips(step, symbol),
        slack=SLACK,
        working=["Add up weight × probability over the experts.", f"{terms} = {answer}"],
        answer=answer,
    )


def _rates(step: Step) -> str:
    return f"Here γ = {step.run.gamma:g} and β = {step.run.beta:.5g}.".replace(" = ", "\xa0=\xa0")


def _table(step: Step, columns: dict[str, Iterable[str]]) -> list[tuple[str, ...]]:
    return [("expert", *columns), *zip(step.run.expert_names, *columns.values(), strict=True)]
