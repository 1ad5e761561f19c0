"""The experts at one step: their guesses, losses and weights."""

from markupsafe import Markup

from dhviz.engine.best_path import BestPath
from dhviz.engine.run import Run
from dhviz.engine.step import Step
from dhviz.views.html import swatch, symbol_html, tag
from dhviz.views.style import decimal, expert_colour, shortened

NO_ESCAPES = "Frequencies × escapes is PPM’s alone, so this starts from each expert’s result."


def pool_summary(run: Run) -> str:
    """Who the experts are, in a few words."""
    if run.experts == 1:
        return "1 expert"
    return f"{run.experts} experts" + f", orders 0 to {run.order}" * run.is_ppm


def has_orders(run: Run) -> bool:
    """Whether the paper's experts are in the pool, each with a weight of its own."""
    return "order 0" in run.expert_names


def trie_note(run: Run) -> str:
    """What the paper's trie has to do with a pool that is not the paper's."""
    if has_orders(run):
        return "This is the trie of the PPM orders. What the other experts remember is not drawn."
    return "This is the paper’s trie, for reference. What these experts remember is not drawn."


def weights_key(step: Step) -> Markup:
    """A legend that doubles as a read-out."""
    names = step.run.expert_names
    are_orders = names[0].startswith("order ")
    entries = (
        tag(
            "span",
            swatch(k, names),
            shortened(name.removeprefix("order ") if are_orders else name, 16),
            step.run.is_ppm and len(names) <= 6 and tag("b", f"{weight:.2f}"),
            title=f"{name} has weight {decimal(weight)}",
        )
        for k, (name, weight) in enumerate(zip(names, step.weights, strict=True))
    )
    return tag("span.key", are_orders and tag("span", "order"), entries)


def experts_table(step: Step) -> Markup:
    heads = ("expert", "last loss", "discounted", "weight", "next guess")
    names, rows = step.run.expert_names, []
    for k, name in enumerate(names):
        guess, weight = step.expert_predictions[k], step.weights[k]
        bar = f"--bar:{weight:.1%};--colour:{expert_colour(k, names)}"
        rows.append(
            tag(
                "tr",
                tag("th", swatch(k, names), shortened(name, 20), scope="row", title=name),
                tag("td", f"{step.losses[k]:.3g}" if step.n else "–"),
                tag("td", decimal(step.expert_loss[k], 2)),
                tag("td.bar", decimal(weight), style=bar),
                tag("td", "–" if guess is None else symbol_html(guess, most=9)),
            )
        )
    header = tag("tr", (tag("th", head, scope="col") for head in heads))
    # It is the one expert that is told something about the future.
    aside = "CTW" in names and tag(
        "caption.footnote", "CTW is told the alphabet’s size in advance."
    )
    return tag("table.facts", aside, tag("thead", header), tag("tbody", rows))


def losses_table(step: Step, path: BestPath | None = None) -> Markup:
    """The numbers under the cursor in the regret view."""
    run, last = step.run, step.n - 1
    facts = {
        "Mixture’s weighted loss, L": step.loss,
        "Best expert’s loss, L*": step.best_expert_loss,
        "Loss bound": step.bound,
        "Most that can be lost, L̃": run.discounted_length[last] if step.n else 0.0,
        "Regret, L − L*": step.regret,
        "Regret bound": run.regret_bound,
        "Predictor’s mistakes, discounted": run.mistakes[last] if step.n else 0.0,
    }
    if path:
        facts["Mixture’s loss, undiscounted"] = run.undiscounted_loss[last] if step.n else 0.0
        facts["Best path’s loss, undiscounted"] = path.loss[last] if step.n else 0.0
    return facts_table({name: "none" if v is None else decimal(v) for name, v in facts.items()})


def facts_table(facts: dict[str, str]) -> Markup:
    rows = (tag("tr", tag("th", k, scope="row"), tag("td", v)) for k, v in facts.items())
    return tag("table.facts", tag("tbody", rows))
