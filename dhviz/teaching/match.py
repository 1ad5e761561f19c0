"""Beat the predictor: a person presses two keys, and the online predictor guesses each press."""

from math import log, sqrt

from dhviz.checks import shown
from dhviz.engine.predictor import Predictor
from dhviz.errors import InputError
from dhviz.symbols import Symbol

KEYS = ("L", "R")
ORDER, GAMMA = 4, 0.95
GOAL = 100  # presses that make a game, and the horizon that β is tuned for
MOST = 1000  # presses at most, so that a game still fits in a link


class Match:
    def __init__(self) -> None:
        self._predictor = Predictor(ORDER, GAMMA, horizon=GOAL)
        self.beta = self._predictor.beta
        self.presses: list[str] = []
        self.guesses: list[Symbol | None] = []
        self.sealed = self._predictor.predict()  # the guess at the press to come

    def press(self, key: object) -> None:
        if not isinstance(key, str) or key not in KEYS:
            raise InputError(f"The game’s keys are {' and '.join(KEYS)}, not {shown(key)}.")
        if len(self.presses) == MOST:
            raise InputError(f"A game ends at {MOST:,} presses. Open this one, or start again.")
        self.guesses.append(self.sealed)
        self.presses.append(key)
        self._predictor.update(key)
        self.sealed = self._predictor.predict()

    @property
    def caught(self) -> list[bool]:
        """True for each guess that was right. There is no guess at the first press."""
        return [guess == key for guess, key in zip(self.guesses, self.presses, strict=True)][1:]


def luck_limit(guesses: float) -> float:
    """Return the lead, in hits minus misses, that is too large to be luck after `guesses`.

    We look after every press, so a limit that suits one look, 2√n, would be passed far too often.
    This is Robbins's (1970) boundary. Against a fair coin, the chance that any predictor ever
    reaches it is under 2.5%, however long the game.

    >>> round(luck_limit(99), 1)
    30.3
    """
    # The 10 makes it tightest near 100 guesses, and the 420 sets the 2.5%.
    return sqrt((guesses + 10) * log(420 * (guesses + 10) / 10))
