"""The losses and the regret over time, and their numbers at the cursor."""

from collections.abc import Collection
from functools import partial

from markupsafe import Markup

from dhviz.engine.best_path import BestPath, best_path
from dhviz.engine.mixture import Mixture
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.run import Run
from dhviz.paper.bounds import discounted_length, sharp_regret_bound
from dhviz.settings import PAPER_LINES
from dhviz.state import State
from dhviz.ui.canvas import Canvas, waiting
from dhviz.ui.html import join, tag
from dhviz.views.chart.lines import Line
from dhviz.views.chart.view import regime_names, time_chart, window_of, zoom_buttons
from dhviz.views.glossary import term
from dhviz.views.panel import panel, side
from dhviz.views.regret.chart import regret_chart
from dhviz.views.regret.formulae import bound_formulae
from dhviz.views.regret.lines import line_id, loss_panel, regret_panel, sharp_bound_line
from dhviz.views.regret.notes import regret_notes
from dhviz.views.style import in_column


def regret_view(
    canvas: Canvas,
    state: State,
    *,
    lines: Collection[str] = PAPER_LINES,
    formula: bool = True,
    table: bool = False,
    compact: bool = False,
    explained: bool = False,
    explorable: bool = False,
    choices: object = None,
) -> Markup:
    """Draw the regret view. `table` adds the lines' values, and `explained` adds notes."""
    run, step, settings = state.mixture, state.mixture_step, state.settings
    window = window_of(state, explorable)
    most = None if compact else settings.switches  # a small panel has no room for a path
    path, search = (None, None) if most is None else _path_or_search(canvas, run, most)
    most = None if search else most
    options = {"lines": tuple(lines), "normalise": settings.normalise, "compact": compact}
    figure = partial(
        regret_chart, run, regimes=state.sample.regimes, path=path, is_live=True, window=window
    )
    drawn = time_chart(
        canvas,
        state,
        "regret",
        (run, options, most),
        partial(figure, **options),
        "Losses and regret against their bounds",
        explorable,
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
    formulae = None
    if formula and not compact:
        by_id = canvas.cached("regret-lines", run, lambda: _lines_by_id(run))
        formulae = canvas.region("regret-formulae", "div", bound_formulae(step, lines, by_id))
    names = regime_names(state.sample.regimes, window)
    body = tag(
        "div.split", tag("div.charts" + ".with-path" * bool(path), names, drawn, search), beside
    )
    subtitle = join("how much more we ", term("loss", "lost"), " than the best expert")
    key = not table and _key(step, ["regret"] if compact else lines)
    ceiling = compact and "ceiling" in lines and tag("span.key", term("L̃", "ceiling L̃"))
    head = ceiling, key, explorable and zoom_buttons(state)
    title = term("regret", "Regret")
    return panel("regret", state, title, subtitle, head, choices, formulae, body, compact=compact)


def _path_or_search(
    canvas: Canvas, run: Mixture, most: int
) -> tuple[BestPath | None, Markup | None]:
    """Return (the best path, None), or (None, a progress bar) until the path is found."""
    job = canvas.job("path", (run.advice, most), partial(best_path, run.losses, most))
    path = job.result
    return path, None if path else waiting("path", job, "Finding the best path")


def _lines_by_id(run: Mixture) -> dict[str, Line]:
    lines = [*loss_panel(run).lines, *regret_panel(run).lines]
    return {line.id: line for line in lines + ([sharp_bound_line(run)] if run.beta < 1 else [])}


def _key(step: MixtureStep, lines: Collection[str]) -> Markup:
    values = {
        "loss": "loss" in lines and step.loss,
        "regret": ("regret" in lines or {"loss", "best"} <= set(lines)) and step.regret,
        "L̃": "ceiling" in lines and discounted_length(float(step.n), step.run.gamma),
    }
    shown = {name: value for name, value in values.items() if value is not False}
    entries = (
        tag("span", term(x), tag("b", in_column(value, 2)), " ") for x, value in shown.items()
    )
    return tag("span.key", entries)


def _losses_table(step: MixtureStep, lines: Collection[str], path: BestPath | None) -> Markup:
    run, last = step.run, step.n - 1
    most_lost = run.discounted_length[last] if step.n else 0.0
    facts: dict[str, tuple[object, float | None]] = {
        "loss": (join("Mixture’s weighted ", term("loss"), ", L"), step.loss),
        "best": ("Best expert’s loss, L*", step.best_expert_loss),
        "bound": ("Loss bound", step.bound),
        "ceiling": (join("Most that can be lost, ", term("L̃")), most_lost),
        "regret": ("Regret, L − L*", step.regret),
        "regret_bound": ("Regret bound", run.regret_bound),
    }
    if isinstance(run, Run):
        facts["mistakes"] = (
            "Predictor’s mistakes, discounted",
            run.mistakes[last] if step.n else 0.0,
        )
    if "leader" in lines:
        facts["leader"] = "Following the leader", run.leader_loss[last] if step.n else 0.0
    if "sharp_bound" in lines:
        sharp = sharp_regret_bound(most_lost, run.experts, run.beta) if run.beta < 1 else None
        facts["sharp_bound"] = "Sharper bound (not the paper’s)", sharp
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
