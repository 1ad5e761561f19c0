"""The rows of a table around the cursor. Time runs across, so each is drawn as a column."""

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.table import ForecastRun, TableRun
from dhviz.ui.html import join, tag
from dhviz.views.expert_labels import leaders_of, swatch
from dhviz.views.style import amount, short_loss, shortened

BEHIND, AHEAD = 14, 3
MOST_EXPERTS = 5


def table_tape(run: TableRun, step: MixtureStep, phase: str = "") -> Markup:
    n, leaders = step.n, leaders_of(run)
    experts = leaders if len(leaders) <= MOST_EXPERTS else _best_of(run, leaders)
    has_forecasts = isinstance(run, ForecastRun)
    corner = "step" if len(experts) == run.experts else f"{len(experts)} of {run.experts} experts"
    rails = [
        corner,
        *(join(swatch(k, run), shortened(run.expert_names[k], 18)) for k in experts),
        *(["our forecast", "what happened"] if has_forecasts else ["our loss"]),
    ]
    next_is_known = phase in ("observe", "lose", "reweigh")
    past = [_slot(run, row, n, experts, True) for row in range(max(0, n - BEHIND), n)]
    coming = [
        _slot(run, row, n, experts, row == n and next_is_known)
        for row in range(n, min(n + AHEAD, run.length))
    ]
    return tag(
        "div.tape.of-table",
        tag(
            "div.behind",
            tag("div.rails", (tag("span", rail) for rail in rails)),
            tag("ol.past", past, aria_label="The rows so far"),
        ),
        tag("ol.ahead", coming, aria_label="The rows to come"),
        style=f"--lines:{len(rails)}",
    )


def _best_of(run: TableRun, experts: list[int]) -> list[int]:
    totals = run.losses[:, experts].sum(axis=0)
    return sorted(experts[place] for place in totals.argsort(kind="stable")[: MOST_EXPERTS - 1])


def _slot(run: TableRun, row: int, n: int, experts: list[int], is_known: bool) -> Markup:
    """Return the tape's column for one row. Unless `is_known`, its outcome or losses are "?"."""
    if isinstance(run, ForecastRun):
        given = run.given
        values = [*given.values[row, experts], run.forecast[row], given.outcomes[row]]
        cells = [amount(value, run.scale) for value in values]
        # Our later forecasts need shares that are not known yet.
        cells[-2] = cells[-2] if row <= n else ""
        cells[-1] = cells[-1] if is_known else "?"
    else:
        losses = [*run.losses[row, experts], run.weights[row] @ run.losses[row]]
        cells = [short_loss(loss) if is_known else "?" for loss in losses]
    labels = run.advice.labels
    kinds = "li.slot" + ".next" * (row == n) + ".future" * (row > n)
    return tag(
        kinds,
        tag("b", visible(labels[row], 16) if labels else f"{row + 1:,}"),
        (tag("span", cell) for cell in cells),
        title=f"Step {row + 1:,}",
        style=f"order:-{row}" if row < n else None,
        data_goto=row + 1,
    )
