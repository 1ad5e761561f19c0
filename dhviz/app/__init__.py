"""The dashboard: one widget, for Voila and for notebooks alike."""

import os
import threading
from collections.abc import Iterable, Sequence

from dhviz.app import assets
from dhviz.app.link import state_of
from dhviz.app.page import Page
from dhviz.app.state import State
from dhviz.app.widget import Dashboard
from dhviz.data.presets import PRESETS
from dhviz.data.sample import Sample
from dhviz.engine.pool import PoolAdvice
from dhviz.engine.run import Run
from dhviz.limits import PAGE_MAX_SYMBOLS
from dhviz.paper.losses import ZERO_ONE
from dhviz.rivals.pool import checked_pool
from dhviz.settings import OWN_POOL, Settings
from dhviz.symbols import Symbol, encode

OTHER_LOSS = (
    "The dashboard uses the zero-one loss, so its weights and regret differ from this run’s. "
    "dhviz.views draws the run with its own loss."
)


def dashboard(
    sequence: Iterable[Symbol] | Run | None = None,
    order: int | None = None,
    gamma: float | None = None,
    beta: float | None = None,
    *,
    experts: Sequence[object] | None = None,
    **settings: object,
) -> Dashboard:
    """The whole app as one widget, on a sequence, a run, or else a preset.

    `experts` is as for `dhviz.run`.
    The other settings have the names that a link uses, such as `preset`, `step` and `view`.
    """
    if isinstance(experts, str) and experts == OWN_POOL:  # as a link or an export names it
        experts, settings = None, {"experts": OWN_POOL, **settings}
    pool = () if experts is None else checked_pool(experts)
    given = {"order": order, "gamma": gamma, "beta": beta}
    values = {name: value for name, value in given.items() if value is not None} | settings
    own, advice = None, None
    own_pool: tuple[object, ...] = ()
    if isinstance(sequence, Run) and isinstance(sequence.advice, PoolAdvice) and not pool:
        advice, pool = sequence.advice, sequence.advice.pool
    if pool:
        own_pool = () if all(isinstance(member, str) for member in pool) else pool
        values["experts"] = OWN_POOL if own_pool else pool
    if sequence is None:
        values = {**PRESETS[Settings().changed(values).preset].settings, **values}
    elif isinstance(sequence, str):
        values["sequence"] = sequence
    elif isinstance(sequence, Run):
        used = None if sequence.is_tuned else sequence.beta
        values = {"order": sequence.order, "gamma": sequence.gamma, "beta": used, **values}
        own = _own_sample(sequence.sequence)
    else:
        own = _own_sample(sequence)
    chosen = Settings().changed(values)
    if advice and own and _is_as_run(advice, chosen):
        return Dashboard(Page(State.of_advice(chosen, own, advice)))
    is_other_loss = isinstance(sequence, Run) and sequence.advice.loss != ZERO_ONE
    return Dashboard(Page(State.of(chosen, own, own_pool), OTHER_LOSS if is_other_loss else ""))


def served_page() -> Dashboard:
    """The dashboard as Voila serves it, on the settings in the visitor's link."""
    state, problems = state_of(os.environ.get("QUERY_STRING", ""))
    page = Page(state, " ".join(problems))
    widget = Dashboard(page, is_served=True)
    threading.Thread(target=_get_ready, args=[page]).start()
    return widget


def _get_ready(page: Page) -> None:
    """While the browser starts Voila's scripts, prepare what it will ask for first."""
    assets.plotly_gzipped()
    with page.lock:
        page.regions()


def _is_as_run(advice: PoolAdvice, settings: Settings) -> bool:
    """Whether the page can show what the experts have said already."""
    fits = len(advice.codes) <= PAGE_MAX_SYMBOLS
    return fits and advice.order == settings.order and advice.loss == ZERO_ONE


def _own_sample(sequence: Iterable[Symbol]) -> Sample:
    codes, alphabet = encode(sequence)
    note = f"{len(codes):,} symbols, {len(alphabet):,} distinct."
    return Sample([alphabet[code] for code in codes.tolist()], "From Python", note)
