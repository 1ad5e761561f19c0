"""settings → sequence → advice → run → step, redoing only what a change touches."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dhviz import limits
from dhviz.checks import check_whole
from dhviz.data.presets import PRESETS
from dhviz.data.sample import Sample
from dhviz.data.text import characters, split_text
from dhviz.engine.advice import seen_at
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.rivals.pool import PPM, advice_of
from dhviz.settings import EXACT, OWN_POOL, Settings
from dhviz.symbols import Progress, encode

SPLIT_NAMES = {"chars": "characters", "words": "words", "lines": "lines", "commas": "list items"}
POOL_LEFT_BEHIND = "Experts written in Python cannot travel, so these are the paper’s."
# A change to one of these needs new advice from the experts, which can take seconds.
SLOW_FIELDS = frozenset({"preset", "seed", "sequence", "split", "order", "experts"})

Pool = tuple[object, ...]


@dataclass(frozen=True)
class Inputs:
    """All that a state is computed from. It is small, so a model that is not on show keeps this."""

    settings: Settings
    sample: Sample
    whole: Sample  # the sample before any cut to the page's limit
    is_own: bool  # the sample came from a file or from Python, not from the settings
    own_pool: Pool  # experts from Python, which the setting calls "own"

    @property
    def n(self) -> int:
        """The step under the cursor."""
        return len(self.sample.symbols) if self.settings.step is None else self.settings.step


@dataclass(frozen=True)
class State(Inputs):
    """What the views show. It is never changed in place, so a refused change costs nothing."""

    run: Run

    @classmethod
    def of(
        cls,
        settings: Settings,
        own: Sample | None = None,
        own_pool: Pool = (),
        progress: Progress | None = None,
    ) -> "State":
        whole = _sample(settings) if own is None else own
        if settings.experts == OWN_POOL and not own_pool:
            settings = replace(settings, experts=PPM)
            whole = replace(whole, note=f"{POOL_LEFT_BEHIND} {whole.note}")
        return cls.with_advice(Inputs(settings, whole, whole, own is not None, own_pool), progress)

    @classmethod
    def with_advice(cls, inputs: Inputs, progress: Progress | None = None) -> "State":
        """Compute the experts' advice for these inputs, on as many symbols as the page takes."""
        settings, whole, own_pool = inputs.settings, inputs.whole, inputs.own_pool
        if settings.experts == OWN_POOL and not own_pool:
            raise InputError("This page has no experts from Python. Pass a run to dhviz.dashboard.")
        pool = own_pool if settings.experts == OWN_POOL else tuple(settings.experts.split(","))
        sample = _within_limit(whole, pool)
        advice = advice_of(pool, *encode(sample.symbols), settings.order, progress=progress)
        if len(sample.symbols) < (settings.step or 0) <= len(whole.symbols):
            settings = replace(settings, step=None)  # the cut took the step with it
        run = Run(advice, settings.gamma, settings.beta)
        return cls(settings, sample, whole, inputs.is_own, own_pool, run).checked()

    @cached_property
    def step(self) -> Step:
        return self.run.at(self.n)

    @property
    def inputs(self) -> Inputs:
        return Inputs(self.settings, self.sample, self.whole, self.is_own, self.own_pool)

    def changed(
        self,
        values: Mapping[str, object],
        own: Sample | None = None,
        progress: Progress | None = None,
    ) -> "State":
        """The state with some settings changed, or with the user's `own` sample."""
        old = self.settings
        if own is not None or "preset" in values or values.get("sequence") is not None:
            values = {**_implied_by(old.changed(values), values), **values}
            return State.of(old.changed(values), own, self.own_pool, progress)
        new = old.changed(values)
        if not self.is_own and _source(new) != _source(old):
            new = replace(new, step=new.step if "step" in values else None)
            return State.of(new, None, self.own_pool, progress)
        if (new.order, new.experts) != (old.order, old.experts):
            return State.with_advice(replace(self.inputs, settings=new), progress)
        run = self.run
        if (new.gamma, new.beta) != (old.gamma, old.beta):
            run = run.remix(new.gamma, new.beta)
        return replace(self, settings=new, run=run).checked()

    def moved(self, by: int) -> "State":
        """The cursor moved by whole steps, or in slow mode by parts of a step."""
        phase, length = self.settings.phase, self.run.length
        if not phase:
            return self.changed({"step": min(max(self.n + by, 0), length)})
        # Counting makes the next step's trie, so it is the first thing shown at that step.
        parts = ("count", "predict", "observe", "lose", "reweigh")
        place = min(max(5 * self.n + parts.index(phase) + by, 1), 5 * length + 1)
        return self.changed({"step": place // 5, "phase": parts[place % 5]})

    @property
    def is_at_end(self) -> bool:
        return self.n == self.run.length and self.settings.phase in ("", "predict")

    def checked(self) -> "State":
        """This state, if its step exists, with a phase that the step has."""
        n, length, phase = self.n, self.run.length, self.settings.phase
        check_whole("step", n, 0, length)
        # Nothing is counted before the first symbol, and nothing is observed after the last.
        if (n == 0 and phase == "count") or (n == length and phase not in ("", "count")):
            return replace(self, settings=replace(self.settings, phase="predict"))
        return self


def _implied_by(settings: Settings, values: Mapping[str, object]) -> dict[str, object]:
    """New data opens at its last step, and a preset brings the settings that make its point."""
    if "preset" in values and values.get("sequence") is None:
        return {"step": None, "sequence": None, **PRESETS[settings.preset].settings}
    return {"step": None}


def _source(settings: Settings) -> object:
    if settings.sequence is None:
        return settings.preset, settings.seed
    return settings.sequence, settings.split


def typed_symbols(text: str, split: str) -> tuple[list[str], str]:
    """The symbols of the setting `sequence`, and the split that gave them."""
    return (characters(text), "chars") if split == EXACT else split_text(text, split)


def _sample(settings: Settings) -> Sample:
    if settings.sequence is None:
        return PRESETS[settings.preset].sample(settings.seed)
    symbols, split = typed_symbols(settings.sequence, settings.split)
    note = (
        f"Read as {SPLIT_NAMES[split]}: {len(symbols):,} symbols, {len(set(symbols)):,} distinct."
    )
    return Sample(symbols, "Typed text", note)


def _within_limit(sample: Sample, pool: Pool) -> Sample:
    """The sample, or its beginning with a note that says so."""
    most, limit = limits.PAGE_MAX_SYMBOLS, "the page’s limit"
    if pool != (PPM,):
        distinct = seen_at(encode(sample.symbols[: limits.PAGE_MAX_POOL_SYMBOLS])[0])[1:]
        cells = distinct * np.arange(1, len(distinct) + 1)
        most = int(np.count_nonzero(cells <= limits.PAGE_MAX_POOL_CELLS))
        limit = "the page’s limit for these experts"
    if len(sample.symbols) <= most:
        return sample
    cut = f"Showing the first {most:,} symbols, which is {limit}."
    return replace(sample, symbols=sample.symbols[:most], note=f"{cut} {sample.note}")
