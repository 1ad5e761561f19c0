"""The numbers of one update: w ← w^γ β^l, and p ∝ w^γ."""

import math
from typing import NamedTuple

from dhviz.engine.mixture_step import MixtureStep
from dhviz.symbols import Floats

PARTS = ("predict", "observe", "lose", "reweigh")


class Weights(NamedTuple):
    """A column of weights, as values × 10^power: a float could not hold β^L after many misses."""

    values: Floats
    power: int

    @classmethod
    def of(cls, losses: Floats, beta: float, power: int = 0) -> "Weights":
        """Return the weights β^L in units of 10^`power`, lowering `power` if all are tiny."""
        logs = losses * math.log10(beta)
        if logs.max() - power < -2:
            power = math.floor(logs.max())
        return cls(10.0 ** (logs - power), power)


class Round(NamedTuple):
    before: MixtureStep
    after: MixtureStep | None  # None until the step has been observed
    reached: int  # how many of PARTS have happened

    @classmethod
    def at(cls, step: MixtureStep, phase: str) -> "Round":
        """Return the update just made or, in slow mode, the next one as far as `phase`."""
        if phase not in PARTS and step.n:
            return cls(step.run.at(step.n - 1), step, len(PARTS))
        reached = PARTS.index(phase) + 1 if phase in PARTS else 1
        return cls(step, step.run.at(step.n + 1) if reached > 1 else None, reached)

    def has_reached(self, part: str) -> bool:
        return self.reached > PARTS.index(part)

    @property
    def weights(self) -> Weights:
        return Weights.of(self.before.expert_loss, self.before.run.beta)

    @property
    def faded(self) -> Weights:
        """The weights after forgetting: w^γ = β^(γL)."""
        run = self.before.run
        return Weights.of(run.gamma * self.before.expert_loss, run.beta)

    def lengths(self, losses: Floats) -> Floats:
        """Return the bars for the weights β^losses. All of a round's weights share one scale.

        Forgetting raises every weight and a loss lowers it, so the largest w^γ fills its bar.
        """
        run = self.before.run
        lengths: Floats = run.beta ** (losses - run.gamma * self.before.expert_loss.min())
        return lengths

    def new_weights(self, after: MixtureStep) -> Weights:
        """The weights after the loss, w^γ β^l, in the same units as `faded` for comparison."""
        return Weights.of(after.expert_loss, after.run.beta, self.faded.power)
