"""What a view of the dashboard depends on.

One table, the fields of `Settings`, drives the controls, the link, the command line's options
and the checks, so a value is judged the same way wherever it comes from.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any

from dhviz.checks import check_beta, check_gamma, check_order, check_whole
from dhviz.data.presets import PRESETS
from dhviz.data.text import SPLITS
from dhviz.errors import InputError
from dhviz.limits import PAGE_MAX_ORDER
from dhviz.rivals.pool import PPM, checked_pool

VIEWS = ("overview", "trie", "ppm", "weights", "regret", "compare", "experiments", "game")
HIDEABLE = ("sequence", "order", "gamma", "beta", "cursor", "tabs", "tools")
PHASES = ("predict", "observe", "lose", "reweigh", "count")
OWN_POOL = "own"  # the experts that came with a run from Python, which no link can carry
PAGE_MAX_SWITCHES = 100


@dataclass(frozen=True)
class Field:
    label: str
    help: str
    read: Callable[[Any], Any]  # a value, or its text, to the checked value
    choices: tuple[str, ...] = ()


def _number(value: object) -> object:
    """Text as the number it spells. Anything else is left for the check to refuse."""
    if isinstance(value, str):
        for kind in (int, float):
            try:
                return kind(value.replace("−", "-").replace(",", "."))
            except ValueError:
                continue
    return value


def _numeric(
    default: Any, label: str, help: str, check: Callable[[object], Any], unset: str | None = None
) -> Any:
    """A number. If it may be None, `unset` is the word for that."""

    def read(value: object) -> Any:
        if unset and (value is None or value in ("", unset)):
            return None
        return check(_number(value))

    return field(default=default, metadata={"field": Field(label, help, read)})


def _check_choice(label: str, value: object, choices: tuple[str, ...]) -> object:
    if value not in choices:
        named = ", ".join(filter(None, choices))
        raise InputError(f"{label} must be one of {named}, not {value!r:.40}.")
    return value


def _choice(default: str, label: str, help: str, choices: tuple[str, ...]) -> Any:
    read = partial(_check_choice, label, choices=choices)
    return field(default=default, metadata={"field": Field(label, help, read, choices)})


def _several(label: str, help: str, choices: tuple[str, ...]) -> Any:
    """Some of the choices, kept as text with commas between."""

    def read(value: object) -> str:
        parts = value if isinstance(value, list | tuple) else str(value).split(",")
        named = [str(part).strip() for part in parts if part]
        for name in named:
            _check_choice(label, name, choices)
        return ",".join(choice for choice in choices if choice in named)

    return field(default="", metadata={"field": Field(label, help, read, choices)})


def _pool(label: str, help: str) -> Any:
    """The names of experts, in the order given, kept as text with commas between."""

    def read(value: object) -> str:
        if isinstance(value, str) and value == OWN_POOL:
            return OWN_POOL
        pool = checked_pool(value)
        if not all(isinstance(member, str) for member in pool):
            raise InputError("Experts of your own reach the page through dhviz.dashboard alone.")
        return ",".join(map(str, pool))

    return field(default=PPM, metadata={"field": Field(label, help, read)})


def _switch(label: str, help: str) -> Any:
    def read(value: object) -> bool:
        if str(value).lower() not in ("0", "1", "false", "true"):
            raise InputError(f"“{label}” must be 0 or 1, not {value!r:.40}.")
        return str(value).lower() in ("1", "true")

    return field(default=False, metadata={"field": Field(label, help, read)})


def _text(label: str, help: str) -> Any:
    def read(value: object) -> str | None:
        if value is not None and not isinstance(value, str):
            raise InputError(f"{label} must be text, not {type(value).__name__}.")
        return value

    return field(default=None, metadata={"field": Field(label, help, read)})


@dataclass(frozen=True)
class Settings:
    preset: str = _choice("paper", "preset", "a ready-made sequence", tuple(PRESETS))
    seed: int = _numeric(
        0, "seed", "which random draw", partial(check_whole, "seed", least=0, most=2**32 - 1)
    )
    sequence: str | None = _text("sequence", "typed text, which replaces the preset")
    split: str = _choice("chars", "split", "how text is cut into symbols", SPLITS)
    order: int = _numeric(4, "order", "the longest context; experts use 0 to this", check_order)
    gamma: float = _numeric(
        0.95, "γ", "how much of past losses is kept at each step; 1 never forgets", check_gamma
    )
    beta: float | None = _numeric(
        None, "β", "what a miss multiplies a weight by; tuned unless given", check_beta, "tuned"
    )
    step: int | None = _numeric(
        None,
        "step",
        "how many symbols have been seen",
        partial(check_whole, "step", least=0),
        "last",
    )
    view: str = _choice("overview", "view", "which view is open", VIEWS)
    phase: str = _choice("", "phase", "in slow mode, the part of the step", ("", *PHASES))
    trie: str = _choice("auto", "trie", "how much of the trie", ("auto", "whole", "context"))
    one_beta: bool = _switch("one β for all", "tells forgetting from the learning rate")
    normalise: bool = _switch("divide by L̃", "losses as shares of the most one can lose")
    experts: str = _pool("experts", "the pool that Discounted HEDGE weighs")
    switches: int | None = _numeric(
        None,
        "switches",
        "compare with the best path of experts that switches at most this often",
        partial(check_whole, "switches", least=0, most=PAGE_MAX_SWITCHES),
        "off",
    )
    hide: str = _several("hide", "controls to leave out, for a lesson", HIDEABLE)

    def changed(self, values: Mapping[str, object]) -> "Settings":
        """These settings with some fields replaced, each checked for use on the page."""
        checked = {}
        for name, value in values.items():
            if name not in FIELDS:
                raise InputError(f"There is no setting called {name!r:.40}.")
            if name == "order":
                check_whole("order", _number(value), 0, PAGE_MAX_ORDER)
            checked[name] = FIELDS[name].read(value)
        return replace(self, **checked)


FIELDS: dict[str, Field] = {each.name: each.metadata["field"] for each in fields(Settings)}
