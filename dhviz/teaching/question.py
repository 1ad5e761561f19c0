"""What a question is: its words, its answer, and how to mark one."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import SupportsFloat

from dhviz.errors import InputError
from dhviz.teaching.answers import Slip, Verdict, mark


@dataclass(frozen=True, kw_only=True)
class Question(ABC):
    kind: str
    prompt: str
    working: Sequence[str]  # the lines that lead to the answer
    solution: str  # the answer, as it is shown
    givens: Sequence[Sequence[str]] = ()  # a table of what is needed, headings first

    @abstractmethod
    def mark(self, given: Sequence[str]) -> Verdict:
        """Judge the text typed, or the options chosen."""


@dataclass(frozen=True, kw_only=True)
class NumberQuestion(Question):
    truth: SupportsFloat
    slips: Sequence[Slip]
    slack: float = 0

    def mark(self, given: Sequence[str]) -> Verdict:
        return mark(" ".join(given), self.truth, self.slips, self.slack)


@dataclass(frozen=True, kw_only=True)
class ChoiceQuestion(Question):
    options: Sequence[str]  # an answer names them by their places, as text
    right: Collection[int]
    hints: Mapping[int, str]  # for choosing a wrong option, or leaving out a right one
    needs_all: bool  # every right option must be chosen, rather than any one of them

    def mark(self, given: Sequence[str]) -> Verdict:
        chosen = {place for place in range(len(self.options)) if str(place) in given}
        if not chosen:
            raise InputError("Choose an answer first.")
        faults = sorted(chosen - set(self.right))
        if self.needs_all:
            faults += sorted(set(self.right) - chosen)
        return Verdict("wrong", self.hints[faults[0]]) if faults else Verdict("right", "")
