"""Experts of any kind: a table of their losses, or of their forecasts and what then happened."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from dhviz.engine.mixture import Mixture, discounted_totals
from dhviz.limits import DEFAULT_GAMMA, MOST_EXPERTS_DRAWN
from dhviz.paper.hedge import leader_shares
from dhviz.symbols import Floats, read_only

FORECAST_LOSSES = ("squared", "absolute")


@dataclass(frozen=True, eq=False)
class Forecasts:
    """What K experts forecast at N steps, and the outcomes."""

    values: Floats  # N × K
    outcomes: Floats
    outcome_name: str
    loss: str  # one of FORECAST_LOSSES
    scale: float  # the error that costs a whole loss of 1

    @property
    def errors(self) -> Floats:
        return np.abs(self.values - self.outcomes[:, np.newaxis])

    @property
    def losses(self) -> Floats:
        """min(1, |f − y| / scale), squared unless the loss is absolute."""
        scaled: Floats = np.minimum(self.errors, self.scale) / self.scale
        return scaled**2 if self.loss == "squared" else scaled

    @cached_property
    def scale_note(self) -> str:
        """A note that the scale uses hindsight or cuts some losses to 1. Empty if neither."""
        errors = self.errors
        if cut := int((errors > self.scale).sum()):
            return (
                f"With a scale of {self.scale:,.6g}, {cut:,} of the {errors.size:,} losses were "
                "cut to 1. The bounds then cover the weighted loss, but not our own forecast’s."
            )
        if errors.max() == self.scale:
            return f"The scale, {self.scale:,.6g}, is the largest error, so it uses hindsight."
        return ""

    def typical_errors(self, forecast: Floats) -> Floats:
        """Return the root mean square error up to each step, or the mean absolute one."""
        power = 2 if self.loss == "squared" else 1
        # Dividing by the scale first keeps a square of huge or tiny numbers within a float.
        totals = np.cumsum(np.abs((forecast - self.outcomes) / self.scale) ** power)
        errors: Floats = self.scale * (totals / np.arange(1, len(totals) + 1)) ** (1 / power)
        return errors

    @property
    def error_name(self) -> str:
        return "root mean square error" if self.loss == "squared" else "mean absolute error"


@dataclass(frozen=True, eq=False)
class Table:
    """The losses of K experts at N steps, which do not depend on γ or β."""

    losses: Floats  # N × K
    names: list[str] = field(default_factory=list)
    labels: Sequence[str] = ()  # of the steps, such as dates, if they have any
    forecasts: Forecasts | None = None  # the forecasts that the losses came from, if any

    def first(self, rows: int) -> "Table":
        whole = self.forecasts
        part = whole and replace(whole, values=whole.values[:rows], outcomes=whole.outcomes[:rows])
        return Table(self.losses[:rows], self.names, self.labels[:rows], part)

    @cached_property
    def leaders(self) -> list[int]:
        """The indices of the experts to draw. If there are too many, those who lead longest."""
        if len(self.names) <= MOST_EXPERTS_DRAWN:
            return list(range(len(self.names)))
        # Add up the time in the lead by discounted loss and by total loss, so that both count.
        totals = (discounted_totals(self.losses.T, gamma) for gamma in (DEFAULT_GAMMA, 1))
        time_in_lead = sum(leader_shares(each).sum(axis=1) for each in totals)
        ranked = np.lexsort((self.losses.sum(axis=0), -time_in_lead))
        return sorted(ranked[: MOST_EXPERTS_DRAWN - 1].tolist())


class TableRun(Mixture):
    """The result of `dhviz.hedge`: Discounted HEDGE on a table of losses.

    It has the weights, losses and bounds of a `dhviz.Run`, its `at`, `remix` and `best_path`, and
    the steps' `labels`. `dhviz.hedge` has an example.
    """

    advice: Table

    @property
    def labels(self) -> list[str] | None:
        """The label of each step, if the table had a column or an index of dates."""
        return list(self.advice.labels) or None

    def __repr__(self) -> str:
        return (
            f"<HEDGE on {self.length:,} steps, {self.experts} experts, γ={self.gamma:g}, "
            f"β={self.beta:.4g}: loss {self.loss[-1]:.4g}, regret {self.regret[-1]:.4g}>"
        )


class ForecastRun(TableRun):
    """The result of `dhviz.combine`, which has an example.

    It has all that the result of `dhviz.hedge` has, and also our `forecast` and the `scale`.
    """

    @property
    def given(self) -> Forecasts:
        assert self.advice.forecasts  # this class is used only for tables that have forecasts
        return self.advice.forecasts

    @property
    def scale(self) -> float:
        """The size of error that costs a loss of 1."""
        return self.given.scale

    @cached_property
    def forecast(self) -> Floats:
        """Our forecast at each step: Σ p_k f_k, by the shares from before that step's outcome."""
        forecast: Floats = np.einsum("nk,nk->n", self.weights, self.given.values)
        return read_only(forecast)

    @cached_property
    def errors(self) -> list[tuple[str, Floats]]:
        """The typical error up to each step: ours, the plain mean's, and then each expert's."""
        given = self.given
        names = ["our forecast", "plain mean", *self.expert_names]
        series = [self.forecast, given.values.mean(axis=1), *given.values.T]
        return list(zip(names, map(given.typical_errors, series), strict=True))


def run_of(table: Table, gamma: float, beta: float | None) -> TableRun:
    return (ForecastRun if table.forecasts else TableRun)(table, gamma, beta)
