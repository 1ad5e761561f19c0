"""How far long work has come, on stderr. Work that ends quickly shows nothing."""

import sys
from collections.abc import Callable
from time import monotonic
from typing import Self

QUIET_SECONDS = 1.0
TERMINAL_SECONDS = 0.1  # between rewrites of the line
LOG_SECONDS = 10.0  # between plain lines, when stderr is a file or a pipe


class ProgressLine:
    """A progress callback. Use it in a `with`, so that it clears its line however the work ends."""

    def __init__(self, label: str, clock: Callable[[], float] = monotonic) -> None:
        self._label = label
        self._clock = clock
        self._on_terminal = sys.stderr.isatty()
        self._next_due = clock() + QUIET_SECONDS
        self._width = 0  # of the line now on the terminal

    def __call__(self, done: int, total: int) -> None:
        now = self._clock()
        if now < self._next_due:
            return
        line = f"{self._label}: {100 * done // max(total, 1)}% ({done:,} of {total:,})"
        if self._on_terminal:
            self._width = max(self._width, len(line))
            _write(f"\r{line:<{self._width}}")
        else:
            _write(f"{line}\n")
        self._next_due = now + (TERMINAL_SECONDS if self._on_terminal else LOG_SECONDS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            _write(f"\r{' ' * self._width}\r")


def _write(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)
