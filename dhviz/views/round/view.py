"""One update as bars, with an expert to a row."""

from collections.abc import Collection, Sequence
from html import escape
from typing import NamedTuple

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.engine.table import ForecastRun, TableRun
from dhviz.state import State
from dhviz.symbols import Floats
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, symbol_html, tag
from dhviz.views.chart.figure import rate
from dhviz.views.expert_labels import OTHERS_COLOUR, colour_of, leaders_at, pointable, swatch
from dhviz.views.glossary import term
from dhviz.views.panel import panel
from dhviz.views.player.table_narration import what_happened
from dhviz.views.round.numbers import PARTS, Round, Weights
from dhviz.views.style import WITHHELD, amount, shortened, three_places

FADED, PENALISED = Markup("w<sup>γ</sup>"), Markup("× β<sup>ℓ</sup>")


class Column(NamedTuple):
    name: str
    title: object
    rule: object
    part: str  # the part of the step that fills this column
    cells: Sequence[object]  # empty until that part is reached
    power: int = 0  # its numbers are in units of 10^power


def round_view(
    canvas: Canvas,
    state: State,
    *,
    forgetting: bool = True,
    compact: bool = False,
    withhold: Collection[str] = (),
) -> Markup:
    """Draw one update as bars. At γ = 1, `forgetting=False` leaves out the column for w^γ."""
    run, phase = state.mixture, "" if withhold else state.settings.phase
    update = Round.at(state.mixture_step, phase)
    shown = leaders_at(state.mixture_step)
    columns = _columns(update, forgetting or run.gamma < 1)
    heads = (
        tag(
            f"th.{each.name}",
            each.title,
            tag("small", each.rule),
            bool(each.power) and tag("small", "× 10", tag("sup", f"−{-each.power:,}")),
            scope="col",
            aria_current="step" if phase and each.part == phase else None,
        )
        for each in columns
    )
    rows = [
        tag(
            "tr",
            tag("th", swatch(k, run), shortened(name, 18), scope="row", title=name),
            (tag(f"td.{each.name}", each.cells[k] if each.cells else None) for each in columns),
            style=f"--colour:{colour_of(k, run)}",
            **pointable(k),
        )
        for k, name in ((k, run.expert_names[k]) for k in shown)
    ]
    if len(shown) < run.experts:
        rows.append(_others_row(update, columns, shown))
    head = tag("thead", tag("tr", tag("th", term("expert"), scope="col"), heads))
    table = tag("table.round", head, tag("tbody", rows), style=f"--rows:{len(rows)}")
    note = tag("p.note", _scale_note(columns))
    body = (
        tag("p.empty", WITHHELD)
        if "shares" in withhold
        else join(tag("p.round-story", _sentence(update)), table, note)
    )
    rates = [("γ", run.gamma)] * (len(columns) > 5) + [("β", run.beta)]
    key = tag("span.key", (tag("span", term(sign), tag("b", rate(x, 4))) for sign, x in rates))
    content = canvas.region("round", "div.round-holder", body)
    return panel("round", state, "The round", "one update of HEDGE", key, content, compact=compact)


def _columns(update: Round, forgetting: bool) -> list[Column]:
    before, after = update.before, update.after
    weights, faded = update.weights, update.faded
    at_first = update.lengths(before.expert_loss)
    after_fading = update.lengths(before.run.gamma * before.expert_loss)
    new, penalised, new_shares = Weights(faded.values, 0), [], []
    if after and update.has_reached("reweigh"):
        new = update.new_weights(after)
        penalised = _bars(new.values, update.lengths(after.expert_loss), after_fading)
        new_shares = _bars(after.weights, after.weights, before.weights)
    said = (
        "guess, "
        if isinstance(before, Step)
        else "forecast, " * isinstance(before.run, ForecastRun)
    )
    scaled = join(FADED if forgetting else "w", " / sum")
    columns = [
        Column("weight", term("weight"), "w", "", _bars(weights.values, at_first), weights.power),
        Column(
            "faded",
            "forget",
            FADED,
            "predict",
            _bars(faded.values, after_fading, at_first),
            faded.power,
        ),
        Column(
            "old-share", term("share"), scaled, "predict", _bars(before.weights, before.weights)
        ),
        Column("guess", join(said, term("loss")), "ℓ", "lose", _guesses(update)),
        Column("new-weight", "punish: new weight", PENALISED, "reweigh", penalised, new.power),
        Column("new-share", "new share", scaled, "reweigh", new_shares),
    ]
    return [each for each in columns if forgetting or each.name != "faded"]


def _others_row(update: Round, columns: Sequence[Column], shown: list[int]) -> Markup:
    """Return a row with the total share of the experts that have no row of their own."""
    steps = {"old-share": update.before, "new-share": update.after}
    cells = []
    for column in columns:
        step = steps.get(column.name) if column.cells else None
        share = None if step is None else 1 - step.weights[shown].sum(keepdims=True)
        cells.append(tag(f"td.{column.name}", None if share is None else _bars(share, share)))
    title = tag("th", f"{update.before.run.experts - len(shown)} others, in all", scope="row")
    return tag("tr", title, cells, style=f"--colour:{OTHERS_COLOUR}")


def _bars(values: Floats, lengths: Floats, earlier: Floats | None = None) -> list[Markup]:
    """Return a cell for each number, with its bar. An outline shows the `earlier` length."""
    # Written out rather than built with `tag`: there can be 55 of these at every step.
    bars = []
    for k, value in enumerate(values.tolist()):
        was = "" if earlier is None else f'<i class="was" style="width:{earlier[k]:.1%}"></i>'
        bars.append(
            f'<span class="number">{escape(three_places(value))}</span><span class="track">'
            f'<i class="now" style="width:{lengths[k]:.1%}"></i>{was}</span>'
        )
    return list(map(Markup, bars))


def _guesses(update: Round) -> list[Markup]:
    if not isinstance(update.before, Step):
        return _forecasts_and_losses(update)
    cells = []
    for k, guess in enumerate(update.before.expert_predictions):
        cost = None
        if update.after and update.has_reached("lose"):
            loss = update.after.losses[k]
            cost = tag("b.miss" if loss else "b.hit", f"{'✗' if loss else '✓'}\xa0{loss:g}")
        cells.append(join("–" if guess is None else symbol_html(guess, 9), " ", cost))
    return cells


def _forecasts_and_losses(update: Round) -> list[Markup]:
    run, row = update.before.run, update.before.n
    said = costs = [""] * run.experts
    if isinstance(run, ForecastRun) and row < run.length:
        said = [amount(value, run.scale) for value in run.given.values[row]]
    if update.after and update.has_reached("lose"):
        costs = list(map(three_places, update.after.losses))
    pairs = zip(said, costs, strict=True)
    return [
        join(forecast and tag("span.said", forecast), " ", tag("b", x)) for forecast, x in pairs
    ]


def _table_sentence(run: TableRun, update: Round) -> Markup:
    if update.after is None:
        if not update.before.n:
            return join("Nothing has happened yet. Every expert starts with a weight of 1.")
        return join("The shares for the next step are set, and its losses are still to come.")
    rule = " The greater an expert’s loss, the more its weight shrinks." * update.has_reached(
        "lose"
    )
    return join(what_happened(run, update.after.n), rule)


def _sentence(update: Round) -> Markup:
    before, after = update.before, update.after
    if isinstance(before.run, TableRun):
        return _table_sentence(before.run, update)
    if not isinstance(after, Step):
        if not before.n:
            return join("Nothing has been seen yet. Every expert starts with a weight of 1.")
        return join(f"Symbol {before.n + 1:,} is still to come. Each expert has made its guess.")
    seen = join(f"Symbol {after.n:,} was ", symbol_html(after.symbol), ". ")
    if update.reached < PARTS.index("lose") + 1:
        return seen
    missed, run = int((after.losses > 0).sum()), after.run
    if not missed:
        return join(seen, "No expert missed, so none is punished.")
    if missed == run.experts:
        return join(seen, "Every expert missed, so all are punished alike.")
    whose = "its weight is" if missed == 1 else "their weights are"
    return join(seen, f"{missed} of {run.experts} experts missed, so {whose} multiplied by β.")


def _scale_note(columns: Sequence[Column]) -> str:
    note = "All weights are drawn on one scale. An outline is the bar before that stage."
    has_power = any(each.power for each in columns)
    return note + " Tiny weights share the power of 10 that heads their column." * has_power
