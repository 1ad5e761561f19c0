"""The way in for a whole sequence."""

from collections.abc import Iterable, Sequence

from dhviz.checks import check_beta, check_gamma
from dhviz.data.text import characters
from dhviz.engine.losses import Loss
from dhviz.engine.run import Run
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER
from dhviz.paper.losses import ZERO_ONE
from dhviz.progress_line import display_for
from dhviz.rivals.pool import PPM, advice_of
from dhviz.symbols import Progress, Symbol, encode
from dhviz.traps import warn_of_traps


def run(
    sequence: Iterable[Symbol],
    order: int = DEFAULT_ORDER,
    gamma: float = DEFAULT_GAMMA,
    beta: float | None = None,
    *,
    experts: Sequence[object] | None = None,
    loss: Loss = ZERO_ONE,
    progress: Progress | bool | None = None,
) -> Run:
    """Predict each symbol of `sequence` from those before it.

    A string is split into characters. With no `beta`, β is tuned for the sequence's length.
    `loss` is "zero-one", "probability" (one minus the probability given to the symbol that
    came), or a function of (probabilities, symbol) into [0, 1].

    `experts` replaces the paper's pool. List any of "ppm" (the orders 0 to `order`), "ctw", "pst",
    the names in `dhviz.rivals.NAMES`, and classes or instances of your own that have
    `update(symbol)`, and `predict()` or `distribution()`.

    >>> example = run("abccdbcdcbcbc", order=2, gamma=0.9)
    >>> example.nodes, example.at(13).prediction
    (21, 'b')
    """
    check_gamma(gamma)  # before the long work, not after it
    if beta is not None:
        check_beta(beta)
    warn_of_traps(sequence)
    codes, alphabet = encode(characters(sequence) if isinstance(sequence, str) else sequence)
    pool = [PPM] if experts is None else experts
    with display_for("Predicting", progress) as report:
        return Run(advice_of(pool, codes, alphabet, order, loss, report), gamma, beta)
