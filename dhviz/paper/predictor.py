"""The paper's predictor, online: PPM experts under Discounted HEDGE."""

from dhviz.checks import check_gamma, check_whole
from dhviz.errors import InputError
from dhviz.paper.bounds import tuned_beta
from dhviz.paper.hedge import DiscountedHedge, mix, top_symbol
from dhviz.paper.losses import ZERO_ONE, Loss, check_loss, losses_of
from dhviz.paper.ppm import PPMExperts
from dhviz.symbols import Floats, Symbol, check_hashable, is_missing


class Predictor:
    """Guess the next symbol with `predict`, then show it what came with `update`.

    Give either `beta`, or the `horizon` (how many symbols will come) to tune β for.

    >>> predictor = Predictor(order=2, gamma=0.9, horizon=13)
    >>> for symbol in "abccdbcdcbcbc":
    ...     predictor.update(symbol)
    >>> predictor.predict(), predictor.nodes
    ('b', 21)
    """

    def __init__(
        self,
        order: int = 4,
        gamma: float = 0.95,
        beta: float | None = None,
        *,
        horizon: int | None = None,
        loss: Loss = ZERO_ONE,
    ) -> None:
        self._experts = PPMExperts(order)
        beta = choose_beta(order + 1, gamma, beta, horizon)
        self._hedge = DiscountedHedge(order + 1, gamma, beta)
        self._loss = check_loss(loss)
        self._forecasts = self._experts.forecasts()

    def distribution(self) -> dict[Symbol, float]:
        """The probability that each symbol seen so far comes next."""
        return mix(self._forecasts, self._hedge.weights)

    def predict(self) -> Symbol | None:
        """The likeliest next symbol, or None before any has been seen."""
        return top_symbol(self.distribution())

    def update(self, symbol: Symbol) -> None:
        """Observe `symbol`: the experts lose, the weights move, and the trie counts it."""
        check_hashable(symbol)  # first, so that a refused symbol changes nothing
        if is_missing(symbol):
            return
        losses = losses_of(self._forecasts, symbol, self._loss)  # lose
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


def choose_beta(experts: int, gamma: float, beta: float | None, horizon: int | None) -> float:
    """The β given, or else the one tuned for the horizon."""
    if beta is not None:
        return beta
    if horizon is None:
        raise InputError(
            "An online predictor cannot know how many symbols will come: "
            "give beta, or a horizon to tune it for."
        )
    return tuned_beta(experts, check_gamma(gamma), check_whole("horizon", horizon, 1))
