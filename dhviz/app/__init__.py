"""The dashboard: one widget, for Voila and for notebooks alike."""

import os
from collections.abc import Iterable

from dhviz.app.link import state_of
from dhviz.app.page import Page
from dhviz.app.state import State
from dhviz.app.widget import Dashboard
from dhviz.core.limits import PAGE_MAX_SYMBOLS
from dhviz.core.losses import ZERO_ONE
from dhviz.core.pool import PoolAdvice
from dhviz.core.run import Run
from dhviz.core.symbols import Symbol, encode
from dhviz.data.presets import PRESETS
from dhviz.data.sample import Sample
from dhviz.settings import OWN_POOL, Settings


def dashboard(
    sequence: Iterable[Symbol] | Run | None = None,
    order: int | None = None,
    gamma: float | None = None,
    beta: float | None = None,
    **settings: object,
) -> Dashboard:
    """The whole app as one widget, on a sequence, a run, or else a preset.

    The other settings have the names that a link uses, such as `preset`, `step` and `view`.
    """
    given = {"order": order, "gamma": gamma, "beta": beta}
    values = {name: value for name, value in given.items() if value is not None} | settings
    own = None
    if sequence is None:
        values = {**PRESETS[Settings().changed(values).preset].settings, **values}
    elif isinstance(sequence, str):
        values["sequence"] = sequence
    elif isinstance(sequence, Run):
        used = None if sequence.is_tuned else sequence.beta
        values = {"order": sequence.order, "gamma": sequence.gamma, "beta": used, **values}
        own = _own_sample(sequence.sequence)
        if isinstance(sequence.advice, PoolAdvice):
            return Dashboard(Page(_state_of_pool(sequence.advice, own, values)))
    else:
        own = _own_sample(sequence)
    return Dashboard(Page(State.of(Settings().changed(values), own)))


def served_page() -> Dashboard:
    """The dashboard as Voila serves it, on the settings in the visitor's link."""
    state, problems = state_of(os.environ.get("QUERY_STRING", ""))
    return Dashboard(Page(state, " ".join(problems)), is_served=True)


def _state_of_pool(advice: PoolAdvice, own: Sample, values: dict[str, object]) -> State:
    is_named = all(isinstance(member, str) for member in advice.pool)
    as_run = Settings().changed({"experts": advice.pool if is_named else OWN_POOL})
    settings = as_run.changed(values)
    is_as_run = (settings.order, settings.experts) == (advice.order, as_run.experts)
    if is_as_run and advice.loss == ZERO_ONE and len(own.symbols) <= PAGE_MAX_SYMBOLS:
        return State.of_advice(settings, own, advice)
    return State.of(settings, own, () if is_named else advice.pool)


def _own_sample(sequence: Iterable[Symbol]) -> Sample:
    codes, alphabet = encode(sequence)
    note = f"{len(codes):,} symbols, {len(alphabet):,} distinct."
    return Sample([alphabet[code] for code in codes.tolist()], "From Python", note)
