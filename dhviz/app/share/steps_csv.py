"""Every step of a run as CSV, for a spreadsheet."""

import csv
import io
import math
import re

from dhviz.engine.run import Run


def steps_csv(run: Run) -> str:
    """A row for each symbol: the guess and weights before it, and the totals after it."""
    columns: dict[str, list[object]] = {
        "step": list(range(1, run.length + 1)),
        "symbol": [_as_text(symbol) for symbol in run.sequence],
        "guess": ["" if guess is None else _as_text(guess) for guess in run.predictions],
        "hit": run.hits.astype(int).tolist(),
        "loss": run.loss.tolist(),
        "best expert loss": run.best_expert_loss.tolist(),
        "bound": ["" if math.isnan(bound) else bound for bound in run.bound.tolist()],
    }
    header = [*columns, *(f"weight of {name}" for name in run.expert_names)]
    text = io.StringIO()
    text.write("\N{BYTE ORDER MARK}")  # without it, Excel does not read UTF-8
    writer = csv.writer(text)
    writer.writerow(header)
    writer.writerows(zip(*columns.values(), *run.weights.T.tolist(), strict=True))
    return text.getvalue()


def _as_text(symbol: object) -> str:
    """An apostrophe keeps a spreadsheet from running a symbol as a formula.

    >>> [_as_text(symbol) for symbol in ("=1+1", "-ls", "-3.5", "a=b")]
    ["'=1+1", "'-ls", '-3.5', 'a=b']
    """
    text = str(symbol)
    is_risky = re.match(r"\s*[-=+@＝＋－＠]|['\t\r\n]", text)
    return f"'{text}" if is_risky and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", text) else text
