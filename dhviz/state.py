"""Compute what the views show from the settings, redoing only the work that a change affects."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from dhviz import limits
from dhviz.checks import check_whole
from dhviz.data.presets import PRESETS
from dhviz.data.reader.job import Options
from dhviz.data.sample import Sample
from dhviz.data.tables import TableReading, read_table
from dhviz.data.text import characters, split_text
from dhviz.engine.advice import distinct_so_far
from dhviz.engine.mixture import Mixture
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.engine.table import Table, run_of
from dhviz.errors import InputError
from dhviz.rivals.gather_advice import PPM, advice_of
from dhviz.settings import EXACT, OWN_POOL, Settings
from dhviz.symbols import Progress, encode

SPLIT_NAMES = {"chars": "characters", "words": "words", "lines": "lines", "commas": "list items"}
POOL_LEFT_BEHIND = "Experts written in Python cannot travel, so these are the paper’s."
# A change to one of these needs new advice from the experts, which can take seconds.
SLOW_FIELDS = frozenset(
    {"preset", "seed", "sequence", "split", "kind", "outcome", "order", "experts"}
)
ONLY_OF_SYMBOLS = ("trie", "ppm", "compare", "experiments")  # the views that a table lacks
NEEDS_SYMBOLS = "That needs a sequence of symbols, and this is a table."

Pool = tuple[object, ...]


@dataclass(frozen=True)
class Inputs:
    """The settings and data that a state is computed from.

    To save memory, a model that is not being shown keeps only this.
    """

    settings: Settings
    sample: Sample
    whole: Sample  # the sample before any cut to the page's limit
    is_own: bool  # True if the sample came from a file or from Python, not from the settings
    own_pool: Pool  # experts passed in from Python, used when the `experts` setting is "own"

    @property
    def is_preset(self) -> bool:
        """True if the sample is a preset's, and was neither typed nor brought by the user."""
        return self.settings.sequence is None and not self.is_own

    @property
    def n(self) -> int:
        """The step under the cursor."""
        return self.sample.length if self.settings.step is None else self.settings.step


@dataclass(frozen=True)
class State(Inputs):
    """What the views show. A change makes a new state, so a refused change leaves this intact."""

    mixture: Mixture  # a `Run` of a sequence, or the run of a table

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
        if whole.table:
            sample = _within_table_limit(whole, whole.table)
            mixture = run_of(sample.table or whole.table, settings.gamma, settings.beta)
            return cls(settings, sample, whole, inputs.is_own, own_pool, mixture).checked()
        if settings.experts == OWN_POOL and not own_pool:
            raise InputError("This page has no experts from Python. Pass a run to dhviz.dashboard.")
        pool = own_pool if settings.experts == OWN_POOL else tuple(settings.experts.split(","))
        sample = _within_limit(whole, pool)
        advice = advice_of(pool, *encode(sample.symbols), settings.order, progress=progress)
        if len(sample.symbols) < (settings.step or 0) <= len(whole.symbols):
            settings = replace(settings, step=None)  # that step lies beyond the page's limit
        run = Run(advice, settings.gamma, settings.beta)
        return cls(settings, sample, whole, inputs.is_own, own_pool, run).checked()

    @cached_property
    def mixture_step(self) -> MixtureStep:
        return self.mixture.at(self.n)

    @property
    def run(self) -> Run:
        """The run on a sequence. It raises `InputError` if the data is a table."""
        if not isinstance(self.mixture, Run):
            raise InputError(NEEDS_SYMBOLS)
        return self.mixture

    @property
    def step(self) -> Step:
        """The step under the cursor. It raises `InputError` if the data is a table."""
        if not isinstance(self.mixture_step, Step):
            raise InputError(NEEDS_SYMBOLS)
        return self.mixture_step

    def offers(self, view: str) -> bool:
        """Return True if this view suits the data. A table has no trie, for example."""
        table = self.sample.table
        if view == "forecast":
            return bool(table and table.forecasts)
        return not (table and view in ONLY_OF_SYMBOLS)

    @property
    def inputs(self) -> Inputs:
        return Inputs(self.settings, self.sample, self.whole, self.is_own, self.own_pool)

    def changed(
        self,
        values: Mapping[str, object],
        own: Sample | None = None,
        progress: Progress | None = None,
    ) -> "State":
        """Return a new state with some settings changed, or with the user's `own` sample."""
        old = self.settings
        if own is not None or "preset" in values or values.get("sequence") is not None:
            values = {**_implied_by(old.changed(values), values, own), **values}
            return State.of(old.changed(values), own, self.own_pool, progress)
        new = old.changed(values)
        if not self.is_own and _data_settings(new) != _data_settings(old):
            new = replace(new, step=new.step if "step" in values else None, zoom="")
            return State.of(new, None, self.own_pool, progress)
        if (new.order, new.experts) != (old.order, old.experts) and not self.sample.table:
            return State.with_advice(replace(self.inputs, settings=new), progress)
        run = self.mixture
        if (new.gamma, new.beta) != (old.gamma, old.beta):
            run = run.remix(new.gamma, new.beta)
        return replace(self, settings=new, mixture=run).checked()

    def moved(self, by: int) -> "State":
        """Return a state with the cursor moved `by` steps, or in slow mode by that many phases."""
        phase, length = self.settings.phase, self.mixture.length
        if not phase:
            return self.changed({"step": min(max(self.n + by, 0), length)})
        # Counting makes the next step's trie, so it is the first thing shown at that step.
        parts: tuple[str, ...] = ("count", "predict", "observe", "lose", "reweigh")
        parts = parts[1:] if self.sample.table else parts  # a table has nothing to count
        count, start = len(parts), parts.index("predict")
        place = min(max(count * self.n + parts.index(phase) + by, start), count * length + start)
        return self.changed({"step": place // count, "phase": parts[place % count]})

    @property
    def is_at_end(self) -> bool:
        return self.n == self.mixture.length and self.settings.phase in ("", "predict")

    def checked(self) -> "State":
        """Check that the step exists, and return the state with a phase and a view that apply."""
        n, length, phase = self.n, self.mixture.length, self.settings.phase
        check_whole("step", n, 0, length)
        if not self.offers(self.settings.view):
            return replace(self, settings=replace(self.settings, view="overview")).checked()
        # Nothing is counted before the first symbol, and nothing is observed after the last.
        if (phase == "count" and (n == 0 or self.sample.table)) or (
            n == length and phase not in ("", "count")
        ):
            return replace(self, settings=replace(self.settings, phase="predict"))
        return self


def _implied_by(
    settings: Settings, values: Mapping[str, object], own: Sample | None
) -> dict[str, object]:
    """Return the other settings that change when new data is chosen.

    New data opens at its last step, and a preset brings its own settings, such as γ.
    """
    afresh: dict[str, object] = {"step": None, "zoom": ""}
    as_symbols: dict[str, object] = {"kind": "symbols", "outcome": ""}
    if "preset" in values and values.get("sequence") is None:
        return {**afresh, **as_symbols, "sequence": None, **PRESETS[settings.preset].settings}
    return afresh if own is None else afresh | as_symbols


def _data_settings(settings: Settings) -> object:
    if settings.sequence is None:
        return settings.preset, settings.seed
    return settings.sequence, settings.split, settings.kind, settings.outcome


def typed_symbols(text: str, split: str) -> tuple[list[str], str]:
    """Split the text of the `sequence` setting, and return the symbols and the split used."""
    return (characters(text), "chars") if split == EXACT else split_text(text, split)


@lru_cache(maxsize=1)  # the state and the menu of columns both ask for the same table
def typed_table(text: str, kind: str, outcome: str) -> TableReading:
    """Return the setting `sequence`, read as losses or as forecasts."""
    chosen = outcome if kind == "forecasts" else None
    return read_table(text.encode(errors="replace"), "The text", Options(), chosen)


def _sample(settings: Settings) -> Sample:
    if settings.sequence is None:
        return PRESETS[settings.preset].sample(settings.seed)
    if settings.kind != "symbols":
        reading = typed_table(settings.sequence, settings.kind, settings.outcome)
        note = " ".join([f"{reading.summary}.", *reading.warnings])
        return Sample((), "Typed table", note, table=reading.table)
    symbols, split = typed_symbols(settings.sequence, settings.split)
    note = (
        f"Read as {SPLIT_NAMES[split]}: {len(symbols):,} symbols, {len(set(symbols)):,} distinct."
    )
    return Sample(symbols, "Typed text", note)


def _within_limit(sample: Sample, pool: Pool) -> Sample:
    """Return the sample, cut to the page's limit if need be, with a note that says so."""
    most, limit = limits.PAGE_MAX_SYMBOLS, "the page’s limit"
    if pool != (PPM,):
        distinct = distinct_so_far(encode(sample.symbols[: limits.PAGE_MAX_POOL_SYMBOLS])[0])[1:]
        cells = distinct * np.arange(1, len(distinct) + 1)
        most = int(np.count_nonzero(cells <= limits.PAGE_MAX_POOL_CELLS))
        limit = "the page’s limit for these experts"
    if len(sample.symbols) <= most:
        return sample
    cut = f"Showing the first {most:,} symbols, which is {limit}."
    return replace(sample, symbols=sample.symbols[:most], note=f"{cut} {sample.note}")


def _within_table_limit(sample: Sample, table: Table) -> Sample:
    """Return the sample, or its first rows with a note that says so."""
    experts, most_experts = len(table.names), limits.PAGE_MAX_TABLE_EXPERTS
    if experts > most_experts:
        raise InputError(
            f"The page draws up to {most_experts} experts, and this table has {experts:,}. If each "
            "row is an expert, swap the rows and columns. Otherwise, use `dhviz hedge`."
        )
    most = min(limits.PAGE_MAX_SYMBOLS, limits.PAGE_MAX_TABLE_CELLS // experts)
    if sample.length <= most:
        return sample
    cut = f"Showing the first {most:,} rows, which is the page’s limit for {experts} experts."
    return replace(sample, table=table.first(most), note=f"{cut} {sample.note}")
