"""The state that a model's views share, and what their controls can do to it."""

import threading
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from dhviz.checks import check_whole
from dhviz.errors import InputError
from dhviz.jobs import Job
from dhviz.settings import FIELDS
from dhviz.state import SLOW_FIELDS, Inputs, State

KEPT_UNSHOWN = 4  # runs of models that are not on show; any other is computed again when needed


class Session:
    """A method `on_x` answers the action "x". Work in another thread holds the `lock`."""

    def __init__(self, state: State) -> None:
        self.lock = threading.RLock()
        self.observer: Callable[[State, State], None] = lambda _old, _new: None
        self.redraw: Callable[[], None] = lambda: None
        self.is_shown = False
        self.pending: Job[State] | None = None  # a control's change that is taking a while
        self._pending_values: dict[str, object] = {}
        self._keep(state)

    @property
    def inputs(self) -> Inputs:
        with self.lock:
            return self._inputs

    @property
    def state(self) -> State:
        with self.lock:
            if state := self._state:
                return state
            run = self._run()  # the same one, if anybody still holds it
            return self._keep(
                State(**vars(self._inputs), run=run) if run else State.with_advice(self._inputs)
            )

    @state.setter
    def state(self, new: State) -> None:
        with self.lock:
            old = self.state
            if new.run.advice is not old.run.advice:
                self.cancel()  # it would undo this change
            self._keep(new)
            self.observer(old, new)

    def _keep(self, state: State) -> State:
        self._state: State | None = state
        self._inputs, self._run = state.inputs, weakref.ref(state.run)
        if not self.is_shown and self not in _unshown:
            _unshown.append(self)
            if len(_unshown) > KEPT_UNSHOWN:
                _unshown.popleft().release()
        return state

    def release(self) -> None:
        """Drop the run, unless it has a user's experts, who might not say the same again."""
        if not self.is_shown and not self._inputs.own_pool:
            self._state = None

    @contextmanager
    def previewing(self, state: State) -> Iterator[None]:
        """Stand at `state` for a moment, unseen by observers and by other threads."""
        with self.lock:
            now, self._state = self._state, state
            try:
                yield
            finally:
                self._state = now

    def change(self, **values: object) -> None:
        """Change settings for a control. What takes a while goes on in the background."""
        if not SLOW_FIELDS & values.keys():
            self.state = self.state.changed(values)
            return
        before = self.state
        before.settings.changed(values)  # a bad value must not cancel good work
        if self.pending and self.pending.is_running and not {"preset", "sequence"} & values.keys():
            values = self._pending_values | values
        self.cancel()
        self._pending_values = values
        job = self.pending = Job(
            lambda progress: before.changed(values, progress=progress),
            self.lock,
            lambda: self._hear_from(job, before),
        )
        job.start()
        if job.failure:
            self.pending = None
            raise InputError(job.failure)
        if job.result:
            self._hear_from(job, before)

    def _hear_from(self, job: Job[State], before: State) -> None:
        if job is not self.pending:
            return
        if not (new := job.result):
            self.redraw()  # to show its progress, or its failure
            return
        self.pending, now, then = None, vars(self.state.settings), vars(before.settings)
        meanwhile = {name: now[name] for name in FIELDS if now[name] != then[name]}
        if new.sample is not before.sample:
            meanwhile.pop("step", None)
        self.state = new.changed(meanwhile)

    def cancel(self) -> None:
        if self.pending:
            self.pending.cancel()
        self.pending = None

    def on_move(self, by: object) -> None:
        self.state = self.state.moved(check_whole("A move", by, -(10**6), 10**6))

    def on_goto(self, step: object) -> None:
        self.change(step=step, phase=self.state.settings.phase and "predict")

    def on_slow(self, is_on: object) -> None:
        self.change(phase="predict" if is_on else "")

    def on_tune(self, is_tuned: object) -> None:
        self.change(beta=None if is_tuned else max(round(self.state.run.beta, 2), 0.01))

    def on_point(self, point: object) -> None:
        """A click on the map of accuracy."""
        gamma, _, beta = str(point).partition(" ")
        self.change(gamma=gamma, beta=beta)


_unshown: deque[Session] = deque()
