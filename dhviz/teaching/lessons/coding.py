"""Code exercises: a student's function is tried on a few cases, against the engine."""

import inspect
import linecache
import math
import reprlib
import textwrap
import traceback
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from dhviz.errors import InputError
from dhviz.teaching.question import check_words

Function = Callable[..., Any]
Trial = Callable[[Function], str]  # runs a student's function, and returns text about the result

_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 60
_BRIEF.maxlist = _BRIEF.maxdict = 12


class Report(NamedTuple):
    outcome: str  # right, wrong or unanswered
    feedback: str
    evidence: str = ""  # the failing call; it quotes the student, so it is never markup
    line: int | None = None  # the number of the student's line that failed


@dataclass(frozen=True, kw_only=True)
class Code:
    """An exercise in which a student writes a function, which is compared with a correct one.

    Parameters
    ----------
    cases
        A tuple of arguments for each test. Put the simplest first, since the student is shown the
        first that fails.
    engine
        The correct function.
    slips
        A dict from a hint to a function that makes the mistake which the hint is about.
    hint
        What to say about a wrong function that matches none of the slips.
    praise
        What to add when the function is right.

    Examples
    --------
    >>> exercise = Code(cases=[(2,), (5,)], engine=lambda x: x / 2)
    >>> exercise.mark(lambda x: x * 0.5).outcome, exercise.mark(lambda x: x // 2).outcome
    ('right', 'wrong')
    """

    cases: Sequence[tuple[Any, ...]]  # the simplest first, since the first to fail is shown
    engine: Function
    # From each hint to a function that makes the mistake which the hint is about.
    slips: Mapping[str, Function] = field(default_factory=dict)
    hint: str = ""
    praise: str = ""

    def check_itself(self) -> None:
        """Raise an error if the exercise itself is faulty, before a student meets the fault."""
        check_words(hint=self.hint, praise=self.praise)
        is_list = isinstance(self.cases, Sequence) and len(self.cases) > 0
        if not (is_list and all(isinstance(case, tuple) for case in self.cases)):
            raise InputError("cases must be a list of tuples of arguments, such as [(1,), (2,)].")
        if not isinstance(self.slips, Mapping):
            raise InputError("slips must be a dict from each hint to a function.")
        for slip in self.slips.values():
            self._results_of(slip)
        if all(result is None for result in self._results_of(self.engine)):
            raise InputError("engine returns nothing.")

    def _results_of(self, function: Function) -> list[Any]:
        return [function(*deepcopy(case)) for case in self.cases]

    def mark(self, function: Function, then: Trial | None = None) -> Report:
        """Test the function on each case. If it is right, add the text of `then(function)`."""
        name = getattr(function, "__name__", "function")
        calls = [f"{name}({', '.join(map(_BRIEF.repr, case))})" for case in self.cases]
        results = []
        for call, case in zip(calls, self.cases, strict=True):
            try:
                results.append(function(*deepcopy(case)))
            except Exception as error:  # whatever a student's code may raise
                frames = traceback.extract_tb(error.__traceback__)[1:]
                return failure_in(frames[0].filename if frames else "", error, call)
        if all(result is None for result in results):
            return Report(
                "unanswered",
                "Your function returns nothing yet. Write it, end with `return`, and run it again.",
            )
        for call, result, truth in zip(calls, results, self._results_of(self.engine), strict=True):
            if not agree(result, truth):
                evidence = f"{call}\nyours:  {_short_repr(result)}\nengine: {_short_repr(truth)}"
                return Report("wrong", self._hint_for(results), evidence)
        praise = f"It agrees with the engine on {len(calls)} cases. {self.praise}"
        return Report("right", praise, then(function) if then else "")

    def _hint_for(self, results: Sequence[object]) -> str:
        for hint, slip in self.slips.items():
            if agree(results, self._results_of(slip)):
                return hint
        return self.hint


def source_of(function: Function) -> str:
    """Return the source of the notebook cell that defines a function, or else of the function."""
    try:
        file = inspect.getfile(inspect.unwrap(function))
        match linecache.cache.get(file):
            # Linecache holds a cell like a file with no modification time.
            case (_, None, lines, _):
                return "".join(lines)
        return textwrap.dedent(inspect.getsource(function))
    except (OSError, TypeError):
        return "# Python does not have the text of this function.\n"


def agree(given: object, truth: object) -> bool:
    """Return True if two results are equal up to rounding. Lists, tuples and arrays are alike."""
    given, truth = _as_builtins(given), _as_builtins(truth)
    if isinstance(truth, dict):
        same_keys = isinstance(given, dict) and given.keys() == truth.keys()
        return same_keys and all(agree(given[key], truth[key]) for key in truth)
    if isinstance(truth, list):
        same_length = isinstance(given, list) and len(given) == len(truth)
        return same_length and all(map(agree, given, truth))
    if isinstance(truth, Real):
        return isinstance(given, Real) and math.isclose(given, truth, rel_tol=1e-6, abs_tol=1e-9)
    return bool(given == truth)


def _as_builtins(value: object) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _as_builtins(each) for key, each in value.items()}
    return [_as_builtins(each) for each in value] if isinstance(value, list | tuple) else value


def _short_repr(value: object) -> str:
    def rounded(part: object) -> object:
        if isinstance(part, list):
            return [rounded(each) for each in part]
        return float(f"{part:.7g}") if isinstance(part, float) else part

    return _BRIEF.repr(rounded(_as_builtins(value)))


def failure_in(file: str, error: BaseException, call: str = "") -> Report:
    """Report an error, with the last line of the student's `file` that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [(frame.lineno, frame.line) for frame in frames if frame.filename == file]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename == file:
        places, message = [(error.lineno, error.text)], error.msg
    number, text = places[-1] if places else (None, None)
    line = f"line {number}: {(text or '').strip()}" if number else ""
    evidence = "\n".join(filter(None, [call, line, f"{type(error).__name__}: {message[:500]}"]))
    return Report("wrong", "Your code stopped with an error.", evidence, number)
