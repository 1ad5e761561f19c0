"""The paper's predictor, online: PPM experts under Discounted HEDGE."""

from dhviz.paper.hedge import DiscountedHedge, mix, top_symbol
from dhviz.paper.losses import LossFunction, zero_one_loss
from dhviz.paper.ppm import PPMExperts
from dhviz.symbols import Floats, Symbol


class Predictor:
    """Guess the next symbol with `predict`, then show it what came with `update`.

    >>> predictor = Predictor(order=2, gamma=0.9, beta=0.65)
    >>> for symbol in "abccdbcdcbcbc":
    ...     predictor.update(symbol)
    >>> predictor.predict(), predictor.nodes
    ('b', 21)
    """

    def __init__(
        self, order: int, gamma: float, beta: float, loss: LossFunction = zero_one_loss
    ) -> None:
        self._experts = PPMExperts(order)
        self._hedge = DiscountedHedge(order + 1, gamma, beta)
        self._loss = loss
        self._forecasts = self._experts.forecasts()

    def distribution(self) -> dict[Symbol, float]:
        """The probability that each symbol seen so far comes next."""
        return mix(self._forecasts, self._hedge.weights)

    def predict(self) -> Symbol | None:
        """The likeliest next symbol, or None before any has been seen."""
        return top_symbol(self.distribution())

    def update(self, symbol: Symbol) -> None:
        """Observe `symbol`: the experts lose, the weights move, and the trie counts it."""
        losses = [self._loss(forecast, symbol) for forecast in self._forecasts]  # lose
        self._hedge.update(losses)  # reweigh
        self._experts.update(symbol)  # count
        self._forecasts = self._experts.forecasts()

    @property
    def weights(self) -> Floats:
        """The weights for the next prediction, order 0 first."""
        return self._hedge.weights

    @property
    def beta(self) -> float:
        return self._hedge.beta

    @property
    def nodes(self) -> int:
        return self._experts.trie.nodes
