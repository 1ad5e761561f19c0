"""The main functions: `run` for a sequence, `hedge` for losses, and `combine` for forecasts."""

from collections.abc import Iterable, Sequence
from typing import Any

from dhviz.checks import check_beta, check_gamma
from dhviz.data.text import characters
from dhviz.engine.columns import columns_of, outcomes_of, table_of_forecasts, table_of_losses
from dhviz.engine.losses import Loss
from dhviz.engine.run import Run
from dhviz.engine.table import ForecastRun, Table, TableRun
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER, ROWS_CHECKED_FOR_TIME
from dhviz.paper.losses import ZERO_ONE
from dhviz.progress_line import display_for
from dhviz.rivals.gather_advice import PPM, advice_of
from dhviz.symbols import Progress, Symbol, encode
from dhviz.traps import warn_caller, warn_of_table_traps, warn_of_traps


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
    """Predict each symbol of `sequence` from those before it, and return the whole `Run`.

    Parameters
    ----------
    sequence
        A string, which is split into characters, or any iterable of hashable symbols. For a file,
        pass `dhviz.read(path)`.
    order
        The longest context. There is an expert for each order from 0 to this.
    gamma
        How much of past losses is kept at each step. At 1, nothing is forgotten.
    beta
        What a loss of 1 multiplies a weight by. By default it is tuned for the sequence's length.
    experts
        Experts to use in place of the paper's. List any of "ppm" (the orders 0 to `order`), "ctw",
        "pst", the names in `dhviz.rivals.NAMES`, and classes or instances of your own that have
        `update(symbol)`, and `predict()` or `distribution()`.
    loss
        "zero-one", "probability" (one minus the probability given to the symbol that came), or a
        function of (probabilities, symbol) that returns a number from 0 to 1.
    progress
        True to show how far a long run has come, or a function to call with (done, total).

    Examples
    --------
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


def hedge(
    losses: Any,
    gamma: float = DEFAULT_GAMMA,
    beta: float | None = None,
    *,
    names: Iterable[object] | None = None,
) -> TableRun:
    """Run Discounted HEDGE on the losses of any experts.

    Parameters
    ----------
    losses
        A row for each step and a column for each expert, with numbers from 0 to 1. It may be a
        list of rows, an array, a dict of columns, or a pandas or polars frame. A column or an
        index of dates labels the steps.
    gamma
        How much of past losses is kept at each step. At 1, nothing is forgotten.
    beta
        What a loss of 1 multiplies a weight by. By default it is tuned for the number of rows.
    names
        A name for each expert. A frame or a dict brings its own.

    Examples
    --------
    >>> result = hedge({"cautious": [1, 1, 0], "bold": [0, 0, 1]}, gamma=1, beta=0.5)
    >>> result.expert_names, result.weights[-1]
    (['cautious', 'bold'], array([0.2, 0.8]))
    """
    table = table_of_losses(columns_of(losses, "losses", names))
    _warn_if_time_runs_backwards(table)
    return TableRun(table, gamma, beta)


def combine(
    forecasts: Any,
    outcomes: Any,
    gamma: float = DEFAULT_GAMMA,
    beta: float | None = None,
    *,
    loss: str = "squared",
    scale: float | None = None,
    names: Iterable[object] | None = None,
) -> ForecastRun:
    """Combine several forecasts of a number into one, trusting each by its recent errors.

    The result is like that of `hedge`, and also has our `forecast` at each step, and the `scale`.

    Parameters
    ----------
    forecasts
        A row for each step and a column for each expert, in any form that `hedge` takes.
    outcomes
        What happened at each step.
    gamma, beta, names
        As for `hedge`.
    loss
        "absolute" for a loss of min(1, error / scale), or "squared" for the square of that.
    scale
        The error that costs a whole loss of 1. By default it is the largest in the table, which
        uses hindsight. If it is smaller than that, a warning says how many losses were cut to 1.

    Examples
    --------
    >>> result = combine({"low": [1, 1], "high": [3, 3]}, [3, 3], gamma=1, beta=0.25)
    >>> result.forecast, result.scale
    (array([2. , 2.6]), 2.0)
    """
    columns = columns_of(forecasts, "forecasts", names)
    table = table_of_forecasts(columns, outcomes_of(outcomes), loss, scale)
    _warn_if_time_runs_backwards(table)
    result = ForecastRun(table, gamma, beta)
    if result.given.errors.max() > result.scale:
        warn_caller(result.given.scale_note)
    warn_of_table_traps(table.names, result.given.values.T.tolist(), result.given.outcomes.tolist())
    return result


def _warn_if_time_runs_backwards(table: Table) -> None:
    """Warn of rows that are out of order, since HEDGE would then learn from the future."""
    if not table.labels:
        return
    from dhviz.data.reader.times import steps_in  # here, so that `import dhviz` stays quick

    steps_back, _ = steps_in([table.labels[:ROWS_CHECKED_FOR_TIME]])
    if steps_back:
        warn_caller(
            "The dates run backwards in places, and the rows were taken in the order given. "
            "Sort them with the oldest first."
        )
