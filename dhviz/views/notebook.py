"""Still pictures for a notebook: plain HTML with its styles, and no widget or script."""

from markupsafe import Markup

from dhviz.engine.mixture import Mixture
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.engine.table import ForecastRun, TableRun
from dhviz.ui.assets import styles
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import tag
from dhviz.views.expert_labels import has_orders, trie_note
from dhviz.views.forecast.view import errors_table
from dhviz.views.panel import facts_table
from dhviz.views.player.narration import sentence
from dhviz.views.player.table_narration import table_sentence
from dhviz.views.player.table_tape import table_tape
from dhviz.views.player.tape import tape
from dhviz.views.product.matrices import product_matrices
from dhviz.views.style import decimal
from dhviz.views.trie.svg import step_trie, trie_key
from dhviz.views.trie.visible_nodes import visible_nodes
from dhviz.views.weights.experts import experts_table

# MathJax would otherwise take the text between two `$` symbols for a formula.
NO_MATHJAX = "mathjax_ignore.tex2jax_ignore"
STILL_STYLES = ("ui/inputs.css", "views")


class Html(str):
    """A string of HTML that a notebook displays."""

    def _repr_html_(self) -> str:
        return str(self)


def still(*children: object, styled_by: tuple[str, ...] = STILL_STYLES) -> Html:
    style = tag("style", Markup(styles(*styled_by)))
    return Html(tag(f"div.dhviz.still.{NO_MATHJAX}", style, *children))


def run_html(run: Mixture) -> Html:
    last = run.at(run.length)
    about = {"Steps": f"{run.length:,}", "Experts": f"{run.experts:,}"}
    if isinstance(run, Run):
        about = {
            "Symbols": f"{run.length:,}, {len(run.alphabet):,} distinct",
            "Accuracy": f"{run.accuracy:.4f} ({run.hits.sum():,} hits)",
            "Nodes": f"{run.nodes:,}",
        }
    facts = about | {
        "γ": f"{run.gamma:g}",
        "β": f"{run.beta:.4g}" + " (tuned)" * run.is_tuned,
        "Weighted loss": decimal(last.loss),
        "Best expert’s loss": decimal(last.best_expert_loss),
        "Loss bound": "none at β = 1" if last.bound is None else decimal(last.bound),
    }
    tables, note = [facts_table(facts), experts_table(last)], None
    if isinstance(run, ForecastRun):
        tables.append(errors_table(run, run.length))
        note = tag("p.note", run.given.scale_note)
    return still(tag("div.abreast", tables), note)


def step_html(step: MixtureStep) -> Html:
    if isinstance(run := step.run, TableRun):
        words = tag("p", table_sentence(run, step))
        return still(table_tape(run, step), words, tag("div", experts_table(step)))
    assert isinstance(step, Step)  # the only other kind
    pictures: list[object] = [tag("div.scroll", product_matrices(Canvas(is_still=True), step)[0])]
    if has_orders(step.run):
        note = not step.run.is_ppm and tag("p", trie_note(step.run))
        pictures[:0] = tag("div.scroll", step_trie(step, visible_nodes(step))), trie_key(), note
    return still(tape(step), tag("p", sentence(step)), pictures, tag("div", experts_table(step)))
