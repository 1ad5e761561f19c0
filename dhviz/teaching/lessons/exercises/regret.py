"""Lesson 5: the bound, its proof and its limits."""

import math

import numpy as np

from dhviz.api import hedge, run
from dhviz.data.presets import PRESETS
from dhviz.engine.mixture import discounted_totals
from dhviz.paper.bounds import loss_bound
from dhviz.teaching import Code, Number, Slip, choose, predict
from dhviz.teaching.lessons.exercises import Exercises
from dhviz.teaching.lessons.exercises.hedge import TABLES, Table

Shares = list[list[float]]

_enemy = run(PRESETS["adversary"].sample().symbols, order=2, gamma=1)
_mistakes = int(_enemy.mistakes[-1])
_roots_first, _average_first = np.sqrt([0, 1]).mean(), np.sqrt(np.mean([0, 1]))


def _mixture_loss(shares: Shares, losses: Table, gamma: float) -> float:
    return float(discounted_totals(np.multiply(shares, losses).sum(axis=1), gamma)[-1])


def _regret(shares: Shares, losses: Table, gamma: float) -> float:
    return _mixture_loss(shares, losses, gamma) - float(hedge(losses, gamma).best_expert_loss[-1])


def _case(losses: Table, gamma: float, beta: float) -> tuple[Shares, Table, float]:
    return hedge(losses, gamma, beta).weights.round(3).tolist(), losses, gamma


_CHANGE_OF_LEADER = [[0, 1]] * 13 + [[1, 0]] * 3  # its regret ends below zero

EXERCISES: Exercises = {
    "bound": Number(
        text="We use the experts of orders 0 to 3, with β = 1/2. The best of them has $L^* = 10$. "
        "What limit does the theorem put on L? Use a calculator.",
        truth=loss_bound(10.0, experts=4, beta=0.5),
        slips=[
            Slip(loss_bound(10.0, 3, 0.5), "K counts the experts, and order 0 is one of them."),
            Slip(12 * math.log(2), "Now divide by 1 − β."),
            Slip(22 * math.log(2), "Divide the whole sum by 1 − β, the ln K too."),
            Slip(24, "Use the natural logarithm, not base 2."),
            Slip(24 * math.log10(2), "Use the natural logarithm (ln), not base 10 (log)."),
        ],
        hint="Find K first. Then you need ln(1/β) = ln 2 = 0.6931, and ln K.",
        working=[
            r"K = 4, so $L ≤ \frac{0.6931 × 10 + 1.386}{0.5}$, which is **16.64**. "
            "Our regret is at most 6.64, whatever the sequence was. That is a limit, and not a "
            "forecast: L stays below it."
        ],
    ),
    "concave": Number(
        text="Try it on two weights, 0 and 1, with γ = 1/2, so that the power is a square root. "
        "By how much is the right side larger than the left?",
        truth=float(_average_first - _roots_first),
        slips=[
            Slip(_average_first, "That is the right side. Take away the left."),
            Slip(_roots_first, "That is the left side. Take it away from the right."),
            Slip(0, "The order matters. On the right, average first, and then take the root."),
            Slip(-0.25, "You squared the average. A power of 1/2 is a square root."),
        ],
        hint="Left: take both roots, then average. Right: average, then take the root.",
        working=[
            r"The left side is $\frac{0 + 1}{2} = 0.5$. The right is $\sqrt{0.5} = 0.707$, "
            "larger by **0.207**."
        ],
    ),
    "which-step": choose(
        text="Suppose that we had set the shares in proportion to w, not $w^γ$. "
        "Which step of the proof would break first?",
        options={
            "Step 1": "",
            "Step 2": "Step 2 is true of any weights. Which step mentions the shares?",
            "Step 4": "Step 4 is about the best expert’s weight. Which step mentions the shares?",
        },
        answer="Step 1",
        working=[
            "Step 1 needs $p_k$ to be expert k’s part of the total of $w^γ$. Only then does "
            "the fall in the weights match our own loss. That is why lesson 4 insisted on $w^γ$."
        ],
    ),
    "regret": Code(
        cases=[
            _case(TABLES[0], 1, 0.5),
            _case(TABLES[2], 0.5, 0.5),
            _case(_CHANGE_OF_LEADER, 0.8, 0.5),
        ],
        engine=_regret,
        slips={
            "That is L. Now take away the best expert’s discounted loss.": _mixture_loss,
            "Both totals must be discounted: shrink by γ, then add.": (
                lambda shares, losses, _gamma: _regret(shares, losses, 1)
            ),
            "You pick the best expert afresh for each symbol. L* belongs to one expert: total "
            "each column first, and then take the least.": lambda shares, losses, gamma: (
                _mixture_loss(shares, losses, gamma)
                - discounted_totals(np.min(losses, 1), gamma)[-1]
            ),
            "Discount the experts’ totals too, not only ours.": lambda shares, losses, gamma: (
                _mixture_loss(shares, losses, gamma) - np.sum(losses, 0).min()
            ),
            "That is L* − L. Regret is the other way round.": lambda shares, losses, gamma: (
                -_regret(shares, losses, gamma)
            ),
            "Regret can be negative, so keep its sign.": lambda shares, losses, gamma: abs(
                _regret(shares, losses, gamma)
            ),
        },
        hint="Keep a discounted total for us, and one for each expert. At the end, take the least.",
        praise="In the last of them the lead is changing hands, and regret is negative.",
    ),
    "adversary": predict(
        f"An enemy knows our code. It sends {_enemy.length} symbols, each `a` or `b`, and picks "
        f"each to hurt us most. At γ = 1 the loss bound comes to {_enemy.bound[-1]:.2f}. "
        "How many of our guesses miss?",
        {
            "About half, as with a coin": _mistakes < 120,
            "More, but no more than the bound": 120 <= _mistakes <= _enemy.bound[-1],
            "All of them": _mistakes == _enemy.length,
        },
        f"All {_mistakes}, and yet the theorem holds: L is {_enemy.loss[-1]:.2f}. The bound is "
        "about the **weighted loss**, which gives us credit for any expert who was right. Our own "
        "guess is one symbol, and an enemy who can work it out can always dodge it. Below, the "
        "dotted line of mistakes crosses the bound. The mixture’s loss never does.",
    ),
}
