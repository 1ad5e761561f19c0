"""The model: a trait for each setting, and the run that they give."""

from collections.abc import Iterable, Sequence
from typing import Any

import ipywidgets
import traitlets

from dhviz.engine.mixture import Mixture
from dhviz.errors import InputError
from dhviz.settings import FIELDS
from dhviz.state import Inputs, State
from dhviz.symbols import Symbol
from dhviz.traps import warn_caller
from dhviz.ui.session import Session
from dhviz.widgets.arguments import first_state, loss_warning, next_state
from dhviz.widgets.drawn import route_messages

SYNCED = ("order", "gamma", "beta", "step")  # the browser knows these, so `jslink` can use them


def _value_of(name: str, inputs: Inputs) -> Any:
    settings = inputs.settings
    is_text = settings.sequence is not None and not inputs.is_own
    if name == "sequence" and not is_text:
        return list(inputs.whole.symbols)
    if name == "preset" and (is_text or inputs.is_own):
        return None
    return inputs.n if name == "step" else getattr(settings, name)


class _Setting(traitlets.TraitType[Any, Any]):
    """A trait that reads its value from the session's state, so all traits change together."""

    def get(self, obj: Any, cls: Any = None) -> Any:
        return _value_of(str(self.name), obj._session.inputs)

    def set(self, obj: Any, value: Any) -> None:
        now = self.get(obj)
        if type(value) is not type(now) or value != now:
            obj.update(**{str(self.name): value})


class _Run(traitlets.TraitType[Mixture, Mixture]):
    def get(self, obj: Any, cls: Any = None) -> Any:
        return obj._session.state.mixture

    def set(self, obj: Any, value: Any) -> None:
        """Ignore the value: traitlets reassigns changed traits after holding notifications."""


_Traits: Any = type(
    "_Traits",
    (ipywidgets.Widget,),
    {name: _Setting(help=f.help).tag(sync=name in SYNCED) for name, f in FIELDS.items()},
)


class HasModel(_Traits):  # type: ignore[misc]
    """The base class of `Model` and the dashboard, which gives each a trait for every setting."""

    run = _Run(read_only=True)
    _session: Session

    def _open_session(self, state: State) -> Session:
        self._session = Session(state, self.send, self._tell_observers)
        return self._session

    def update(self, **settings: object) -> None:
        """Change several settings at once, so that the run is computed only once.

        Parameters
        ----------
        **settings
            New values, under the names that `Model` takes.

        Examples
        --------
        >>> model = Model("abracadabra")
        >>> model.update(gamma=0.9, step=0)
        >>> model.gamma, model.step
        (0.9, 0)
        """
        with self._session.lock:
            self._session.state = next_state(self._session.state, settings)

    def _tell_observers(self, old: State, new: State) -> None:
        is_same_data = (old.whole, old.is_own) == (new.whole, new.is_own)
        names = [name for name in FIELDS if name != "sequence" or not is_same_data]
        changes = [(name, _value_of(name, old), _value_of(name, new)) for name in names]
        with self.hold_sync():
            for name, before, now in [*changes, ("run", old.mixture, new.mixture)]:
                # Skip a value that an observer has changed again: that newer change was already
                # announced.
                if before != now and now == getattr(self, name):
                    change = {"name": name, "old": before, "new": now, "type": "change"}
                    self.notify_change(traitlets.Bunch(owner=self, **change))

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Apply values that `jslink` sent. If one is refused, send the true values back."""
        try:
            with self._session.lock:
                super().set_state(sync_data)
        except InputError:
            self.send_state(SYNCED)
            raise

    def close(self) -> None:
        """Stop the model's background work, and close the widget."""
        if self.comm is not None:
            self._session.close()
        super().close()


class Model(HasModel):
    """Holds a sequence, its settings and the current step. Views of one model move together.

    Each setting is a trait, so it works with `link`, `observe` and `interact`. A bad value raises
    `InputError` and changes nothing. The read-only trait `run` holds the results.

    Parameters
    ----------
    sequence
        A string, any iterable of symbols, or the result of `dhviz.run`, `dhviz.hedge` or
        `dhviz.combine`. Leave it out to use a `preset`.
    order
        The longest context. There is an expert for each order from 0 to this.
    gamma
        How much of past losses is kept at each step. At 1, nothing is forgotten.
    beta
        What a loss of 1 multiplies a weight by. By default it is tuned for the length.
    experts
        Another pool of experts, as for `dhviz.run`.
    **settings
        Any other field of a dashboard link except `theme`, such as `preset`, `step` or `view`.

    Examples
    --------
    >>> model = Model("abracadabra", order=2, gamma=0.9)
    >>> model.step = 4
    >>> model
    <Model at step 4 of 11: order 2, γ=0.9, β=tuned>
    """

    def __init__(
        self,
        sequence: Iterable[Symbol] | Mixture | None = None,
        order: int | None = None,
        gamma: float | None = None,
        beta: float | None = None,
        *,
        experts: Sequence[object] | None = None,
        **settings: object,
    ) -> None:
        given = {"sequence": sequence, "order": order, "gamma": gamma, "beta": beta}
        session = self._open_session(first_state({**given, "experts": experts, **settings}))
        super().__init__()
        route_messages(self, session)
        if remark := loss_warning(sequence):
            warn_caller(remark)

    def __repr__(self) -> str:
        length = self._session.inputs.sample.length
        beta = "tuned" if self.beta is None else f"{self.beta:g}"
        order = "" if self._session.inputs.sample.table else f"order {self.order}, "
        return f"<Model at step {self.step:,} of {length:,}: {order}γ={self.gamma:g}, β={beta}>"
