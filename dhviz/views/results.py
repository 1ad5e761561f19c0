"""An experiment's result outside the dashboard: as a figure, in a notebook, or in a file."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from dhviz.errors import InputError
from dhviz.experiments import BoundExperiment, Comparison, Convergence
from dhviz.views import as_figure, bound_grid, comparison, convergence
from dhviz.views.charts import theme_for
from dhviz.views.comparison_svg import comparison_svg
from dhviz.views.html import join, tag
from dhviz.views.notebook import Html, standalone

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

AnyResult = Comparison | BoundExperiment | Convergence


def figure_of(result: AnyResult) -> "Figure":
    if isinstance(result, Comparison):
        return as_figure(comparison.comparison_chart(result))
    if isinstance(result, BoundExperiment):
        return as_figure(bound_grid.bound_chart(result), height=600)
    return as_figure(convergence.convergence_chart(result))


def summary(result: AnyResult, dark: bool = False, step: int | None = None) -> Markup:
    """What the result says, its table, and how it was made."""
    if isinstance(result, Comparison):
        verdict, setting = comparison.verdict(result), comparison.setting(result)
        table = comparison.comparison_table(result, theme_for(dark), step)
    elif isinstance(result, BoundExperiment):
        verdict, setting = bound_grid.bound_verdict(result), bound_grid.bound_setting(result)
        table = bound_grid.margins_table(result)
    else:
        verdict = convergence.convergence_verdict(result)
        setting = convergence.convergence_setting(result)
        table = convergence.convergence_table(result)
    return join(tag("p.verdict", verdict), table, tag("p.method", setting))


def notebook_html(result: AnyResult) -> Html:
    """No script, so that it shows in a saved notebook too. `figure()` has the full picture."""
    picture = isinstance(result, Comparison) and tag("div.scroll", comparison_svg(result))
    return standalone(summary(result), picture)


def check_path(path: str | PathLike[str], suffixes: tuple[str, ...] = (".html", ".svg")) -> Path:
    """Where a plot can go. A command asks before the long work, not after it."""
    file = Path(path)
    if file.suffix.lower() not in suffixes:
        raise InputError(f"The plot’s name must end in {' or '.join(suffixes)}: {file} does not.")
    if file.is_dir():
        raise InputError(f"The plot cannot go to {file}, which is a folder.")
    if not file.parent.is_dir():
        raise InputError(f"The plot cannot go to {file}: there is no folder {file.parent}.")
    return file


def save(result: AnyResult, path: str | PathLike[str]) -> None:
    file = check_path(path) if isinstance(result, Comparison) else check_path(path, (".html",))
    if isinstance(result, Comparison) and file.suffix.lower() == ".svg":
        file.write_text(comparison_svg(result), encoding="utf-8")
        return
    config = {"displaylogo": False, "responsive": True}
    plot = figure_of(result).to_html(full_html=False, include_plotlyjs=True, config=config)
    head = tag("head", Markup('<meta charset="utf-8">'), tag("title", "dhviz"))
    parts = Markup(plot), Markup(standalone(summary(result)))
    body = tag("body", parts, style="max-width:1100px;margin:20px auto")
    file.write_text("<!doctype html>" + str(tag("html", head, body, lang="en")), encoding="utf-8")
