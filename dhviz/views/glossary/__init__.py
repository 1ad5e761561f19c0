"""What each term means, in one sentence. The page and docs/glossary.md both come from this."""

from functools import lru_cache

from markupsafe import Markup

from dhviz.ui.html import tag

GLOSSARY = {
    "context": "A context is the last few symbols, from which an expert guesses the next.",
    "order": "An expert’s order is how many of the last symbols it looks at.",
    "expert": "An expert is one way of guessing; each of the paper’s uses contexts up to one fixed "
    "length.",
    "trie": "A trie is a tree of counts: read a string from the top down to find how often it has "
    "occurred.",
    "PPM": "PPM, or prediction by partial matching, turns counts into probabilities: a long "
    "context speaks first, and leaves a little to the shorter ones.",
    "frequency": "A frequency is how often a symbol has followed a context, over how often that "
    "context has occurred.",
    "escape": "An escape is the probability that a context leaves over, and passes down to the "
    "next shorter one.",
    "loss": "A loss is what a guess costs, from 0 for a hit to 1 for a full miss; L is the running "
    "total, in which old losses fade by γ.",
    "weight": "An expert’s weight, w, starts at 1; each step raises it to the power γ, which pulls "
    "it back toward 1, and then a miss multiplies it by β.",
    "share": "An expert’s share, p, is its part of the say in the next guess: its weight to the "
    "power γ, scaled so that all shares add up to 1.",
    "γ": "γ (gamma), the discount, is how much of an old loss is kept at each step: 1 never "
    "forgets, and 0.9 remembers about 10 steps.",
    "β": "β (beta) is what a miss multiplies an expert’s weight by: the lower it is, the harder a "
    "miss is punished.",
    "regret": "Regret is how much more the mixture of experts has lost than the best single one, "
    "chosen with hindsight: L − L*.",
    "L̃": "L̃ (L tilde) is the most that anyone can lose: the total of a loss of 1 at every step, "
    "with old losses faded by γ.",
    "bits": "A symbol costs −log₂ p bits if it was given probability p, so better probabilities "
    "make a shorter file.",
}


@lru_cache(maxsize=128, typed=True)
def term(name: str, text: object = None) -> Markup:
    """Return a glossary word, whose meaning glossary.js shows on hover, focus or tap."""
    return tag("span.term", text or name, tabindex=0, role="term", aria_description=GLOSSARY[name])


def as_markdown() -> str:
    """Return the text of docs/glossary.md."""
    rows = (f"| {name} | {meaning.replace('*', '&#42;')} |\n" for name, meaning in GLOSSARY.items())
    return "# Glossary\n\n| Term | Meaning |\n|---|---|\n" + "".join(rows)
