"""Long work for a widget: in a thread, with progress, and never mistaken for newer work."""

import logging
import threading
from collections.abc import Callable
from time import monotonic
from typing import Generic, TypeVar

from dhviz.errors import InputError
from dhviz.symbols import Progress

T = TypeVar("T")

BRIEF_SECONDS = 0.12  # work that ends this soon shows no progress, so a slider does not flicker
REDRAW_SECONDS = 0.25


class _Cancelled(Exception):
    pass


def message_for(error: Exception) -> str:
    """What to tell the user. In a thread or a callback, the error would vanish without a trace."""
    if isinstance(error, InputError):
        return str(error)
    logging.getLogger("dhviz").error("Something failed", exc_info=error)
    return f"dhviz could not do that: {error!r:.200}"


class Job(Generic[T]):
    """Calls `work` once started, and `redraw`, with the lock held, whenever there is news."""

    def __init__(
        self, work: Callable[[Progress], T], lock: threading.RLock, redraw: Callable[[], None]
    ) -> None:
        self._work, self._lock, self._redraw = work, lock, redraw
        self.result: T | None = None
        self.failure = ""
        self.share_done = 0.0
        self.is_running = self.is_cancelled = False
        self._thread: threading.Thread | None = None
        self._ended = threading.Event()

    def start(self) -> None:
        """Start afresh, and wait a moment in case the work is brief."""
        self.result, self.failure, self.share_done = None, "", 0.0
        self.is_running, self.is_cancelled = True, False
        self._quiet_until = self._next_redraw = monotonic() + BRIEF_SECONDS
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._do, name="dhviz", daemon=True)
        self._thread.start()
        self._ended.wait(BRIEF_SECONDS)

    def cancel(self) -> None:
        if self.is_running:
            self.is_running, self.is_cancelled = False, True

    def wait(self) -> None:
        """Until its thread has ended. The caller must not hold the lock."""
        if self._thread:
            self._thread.join()

    @property
    def _is_wanted(self) -> bool:
        """False in the thread of an attempt that was cancelled, or started again since."""
        return self.is_running and self._thread is threading.current_thread()

    def _do(self) -> None:
        result, failure = None, ""
        try:
            result = self._work(self._report)
        except _Cancelled:
            return
        except Exception as error:
            failure = message_for(error)
        if self._is_wanted:
            self.result, self.failure, self.is_running = result, failure, False
            self._ended.set()
            with self._lock:
                self._redraw()

    def _report(self, done: int, total: int) -> None:
        if not self._is_wanted:
            raise _Cancelled
        self.share_done = done / max(total, 1)
        if monotonic() >= self._quiet_until:
            # Waiting for the lock stands this work aside while a control is answered.
            with self._lock:
                if monotonic() >= self._next_redraw and self._is_wanted:
                    self._redraw()
                    self._next_redraw = monotonic() + REDRAW_SECONDS
