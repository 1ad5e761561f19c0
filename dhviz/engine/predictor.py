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
    """Predict a sequence one symbol at a time, as the paper's pseudocode does.

    Call `predict` for a guess at the next symbol, and then `update` with the symbol that came.

    Parameters
    ----------
    order
        The longest context. There is an expert for each order from 0 to this.
    gamma
        How much of past losses is kept at each step. At 1, nothing is forgotten.
    beta
        What a loss of 1 multiplies a weight by. Give either this or `horizon`.
    horizon
        How many symbols will come. If `beta` is not given, it is tuned for this many.
    loss
        "zero-one", "probability" or a function, as for `dhviz.run`.

    Attributes
    ----------
    weights, beta, nodes
        Each expert's share of the next vote (order 0 first), the β in use, and the trie's size.

    Examples
    --------
    >>> predictor = Predictor(order=2, gamma=0.9, horizon=13)
    >>> for symbol in "abccdbcdcbcbc":
    ...     predictor.update(symbol)
    >>> predictor.predict(), predictor.nodes
    ('b', 21)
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

    def predict(self) -> Symbol | None:
        """Return the likeliest next symbol, or None if no symbol has been seen yet.

        Examples
        --------
        >>> predictor = Predictor(order=1, beta=0.5)
        >>> for symbol in "ababa":
        ...     predictor.update(symbol)
        >>> predictor.predict()
        'b'
        """
        return super().predict()

    def distribution(self) -> dict[Symbol, float]:
        """Return a dict from each symbol seen so far to the probability that it comes next.

        Examples
        --------
        >>> predictor = Predictor(order=0, beta=0.5)
        >>> for symbol in "aaab":
        ...     predictor.update(symbol)
        >>> predictor.distribution()
        {'a': 0.75, 'b': 0.25}
        """
        return super().distribution()

    def update(self, symbol: Symbol) -> None:
        """Learn from the symbol that came: update the experts' weights, and count it in the trie.

        Parameters
        ----------
        symbol
            Any hashable value. A missing value, such as None or NaN, is skipped.

        Examples
        --------
        >>> predictor = Predictor(beta=0.5)
        >>> predictor.update("a")
        >>> predictor.distribution()
        {'a': 1.0}
        """
        check_hashable(symbol)  # first, so that a refused symbol changes nothing
        if not is_missing(symbol):
            super().update(symbol)
