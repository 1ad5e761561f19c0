"""A student's tries at a question, and the result of marking them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple

from dhviz.errors import InputError
from dhviz.limits import MAX_CODE_CHARACTERS
from dhviz.teaching.answers import Verdict
from dhviz.teaching.question import Choice, Prediction, Question

Action = Literal["typed", "chose", "revealed"]


class Try(NamedTuple):
    at: datetime
    action: Action
    text: str = ""  # for a choice, the option's words, since its place may change


class CheckedCode(NamedTuple):
    """A student's code for one exercise, and the verdict that it got on their own machine."""

    at: datetime
    source: str
    outcome: str  # right or wrong


def checked_now(source: str, outcome: str) -> CheckedCode:
    if len(source) > MAX_CODE_CHARACTERS:
        source = f"{source[:MAX_CODE_CHARACTERS]}\n# The rest was too long to keep.\n"
    return CheckedCode(datetime.now(UTC), source, outcome)


def next_try(earlier: Sequence[Try], action: Action, text: str = "") -> Try:
    """Return a try timed now, or just after the last one if that was timed in the future."""
    now = datetime.now(UTC)
    if earlier:
        now = max(now, earlier[-1].at + timedelta(milliseconds=1))
    return Try(now.replace(microsecond=now.microsecond // 1000 * 1000), action, text)


def in_order(tries: Iterable[Try]) -> list[Try]:
    """Return each try once, the earliest first."""
    return sorted(dict.fromkeys(tries), key=lambda each: each.at)


@dataclass
class Standing:
    """The result of marking a student's tries at one question."""

    question: Question
    marked: list[tuple[Try, Verdict]] = field(default_factory=list)
    # Tries that no longer fit, as the question has changed.
    outdated: list[Try] = field(default_factory=list)
    is_revealed: bool = False

    @property
    def is_right(self) -> bool:
        return any(verdict.is_right for _, verdict in self.marked)

    @property
    def is_done(self) -> bool:
        is_locked_in = isinstance(self.question, Prediction) and bool(self.marked)
        return self.is_right or self.is_revealed or is_locked_in

    @property
    def counted(self) -> list[tuple[Try, Verdict]]:
        """The tries that were right or wrong. Those too rough to mark are not counted."""
        return [(each, verdict) for each, verdict in self.marked if verdict.outcome != "rough"]

    @property
    def is_right_first_time(self) -> bool:
        return self.is_right and len(self.counted) == 1


def standing_after(question: Question, tries: Iterable[Try]) -> Standing:
    """Mark the tries in order, ignoring any made after the question was finished."""
    standing = Standing(question)
    for each in tries:
        if standing.is_done:
            break
        if each.action == "revealed":
            standing.is_revealed = True
        elif verdict := _verdict(question, each):
            standing.marked.append((each, verdict))
        else:
            standing.outdated.append(each)
    return standing


def as_given(question: Question, attempt: Try) -> str:
    """Return what the question's form would send for this try, or "" if it has no such answer."""
    if not isinstance(question, Choice):
        return attempt.text if attempt.action == "typed" else ""
    place = question.place_of(attempt.text) if attempt.action == "chose" else None
    return "" if place is None else str(place)


def _verdict(question: Question, attempt: Try) -> Verdict | None:
    with suppress(InputError):
        return question.mark([as_given(question, attempt)])
    return None
