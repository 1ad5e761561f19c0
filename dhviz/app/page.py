"""The dashboard without a browser: actions in, regions out."""

import json
import logging
import threading
from collections.abc import Callable
from typing import TypeVar

from dhviz.app import frame
from dhviz.app.accuracy_panel import AccuracyMap
from dhviz.app.address import Address
from dhviz.app.compare import Compare
from dhviz.app.controls import Controls
from dhviz.app.count_panels import ProductPanel, TriePanel
from dhviz.app.cursor import Cursor
from dhviz.app.experiments import Experiments
from dhviz.app.feature import Feature
from dhviz.app.game import Game
from dhviz.app.overview import Overview
from dhviz.app.own_data import OwnData
from dhviz.app.quiz import Quiz
from dhviz.app.share import Share
from dhviz.app.state import State
from dhviz.app.time_panels import RegretPanel, WeightsPanel
from dhviz.app.tour import Tour
from dhviz.errors import InputError
from dhviz.views.html import join

FEATURES: tuple[type[Feature], ...] = (
    Address,
    Controls,
    Cursor,
    Overview,
    TriePanel,
    ProductPanel,
    WeightsPanel,
    AccuracyMap,
    RegretPanel,
    Compare,
    Experiments,
    Game,
    OwnData,
    Quiz,
    Tour,
    Share,
)

F = TypeVar("F", bound=Feature)
FRAME = frame.frame()


class Page:
    def __init__(self, state: State, message: str = "") -> None:
        self.state = self._last_drawn = state
        self.message = message
        self.is_dark = False
        self.open_aside: Feature | None = None  # there is room for one card beside the views
        self.effects: list[dict[str, object]] = []  # one-off requests to the browser
        # Work in another thread holds the lock to touch the page, then calls `publish`.
        self.lock = threading.RLock()
        self.publish: Callable[[], None] = lambda: None
        self.features = [kind(self) for kind in FEATURES]

    def feature(self, kind: type[F]) -> F:
        return next(feature for feature in self.features if isinstance(feature, kind))

    def change(self, **settings: object) -> None:
        self.state = self.state.changed(settings)

    def act(self, action: str, value: object = None) -> None:
        """Do what a control asks. Whatever goes wrong is shown, and the last good state stays."""
        if action != "dark":  # the browser reports its theme unasked
            self.message = ""
        try:
            if action.startswith("set."):
                self.state = self.state.changed({action.removeprefix("set."): value})
                return
            for owner in (self, *self.features):
                if handler := getattr(owner, f"on_{action}", None):
                    handler(value)
                    return
            raise InputError(f"The page has no action called {action!r:.40}.")
        except InputError as error:
            self.message = str(error)
        except Exception as error:
            self._report_fault(error)

    def _report_fault(self, error: Exception) -> None:
        """In a widget's callback, an error would vanish without a trace."""
        logging.getLogger("dhviz").error("The page failed", exc_info=error)
        self.message = f"dhviz could not do that, through a fault of its own: {error!r:.200}"

    def on_dark(self, is_dark: object) -> None:
        self.is_dark = bool(is_dark)

    def on_close_aside(self, _value: object) -> None:
        self.open_aside = None

    def on_dismiss(self, _value: object) -> None:
        """Every action clears the message, and this one does nothing else."""

    def regions(self) -> dict[str, str]:
        """All that the page shows now. A state that cannot be drawn gives way to the last one."""
        try:
            regions = self._regions()
        except Exception as error:
            self._report_fault(error)
            self.state = self._last_drawn
            return {"frame": FRAME, "message": frame.message(self.message)}
        self._last_drawn = self.state
        return regions

    def _regions(self) -> dict[str, str]:
        state, view = self.state, self.state.settings.view
        titles = dict(each.tab for each in self.features if each.tab)
        owner = next(each for each in self.features if each.tab and each.tab.view == view)
        status = {
            "step": state.step.n,
            "length": state.run.length,
            "atEnd": state.is_at_end,
            "hide": state.settings.hide,
        }
        regions: dict[str, str] = {
            "frame": FRAME,
            "status": json.dumps(status),
            "tabs": owner.kept("tabs", None, lambda: frame.tabs(titles, view)),
            "tools": join((each.tools() for each in self.features), frame.lessons_link()),
            "message": frame.message(self.message),
            "main": owner.main(),
            "aside": self.open_aside.aside() if self.open_aside else "",
        }
        for feature in self.features:
            regions |= feature.regions()
        for feature in self.features:
            feature.amend(regions)
        return regions

    def regions_ahead(self, by: int) -> dict[str, str]:
        """What the page would show after a move. It stays where it is."""
        now = self.state, self.message
        try:
            self.state, self.message = self.state.moved(by), ""
            return self._regions()
        except Exception:  # a fault is reported if that step is ever asked for
            return {}
        finally:
            self.state, self.message = now

    def close(self) -> None:
        for feature in self.features:
            feature.close()
