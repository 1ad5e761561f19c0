"""The settings that decide what the dashboard and the widgets show.

One table, the fields of `Settings`, drives the model's traits, the controls, the link, the command
line's options and the checks, so a value is judged the same way wherever it comes from.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any

from dhviz.checks import check_beta, check_choice, check_gamma, check_order, check_whole
from dhviz.data.presets import PRESETS
from dhviz.data.tables import KINDS
from dhviz.data.text import SPLITS
from dhviz.errors import InputError
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER, PAGE_MAX_ORDER, PAGE_MAX_SWITCHES
from dhviz.rivals import PAPER_RIVALS
from dhviz.rivals.gather_advice import PPM, checked_pool

PICTURES = ("overview", "trie", "ppm", "round", "weights", "regret", "proof", "forecast")
VIEWS = (*PICTURES, "compare", "experiments", "game")
# The paper's own lines, and then two more for comparison.
PAPER_LINES = ("loss", "best", "bound", "ceiling", "mistakes", "regret", "regret_bound", "ordering")
LINES = (*PAPER_LINES, "leader", "sharp_bound")
HIDEABLE = ("sequence", "order", "gamma", "beta", "cursor", "tabs", "tools")
PHASES = ("predict", "observe", "lose", "reweigh", "count")
EXACT = "exact"  # a split into characters that, like `dhviz.run`, leaves line ends as they are
OWN_POOL = "own"  # stands for experts passed in from Python, which a link cannot hold

# The slider's positions. HEDGE remembers about 1/(1 − γ) steps, so they are closer together near 1.
GAMMA_STOPS = (0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.88, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98,
               0.985, 0.99, 0.993, 0.995, 0.998, 0.999, 1.0)  # fmt: skip
BETA_STOPS = tuple(hundredths / 100 for hundredths in range(1, 101))
TRIE_MENU = {"auto": "whole if small", "whole": "whole if it can", "context": "near the context"}
POOL_MENU = {
    PPM: "PPM orders (the paper)",
    "ppm,ctw,pst": "PPM orders, CTW and PST",
    ",".join([*PAPER_RIVALS, "repeat-last"]): "the six rivals and repeat last",
}
SWITCH_MENU = {"off": "off", "1": "at most 1 switch"} | {
    str(most): f"at most {most} switches" for most in (2, 3, 5, 10, 20, 50, PAGE_MAX_SWITCHES)
}


@dataclass(frozen=True)
class Field:
    """Describes one setting. Its control is a slider if it has `stops`, or else its `menu`."""

    label: str
    help: str
    read: Callable[[Any], Any]  # checks a value, or its text, and returns the value
    stops: Sequence[float] = ()
    menu: Mapping[str, str] | None = None


def _field(default: Any, label: str, help: str, read: Callable[[Any], Any], **control: Any) -> Any:
    return field(default=default, metadata={"field": Field(label, help, read, **control)})


def _as_number(value: object) -> object:
    """Convert text to a number if it spells one. Return anything else unchanged."""
    if isinstance(value, str):
        for kind in (int, float):
            try:
                return kind(value.replace("−", "-").replace(",", "."))
            except ValueError:
                continue
    return value


def _number(check: Callable[[object], Any], unset: str | None = None) -> Callable[[Any], Any]:
    """Return a function that reads and checks a number. The word `unset` is read as None."""

    def read(value: object) -> Any:
        if unset and (value is None or (isinstance(value, str) and value in ("", unset))):
            return None
        return check(_as_number(value))

    return read


def _whole(name: str, most: int | None = None, unset: str | None = None) -> Callable[[Any], Any]:
    return _number(partial(check_whole, name, least=0, most=most), unset)


def _choice(default: str, label: str, help: str, choices: Sequence[str], **control: Any) -> Any:
    return _field(default, label, help, partial(check_choice, label, choices=choices), **control)


def _switch(label: str, help: str) -> Any:
    def read(value: object) -> bool:
        if str(value).lower() not in ("0", "1", "false", "true"):
            raise InputError(f"“{label}” must be 0 or 1, not {value!r:.40}.")
        return str(value).lower() in ("1", "true")

    return _field(False, label, help, read)


def _read_text(value: object) -> str | None:
    if value is not None and not isinstance(value, str):
        raise InputError(f"sequence must be text, not {type(value).__name__}.")
    return value


def _read_pool(value: object) -> str:
    """Check a list of experts' names, and return them in order with commas between."""
    if isinstance(value, str) and value == OWN_POOL:
        return OWN_POOL
    pool = checked_pool(value)
    if not all(isinstance(member, str) for member in pool):
        raise InputError("Experts of your own can come from Python alone.")
    return ",".join(map(str, pool))


def _read_some(label: str, choices: Sequence[str], value: object) -> str:
    """Read a list of choices, as text with commas between."""
    parts = value if isinstance(value, list | tuple) else str(value).split(",")
    named = [check_choice(label, str(part).strip(), choices) for part in parts if part]
    return ",".join(name for name in choices if name in named)


def _read_zoom(value: object) -> str:
    ends = re.fullmatch(r"(\d{1,9})-(\d{1,9})", str(value), re.ASCII)
    if value and not (ends and int(ends[1]) < int(ends[2])):
        raise InputError(f"zoom must be two steps in order, as in 100-200, not {value!r:.40}.")
    return str(value or "")


@dataclass(frozen=True)
class Settings:
    preset: str = _choice("paper", "preset", "a ready-made sequence", tuple(PRESETS))
    seed: int = _field(0, "seed", "which random draw", _whole("seed", most=2**32 - 1))
    sequence: str | None = _field(None, "sequence", "text, in place of the preset", _read_text)
    split: str = _choice("chars", "split", "how text is cut into symbols", (*SPLITS, EXACT))
    order: int = _field(
        DEFAULT_ORDER,
        "order",
        "the longest context; experts use 0 to this",
        _number(check_order),
        stops=range(PAGE_MAX_ORDER + 1),
    )
    gamma: float = _field(
        DEFAULT_GAMMA,
        "γ",
        "how much of past losses is kept at each step; 1 never forgets",
        _number(check_gamma),
        stops=GAMMA_STOPS,
    )
    beta: float | None = _field(
        None,
        "β",
        "what a miss multiplies a weight by; tuned unless given",
        _number(check_beta, "tuned"),
        stops=BETA_STOPS,
    )
    step: int | None = _field(
        None, "step", "how many symbols have been seen", _whole("step", unset="last")
    )
    view: str = _choice("overview", "view", "which view is open", VIEWS)
    phase: str = _choice("", "phase", "in slow mode, the part of the step", ("", *PHASES))
    trie: str = _choice("auto", "trie", "how much to draw", tuple(TRIE_MENU), menu=TRIE_MENU)
    one_beta: bool = _switch("one β for all", "tells forgetting from the learning rate")
    normalise: bool = _switch("divide by L̃", "each loss as a part of the most one can lose")
    experts: str = _field(
        PPM, "experts", "the pool that Discounted HEDGE weighs", _read_pool, menu=POOL_MENU
    )
    switches: int | None = _field(
        None,
        "best path",
        "compare with the best path of experts that switches at most this often",
        _whole("switches", PAGE_MAX_SWITCHES, "off"),
        menu=SWITCH_MENU,
    )
    hide: str = _field(
        "", "hide", "controls to leave out, for a lesson", partial(_read_some, "hide", HIDEABLE)
    )
    kind: str = _choice("symbols", "kind", "what the text of `sequence` holds", KINDS)
    outcome: str = _field("", "outcome", "of forecasts: the column of what happened", str)
    lines: str = _field(
        "", "lines", "those of the large Regret view", partial(_read_some, "lines", LINES)
    )
    details: bool = _switch("table and notes", "the numbers at this step, and what they mean")
    zoom: str = _field("", "zoom", "the first and last step of the large charts", _read_zoom)

    def changed(self, values: Mapping[str, object]) -> "Settings":
        """Return a copy with some fields replaced, each checked against the page's limits."""
        checked = {}
        for name, value in values.items():
            if name not in FIELDS:
                raise InputError(f"There is no setting called {name!r:.40}.")
            if name == "order":  # the command line allows higher orders than a page can draw
                check_whole("order", _as_number(value), 0, PAGE_MAX_ORDER)
            checked[name] = FIELDS[name].read(value)
        return replace(self, **checked)

    @classmethod
    def of(cls, values: Mapping[str, object]) -> "Settings":
        """Return the settings for a link's fields, with its preset's values as defaults."""
        settings = cls().changed(values)
        if settings.sequence is None:
            return cls().changed({**PRESETS[settings.preset].settings, **values})
        return settings


FIELDS: dict[str, Field] = {each.name: each.metadata["field"] for each in fields(Settings)}
