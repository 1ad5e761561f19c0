"""The experts' shares over time: a strip for each γ."""

from collections.abc import Collection, Sequence
from functools import lru_cache, partial

from markupsafe import Markup

from dhviz.engine.mixture import Mixture
from dhviz.state import State
from dhviz.ui.canvas import Canvas, waiting
from dhviz.ui.html import join, tag
from dhviz.views.chart.figure import rate
from dhviz.views.chart.view import chart, regime_names, time_chart, window_of, zoom_buttons
from dhviz.views.glossary import term
from dhviz.views.panel import panel, side
from dhviz.views.style import WITHHELD
from dhviz.views.weights.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.weights.chart import GAMMAS, Strip, axis_chart, steps_title
from dhviz.views.weights.experts import experts_table, shares_key
from dhviz.views.weights.score import Score

OWN = "model"  # in a list of γ values, this stands for the model's own γ
ALL_GAMMAS = (*GAMMAS, OWN)
STILL_WIDTH = 560


def weights_view(
    canvas: Canvas,
    state: State,
    *,
    gammas: Sequence[float | str] = ALL_GAMMAS,
    table: bool = False,
    map: bool = False,
    captions: bool = True,
    compact: bool = False,
    explorable: bool = False,
    withhold: Collection[str] = (),
    tools: object = None,
) -> Markup:
    """Draw the shares. Withholding "history" hides the strips, and "shares" every share."""
    step, shows_shares = state.mixture_step, "shares" not in withhold
    strips = tag("p.empty", WITHHELD)
    if shows_shares and "history" not in withhold:
        strips = _strips(canvas, state, gammas, captions, compact, explorable)
    numbers = experts_table(step) if shows_shares and table else tag("p.empty", WITHHELD)
    beside = (table or map) and side(
        "The experts at this step",
        table and canvas.region("weights-table", "div", numbers),
        map and _accuracy_map(canvas, state.mixture),
    )
    key = shares_key(step, with_shares=shows_shares and OWN in gammas and not table)
    subtitle = join("each expert’s ", term("share"), ", under each γ" * (len(gammas) > 1))
    body = tag("div.split", strips, beside)
    return panel(
        "weights",
        state,
        term("weight", "Weights"),
        subtitle,
        (key, explorable and zoom_buttons(state), tools),
        body,
        compact=compact,
    )


def gammas_to_compare(state: State, gammas: Sequence[float]) -> list[float | str]:
    """Return `gammas` and then OWN, dropping any γ whose strip would be the same as OWN's."""
    run = state.mixture
    has_same_beta = run.is_tuned or state.settings.one_beta
    return [*(gamma for gamma in gammas if not (gamma == run.gamma and has_same_beta)), OWN]


def _strips(
    canvas: Canvas,
    state: State,
    gammas: Sequence[float | str],
    captions: bool,
    compact: bool,
    explorable: bool,
) -> Markup:
    run, regimes, rows = state.mixture, state.sample.regimes, []
    window, is_hovered = window_of(state, explorable), explorable and not canvas.is_still
    for place, gamma in enumerate(gammas):
        name = "weights-own" if gamma == OWN else f"weights-{place}"
        if gamma == OWN:
            strip = canvas.cached(f"{name}-strip", (run, window), partial(Strip.of, run, window))
        else:  # a fixed γ's strip is cached, and depends on the β slider only with `one_beta`
            beta = run.beta if state.settings.one_beta else None
            remix = partial(_remixed, run, float(gamma), beta, window)
            strip = canvas.cached(f"{name}-strip", (run.advice, gamma, beta, window), remix)
        is_slider = gamma == OWN and len(gammas) > 1
        title, caption = _caption(
            strip.gamma, None if compact else strip.beta, strip.score, is_slider
        )
        figure = partial(strip.chart, regimes, named=not compact, hovered=is_hovered)
        size = STILL_WIDTH, max(44, 180 // len(gammas))
        label = f"The experts’ shares under {'the chosen γ' if gamma == OWN else title}"
        drawn = time_chart(canvas, state, name, (strip, compact), figure, label, explorable, size)
        rows.append(tag("div.strip", captions and caption, drawn))
    axis = partial(axis_chart, window, compact)
    steps = chart(canvas, "weights-axis", window, axis, "The steps", still_size=(STILL_WIDTH, 22))
    return tag(
        "div.strips" + ".uncaptioned" * (not captions),
        regime_names(regimes, window),
        rows,
        tag("div.strip.axis", tag("p.caption", steps_title(window)), steps),
        style=f"--strips:{len(rows)}",
    )


@lru_cache(maxsize=32)
def _caption(gamma: float, beta: float | None, score: Score, is_slider: bool) -> tuple[str, Markup]:
    title = "slider: " * is_slider + f"γ = {rate(gamma, 4)}"
    words = score.caption if beta is None else f"β {rate(beta)} · {score.caption}"
    result = tag("span", words, title=f"The {score.name} of the whole run")
    return title, tag("p.caption", tag("b", title), " ", result)


def _remixed(run: Mixture, gamma: float, beta: float | None, window: range) -> Strip:
    return Strip.of(run.remix(gamma, beta), window)


def _accuracy_map(canvas: Canvas, run: Mixture) -> Markup:
    job = canvas.job("map", run.advice, partial(accuracy_grid, run))
    if not (grid := job.result):
        return waiting("map", job, "Trying each γ and β")
    figure = partial(accuracy_map_chart, grid, run)
    label = f"The {Score.of(run).name} for each γ and β; the sliders reach the same values"
    return tag("div.map", chart(canvas, "accuracy-map", run, figure, label, still_size=(400, 300)))
