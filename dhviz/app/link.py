"""The state as the query string of a link, and back."""

from dataclasses import asdict, replace
from urllib.parse import parse_qsl, urlencode

from dhviz.app.state import State
from dhviz.core.errors import InputError
from dhviz.data.presets import PRESETS
from dhviz.settings import FIELDS, Settings

NOT_OURS = {"theme", "token", "_xsrf", "redirects"}  # Voila, Jupyter and Binder add these


def query_of(state: State) -> str:
    """Order, γ and β are always written, so that a link outlives a change of defaults."""
    settings = state.settings
    defaults = asdict(Settings())
    values = {name: value for name, value in asdict(settings).items() if value != defaults[name]}
    for name in ("preset", "seed", "sequence", "split"):
        values.pop(name, None)
    if settings.sequence is not None and not state.is_own:
        source: dict[str, object] = {"sequence": settings.sequence, "split": settings.split}
    elif state.is_own:
        source = {}
    else:
        source = {"preset": settings.preset}
        source |= {"seed": settings.seed} if PRESETS[settings.preset].seeded else {}
    always = {"order": settings.order, "gamma": settings.gamma, "beta": settings.beta or "tuned"}
    values = source | always | {"step": state.step.n} | values
    return urlencode({name: 1 if value is True else value for name, value in values.items()})


def state_of(query: str) -> tuple[State, list[str]]:
    """The state that a link describes. Each bad field gives a message and keeps its default."""
    problems, values = [], {}
    for name, value in parse_qsl(query, keep_blank_values=True):
        if name in NOT_OURS or name.startswith("utm_"):
            continue
        try:
            Settings().changed({name: value})
            values[name] = value
        except InputError as error:
            problems.append(
                f"In the link, {_lower(error)}" + " Using the default." * (name in FIELDS)
            )

    settings = _settings(values)
    try:
        state = State.of(replace(settings, step=None, phase=""))
    except InputError as error:
        problems.append(f"In the link, {_lower(error)} Showing an example instead.")
        settings = _settings({name: value for name, value in values.items() if name != "sequence"})
        state = State.of(replace(settings, step=None, phase=""))
    try:
        state = state.changed({"step": settings.step, "phase": settings.phase})
    except InputError as error:
        problems.append(f"In the link, {_lower(error)} Showing the last step.")
    return state, problems


def _settings(values: dict[str, str]) -> Settings:
    settings = Settings().changed(values)
    if settings.sequence is None:
        return Settings().changed({**PRESETS[settings.preset].settings, **values})
    return settings


def _lower(error: InputError) -> str:
    return str(error)[0].lower() + str(error)[1:]
