"""The base class of the experiments' results, with `table`, `figure` and `save`."""

from abc import ABC, abstractmethod
from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from dhviz.symbols import Ints

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Result(ABC):
    @abstractmethod
    def table(self) -> list[dict[str, Any]]:
        """Return the results as a dict for each row, for `pandas.DataFrame` or `csv.DictWriter`."""

    def figure(self) -> "Figure":
        """Return the result's chart as a plotly figure.

        Examples
        --------
        >>> import dhviz
        >>> figure = dhviz.compare("abababab").figure().update_layout(height=300)
        """
        figure: Figure = _views().figure_of(self)
        return figure

    def save(self, path: str | PathLike[str]) -> None:
        """Write the chart and the table to an HTML page that needs no network.

        Parameters
        ----------
        path
            A name that ends in .html. A comparison also takes .svg, for its chart alone.

        Examples
        --------
        >>> import dhviz, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     dhviz.compare("abababab").save(f"{folder}/comparison.html")
        """
        _views().save(self, path)

    def _repr_html_(self) -> str:
        return str(_views().notebook_html(self))


def _views() -> Any:
    # Loaded by name and when first used, so that a worker process needs NumPy alone.
    return import_module("dhviz.views.results.summary")


def spread_steps(length: int, even: int, early: int) -> Ints:
    """Choose the steps at which to record a curve: `even` evenly spaced, `early` log-spaced."""
    steps = np.concatenate([np.linspace(1, length, even), np.geomspace(1, length, early)])
    return np.unique(steps.round().astype(np.int64))
