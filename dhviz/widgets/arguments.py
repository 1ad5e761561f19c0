"""Turn the arguments of a `Model` or a dashboard into a `State`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from dhviz.data.reader.reading import Reading
from dhviz.data.sample import Sample
from dhviz.data.text import counted
from dhviz.engine.recorded_advice import RecordedAdvice
from dhviz.engine.run import Run
from dhviz.engine.table import TableRun
from dhviz.limits import PAGE_MAX_SYMBOLS
from dhviz.paper.losses import ZERO_ONE
from dhviz.rivals.gather_advice import checked_pool
from dhviz.settings import EXACT, OWN_POOL, Settings
from dhviz.state import Pool, State
from dhviz.symbols import Symbol, encode
from dhviz.traps import warn_of_traps

OTHER_LOSS = (
    "The widgets use the zero-one loss, so their shares and regret differ from this run’s. "
    "dhviz.views draws the run with its own loss."
)


def first_state(arguments: Mapping[str, Any]) -> State:
    """Return a new model's state. An argument of None counts as not given."""
    given = {name: value for name, value in arguments.items() if value is not None}
    sequence = given.get("sequence")
    advice = sequence.advice if isinstance(sequence, Run) else None
    is_its_pool = isinstance(advice, RecordedAdvice) and "experts" not in given
    values, own, own_pool = _split_arguments(_split_as_run_does(given, Settings.split))
    settings = Settings().changed(values) if own else Settings.of(values)
    if own and advice and is_its_pool and len(advice.codes) <= PAGE_MAX_SYMBOLS:  # noqa: SIM102
        # Reuse the run's advice, so that the experts are not asked again.
        if (advice.order, advice.loss) == (settings.order, ZERO_ONE):
            run = Run(advice, settings.gamma, settings.beta)
            return State(settings, own, own, True, own_pool, run).checked()
    return State.of(settings, own, own_pool)


def next_state(state: State, arguments: Mapping[str, Any]) -> State:
    values, own, own_pool = _split_arguments(_split_as_run_does(arguments, state.settings.split))
    if own_pool:  # clear the name, so that a new pool counts as a change
        state = replace(state, own_pool=own_pool, settings=replace(state.settings, experts=""))
    return state.changed(values, own)


def loss_warning(sequence: object) -> str:
    return OTHER_LOSS if isinstance(sequence, Run) and sequence.advice.loss != ZERO_ONE else ""


def _split_as_run_does(arguments: Mapping[str, Any], split: str) -> Mapping[str, Any]:
    """Choose a split that keeps a string's line ends, unless the caller chose a split."""
    text = arguments.get("sequence")
    if (
        not isinstance(text, str)
        or "split" in arguments
        or split not in ("chars", EXACT)
        or arguments.get("kind", "symbols") != "symbols"
    ):
        return arguments
    return {**arguments, "split": EXACT if "\r" in text or text.endswith("\n") else "chars"}


def _split_arguments(arguments: Mapping[str, Any]) -> tuple[dict[str, Any], Sample | None, Pool]:
    """Return the plain settings, any data that is not text, and any expert objects."""
    values, own = dict(arguments), None
    warn_of_traps(values.get("sequence"))
    if isinstance(result := values.get("sequence"), TableRun):
        del values["sequence"]
        values = {"gamma": result.gamma, "beta": None if result.is_tuned else result.beta, **values}
        note = f"{counted(result.length, 'step')}, {counted(result.experts, 'expert')}."
        own = Sample((), "From Python", note, table=result.advice)
    elif not isinstance(values.get("sequence"), str | None):
        sequence = values.pop("sequence")
        if isinstance(sequence, Run):
            beta = None if sequence.is_tuned else sequence.beta
            values = {"order": sequence.order, "gamma": sequence.gamma, "beta": beta, **values}
            if isinstance(sequence.advice, RecordedAdvice):
                values.setdefault("experts", sequence.advice.pool)
            sequence = sequence.sequence
        own = _own_sample(sequence)
    experts = values.get("experts", OWN_POOL)
    pool = () if isinstance(experts, str) else checked_pool(experts)
    if all(isinstance(member, str) for member in pool):
        return values, own, ()
    return values | {"experts": OWN_POOL}, own, pool


def _own_sample(sequence: Iterable[Symbol]) -> Sample:
    codes, alphabet = encode(sequence)
    symbols = [alphabet[code] for code in codes.tolist()]
    if isinstance(sequence, Reading):  # leave out the folders, since saved states get shared
        return Sample(symbols, PurePath(sequence.name).name, f"{sequence.summary}.")
    return Sample(symbols, "From Python", f"{len(codes):,} symbols, {len(alphabet):,} distinct.")
