"""Lesson 8: forecasters, following the leader, and the sharper bound."""

import math

import numpy as np

from dhviz.api import combine
from dhviz.data.table_presets import leader_trap
from dhviz.engine.table import TableRun
from dhviz.paper.bounds import sharp_regret_bound
from dhviz.symbols import Floats
from dhviz.teaching import Code, Number, Slip, predict
from dhviz.teaching.lessons.exercises import Exercises
from dhviz.teaching.lessons.exercises.hedge import Table

_trap_table = leader_trap(0).table
assert _trap_table
_trap = TableRun(_trap_table, gamma=1, beta=None)
_misled = float(_trap.leader_loss[-1])


def _following(losses: Table, totals: Floats) -> float:
    """Return the loss of following, at each step, the first expert with the least of `totals`."""
    return float(sum(row[k] for row, k in zip(losses, totals.argmin(axis=1), strict=True)))


def _totals_before(losses: Table) -> Floats:
    """Return each expert's total before each step."""
    totals: Floats = np.cumsum(losses, axis=0) - np.array(losses)
    return totals


EXERCISES: Exercises = {
    "forecast-loss": Number(
        text="A forecaster says 18 °C, and the day reaches 21 °C. With a scale of 10 °C, what is "
        "the squared loss?",
        truth=float(combine([[18]], [21], scale=10).losses[0, 0]),
        slips=[
            Slip(0.3, "That is the absolute loss. Square it."),
            Slip(0.9, "Divide by the scale first, and then square."),
            Slip(9, "That is the squared error. Divide the error by the scale before you square."),
        ],
        hint="Find the error, divide it by the scale, and square the result.",
        working=["The error is 3, which is 0.3 of the scale. Its square is **0.09**."],
    ),
    "our-forecast": Number(
        text="Two forecasters have shares of 3/4 and 1/4. The first says 20 °C, and the second "
        "says 12 °C. What do we forecast?",
        truth=float(np.dot([3 / 4, 1 / 4], [20, 12])),
        slips=[
            Slip(16, "That is the plain mean. The first forecaster counts for more."),
            Slip(20, "That follows the leader. The second forecaster still has a say."),
            Slip(14, "You swapped the shares."),
        ],
        hint="Multiply each forecast by its share, and add.",
        working=["3/4 × 20 + 1/4 × 12 = **18**."],
    ),
    "leader": Code(
        cases=[
            ([[1, 0], [0, 0.5]],),
            ([[0.5, 0], [0, 1], [1, 0], [0, 1]],),
            ([[0.25, 1, 0.5], [0.5, 0, 0.75], [0.75, 0.25, 0], [0, 0.5, 1]],),
            ([[0, 1], [0.25, 0], [0, 1]],),
        ],
        engine=lambda losses: _following(losses, _totals_before(losses)),
        slips={
            "You look at a row before choosing whom to follow. Choose first, and then add it "
            "to the totals.": lambda losses: _following(losses, np.cumsum(losses, axis=0)),
            "The leader is the expert who has lost least, not most.": (
                lambda losses: _following(losses, -_totals_before(losses))
            ),
            "You follow whoever did best in the last row. Keep each expert’s total.": (
                lambda losses: _following(
                    losses, np.array([np.zeros(len(losses[0])), *losses[:-1]])
                )
            ),
        },
        hint="Keep a total for each expert. For each row, choose, pay, and then update the totals.",
        praise="The second of them is the start of the trap.",
    ),
    "trap": predict(
        "Two experts lose 1/2 and 0. After that they take turns: 0 and 1, then 1 and 0, and so "
        "on. In 1,000 steps each loses about 500. What does following the leader lose?",
        {
            "Much less than either": _misled < 400,
            "About 500, like them": 400 <= _misled <= 600,
            "Nearly 1,000": _misled > 900,
        },
        f"It loses {_misled:.0f}. Whoever has just taken the lead is about to lose, so it is "
        "wrong every time. HEDGE hardly moves its shares for so small a lead, and loses "
        f"{_trap.loss[-1]:.0f}. Ordinary data seldom sets this trap, but a promise must cover it.",
    ),
    "sharp-bound": Number(
        text="There are 2 experts, γ = 1, and η = 0.2. What is the sharper bound after 100 steps? "
        "(Take ln 2 as 0.693.)",
        truth=float(sharp_regret_bound(100.0, 2, math.exp(-0.2))),
        slips=[
            Slip(math.log(2) / 0.2, "That is the first part. Add the second."),
            Slip(2.5, "That is the second part. Add the first."),
            Slip(math.log(2) * 0.2 + 2.5, "Divide ln K by η. You multiplied."),
            Slip(math.log(2) / 0.2 + 20, "The second part is divided by 8."),
        ],
        hint="At γ = 1, L̃ is the number of steps. Work out the two parts, and add them.",
        working=["0.693/0.2 + 0.2 × 100/8 = 3.47 + 2.5 = **5.97**. The paper’s bound is 12.47."],
    ),
}
