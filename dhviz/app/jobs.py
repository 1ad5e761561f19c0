"""Long work for the page: in a thread, with progress, and never mistaken for newer work."""

import logging
import threading
from collections.abc import Callable
from time import monotonic
from typing import TYPE_CHECKING, Generic, TypeVar

from markupsafe import Markup

from dhviz.app.inputs import button
from dhviz.errors import InputError
from dhviz.symbols import Progress
from dhviz.views.html import tag

if TYPE_CHECKING:
    from dhviz.app.page import Page

T = TypeVar("T")

BRIEF_SECONDS = 0.12  # work that ends this soon shows no progress, so a slider does not flicker
PUBLISH_SECONDS = 0.25


class _Cancelled(Exception):
    pass


class Job(Generic[T]):
    """One piece of work. `question` is all that its result depends on."""

    def __init__(self, page: "Page", question: object, work: Callable[[Progress], T]) -> None:
        self.question = question
        self.result: T | None = None
        self.failure = ""
        self.share = 0.0
        self.is_cancelled = False
        self._page = page
        self._ended = threading.Event()
        self._quiet_until = self._next_due = monotonic() + BRIEF_SECONDS
        self._thread = threading.Thread(target=self._do, args=(work,), name="dhviz", daemon=True)
        self._thread.start()
        self._ended.wait(BRIEF_SECONDS)

    @property
    def is_running(self) -> bool:
        return not (self._ended.is_set() or self.is_cancelled)

    def wait(self) -> None:
        """Until its thread has ended. The caller must not hold the page's lock."""
        self._thread.join()

    def _do(self, work: Callable[[Progress], T]) -> None:
        try:
            self.result = work(self._report)
        except _Cancelled:
            return
        except InputError as error:
            self.failure = str(error)
        except Exception as error:  # in a thread, it would vanish without a trace
            logging.getLogger("dhviz").error("An experiment failed", exc_info=error)
            self.failure = f"dhviz could not finish, through a fault of its own: {error!r:.200}"
        finally:
            self._ended.set()
        with self._page.lock:
            if not self.is_cancelled:
                self._page.publish()

    def _report(self, done: int, total: int) -> None:
        self.share = done / max(total, 1)
        if monotonic() >= self._quiet_until:
            # Waiting for the lock stands this work aside while the page answers a control.
            with self._page.lock:
                if monotonic() >= self._next_due and not self.is_cancelled:
                    self._page.publish()
                    self._next_due = monotonic() + PUBLISH_SECONDS
        if self.is_cancelled:
            raise _Cancelled


class Slot(Generic[T]):
    """The latest job of one kind. Its actions are `<name>_start` and `<name>_cancel`."""

    def __init__(self, page: "Page", name: str) -> None:
        self._page, self._name = page, name
        self._is_closed = False
        self.job: Job[T] | None = None

    def keep_only(self, question: object) -> None:
        """Stop and forget a job that answers any other question."""
        if self.job and self.job.question != question:
            self.cancel()
            self.job = None

    def start(self, question: object, work: Callable[[Progress], T]) -> None:
        self.cancel()
        self.job = None if self._is_closed else Job(self._page, question, work)

    def cancel(self) -> None:
        if self.job and self.job.is_running:
            self.job.is_cancelled = True

    def close(self) -> None:
        self._is_closed = True
        if self.job:
            self.job.is_cancelled = True

    @property
    def result(self) -> T | None:
        return self.job.result if self.job else None

    def waiting(self, doing: str, invitation: str = "") -> Markup:
        """What stands in for the result. The button keeps its place, and so the keyboard."""
        job = self.job
        if job and job.is_running:
            words, bar = f"{doing}… {job.share:.0%}", f"{job.share:.2f}"
            act = button("Cancel", f"{self._name}_cancel")
        else:
            words, bar = (
                (job.failure or "Cancelled." * job.is_cancelled) if job else invitation,
                None,
            )
            act = button("Run again" if job else "Run", f"{self._name}_start", kind="primary")
        meter = bar and tag("progress", value=bar, aria_label=doing)
        return tag("div.waiting", tag("p", words), act, meter)
