"""settings → sequence → advice → run → step, redoing only what a change touches."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from dhviz.app.pools import within_limit
from dhviz.checks import check_whole
from dhviz.data.presets import PRESETS
from dhviz.data.sample import Sample
from dhviz.data.text import split_text
from dhviz.engine.pool import PoolAdvice
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.rivals.pool import PPM, advice_of
from dhviz.settings import OWN_POOL, Settings
from dhviz.symbols import encode

SPLIT_NAMES = {"chars": "characters", "words": "words", "lines": "lines", "commas": "list items"}
POOL_LEFT_BEHIND = "Experts written in Python cannot travel, so these are the paper’s."


@dataclass(frozen=True)
class State:
    """What the page shows. It is never changed in place, so a refused change costs nothing."""

    settings: Settings
    sample: Sample
    run: Run
    is_own: bool = False  # the sample came from a file or from Python, not from the settings
    whole: Sample | None = None  # the sample before any cut to the page's limit
    own_pool: tuple[object, ...] = ()  # experts from Python, which the setting calls "own"

    @classmethod
    def of(
        cls, settings: Settings, own: Sample | None = None, own_pool: tuple[object, ...] = ()
    ) -> "State":
        whole = _sample(settings) if own is None else own
        if settings.experts == OWN_POOL and not own_pool:
            settings = replace(settings, experts=PPM)
            whole = replace(whole, note=f"{POOL_LEFT_BEHIND} {whole.note}")
        return cls._heard(settings, whole, own is not None, own_pool)._checked()

    @classmethod
    def of_advice(cls, settings: Settings, own: Sample, advice: PoolAdvice) -> "State":
        """What a pool has said already, so that its experts need not be asked again."""
        run = Run(advice, settings.gamma, settings.beta)
        own_pool = advice.pool if settings.experts == OWN_POOL else ()
        return cls(settings, own, run, True, own, own_pool)._checked()

    @classmethod
    def _heard(
        cls, settings: Settings, whole: Sample, is_own: bool, own_pool: tuple[object, ...]
    ) -> "State":
        """Ask the experts. A cut to the page's limit can take the step with it."""
        if settings.experts == OWN_POOL and not own_pool:
            raise InputError("This page has no experts from Python. Pass a run to dhviz.dashboard.")
        pool = own_pool if settings.experts == OWN_POOL else tuple(settings.experts.split(","))
        sample = within_limit(whole, pool)
        advice = advice_of(pool, *encode(sample.symbols), settings.order)
        if len(sample.symbols) < (settings.step or 0) <= len(whole.symbols):
            settings = replace(settings, step=None)
        run = Run(advice, settings.gamma, settings.beta)
        return cls(settings, sample, run, is_own, whole, own_pool)

    @cached_property
    def step(self) -> Step:
        return self.run.at(self.run.length if self.settings.step is None else self.settings.step)

    def changed(self, values: Mapping[str, object], own: Sample | None = None) -> "State":
        """The state with some settings changed, or with the user's `own` sample."""
        old = self.settings
        if own is not None or "preset" in values or values.get("sequence") is not None:
            values = {**_implied_by(old.changed(values), values), **values}
            return State.of(old.changed(values), own, self.own_pool)
        new = old.changed(values)
        if not self.is_own and _source(new) != _source(old):
            new = replace(new, step=new.step if "step" in values else None)
            return State.of(new, own_pool=self.own_pool)
        if (new.order, new.experts) != (old.order, old.experts):
            return self._heard(
                new, self.whole or self.sample, self.is_own, self.own_pool
            )._checked()
        run = self.run
        if (new.gamma, new.beta) != (old.gamma, old.beta):
            run = run.remix(new.gamma, new.beta)
        return State(new, self.sample, run, self.is_own, self.whole, self.own_pool)._checked()

    def moved(self, by: int) -> "State":
        """The cursor moved by whole steps, or in slow mode by parts of a step."""
        n, phase, length = self.step.n, self.settings.phase, self.run.length
        if not phase:
            return self.changed({"step": min(max(n + by, 0), length)})
        # Counting makes the next step's trie, so it is the first thing shown at that step.
        parts = ("count", "predict", "observe", "lose", "reweigh")
        place = min(max(5 * n + parts.index(phase) + by, 1), 5 * length + 1)
        return self.changed({"step": place // 5, "phase": parts[place % 5]})

    @property
    def is_at_start(self) -> bool:
        return self.step.n == 0 and self.settings.phase in ("", "predict")

    @property
    def is_at_end(self) -> bool:
        return self.step.n == self.run.length and self.settings.phase in ("", "predict")

    def _checked(self) -> "State":
        length, phase = self.run.length, self.settings.phase
        n = length if self.settings.step is None else self.settings.step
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


def _sample(settings: Settings) -> Sample:
    if settings.sequence is None:
        return PRESETS[settings.preset].sample(settings.seed)
    symbols, split = split_text(settings.sequence, settings.split)
    note = (
        f"Read as {SPLIT_NAMES[split]}: {len(symbols):,} symbols, {len(set(symbols)):,} distinct."
    )
    return Sample(symbols, "Typed text", note)
