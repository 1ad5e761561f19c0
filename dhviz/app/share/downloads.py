"""The files that the page can hand over. Each is a request to the browser, which saves it."""

from collections.abc import Callable
from typing import NamedTuple

from dhviz.app.share.as_python import as_python
from dhviz.app.share.saved import saved_text
from dhviz.app.share.steps_csv import steps_csv
from dhviz.state import State
from dhviz.views.chart.svg import figure_svg
from dhviz.views.product.latex import product_latex
from dhviz.views.regret.chart import regret_chart
from dhviz.views.trie.layout import render_dot
from dhviz.views.trie.visible_nodes import visible_nodes
from dhviz.views.weights.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.weights.chart import weights_chart

PICTURE_SIZE = 1000, 560


class Download(NamedTuple):
    title: str
    formats: dict[str, str]  # the button's label, by the file's extension
    make: Callable[[State, str], str]  # for a PNG, an SVG that the browser draws


def _trie(state: State, extension: str) -> str:
    from dhviz.views.trie.graph import graph_of  # slow to load

    whole = {"auto": None, "whole": True, "context": False}[state.settings.trie]
    source: str = graph_of(visible_nodes(state.step, whole)).source
    return source if extension == "dot" else render_dot(source, "svg").decode()


def _weights(state: State, _extension: str) -> str:
    chart = weights_chart(state.run, one_beta=state.settings.one_beta, regimes=state.sample.regimes)
    return figure_svg(chart, *PICTURE_SIZE)


def _regret(state: State, _extension: str) -> str:
    run, settings = state.run, state.settings
    path = None if settings.switches is None else run.best_path(settings.switches)
    chart = regret_chart(run, regimes=state.sample.regimes, normalise=settings.normalise, path=path)
    return figure_svg(chart, *PICTURE_SIZE)


def _accuracy(state: State, _extension: str) -> str:
    return figure_svg(accuracy_map_chart(accuracy_grid(state.run), state.run), 640, 480)


_PICTURE = {"svg": "SVG", "png": "PNG"}
DOWNLOADS = {
    "trie": Download("The trie", {"svg": "SVG", "dot": "DOT"}, _trie),
    "product": Download("The product", {"tex": "LaTeX"}, lambda s, _: product_latex(s.step)),
    "weights": Download("Weights", _PICTURE, _weights),
    "accuracy": Download("Accuracy map", _PICTURE, _accuracy),
    "regret": Download("Regret", _PICTURE, _regret),
    "steps": Download("Every step", {"csv": "CSV"}, lambda s, _: steps_csv(s.run)),
    "view": Download("This view", {"py": "Python"}, lambda s, _: as_python(s)),
}


def download(name: str, text: str) -> dict[str, object]:
    # Under the name dhviz.py, a downloaded script would import itself.
    return {"download": f"dhviz-{name}", "text": text}


def state_download(state: State) -> dict[str, object]:
    return download("state.json", saved_text(state))
