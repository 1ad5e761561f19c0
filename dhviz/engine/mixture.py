"""Discounted HEDGE over a whole table of losses at once."""

import math
from functools import cached_property
from importlib import import_module
from typing import Protocol, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dhviz.checks import check_beta, check_gamma, check_whole
from dhviz.engine.best_path import BestPath, best_path
from dhviz.engine.mixture_step import MixtureStep
from dhviz.paper.bounds import (
    discounted_length,
    loss_bound,
    regret_bound,
    sharp_regret_bound,
    tuned_beta,
)
from dhviz.paper.hedge import TIE, hedge_weights, leader_shares
from dhviz.symbols import Floats, read_only


def discounted_totals(losses: ArrayLike, gamma: float) -> Floats:
    """Return the totals L[0] = 0 and L[n] = γ L[n − 1] + l[n], along the last axis.

    >>> discounted_totals([1, 0, 1], gamma=0.5)
    array([0.  , 1.  , 0.5 , 1.25])
    """
    table = np.asarray(losses)
    totals = np.zeros((*table.shape[:-1], table.shape[-1] + 1))
    totals[..., 1:] = table
    for row in np.atleast_2d(totals):
        # Each pass doubles how far back a total reaches, so log₂ N passes replace a loop of N.
        # Losses whose discount has fallen below a float's last digit cannot change a total.
        reach = 1
        while reach < len(row) and (discount := gamma**reach) > 1e-18:
            row[reach:] += discount * row[:-reach]
            reach *= 2
    return totals


class Losses(Protocol):
    """What HEDGE needs to know of its experts. Both `Table` and `Advice` provide it."""

    @property
    def losses(self) -> Floats: ...  # N × K

    @property
    def names(self) -> list[str]: ...


class Mixture:
    """The weights, losses and bounds of Discounted HEDGE on N steps of K experts.

    Entry i of each public array belongs to step i + 1: `weights[i]` is chosen before that
    step's losses are known, and the totals include them. The arrays are read-only.
    """

    def __init__(self, advice: Losses, gamma: float, beta: float | None) -> None:
        self.advice, losses = advice, advice.losses
        self.expert_names = list(advice.names)  # a copy, since remixed runs share the advice
        self.losses = read_only(losses)  # N × K
        self.length, self.experts = len(losses), len(losses.T)
        self.gamma = check_gamma(gamma)
        tuned = tuned_beta(self.experts, self.gamma, self.length)
        self.beta = tuned if beta is None else check_beta(beta)
        self.is_tuned = math.isclose(self.beta, tuned, rel_tol=1e-12)

        # These three have a column for each step from 0 to N, as a view of step n needs.
        self.expert_loss_at = read_only(discounted_totals(losses.T, self.gamma))
        self.weights_at = read_only(hedge_weights(self.expert_loss_at, self.gamma, self.beta))
        weighted = np.einsum("kn,kn->n", self.weights_at[:, :-1], losses.T)  # p[t]·l[t]
        self.loss_at = read_only(discounted_totals(weighted, self.gamma))

    def at(self, step: int) -> MixtureStep:
        """Return the shares, losses and bound at one moment.

        Parameters
        ----------
        step
            How many rows of the table have been seen, from 0 to its length.

        Examples
        --------
        >>> import dhviz
        >>> dhviz.hedge([[0, 1], [0, 1]], gamma=1, beta=0.5).at(2).weights
        array([0.8, 0.2])
        """
        return MixtureStep(self, check_whole("step", step, 0, self.length))

    def remix(self, gamma: float | None = None, beta: float | None = None) -> Self:
        """Return a run with another γ or β. It reuses the experts' advice, and so is quick.

        Parameters
        ----------
        gamma
            The new γ. By default it stays as it is.
        beta
            The new β. By default it is tuned again, even if this run's β was given by hand.

        Examples
        --------
        >>> import dhviz
        >>> other = dhviz.run("abccdbcdcbcbc").remix(gamma=1, beta=0.5)
        >>> other.gamma, other.beta
        (1.0, 0.5)
        """
        return type(self)(self.advice, self.gamma if gamma is None else gamma, beta)

    @property
    def weights(self) -> Floats:
        """Each expert's share at each step, N × K. Each row sums to 1."""
        return self.weights_at[:, :-1].T

    @property
    def loss(self) -> Floats:
        """L = Σ γ^(n−t) p[t]·l[t], the discounted weighted loss."""
        return self.loss_at[1:]

    @property
    def expert_loss(self) -> Floats:
        """N × K: each expert's discounted loss L_k."""
        return self.expert_loss_at[:, 1:].T

    @cached_property
    def best_expert_loss(self) -> Floats:
        """L* = min_k L_k. Which expert that is can change from step to step."""
        best: Floats = self.expert_loss_at[:, 1:].min(axis=0)
        return read_only(best)

    @property
    def regret(self) -> Floats:
        """L − L*. It is negative when the mixture beats every single expert, which takes γ < 1."""
        return self.loss - self.best_expert_loss

    @cached_property
    def bound(self) -> Floats:
        """The loss bound at each step. At β = 1 there is none, and every entry is NaN."""
        if self.beta == 1:
            return read_only(np.full(self.length, np.nan))
        return read_only(loss_bound(self.best_expert_loss, self.experts, self.beta))

    @property
    def regret_bound(self) -> float | None:
        """The regret bound, or None when β is not the tuned one and it does not apply."""
        return regret_bound(self.experts, self.gamma, self.length) if self.is_tuned else None

    def bound_given(self, best_expert_loss: float) -> float | None:
        """Return the loss bound if the best expert's loss were this, or None at β = 1."""
        return None if self.beta == 1 else loss_bound(best_expert_loss, self.experts, self.beta)

    @cached_property
    def sharp_regret_bound(self) -> Floats:
        """A bound on each step's regret, for any β. It is not the paper's, and NaN at β = 1."""
        if self.beta == 1:
            return read_only(np.full(self.length, np.nan))
        return read_only(sharp_regret_bound(self.discounted_length, self.experts, self.beta))

    @cached_property
    def leader_loss(self) -> Floats:
        """The discounted loss of always following whoever has lost least so far."""
        shares = leader_shares(self.expert_loss_at[:, :-1])
        weighted = np.einsum("kn,nk->n", shares, self.losses)
        return read_only(discounted_totals(weighted, self.gamma)[1:])

    @cached_property
    def discounted_length(self) -> Floats:
        """L̃(n), the loss of missing every time."""
        return read_only(discounted_length(np.arange(1.0, self.length + 1), self.gamma))

    @cached_property
    def undiscounted_loss(self) -> Floats:
        """Σ p[t]·l[t], the weighted loss with no discount, to compare with `best_path`."""
        weighted: Floats = np.einsum("nk,nk->n", self.weights, self.losses)
        return read_only(weighted.cumsum())

    def best_path(self, switches: int) -> BestPath:
        """Find, in hindsight, which expert to follow at each step for the least total loss.

        The result has that `loss`, which is not discounted, the `experts` followed, and the number
        of `switches` made. The paper's bounds do not cover it.

        Parameters
        ----------
        switches
            The most times that the path may change from one expert to another.

        Examples
        --------
        >>> import dhviz
        >>> run = dhviz.hedge([[0, 1], [0, 1], [1, 0]])
        >>> run.best_path(switches=1).experts.tolist()
        [0, 0, 1]
        """
        return best_path(self.losses, switches)

    @cached_property
    def ordering_held(self) -> NDArray[np.bool_]:
        """True at each step at which an assumption in the paper's proof held.

        The assumption is that no expert loses more than an expert with a smaller weight. The bound
        holds without it (see docs/maths.md).
        """
        # Compare ln w^γ: two weights that have both underflowed to 0 still have an order.
        log_weights = self.expert_loss_at[:, :-1] * (self.gamma * math.log(self.beta))
        losses = self.losses.T
        broken = np.zeros(self.length, dtype=bool)
        for log_weight, loss in zip(log_weights, losses, strict=True):
            heavier = log_weight - log_weights > TIE * (1 - log_weights)  # by more than rounding
            broken |= (heavier & (loss > losses + TIE)).any(axis=0)
        return read_only(~broken)

    def _repr_html_(self) -> str:
        # Loaded by name, and only in a notebook, so that the core depends on NumPy alone.
        return str(import_module("dhviz.views.notebook").run_html(self))
