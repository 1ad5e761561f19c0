"""The losses and the regret over time, and their numbers at the cursor."""

from collections.abc import Collection
from functools import partial

from markupsafe import Markup

from dhviz.engine.best_path import BestPath
from dhviz.engine.step import Step
from dhviz.state import State
from dhviz.views.canvas import Canvas
from dhviz.views.chart.view import chart, regime_names
from dhviz.views.html import join, tag
from dhviz.views.panel import panel, side
from dhviz.views.regret.chart import regret_chart
from dhviz.views.regret.lines import LINES, line_id
from dhviz.views.regret.notes import regret_notes
from dhviz.views.style import decimal, in_column


def regret_view(
    canvas: Canvas,
    state: State,
    *,
    lines: Collection[str] = LINES,
    table: bool = False,
    compact: bool = False,
    explained: bool = False,
    tools: object = None,
) -> Markup:
    """`table` adds the lines' values at the cursor, and `explained` what the bounds promise."""
    run, step, settings = state.run, state.step, state.settings
    most = None if compact else settings.switches  # a small panel has no room for a path
    path = None
    if most is not None:  # it depends on the experts' losses, and not on γ or β
        path = canvas.cached("path", (run.advice, most), partial(run.best_path, most))
    options = {"lines": tuple(lines), "normalise": settings.normalise, "compact": compact}
    figure = partial(regret_chart, run, regimes=state.sample.regimes, path=path, is_live=True)
    drawn = chart(
        canvas,
        "regret",
        (run, options, most),
        partial(figure, **options),
        "Losses and regret against their bounds",
        at=state,
        still_size=(720, 460 if path else 360),
    )
    notes = explained and canvas.cached(
        "regret-notes", (run, most), lambda: join(tag("li", x) for x in regret_notes(run, path))
    )
    beside = (table or explained) and side(
        "The numbers at this step, and how to read the chart",
        table and canvas.region("regret-table", "div", _losses_table(step, lines, path)),
        notes and canvas.region("regret-notes", "ul.notes", notes),
    )
    shows_regret = "regret" in lines or (compact and {"loss", "best"} <= set(lines))
    now = shows_regret and tag("span.key", tag("span", "regret", tag("b", decimal(step.regret, 2))))
    names = regime_names(state.sample.regimes, run.length)
    body = tag("div.split", tag("div.charts" + ".with-path" * bool(path), names, drawn), beside)
    subtitle = "the loss against its bound" * bool({"bound", "regret_bound"} & set(lines))
    return panel("regret", state, "Regret", subtitle, (now, tools), body, compact=compact)


def _losses_table(step: Step, lines: Collection[str], path: BestPath | None) -> Markup:
    run, last = step.run, step.n - 1
    facts = {
        "loss": ("Mixture’s weighted loss, L", step.loss),
        "best": ("Best expert’s loss, L*", step.best_expert_loss),
        "bound": ("Loss bound", step.bound),
        "ceiling": ("Most that can be lost, L̃", run.discounted_length[last] if step.n else 0.0),
        "regret": ("Regret, L − L*", step.regret),
        "regret_bound": ("Regret bound", run.regret_bound),
        "mistakes": ("Predictor’s mistakes, discounted", run.mistakes[last] if step.n else 0.0),
    }
    shown = [(line_id(line), *fact) for line, fact in facts.items() if line in lines]
    if path:
        shown += [
            ("", "Mixture’s loss, undiscounted", run.undiscounted_loss[last] if step.n else 0.0),
            ("", "Best path’s loss, undiscounted", path.loss[last] if step.n else 0.0),
        ]
    rows = (
        tag(
            "tr",
            tag("th", name, scope="row"),
            tag("td", "none" if value is None else in_column(value)),
            data_id=line,
            data_uses=line,
        )
        for line, name, value in shown
    )
    return tag("table.facts", tag("tbody", rows))
