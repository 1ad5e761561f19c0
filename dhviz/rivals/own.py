"""An expert that a student wrote, with a clear message for each way in which it can go wrong."""

import copy
import math
import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from dhviz.checks import shown
from dhviz.errors import InputError
from dhviz.paper.hedge import top_symbol
from dhviz.rivals.online import Rival
from dhviz.symbols import Symbol, is_missing
from dhviz.traps import warn_caller

NEEDS = "An expert needs update(symbol), and predict() or distribution()."


def name_of(expert: object) -> str:
    name = getattr(expert, "name", None)
    return name if isinstance(name, str) and name.strip() else type(expert).__name__


def fresh_copy(expert: object) -> Any:
    """Return a new instance of a class, or a copy of an instance, so that runs share no state."""
    if not _has(expert, "update") or not (_has(expert, "predict") or _has(expert, "distribution")):
        what = getattr(expert, "__name__", None) or f"{shown(expert)} ({type(expert).__name__})"
        lacks = "predict or distribution" if _has(expert, "update") else "update"
        raise InputError(f"{what} is not an expert: it has no {lacks} method. {NEEDS}")
    try:
        return expert() if isinstance(expert, type) else copy.deepcopy(expert)
    except Exception as error:
        if isinstance(expert, type):
            advice = f"{expert.__name__}() failed. If it takes arguments, pass an instance."
        else:
            advice = f"{name_of(expert)} could not be copied. Keep only plain data in it."
        raise InputError(f"{advice} The error was {error!r:.200}") from error


def _has(expert: object, method: str) -> bool:
    return callable(getattr(expert, method, None))


class OwnExpert(Rival):
    """Wraps a student's expert: calls it once at each step, and checks what it returns."""

    def __init__(self, expert: object, name: str) -> None:
        super().__init__()
        self._expert, self._name = fresh_copy(expert), name
        self._step = 0
        self._guess: Symbol | None = None
        self._scores: dict[Symbol, float] = {}
        self._strays: list[Symbol] = []  # the first symbol it named that had not been seen
        self._has_guessed = False
        self._unseen_guess: list[Symbol] = []  # its guess now, if that symbol has not occurred yet
        self.missed_when_right = ""  # a warning, if such a guess ever turned out right

    def learn(self, symbol: Symbol) -> None:
        self._step += 1
        if symbol in self._unseen_guess and not self.missed_when_right:
            self.missed_when_right = (
                f"The expert {self._name} rightly guessed {shown(symbol)} for symbol "
                f"{self._step:,}, and was charged a miss. As in the paper, guessing a symbol that "
                "has not occurred yet counts as a miss, and so does any guess at the first symbol. "
                "To score experts in your own way, give their losses to dhviz.hedge."
            )
        self._call("update", symbol)
        scores = stated = None
        if _has(self._expert, "distribution"):
            scores = self._checked_scores(stated := self._call("distribution"))
        if _has(self._expert, "predict"):
            self._guess = self._checked_guess(named := self._call("predict"))
        else:
            self._guess = top_symbol(scores or {})
            named = top_symbol(stated) if isinstance(stated, Mapping) else None
        self._unseen_guess = [] if is_missing(named) or named in self.seen else [named]
        if scores is None:
            scores = {} if self._guess is None else {self._guess: 1.0}
        self._has_guessed |= self._guess is not None
        # An expert with no opinion gives all symbols the same score, so that it cannot sway the
        # vote.
        self._scores = scores or dict.fromkeys(self.seen, 1.0)

    def scores(self) -> dict[Symbol, float]:
        return self._scores

    def predict(self) -> Symbol | None:
        return self._guess

    @property
    def nodes(self) -> int:
        nodes = getattr(self._expert, "nodes", 0)
        return nodes if isinstance(nodes, int) else 0

    def warn_if_silent(self) -> None:
        """Warn if the expert never guessed a symbol of the sequence, which is probably a bug."""
        if self._has_guessed or self._step < 10:
            return
        why = "Does it lack a return?"
        if self._strays:
            example = shown(next(iter(self.seen)))
            why = f"It named {shown(self._strays[0])}, and the symbols are like {example}."
        message = f"The expert {self._name} never guessed a symbol of the sequence. {why}"
        warn_caller(message)

    def _call(self, method: str, *arguments: Symbol) -> object:
        try:
            return getattr(self._expert, method)(*arguments)
        except Exception as error:
            raise self._fault(f"{method}() raised {error!r:.200}") from error

    def _checked_guess(self, guess: object) -> Symbol | None:
        try:
            hash(guess)
        except TypeError:
            raise self._fault(f"predict() must give a symbol or None, not {shown(guess)}") from None
        return guess if not is_missing(guess) and self._is_seen(guess) else None

    def _checked_scores(self, scores: object) -> dict[Symbol, float]:
        """Check the scores, and return those of symbols seen so far, in order, summing to 1."""
        if not isinstance(scores, Mapping):
            raise self._fault(
                f"distribution() must give a dict from symbol to probability, not {shown(scores)}"
            )
        kept = {}
        for symbol, score in scores.items():
            if not _is_amount(score):
                raise self._fault(
                    f"distribution() gave {shown(score)} to {shown(symbol)}, "
                    "and a probability must be a finite number of at least 0"
                )
            if float(score) and self._is_seen(symbol):
                kept[symbol] = float(score)
        largest = max(kept.values(), default=1.0)  # divided out first, or the sum could overflow
        total = sum(score / largest for score in kept.values())
        return {x: kept[x] / largest / total for x in sorted(kept, key=self.seen.__getitem__)}

    def _is_seen(self, symbol: Symbol) -> bool:
        if symbol not in self.seen and not self._strays:
            self._strays.append(symbol)
        return symbol in self.seen

    def _fault(self, what: str) -> InputError:
        return InputError(f"The expert {self._name} failed at symbol {self._step:,}: {what}.")


def _is_amount(value: object) -> bool:
    try:
        return isinstance(value, numbers.Real | np.bool_) and 0 <= float(value) < math.inf
    except OverflowError:  # a whole number too large for a float
        return False
