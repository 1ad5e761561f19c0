"""The dashboard with no browser: the views and the features, laid out."""

import os
from typing import TypeVar

from markupsafe import Markup

from dhviz.app import frame
from dhviz.app.compare.tab import Compare
from dhviz.app.experiments.tab import Experiments
from dhviz.app.feature import Feature, Shell
from dhviz.app.game.tab import Game
from dhviz.app.pictures import TITLES, picture_tab
from dhviz.app.quiz.card import Quiz
from dhviz.app.share.address import Address
from dhviz.app.share.card import Share
from dhviz.app.source import Source
from dhviz.app.tour.card import Tour
from dhviz.app.upload.card import OwnData
from dhviz.state import State
from dhviz.views.canvas import Canvas, Regions
from dhviz.views.html import join, tag
from dhviz.views.player.view import player_view
from dhviz.views.sliders.view import USUAL, sliders_view
from dhviz.widgets.session import Session

FEATURES = (Address, Source, Compare, Experiments, Game, OwnData, Quiz, Tour, Share)
# The server says where it keeps these, if it has them.
LINKS = {"Lessons": "DHVIZ_LESSONS", "Notebooks": "DHVIZ_NOTEBOOKS"}

F = TypeVar("F", bound=Feature)


class Page(Shell):
    def __init__(self, state: State, message: str = "") -> None:
        super().__init__(self._draw, Session(state))
        self.message = message
        self.features = [kind(self) for kind in FEATURES]
        self.handlers = (*self.handlers, *self.features)
        self._tabs = {each.tab[0]: each for each in self.features if each.tab}
        self._titles = TITLES | dict(each.tab for each in self.features if each.tab)
        self._last_drawn: State | None = None

    def feature(self, kind: type[F]) -> F:
        return next(feature for feature in self.features if isinstance(feature, kind))

    def on_close_aside(self, _value: object) -> None:
        if self.open_card:
            self.effects.append({"focusOn": f"[data-action={self.open_card.action}]"})
        self.open_card = None

    def regions(self) -> Regions:
        """A state that cannot be drawn gives way to the last one that could."""
        regions = super().regions()
        if "main" in regions:
            self._last_drawn = self.state
        elif self._last_drawn:
            self.state, self._last_drawn = self._last_drawn, None
            return self.regions()
        return regions

    def release(self) -> None:
        super().release()
        self._last_drawn = None

    def _draw(self, canvas: Canvas) -> Markup:
        state, features = self.state, self.features
        view, hidden = state.settings.view, state.settings.hide.split(",")
        withhold = {name for each in features for name in each.withheld()}
        time = player_view(canvas, state, buttons="cursor" not in hidden, withhold=bool(withhold))
        if view in TITLES or canvas.is_still:
            main = picture_tab(canvas, state, view, withhold=withhold)
        else:
            main = self._tabs[view].main(canvas)
        if canvas.is_still:
            title = tag("p", tag("b", state.sample.title), " ", state.sample.note)
            return join(title, sliders_view(canvas, state), time, main)
        for feature in features:
            feature.data(canvas)
        sliders = [name for name in USUAL if name not in hidden]
        settings = join(
            "sequence" not in hidden and self.feature(Source).row(canvas),
            bool(sliders) and sliders_view(canvas, state, sliders),
        )
        return frame.frame(
            canvas,
            masthead=frame.masthead(self._titles, view, self._tools(), hidden),
            # The game has a sequence of its own, which these controls would not touch.
            settings=Markup() if view == "game" else settings,
            time=view != "game" and time,
            notices=self.notices(),
            main=main,
            cards=[each.card(canvas) for each in features if each.is_open],
        )

    def _tools(self) -> Markup:
        links = (
            tag("a.lessons", title, href=os.environ[variable], target="_blank")
            for title, variable in LINKS.items()
            if os.environ.get(variable)
        )
        return join((each.tools() for each in self.features), links)
