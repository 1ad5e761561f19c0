"""The files that the page can hand over. Each is a request to the browser, which saves it."""

from collections.abc import Callable
from typing import NamedTuple

from dhviz.app.as_python import as_python
from dhviz.app.saved import saved_text
from dhviz.app.state import State
from dhviz.views.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.charts import Spec
from dhviz.views.product_latex import product_latex
from dhviz.views.regret import regret_chart
from dhviz.views.sketch import sketch
from dhviz.views.steps_csv import steps_csv
from dhviz.views.trie_layout import render_dot
from dhviz.views.weights import compared_runs, weights_chart


class Download(NamedTuple):
    title: str
    formats: dict[str, str]  # the button's label, by the file's extension
    make: Callable[[State, str], str | Spec]  # text, or a chart for the browser to draw


def _trie(state: State, extension: str) -> str:
    from dhviz.views.graph import graph_of  # slow to load

    whole = {"auto": None, "whole": True, "context": False}[state.settings.trie]
    source: str = graph_of(sketch(state.step, whole)).source
    return source if extension == "dot" else render_dot(source, "svg").decode()


def _weights(state: State, _extension: str) -> Spec:
    runs = [*compared_runs(state.run, state.settings.one_beta), state.run]
    return weights_chart(runs, regimes=state.sample.regimes, highlight=len(runs) - 1)


def _regret(state: State, _extension: str) -> Spec:
    return regret_chart(state.run, regimes=state.sample.regimes, normalise=state.settings.normalise)


def _accuracy(state: State, _extension: str) -> Spec:
    return accuracy_map_chart(accuracy_grid(state.run), state.run)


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


def download(name: str, content: str | Spec) -> dict[str, object]:
    # Under the name dhviz.py, a downloaded script would import itself.
    return {"download": f"dhviz-{name}", "text" if isinstance(content, str) else "chart": content}


def state_download(state: State) -> dict[str, object]:
    return download("state.json", saved_text(state))
