"""The dashboard's page, which lays out the views and the features as HTML."""

from collections.abc import Sequence
from typing import TypeVar

from markupsafe import Markup

from dhviz.app import frame
from dhviz.app.compare.tab import Compare
from dhviz.app.experiments.tab import Experiments
from dhviz.app.feature import Feature, Shell
from dhviz.app.game.tab import Game
from dhviz.app.header import THEME, header, tab
from dhviz.app.pictures import TITLES, picture_tab, titles_for
from dhviz.app.quiz.card import Quiz
from dhviz.app.share.address import Address
from dhviz.app.share.card import Share
from dhviz.app.source import Source
from dhviz.app.story.teller import Story
from dhviz.app.upload.card import OwnData
from dhviz.state import State
from dhviz.ui.canvas import Canvas, Regions
from dhviz.ui.host import current_host
from dhviz.ui.html import join, tag
from dhviz.ui.session import Session
from dhviz.views.player.view import player_view
from dhviz.views.sliders.view import USUAL, sliders_view

FEATURES = (Address, Source, Compare, Experiments, Game, OwnData, Quiz, Story, Share)

F = TypeVar("F", bound=Feature)


class Page(Shell):
    def __init__(self, session: Session, message: str = "") -> None:
        super().__init__(session)
        self.message = message
        self.features = [kind(self) for kind in FEATURES]
        self._tabs = {each.tab[0]: each for each in self.features if each.tab}
        self._last_drawn: State | None = None

    def handlers(self) -> Sequence[object]:
        return *super().handlers(), *self.features

    def feature(self, kind: type[F]) -> F:
        return next(feature for feature in self.features if isinstance(feature, kind))

    def _is_available(self, feature: Feature) -> bool:
        """Return False for a feature that needs symbols while a table is being shown."""
        return not (self.state.sample.table and isinstance(feature, Compare | Experiments | Quiz))

    def on_close_aside(self, _value: object) -> None:
        if self.open_card:
            self.effects.append({"focusOn": self.open_card.opener_selector})
        self.open_card = None

    def regions(self) -> Regions:
        """Return the regions. If drawing fails, go back to the last state that was drawn."""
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

    def draw(self, canvas: Canvas) -> Markup:
        state, story = self.state, self.feature(Story)
        features = [each for each in self.features if self._is_available(each)]
        if story.fills_page and not canvas.is_still:  # the story leaves the address bar unchanged
            return frame.frame(
                canvas,
                masthead=Markup(),
                settings=story.banner(canvas),
                time=story.tape(canvas),
                notices=self.notices(),
                main=story.main(canvas),
            )
        view, hidden = state.settings.view, state.settings.hide.split(",")
        withhold = {name for each in features for name in each.withheld()}
        has_slow = view != "overview" or bool(state.settings.phase)
        time = player_view(
            canvas, state, buttons="cursor" not in hidden, slow=has_slow, withhold=bool(withhold)
        )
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
        own_data = "tools" not in hidden and self.feature(OwnData).tools()
        settings = join(
            story.banner(canvas),
            "sequence" not in hidden and self.feature(Source).row(canvas, own_data),
            bool(sliders) and sliders_view(canvas, state, sliders),
        )
        opened = [each for each in features if each.is_open]
        return frame.frame(
            canvas,
            masthead=canvas.cached(
                "masthead",
                (view, hidden, opened, titles_for(state)),
                lambda: self._header(view, hidden),
            ),
            # The game has a sequence of its own, which these controls would not touch.
            settings=story.banner(canvas) if view == "game" else settings,
            time=view != "game" and time,
            notices=self.notices(),
            main=main,
            cards=[each.card(canvas) for each in opened],
        )

    def _header(self, view: str, hidden: Sequence[str]) -> Markup:
        has_tabs, has_tools = "tabs" not in hidden, "tools" not in hidden
        if not has_tabs and not has_tools:
            return Markup()
        tabs = {
            name: has_tabs and tab(name, title, view, "quiet")
            for name, title in (
                each.tab for each in self.features if each.tab and self._is_available(each)
            )
        }
        story, quiz, share = (
            has_tools and self._is_available(self.feature(x)) and self.feature(x).tools()
            for x in (Story, Quiz, Share)
        )
        pages = current_host().links()
        links = has_tools and join(
            tag("a", title, href=address, target="_blank")
            for title, address in {"Lessons": pages.lessons, "Notebooks": pages.notebooks}.items()
            if address
        )
        return header(
            view if has_tabs else None,
            titles_for(self.state),
            learning=[story, links, tabs.pop("game"), quiz],
            rest=[share],
            more=[*tabs.values(), has_tools and THEME],
        )
