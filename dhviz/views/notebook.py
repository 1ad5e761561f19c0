"""How runs, steps and tables show in a notebook, with no widget and no script."""

from markupsafe import Markup

from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.views.experts import experts_table, facts_table, has_orders, trie_note
from dhviz.views.html import join, static_text, tag
from dhviz.views.narration import sentence
from dhviz.views.product_html import product_html
from dhviz.views.sketch import sketch
from dhviz.views.style import decimal
from dhviz.views.tape import tape
from dhviz.views.trie_svg import trie_key, trie_svg

# MathJax would otherwise take the text between two `$` symbols for a formula.
NO_MATHJAX = "mathjax_ignore.tex2jax_ignore"


class Html(str):
    """A string of HTML that a notebook displays."""

    def _repr_html_(self) -> str:
        return str(self)


def standalone(*children: object) -> Html:
    style = tag("style", Markup(static_text("dhviz.views", ".css")))
    return Html(tag(f"div.dhviz-view.{NO_MATHJAX}", style, *children))


def run_html(run: Run) -> Html:
    last = run.at(run.length)
    facts = {
        "Symbols": f"{run.length:,}, {len(run.alphabet):,} distinct",
        "Accuracy": f"{run.accuracy:.4f} ({run.hits.sum():,} hits)",
        "γ": f"{run.gamma:g}",
        "β": f"{run.beta:.4g}" + " (tuned)" * run.is_tuned,
        "Nodes": f"{run.nodes:,}",
        "Weighted loss": decimal(last.loss),
        "Best expert’s loss": decimal(last.best_expert_loss),
        "Loss bound": "none at β = 1" if last.bound is None else decimal(last.bound),
    }
    return standalone(tag("div.beside", facts_table(facts), experts_table(last)))


def step_html(step: Step) -> Html:
    pictures = [tag("div.scroll", product_html(step)[0])]
    if has_orders(step.run):
        note = not step.run.is_ppm and tag("p", trie_note(step.run))
        pictures.insert(0, join(tag("div.scroll", trie_svg(step, sketch(step))), trie_key(), note))
    return standalone(tape(step), tag("p", sentence(step)), pictures, experts_table(step))
