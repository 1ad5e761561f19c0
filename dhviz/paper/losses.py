"""What a forecast costs its expert, once the symbol is known."""

import numbers
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.paper.ppm import Forecast
from dhviz.symbols import Symbol

ZERO_ONE = "zero-one"
PROBABILITY = "probability"

# A name above, or a function of (the expert's probabilities, the symbol that came) into [0, 1].
Loss: TypeAlias = str | Callable[[Mapping[Symbol, float], Symbol], float]


def check_loss(loss: Loss) -> Loss:
    if callable(loss) or (isinstance(loss, str) and loss in (ZERO_ONE, PROBABILITY)):
        return loss
    raise InputError(
        f"loss must be {ZERO_ONE!r}, {PROBABILITY!r} or a function of "
        f"(probabilities, symbol), not {shown(loss)}."
    )


def losses_of(forecasts: Sequence[Forecast], symbol: Symbol, loss: Loss) -> list[float]:
    """Each expert's loss on `symbol`."""
    return [_loss_of(forecast, symbol, loss) for forecast in forecasts]


def _loss_of(forecast: Forecast, symbol: Symbol, loss: Loss) -> float:
    if forecast.top is None:
        return 1.0  # no guess is a miss
    if loss == ZERO_ONE:
        return float(forecast.top != symbol)
    if isinstance(loss, str):
        return max(0.0, 1 - forecast.probabilities.get(symbol, 0.0))
    value = loss(dict(forecast.probabilities), symbol)
    # The margin forgives rounding, as in 1 − p when p comes out a hair above 1.
    if not isinstance(value, numbers.Real | np.bool_) or not -1e-9 <= float(value) <= 1 + 1e-9:
        raise InputError(
            f"A loss must be a number from 0 to 1, but the function gave {shown(value)}."
        )
    return min(1.0, max(0.0, float(value)))
