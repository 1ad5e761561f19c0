"""Discounted HEDGE, one step at a time (the paper's Algorithm 2)."""

from collections.abc import Mapping, Sequence

import numpy as np

from dhviz.paper.ppm import Forecast
from dhviz.symbols import Floats, Symbol

TIE = 1e-12  # mixed probabilities closer than this are equal


def hedge_weights(expert_loss: Floats, gamma: float, beta: float) -> Floats:
    """p_k ∝ w_k^γ = β^(γ L_k), where L_k is expert k's discounted loss (along the first axis).

    The paper keeps w_k = β^(L_k) itself, which underflows to 0 after about a thousand misses.
    Taking the least loss from every L_k changes no ratio, and keeps the leader's term at 1.
    """
    behind = expert_loss - expert_loss.min(axis=0)
    weights: Floats = np.exp(behind * (gamma * np.log(beta)))
    weights /= weights.sum(axis=0)
    return weights


def leader_shares(expert_loss: Floats) -> Floats:
    """Return equal shares for the experts with the least loss. This is HEDGE as β → 0."""
    is_leading = expert_loss - expert_loss.min(axis=0) < TIE
    shares: Floats = is_leading / is_leading.sum(axis=0)
    return shares


class DiscountedHedge:
    """Weighs the experts by their past losses, of which the recent ones count most."""

    def __init__(self, experts: int, gamma: float, beta: float) -> None:
        self.gamma = gamma
        self.beta = beta
        self.expert_loss = np.zeros(experts)

    @property
    def weights(self) -> Floats:
        return hedge_weights(self.expert_loss, self.gamma, self.beta)

    def update(self, losses: Sequence[float]) -> None:
        # w_k ← w_k^γ β^(l_k), which in the exponent is L_k ← γ L_k + l_k
        self.expert_loss = self.gamma * self.expert_loss + np.asarray(losses)


def mix(forecasts: Sequence[Forecast], weights: Floats) -> dict[Symbol, float]:
    """Return the experts' distributions averaged by their shares: P(x) = Σ_k p_k P_k(x)."""
    mixed: dict[Symbol, float] = {}
    for forecast, weight in zip(forecasts, weights.tolist(), strict=True):
        for symbol, probability in forecast.probabilities.items():
            mixed[symbol] = mixed.get(symbol, 0.0) + weight * probability
    return mixed


def top_symbol(probabilities: Mapping[Symbol, float]) -> Symbol | None:
    """Return the likeliest symbol, or None if there is none. The first listed wins a tie."""
    best = max(probabilities.values(), default=0.0)
    return next((symbol for symbol, p in probabilities.items() if best - p < TIE), None)
