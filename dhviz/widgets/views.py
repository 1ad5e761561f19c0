"""A widget for each view. Its options are traits, passed on to the function that draws it."""

import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar

import traitlets
from markupsafe import Markup

from dhviz.checks import check_choice, check_gamma, shown
from dhviz.errors import InputError
from dhviz.settings import LINES, PAPER_LINES
from dhviz.symbols import Symbol
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.screen import Screen
from dhviz.ui.session import Session
from dhviz.views.forecast.view import forecast_view
from dhviz.views.player.view import player_view
from dhviz.views.product.matrices import MATRICES
from dhviz.views.product.view import product_view
from dhviz.views.proof.view import proof_view
from dhviz.views.regret.view import regret_view
from dhviz.views.round.view import round_view
from dhviz.views.sliders.view import CONTROLS, USUAL, sliders_view
from dhviz.views.trie.view import trie_view
from dhviz.views.weights.view import ALL_GAMMAS, OWN, weights_view
from dhviz.widgets.drawn import Drawn
from dhviz.widgets.model import HasModel


class Option(traitlets.TraitType[Any, Any]):
    """A trait for a view's option. `read` validates a value, and None means the default."""

    def __init__(self, default: object, read: Callable[[str, Any], Any]) -> None:
        super().__init__(default)
        self.read = read

    def validate(self, _obj: object, value: Any) -> Any:
        return self.default_value if value is None else self.read(str(self.name), value)


def _read_flag(name: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{name} must be True or False, not {shown(value)}.")
    return value


def _one_or_more(check: Callable[[str, Any], Any]) -> Callable[[str, Any], Any]:
    """Return a validator that accepts one value or a list, and applies `check` to each."""

    def read(name: str, value: Any) -> tuple[Any, ...]:
        is_list = isinstance(value, Iterable) and not isinstance(value, str)
        values = tuple(check(name, each) for each in (value if is_list else [value]))
        if not values:
            raise InputError(f"{name} is empty, which would leave nothing to show.")
        return tuple(dict.fromkeys(values))

    return read


def _one_or_more_of(choices: Sequence[str]) -> Callable[[str, Any], Any]:
    return _one_or_more(lambda name, value: check_choice(name, value, choices))


def _read_gamma(name: str, value: object) -> float | str:
    return check_choice(name, value, [OWN]) if isinstance(value, str) else check_gamma(value)


def _read_symbols(_name: str, value: Any) -> str | tuple[Symbol, ...]:
    if isinstance(value, str):
        return value
    return tuple(value) if isinstance(value, Iterable) else (value,)


class _ViewScreen(Screen):
    def __init__(self, session: Session, picture: Callable[[Canvas], Markup]) -> None:
        super().__init__(session)
        self._picture = picture

    def draw(self, canvas: Canvas) -> Markup:
        return join(self._picture(canvas), tag("div.notices", self.notices(), role="alert"))


class View(Drawn):
    """The base class of the widgets that show a `Model` or a dashboard."""

    _kind = "picture"
    _view = ""  # its value of the `view` setting, if it suits only some kinds of data
    _picture: ClassVar[Callable[..., Markup]]

    def __init__(self, model: HasModel, **traits: Any) -> None:
        name = type(self).__name__
        if not isinstance(model, HasModel):
            raise InputError(
                f"{name} needs a Model, not {type(model).__name__}. Write {name}(Model(…))."
            )
        if model.comm is None:
            raise InputError(f"{name} needs a model that has not been closed.")
        self._options = [key for key, trait in self.traits().items() if isinstance(trait, Option)]
        for key in traits:
            if not self.has_trait(key):
                known = ", ".join(self._options) or "none"
                raise InputError(f"{name} has no option called {shown(key)}. It has {known}.")
            if key in self._options:  # check now, before our screen is added to the model
                self.traits()[key].validate(self, traits[key])
        if not model._session.state.offers(self._view):
            needs = "forecasts, from dhviz.combine" if self._view == "forecast" else "symbols"
            raise InputError(f"{name} needs a model of {needs}.")
        self.model = model
        super().__init__(_ViewScreen(model._session, self._draw), model, **traits)
        self.observe(lambda _change: model._session.redraw(), self._options)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a picture of the view, as it is now, to a file.

        Parameters
        ----------
        path
            Its ending chooses the format: .html, .png or .pdf, or .svg for the trie and the charts.
            PNG and PDF need an installed Chrome, Chromium or Edge.

        Examples
        --------
        >>> from tempfile import TemporaryDirectory
        >>> from dhviz.widgets import Model
        >>> with TemporaryDirectory() as folder:
        ...     TrieView(Model("banana", order=2)).save(f"{folder}/trie.svg")
        """
        from dhviz.widgets.saving import save_picture  # imported here to keep pages quick to load

        with self._screen.connection.lock:
            picture = self._draw(Canvas(is_still=True))
        save_picture(picture, path)

    def _draw(self, canvas: Canvas) -> Markup:
        options = {key: getattr(self, key) for key in self._options}
        return type(self)._picture(canvas, self.model._session.state, **options)


class Player(View):
    """Buttons and a slider that move a model from step to step.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    tape
        Whether to show the symbols around the current step, with the guess made for each.
    sentence
        Whether to show a sentence that says what happened at this step.
    slow
        Whether to offer the "slow" checkbox, which splits each step into its parts.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = Player(model, sentence=False)
    """

    _kind, _picture = "controls", player_view
    tape = Option(True, _read_flag)
    sentence = Option(True, _read_flag)
    slow = Option(True, _read_flag)


class Sliders(View):
    """Sliders, menus and checkboxes that change a model's settings.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    *names
        The settings to offer. By default they are "order", "gamma" and "beta". The others are
        "one_beta", "normalise", "switches", "experts", "trie" and "details".
    hints
        Whether to show the line of explanation under each slider.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = Sliders(model, "gamma", "beta")
    """

    _kind, _picture = "controls", sliders_view
    names = Option(USUAL, _one_or_more_of(CONTROLS))
    hints = Option(True, _read_flag)

    def __init__(self, model: HasModel, *names: str, **traits: Any) -> None:
        super().__init__(model, **({"names": names} if names else {}), **traits)


class TrieView(View):
    """The trie of counts at the model's current step.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    lit
        The string whose node to highlight, as text or as a list of symbols.
    changes
        Whether to draw rings on the nodes that the last symbol added or raised.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = TrieView(model, lit="ab")
    >>> view.lit = "bra"  # each option is also a trait
    """

    _view, _picture = "trie", trie_view
    lit = Option(None, _read_symbols)
    changes = Option(True, _read_flag)


class ProductView(View):
    """The matrices of the PPM product: frequencies × escapes × shares = prediction.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    matrices
        Which to draw: any of "frequencies", "escapes", "experts", "shares" and "prediction". By
        default all are drawn.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = ProductView(model, matrices=["frequencies", "escapes"])
    """

    _view, _picture = "ppm", product_view
    matrices = Option(None, _one_or_more_of(MATRICES))


class RoundView(View):
    """One update of Discounted HEDGE, as bars of each expert's weight and share.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    forgetting
        False leaves out the column for w^γ while γ = 1, when it is the same as w.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2, gamma=1)
    >>> view = RoundView(model, forgetting=False)
    """

    _picture = round_view
    forgetting = Option(True, _read_flag)


class WeightsView(View):
    """The experts' shares over time, as one stacked chart for each value of γ.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    gammas
        One γ, or a list in which "model" stands for the model's own γ. The default is 0.9, 0.95,
        0.99, 1 and "model".
    table
        True adds a table of each expert's losses and share at the current step.
    map
        True adds a heat map of the accuracy for each γ and β.
    captions
        Whether to label each chart with its γ, β and accuracy.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = WeightsView(model, gammas=["model", 1], table=True)
    """

    _picture = weights_view
    gammas = Option(ALL_GAMMAS, _one_or_more(_read_gamma))
    table = Option(False, _read_flag)
    map = Option(False, _read_flag)
    captions = Option(True, _read_flag)


class RegretView(View):
    """The losses and the regret over time, against their bounds.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.
    lines
        Which to draw. By default they are "loss", "best", "bound", "ceiling", "mistakes", "regret",
        "regret_bound" and "ordering". There are also "leader" and "sharp_bound".
    formula
        Whether to write out each bound's formula, with the current step's numbers.
    table
        True adds a table of the lines' values at the current step.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = RegretView(model, lines=["regret", "regret_bound"])
    """

    _picture = regret_view
    lines = Option(PAPER_LINES, _one_or_more_of(LINES))
    formula = Option(True, _read_flag)
    table = Option(False, _read_flag)


class ForecastView(View):
    """The outcomes, each expert's forecasts and ours, beside the error of each so far.

    Parameters
    ----------
    model
        A `Model` or dashboard that was made from the result of `dhviz.combine`.

    Examples
    --------
    >>> import dhviz
    >>> result = dhviz.combine({"low": [1, 2, 3], "high": [3, 4, 5]}, [2, 3, 5])
    >>> view = ForecastView(dhviz.widgets.Model(result))
    """

    _view, _picture = "forecast", forecast_view


class ProofView(View):
    """The proof of the loss bound: the log of the mean weight, between its two limits.

    Parameters
    ----------
    model
        The `Model` or dashboard to show.

    Examples
    --------
    >>> from dhviz.widgets import Model
    >>> model = Model("abracadabra", order=2)
    >>> view = ProofView(model)
    """

    _picture = proof_view
