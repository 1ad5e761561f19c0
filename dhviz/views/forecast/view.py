"""A chart of the outcomes and forecasts, beside a table of the errors so far."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from markupsafe import Markup

from dhviz.data.sample import Regime
from dhviz.engine.table import ForecastRun
from dhviz.errors import InputError
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.chart.lines import LABELS_WIDTH, Line, add_lines, note_merged
from dhviz.views.chart.view import regime_names, time_chart, window_of, zoom_buttons
from dhviz.views.expert_labels import colour_of, expert_id, leaders_of, pointable, swatch
from dhviz.views.panel import panel, side
from dhviz.views.style import amount, shortened


def forecast_view(
    canvas: Canvas,
    state: State,
    *,
    compact: bool = False,
    explorable: bool = False,
) -> Markup:
    run, regimes, window = state.mixture, state.sample.regimes, window_of(state, explorable)
    if not isinstance(run, ForecastRun):
        raise InputError("This view needs forecasts and outcomes, as dhviz.combine takes them.")
    spec = partial(forecast_chart, run, regimes, window, is_live=True)
    label = "The outcome, each expert’s forecast and ours"
    drawn = time_chart(canvas, state, "forecast", run, spec, label, explorable)
    errors = canvas.region("forecast-errors", "div", errors_table(run, state.n))
    note = not compact and tag("p.note", run.given.scale_note)
    body = tag(
        "div.split",
        tag("div.charts", regime_names(regimes, window), drawn),
        side("The errors up to this step", errors, note),
    )
    head = explorable and zoom_buttons(state)
    subtitle = "ours is the experts’ mean, by their shares"
    return panel("forecast", state, "Forecasts", subtitle, head, body, compact=compact)


def forecast_chart(
    run: ForecastRun,
    regimes: Sequence[Regime] = (),
    window: range | None = None,
    *,
    is_live: bool = False,
) -> Spec:
    window, given = window or range(run.length + 1), run.given
    steps = np.arange(max(window.start, 1), window.stop)
    names = [figure.escape(name, 20) for name in run.expert_names]
    lines = [
        *(
            Line(expert_id(k), names[k], given.values[steps - 1, k], colour_of(k, run), 1)
            for k in leaders_of(run)
        ),
        Line("line-outcome", "what happened", given.outcomes[steps - 1], Colour.INK, 1.8),
        Line("line-ours", "our forecast", run.forecast[steps - 1], Colour.BOUND, 2),
    ]
    values = np.array([line.values for line in lines])
    low, high = float(values.min()), float(values.max())
    margin = 0.05 * (high - low) or 0.05 * abs(high) or 1.0
    top = figure.NAMES_HEIGHT if regimes and not is_live else 8
    layout = figure.frame(left=60, right=LABELS_WIDTH, top=top, bottom=figure.AXIS_HEIGHT)
    chart: Spec = {"data": [], "layout": layout | {"xaxis": figure.step_axis(window)}}
    # Hundreds of single forecasts would hide each other. Zooming in shows them.
    merged = 1 if len(steps) <= 300 else int(figure.round_ticks(0, len(steps), 150)[1])
    add_lines(
        chart,
        lines,
        steps,
        title=figure.escape(given.outcome_name, 24),
        axis="y",
        domain=(0, 1),
        shown=(low - margin, high + margin),
        least_height=170,
        merged=merged,
    )
    note_merged(chart["layout"], merged)
    figure.mark_regimes(chart["layout"], regimes, window, names=not is_live)
    return chart


def errors_table(run: ForecastRun, n: int) -> Markup:
    """Return the typical error of the first n steps: ours, the plain mean's and each leader's."""
    (_, ours), (_, mean), *theirs = run.errors
    leaders = leaders_of(run)

    def row(name: object, errors: Sequence[float] | np.ndarray, **more: str) -> Markup:
        error = amount(errors[n - 1], run.scale / 10) if n else "–"
        return tag("tr", tag("th", name, scope="row"), tag("td", error), **more)

    rows = [
        row(tag("b", "our forecast"), ours, data_uses="line-ours"),
        row("the experts’ plain mean", mean),
        *(
            row(join(swatch(k, run), shortened(theirs[k][0], 26)), theirs[k][1], **pointable(k))
            for k in leaders
        ),
    ]
    if others := [errors for k, (_, errors) in enumerate(theirs) if k not in leaders]:
        rows.append(row(f"the best of {len(others)} others", min(others, key=lambda x: x[n - 1])))
    heading = tag("th", f"{run.given.error_name} so far", colspan=2, scope="col")
    return tag("table.facts", tag("thead", tag("tr", heading)), tag("tbody", rows))
