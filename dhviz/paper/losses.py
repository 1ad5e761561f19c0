"""What a forecast costs its expert, once the symbol is known. A loss lies in [0, 1]."""

from collections.abc import Callable
from typing import TypeAlias

from dhviz.paper.ppm import Forecast
from dhviz.symbols import Symbol

LossFunction: TypeAlias = Callable[[Forecast, Symbol], float]

ZERO_ONE = "zero-one"
PROBABILITY = "probability"


def zero_one_loss(forecast: Forecast, symbol: Symbol) -> float:
    """0 for a right guess, and 1 for a wrong one or none. This is the paper's loss."""
    return float(forecast.top != symbol)


def probability_loss(forecast: Forecast, symbol: Symbol) -> float:
    """1 − P(symbol): the probability that the expert gave to all the other symbols."""
    return max(0.0, 1 - forecast.probabilities.get(symbol, 0.0))
