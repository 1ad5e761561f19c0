"""The ids, colours and notes that every view uses for the experts."""

from functools import lru_cache

from markupsafe import Markup

from dhviz.engine.mixture import Mixture
from dhviz.engine.mixture_step import MixtureStep
from dhviz.engine.run import Run
from dhviz.engine.table import TableRun
from dhviz.ui.html import tag
from dhviz.views.style import expert_colour

NO_ESCAPES = "Frequencies × escapes is PPM’s alone, so this starts from each expert’s result."
OTHERS_COLOUR = "#a9b1bc"


def expert_id(expert: int) -> str:
    """Return an expert's id. Pointing at `data-uses=id` highlights each `data-id=id`."""
    return f"expert-{expert}"


def pointable(expert: int) -> dict[str, str]:
    return {"data_id": expert_id(expert), "data_uses": expert_id(expert)}


def leaders_of(run: Mixture) -> list[int]:
    """Return the experts that a chart names. Any more are drawn together, as "others"."""
    return run.advice.leaders if isinstance(run, TableRun) else list(range(run.experts))


def leaders_at(step: MixtureStep) -> list[int]:
    """Return the experts with the largest shares at this step, as many as `leaders_of` gives."""
    ranked = (-step.weights).argsort(kind="stable")
    return sorted(ranked[: len(leaders_of(step.run))].tolist())


def colour_of(expert: int, run: Mixture) -> str:
    if not isinstance(run, TableRun):
        return expert_colour(expert, run.expert_names)
    leaders = leaders_of(run)
    return expert_colour(leaders.index(expert)) if expert in leaders else OTHERS_COLOUR


def swatch(expert: int, run: Mixture) -> Markup:
    return swatch_in(colour_of(expert, run))


@lru_cache(maxsize=128)
def swatch_in(colour: str) -> Markup:
    return tag("i.swatch", style=f"background:{colour}")


def has_orders(run: Run) -> bool:
    """Return True if the pool includes the paper's experts, each with its own weight."""
    return "order 0" in run.expert_names


def order_id(run: Run, order: int) -> str:
    """Return the id of the paper's expert of this order, if it is in the pool."""
    return expert_id(run.expert_names.index("order 0") + order) if has_orders(run) else ""


def trie_note(run: Run) -> str:
    """Return the note to show with the trie when the experts are not the paper's."""
    if has_orders(run):
        return "This is the trie of the PPM orders. What the other experts remember is not drawn."
    return "This is the paper’s trie, for reference. What these experts remember is not drawn."
