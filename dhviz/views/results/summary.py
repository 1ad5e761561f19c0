"""An experiment's result outside the dashboard: as a figure, in a notebook, or in a file."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from dhviz.errors import InputError
from dhviz.experiments import BoundExperiment, Comparison, Convergence
from dhviz.ui.html import join, tag
from dhviz.views.chart.figure import as_figure
from dhviz.views.chart.svg import figure_svg
from dhviz.views.notebook import Html, still
from dhviz.views.results import bound, comparison, convergence
from dhviz.views.results.leads import leads_table
from dhviz.views.results.verdict import method, verdict

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

AnyResult = Comparison | BoundExperiment | Convergence


def figure_of(result: AnyResult) -> "Figure":
    if isinstance(result, Comparison):
        return as_figure(comparison.comparison_chart(result))
    if isinstance(result, BoundExperiment):
        return as_figure(bound.bound_chart(result), height=600)
    return as_figure(convergence.convergence_chart(result))


def summary(result: AnyResult) -> Markup:
    """Return HTML with the result's conclusion, its table, and a note on the method."""
    if isinstance(result, Comparison):
        said, setting = verdict(result), f"{comparison.setting(result)} {method(result)}"
        table = leads_table(result)
    elif isinstance(result, BoundExperiment):
        said, setting = bound.bound_verdict(result), bound.bound_setting(result)
        table = bound.margins_table(result)
    else:
        said = convergence.convergence_verdict(result)
        setting = convergence.convergence_setting(result)
        table = convergence.convergence_table(result)
    return join(tag("p.verdict", said), table, tag("p.method", setting))


def comparison_svg(result: Comparison) -> Markup:
    chart = comparison.comparison_chart(result)
    for line, name in zip(chart["data"], comparison.drawing_order(result), strict=True):
        line["name"] += f" {result.algorithms[name].accuracy:.2%}"
    chart["layout"]["margin"]["r"] += 40
    title = f"{comparison.curve_title(result)}. {comparison.setting(result)}"
    chart["layout"]["annotations"][0]["text"] = title.replace(". ", "<br>", 1)
    return figure_svg(chart, 900, 480, title)


def notebook_html(result: AnyResult) -> Html:
    """Return the summary for a notebook. It has no script, so it also shows once saved."""
    if not isinstance(result, Comparison):
        return still(summary(result))
    curves = tag("summary", "Accuracy over time"), tag("div.scroll", comparison_svg(result))
    return still(summary(result), tag("details", curves))


def check_path(path: str | PathLike[str], suffixes: tuple[str, ...] = (".html", ".svg")) -> Path:
    """Return the path if a plot can be saved there, or else raise InputError."""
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
    parts = Markup(plot), Markup(still(summary(result)))
    body = tag("body", parts, style="max-width:1100px;margin:20px auto")
    file.write_text("<!doctype html>" + str(tag("html", head, body, lang="en")), encoding="utf-8")
