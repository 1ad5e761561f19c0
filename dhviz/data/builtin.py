"""The real sequences that work offline. docs/sequences.md gives their sources and credits."""

from collections.abc import Mapping, Sequence
from importlib.resources import files

from dhviz.data.sample import Regime, Sample
from dhviz.errors import InputError
from dhviz.symbols import Symbol

STRETCH = 3000  # characters of English, and then of code


def shipped(name: str) -> Sample:
    """One of the files that docs/derive_sequences.py writes."""
    text = files("dhviz.data").joinpath("builtin_symbols", f"{name}.txt").read_text("utf-8")
    blocks = (block.partition("\n") for block in text.split("> ")[1:])
    return _joined({title: symbols.split() for title, _, symbols in blocks})


def english_then_code() -> Sample:
    """Prose from Python's help, then the source of one of its modules. Both vary by version."""
    import inspect
    import json.encoder

    try:
        from pydoc_data.topics import topics

        english, source = topics["objects"], inspect.getsource(json.encoder._make_iterencode)  # type: ignore[attr-defined]
    except (ImportError, KeyError, AttributeError, OSError) as error:
        raise InputError(
            "This Python was installed without its help text or its source files. "
            "Choose another sequence."
        ) from error
    prose = " ".join(english.partition("\n\n")[2].split())  # less its heading and line breaks
    return _joined({"English": prose[:STRETCH], "Python code": source[:STRETCH]})


def _joined(stretches: Mapping[str, Sequence[Symbol]]) -> Sample:
    symbols: list[Symbol] = []
    regimes = []
    for name, stretch in stretches.items():
        regimes.append(Regime(len(symbols), name))
        symbols += stretch
    return Sample(symbols, regimes=tuple(regimes) if len(regimes) > 1 else ())
