"""Play the story: its text, buttons and current scene. story.js runs the timer."""

import re

from markupsafe import Markup

from dhviz.app.feature import Feature
from dhviz.app.story.scenes import SCENES, SETTINGS, Scene
from dhviz.checks import check_whole
from dhviz.data.presets import OPENING
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.host import current_host
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button
from dhviz.views.glossary import term
from dhviz.views.player.view import player_view

LAST, PAUSED = len(SCENES) - 1, -1
# Each scene pauses for reading, plays its steps, and pauses again.
SECONDS_BEFORE, SECONDS_RUNNING, SECONDS_AFTER = 2.5, 3.5, 2.0


class Story(Feature):
    """The story, which takes over the page and restores the user's state on leaving.

    It is not the page's `open_card`, since opening another card would then close it without
    restoring that state.
    """

    action = "story"
    place = 0  # in SCENES
    _plays_until = PAUSED  # the scene at whose end it stops by itself
    _users_state: State | None = None  # the state to restore; None while closed
    _opening: State  # the opening sequence, at its last step

    def on_story(self, _value: object) -> None:
        """Start from the beginning. A second click, as on a slow page, does not close it."""
        self._opening = State.of(SETTINGS.changed({"hide": self.state.settings.hide}))
        self._users_state = self._users_state or self.state
        self._show(0, plays_until=LAST)
        self.page.effects.append({"focusOn": "[data-action=story_play]"})

    def on_story_play(self, _value: object) -> None:
        """Pause, or play on to the end."""
        if self._is_playing:
            self._plays_until = PAUSED
        elif self.fills_page:
            self._plays_until = LAST
        elif self.is_open:
            self._show(self.place, plays_until=LAST)

    def on_story_move(self, by: object) -> None:
        """Move one scene back or on. The move is relative, so two quick clicks move two."""
        if self.is_open:
            distance = check_whole("A move", {"-1": -1, "1": 1}.get(str(by), by), -1, 1)
            place = min(max(self.place + distance, 0), LAST)
            self._show(place, plays_until=place)

    def on_story_tick(self, moment: object) -> None:
        """Advance when the timer fires, unless a click has moved the story since it was set."""
        if not self._is_playing or moment != self._moment:
            return
        if self._n < self._scene.last:
            self.page.state = self._opening.changed({"step": self._n + 1})
        else:
            self._show(self.place + 1, self._plays_until)

    def on_story_leave(self, _value: object) -> None:
        if self._users_state:
            self.page.state = self._users_state
            self.on_story_stay(None)

    def on_story_stay(self, _value: object) -> None:
        self._users_state = None
        self.page.effects.append({"focusOn": self.opener_selector})

    def _show(self, place: int, plays_until: int) -> None:
        self.page.open_card = None
        self.page.state = self._opening.changed({"step": SCENES[place].first})
        self.place, self._plays_until = place, plays_until

    @property
    def is_open(self) -> bool:
        return self._users_state is not None

    @property
    def fills_page(self) -> bool:
        """True while the story takes over the page.

        It gives the page back for its last scene, while a card is open, and once the run has
        changed.
        """
        is_undisturbed = self.is_open and self.state.mixture is self._opening.run
        return is_undisturbed and self.place < LAST and not self.page.open_card

    @property
    def _scene(self) -> Scene:
        return SCENES[self.place]

    @property
    def _n(self) -> int:
        """The current step, kept within the scene so that the picture matches the text."""
        return min(max(self.state.n, self._scene.first), self._scene.last)

    @property
    def _moment(self) -> str:
        return f"{self.place} {self._n}"

    @property
    def _is_playing(self) -> bool:
        return self.fills_page and (self.place, self._n) < (self._plays_until, self._scene.last)

    def _seconds_to_wait(self) -> float:
        first, last = self._scene.first, self._scene.last
        if first == last:
            return SECONDS_BEFORE + SECONDS_RUNNING + SECONDS_AFTER
        if self._n == last:
            return SECONDS_AFTER
        return SECONDS_BEFORE * (self._n == first) + SECONDS_RUNNING / (last - first)

    def tools(self) -> Markup:
        return self.opener("Story")

    def tape(self, canvas: Canvas) -> Markup:
        return player_view(canvas, self._scene_state(), buttons=False, sentence=False)

    def main(self, canvas: Canvas) -> Markup:
        picture = self._scene.picture
        return picture(canvas, self._scene_state()) if picture else Markup()

    def _scene_state(self) -> State:
        return self._opening.changed({"step": self._n})

    def banner(self, canvas: Canvas) -> Markup:
        """Return the story's words and buttons, or on the first screen the button to start it."""
        if not self.is_open:
            return _invitation(self.state)
        scene, run, is_last = self._scene, self._opening.run, self.place == LAST
        title, words = canvas.cached("story", (run, scene), lambda: scene.say(run.at(scene.last)))
        if not self.fills_page and not is_last:
            title, words = "The story is paused", "The page has moved on. Play goes back to it."
        return tag(
            "section.story-bar" + ".fills-page" * self.fills_page,
            tag(
                "div.story-words",
                tag("h2", title),
                tag("p", _with_no_break_spaces(words)),
                aria_live="polite",
            ),
            self._buttons(),
            aria_label="Story",
            data_scene=self.place + 1,
            data_moment=self._is_playing and self._moment,
            data_wait=self._is_playing and f"{self._seconds_to_wait():.2f}",
        )

    def _buttons(self) -> Markup:
        onward = join(
            button("Pause" if self._is_playing else "Play", "story_play", kind="primary"),
            button("Next", "story_move", 1),
        )
        has_changed = self.state.mixture is not self._opening.run
        return tag(
            "div.row",
            tag("span.hint", f"{self.place + 1} of {len(SCENES)}"),
            button("Back", "story_move", -1, disabled=not self.place),
            _first_lesson() if self.place == LAST else onward,
            has_changed and button("Leave, and keep this", "story_stay"),
            button("Leave", "story_leave"),
        )


def _with_no_break_spaces(words: str) -> str:
    """Keep "order 2" and "γ = 1" each on one line."""
    return re.sub(r" (?==)|(?<==) |(?<=[Oo]rder) (?=\d)", "\xa0", words)


def _invitation(state: State) -> Markup:
    settings = state.settings
    is_opening = state.is_preset and settings.preset == OPENING
    if not is_opening or settings.view != "overview" or settings.hide:
        return Markup()
    return tag(
        "div.welcome",
        tag("p", "Which ", term("expert"), " should we trust to guess the next symbol?"),
        button("▶ Watch the one-minute story", "story", kind="primary"),
    )


def _first_lesson() -> Markup:
    if address := current_host().links().first_lesson:
        return tag("a.onward", "Go on to lesson 1", href=address, target="_blank")
    return tag("p", "For lesson 1, run ", tag("code", "dhviz lessons my-lessons"))
