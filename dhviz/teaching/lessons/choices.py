"""Short ways to write a lesson's choices, with no places to count."""

from collections.abc import Mapping

from dhviz.teaching.question import Choice, Prediction


def choose(
    text: str,
    options: Mapping[str, str],
    answer: str,
    working: list[str],
    formerly: Mapping[str, str] | None = None,
) -> Choice:
    """Return a choice. Each option comes with what to say to a student who chose it wrongly."""
    texts, hints = list(options), dict(enumerate(options.values()))
    return Choice(
        text=text,
        options=texts,
        right=[texts.index(answer)],
        hints=hints,
        working=working,
        formerly=formerly or {},
    )


def predict(
    text: str, claims: Mapping[str, object], working: str, formerly: Mapping[str, str] | None = None
) -> Prediction:
    """Return a prediction. Each claim comes with a test of the engine's result, and one holds."""
    [true] = [place for place, holds in enumerate(claims.values()) if holds]
    return Prediction(
        text=text, options=list(claims), right=[true], working=[working], formerly=formerly or {}
    )
