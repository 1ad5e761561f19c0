"""What just happened, in one sentence with the real numbers."""

from markupsafe import Markup

from dhviz.engine.step import Step
from dhviz.symbols import NO_SYMBOL
from dhviz.ui.html import join, symbol_html, tag
from dhviz.views.expert_labels import has_orders
from dhviz.views.style import decimal

# The five parts of a step, as the paper's Algorithms 1 and 2 have them.
PSEUDOCODE = {
    "predict": Markup("argmax<sub>x</sub> Σ p<sub>k</sub> P<sub>k</sub>(x)"),
    "observe": Markup("the next symbol"),
    "lose": Markup("ℓ<sub>k</sub> ← 1 if k missed, else 0"),
    "reweigh": Markup(
        "w<sub>k</sub> ← w<sub>k</sub><sup>γ</sup> β<sup>ℓ<sub>k</sub></sup>; "
        "p<sub>k</sub> ∝ w<sub>k</sub><sup>γ</sup>"
    ),
    "count": Markup("add 1 to each suffix"),
}
FOR_A_TABLE = {
    "predict": Markup("trust each expert k by its share p<sub>k</sub>"),
    "observe": Markup("the next row"),
    "lose": Markup("we lose Σ p<sub>k</sub> ℓ<sub>k</sub>"),
    "reweigh": PSEUDOCODE["reweigh"],
}


def sentence(step: Step, phase: str = "") -> Markup:
    """Return a sentence about the step or, given a `phase`, about that part of a step.

    The phase "count" describes the symbol just seen. The other phases describe the next symbol.
    """
    if not phase:
        if not step.n:
            return join("Nothing has been seen yet, so there is no guess: step forward to begin.")
        return join(
            _outcome(step), _how_many_right(step), "; ", _guess(step, "the next guess is "), "."
        )
    if phase == "count":
        return _count_sentence(step)
    if phase == "predict":
        if not step.n:
            return join("Nothing has been seen yet, so there is no guess for symbol 1.")
        return join(_guess(step, f"The mixture’s guess for symbol {step.n + 1:,} is "), ".")
    after = step.run.at(step.n + 1)
    if phase == "observe":
        return join(_outcome(after), ".")
    return _loss_sentence(step, after) if phase == "lose" else _shares_sentence(step, after)


def pseudocode(phase: str, is_of_a_table: bool = False) -> Markup:
    lines = (
        tag("li", tag("b", name), tag("span", line), aria_current="step" if name == phase else None)
        for name, line in (FOR_A_TABLE if is_of_a_table else PSEUDOCODE).items()
    )
    return tag("ol.pseudocode", lines, aria_label="The parts of a step")


def _outcome(step: Step) -> Markup:
    code = step.run.guess_at[step.n - 1]  # not `run.predictions`, which would build the whole list
    seen = join(f"Symbol {step.n:,} was ", symbol_html(step.symbol))
    if code == NO_SYMBOL:
        return join(seen, ", with nothing to guess from: ", tag("b.miss", "a miss"))
    if step.run.hits[step.n - 1]:
        return join(seen, ", as guessed: ", tag("b.hit", "a hit"))
    guess = symbol_html(step.run.alphabet[code])
    return join(seen, ", not the guess ", guess, ": ", tag("b.miss", "a miss"))


def _how_many_right(step: Step) -> str:
    advice = step.run.advice
    right = int((advice.tops[:, step.n - 1] == advice.codes[step.n - 1]).sum())
    if step.run.experts == 1 or step.n == 1:
        return ""
    return f", with {right} of {step.run.experts} experts right"


def _guess(step: Step, opening: str) -> Markup:
    chance = f", with probability {decimal(step.mixed.max())}"
    rivals = [symbol for symbol in step.tied if symbol != step.prediction]
    tie = None
    if rivals:
        other = symbol_html(rivals[0]) if len(rivals) == 1 else f"{len(rivals)} others"
        tie = join(" (a tie with ", other, ", won by the symbol seen first)")
    return join(opening, symbol_html(step.prediction), chance, tie)


def _loss_sentence(step: Step, after: Step) -> Markup:
    losses = ", ".join(f"{loss:.3g}" for loss in after.losses)
    weighted = decimal(float(step.weights @ after.losses))
    return join(f"{_experts(step)} {losses}, so the weighted loss of this step is {weighted}.")


def _experts(step: Step) -> str:
    names = step.run.expert_names
    if len(names) == 1:
        return f"The one expert, {names[0]}, loses"
    return f"The experts, from {names[0]} to {names[-1]}, lose"


def _shares_sentence(step: Step, after: Step) -> Markup:
    gains = after.weights.round(3) - step.weights.round(3)  # rounded as in the sentence
    if gains.max() <= 0:
        return join("No expert gains on another, so to three places the shares stay as they were.")
    k = int(gains.argmax())
    return join(
        f"The shares become {', '.join(decimal(share) for share in after.weights)}: "
        f"{step.run.expert_names[k]} gains most, up from {decimal(step.weights[k])}."
    )


def _count_sentence(step: Step) -> Markup:
    if not has_orders(step.run):
        return join("Each expert learns ", symbol_html(step.symbol), " in its own way.")
    counted = min(step.n, step.index.depth)
    new = step.nodes - step.index.size(step.n - 1)
    strings = "the one string that ends" if counted == 1 else f"the {counted} strings that end"
    grown = {0: "no new node", 1: "1 new node"}.get(new, f"{new} new nodes")
    return join(
        f"The trie counts {strings} in ",
        symbol_html(step.symbol),
        f", which makes {grown} and {step.nodes:,} in all.",
    )
