"""The tab for "Beat the predictor". game.js listens for the keys."""

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.game.score import lead_chart, recent_presses, score
from dhviz.errors import InputError
from dhviz.settings import Settings
from dhviz.state import State
from dhviz.teaching.match import GAMMA, GOAL, ORDER, Match
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button, checkbox


class Game(Feature):
    tab = ("game", "Game")

    match: Match | None = None  # made on the first visit to the tab
    is_peeking = has_peeked = False
    _displaced: State | None = None  # what the views showed before a game was opened in them
    _opened: str | None = None

    @property
    def _match(self) -> Match:
        self.match = self.match or Match()
        return self.match

    def on_game_press(self, key: object) -> None:
        self._match.press(key)
        self.has_peeked |= self.is_peeking

    def on_game_peek(self, is_on: object) -> None:
        self.is_peeking = bool(is_on)

    def on_game_again(self, _value: object) -> None:
        self.match, self.has_peeked = None, False

    def on_game_open(self, _value: object) -> None:
        """Open the presses in the other views, with the game's β so that the guesses match."""
        match, before = self._match, self.state
        if not match.presses:
            raise InputError("Press some keys first.")
        sequence = "".join(match.presses)
        values = {"sequence": sequence, "order": ORDER, "gamma": GAMMA, "beta": match.beta}
        self.page.state = State.of(Settings(hide=before.settings.hide).changed(values))
        if before.is_own or self._opened is None or before.settings.sequence != self._opened:
            self._displaced = before
        self._opened = sequence

    def on_game_return(self, _value: object) -> None:
        if self._displaced:
            self.page.state = self._displaced.changed({"view": "overview"})
            self._displaced = self._opened = None

    def main(self, canvas: Canvas) -> Markup:
        keys = (
            button([tag("b", arrow), name], "game_press", name[0], aria_label=name)
            for arrow, name in (("←", "Left"), ("→", "Right"))
        )
        (left, right), match = keys, self._match
        play = tag(
            "section.card.game-play",
            tag("h2", "Beat the predictor"),
            tag(
                "p",
                "Press ",
                join(tag("kbd", "←"), " and ", tag("kbd", "→")),
                join(" (or ", tag("kbd", "F"), " and ", tag("kbd", "J"), ")"),
                f" as randomly as you can, about {GOAL} times. The predictor fixes its guess "
                "before each press. It would catch a fair coin half the time. And you?",
            ),
            tag(
                "div.game-keys",
                left,
                canvas.region("game-sealed", "div.game-sealed", self._sealed_guess()),
                right,
            ),
            canvas.region("game-presses", "div", recent_presses(match)),
            canvas.region("game-buttons", "div.row", self._buttons()),
            aria_label="Beat the predictor",
        )
        result = tag(
            "section.card.game-result",
            canvas.region("game-score", "div.game-score", score(match, self.has_peeked)),
            canvas.region("game-chart", "div.game-chart", lead_chart(match.caught)),
            aria_label="The score",
        )
        return tag("div.game", play, result)

    def _sealed_guess(self) -> Markup:
        match = self._match
        if match.sealed is None:
            return join(tag("b", "–"), tag("span", "no guess before your first press"))
        face, state = (match.sealed, "shown") if self.is_peeking else ("?", "sealed")
        return join(
            tag("b", face), tag("span", f"guess at press {len(match.presses) + 1}: {state}")
        )

    def _buttons(self) -> Markup:
        presses = len(self._match.presses)
        return join(
            button(
                "See how it guessed",
                "game_open",
                kind="primary" if presses >= GOAL else "",
                disabled=not presses,
                title="Open your presses in the other views",
            ),
            button("Start again", "game_again"),
            checkbox("peek at the guess", "game_peek", self.is_peeking),
            self._displaced and button("Back to the earlier data", "game_return", kind="quiet"),
        )
