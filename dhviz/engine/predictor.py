"""`dhviz.Predictor`: the paper's predictor, with its input checked and β tuned."""

from dhviz.checks import check_beta, check_gamma, check_order, check_whole
from dhviz.engine.losses import Loss, check_loss, loss_function
from dhviz.errors import InputError
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER
from dhviz.paper import predictor as paper
from dhviz.paper.bounds import tuned_beta
from dhviz.paper.losses import ZERO_ONE
from dhviz.symbols import Symbol, check_hashable, is_missing


class Predictor(paper.Predictor):
    """Guess the next symbol with `predict`, then show it what came with `update`.

    Give either `beta`, or the `horizon` (how many symbols will come) to tune β for.
    """

    def __init__(
        self,
        order: int = DEFAULT_ORDER,
        gamma: float = DEFAULT_GAMMA,
        beta: float | None = None,
        *,
        horizon: int | None = None,
        loss: Loss = ZERO_ONE,
    ) -> None:
        order, gamma = check_order(order), check_gamma(gamma)
        if beta is None:
            if horizon is None:
                raise InputError(
                    "An online predictor cannot know how many symbols will come: "
                    "give beta, or a horizon to tune it for."
                )
            beta = tuned_beta(order + 1, gamma, check_whole("horizon", horizon, 1))
        super().__init__(order, gamma, check_beta(beta), loss_function(check_loss(loss)))

    def update(self, symbol: Symbol) -> None:
        """Observe `symbol`, unless it is a gap such as None or NaN."""
        check_hashable(symbol)  # first, so that a refused symbol changes nothing
        if not is_missing(symbol):
            super().update(symbol)
