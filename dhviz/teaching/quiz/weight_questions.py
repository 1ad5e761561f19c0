"""Questions about HEDGE: the shares, how they move, and what they mix."""

from collections.abc import Iterable
from random import Random

import numpy as np

from dhviz.engine.step import Step
from dhviz.paper.hedge import DiscountedHedge
from dhviz.teaching.question import Choice, Number, Question
from dhviz.teaching.quiz.phrasing import (
    likely_symbol,
    next_symbol_and_sentence,
    pick,
    quoted,
    spelled,
)
from dhviz.teaching.slips import mixture_slips, weight_slips
from dhviz.ui.html import join
from dhviz.ui.mathml import inline
from dhviz.views.style import decimal, in_column, three_places

SLACK = 0.0005  # half the last digit that the views show of a share
_POWER = inline("w^γ = β^{γL}")


def gain(step: Step, stream: Random) -> Question:
    run, names = step.run, step.run.expert_names
    symbol, told = next_symbol_and_sentence(step, stream)
    missed = [guess != symbol for guess in step.expert_predictions]
    hedge = DiscountedHedge(run.experts, run.gamma, run.beta)
    hedge.expert_loss = step.expert_loss
    hedge.update(missed if step.next_symbol is None else run.losses[step.n].tolist())
    # Compare the shares to three places, as the working shows them. If several experts seem to gain
    # the most, any of them is right.
    before, after = (np.array([round(float(p), 3) for p in each.weights]) for each in (step, hedge))
    shown, gains = (after - before).round(3), hedge.weights - step.weights
    is_most = (shown == shown.max()) | (gains >= gains.max() - SLACK)
    right, nobody = np.flatnonzero((shown > 0) & is_most).tolist(), run.experts
    answer = " or ".join(names[k] for k in right) or "none of them"
    right = right or [nobody]

    def hint(k: int) -> str:
        if k != nobody and not shown[k] and not missed[k]:
            return "To three places, that expert’s share does not move."
        if all(missed) or not any(missed):
            return "All lose the same, so only forgetting can move the shares: toward equal."
        if k == nobody:
            return "Some experts miss and some do not, and that moves the shares."
        if missed[k]:
            return f"That expert does not guess {quoted([symbol])}, so it loses 1."
        return "That expert hits, but how much it gains depends on the share that it has now."

    guesses = ("–" if guess is None else spelled([guess]) for guess in step.expert_predictions)
    return Choice(
        kind="gain",
        text=f"{told} Whose share rises most, to three places? {_rates(step)}",
        givens=_table(step, {"guess": guesses, "share": map(three_places, step.weights)}),
        options=[*names, "none of them"],
        right=right,
        hints={k: hint(k) for k in range(nobody + 1)},
        working=[
            join(
                "Each loss L becomes γL + 1 on a miss, or γL on a hit. Shares go as ", _POWER, "."
            ),
            *(
                f"{name} {'misses' if missed[k] else 'hits'}: {before[k]:.3f} → {after[k]:.3f}"
                for k, name in enumerate(names)
            ),
        ],
        answer=answer,
    )


def weight(step: Step, stream: Random) -> Question:
    run = step.run
    expert = pick(stream, np.flatnonzero(step.weights >= step.weights.max() / 10).tolist())
    terms = step.weights / step.weights.max()  # β^(γ (L − L*)), which is 1 for the leader
    shifted = inline(f"β^{{γ(L − {step.best_expert_loss:.4f})}}")
    answer = decimal(step.weights[expert])
    return Number(
        kind="weight",
        text=f"What share does {run.expert_names[expert]} have in the next guess? {_rates(step)}",
        givens=_table(
            step, {"discounted loss L": (in_column(loss, 4) for loss in step.expert_loss)}
        ),
        truth=step.weights[expert],
        slips=weight_slips(step, expert),
        slack=SLACK,
        working=[
            join("Shares go as ", _POWER, ". Taking the least L from all changes no ratio."),
            join("The terms ", shifted, f" are {', '.join(decimal(term, 4) for term in terms)}."),
            f"Divide by their sum: {decimal(terms[expert], 4)}/{decimal(terms.sum(), 4)} "
            f"= {answer}.",
        ],
        answer=answer,
    )


def mixture(step: Step, stream: Random) -> Question:
    symbol = likely_symbol(step, stream)
    code = step.alphabet.index(symbol)
    chances = [in_column(float(chance), 4) for chance in step.probabilities[:, code]]
    shares = [in_column(each, 4) for each in step.weights]
    terms = " + ".join(f"{p} × {chance}" for p, chance in zip(shares, chances, strict=True))
    answer = decimal(step.distribution[symbol])
    return Number(
        kind="mixture",
        text=f"What probability does the mixture give to x = {quoted([symbol])} coming next?",
        givens=_table(step, {"share": shares, "its P(x)": chances}),
        truth=step.distribution[symbol],
        slips=mixture_slips(step, symbol),
        slack=SLACK,
        working=["Add up share × probability over the experts.", f"{terms} = {answer}"],
        answer=answer,
    )


def _rates(step: Step) -> str:
    return f"Here γ = {step.run.gamma:g} and β = {step.run.beta:.5g}.".replace(" = ", "\xa0=\xa0")


def _table(step: Step, columns: dict[str, Iterable[str]]) -> list[tuple[str, ...]]:
    return [("expert", *columns), *zip(step.run.expert_names, *columns.values(), strict=True)]
