"""The experts at one step: their guesses, losses and weights."""

from markupsafe import Markup

from dhviz.core.step import Step
from dhviz.views.html import swatch, symbol_html, tag
from dhviz.views.style import decimal, expert_colour


def weights_key(step: Step) -> Markup:
    """A legend that doubles as a read-out."""
    names = step.run.expert_names
    are_orders = all(name.startswith("order ") for name in names)
    entries = (
        tag(
            "span",
            swatch(k),
            name.removeprefix("order ") if are_orders else name,
            len(names) <= 6 and tag("b", f"{weight:.2f}"),
            title=f"{name} has weight {decimal(weight)}",
        )
        for k, (name, weight) in enumerate(zip(names, step.weights, strict=True))
    )
    return tag("span.key", are_orders and tag("span", "order"), entries)


def experts_table(step: Step) -> Markup:
    heads = ("expert", "last loss", "discounted", "weight", "next guess")
    rows = []
    for k, name in enumerate(step.run.expert_names):
        guess, weight = step.expert_predictions[k], step.weights[k]
        bar = f"--bar:{weight:.1%};--colour:{expert_colour(k)}"
        rows.append(
            tag(
                "tr",
                tag("th", swatch(k), name, scope="row"),
                tag("td", f"{step.losses[k]:.3g}" if step.n else "–"),
                tag("td", decimal(step.expert_loss[k], 2)),
                tag("td.bar", decimal(weight), style=bar),
                tag("td", "–" if guess is None else symbol_html(guess, most=9)),
            )
        )
    header = tag("tr", (tag("th", head, scope="col") for head in heads))
    return tag("table.facts", tag("thead", header), tag("tbody", rows))


def losses_table(step: Step) -> Markup:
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
    return facts_table({name: "none" if v is None else decimal(v) for name, v in facts.items()})


def facts_table(facts: dict[str, str]) -> Markup:
    rows = (tag("tr", tag("th", k, scope="row"), tag("td", v)) for k, v in facts.items())
    return tag("table.facts", tag("tbody", rows))
