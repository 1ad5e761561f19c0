"""The formats of text files, and how each is recognised. Each module turns text into parts."""

from collections.abc import Callable
from typing import TypeAlias

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.formats import casas, delimited, fasta, json_list, plain
from dhviz.data.reader.job import Job, Options, Part
from dhviz.errors import InputError

Later: TypeAlias = Callable[[], list[Part]]  # reads one file or sheet, when called

_READERS: dict[str, Callable[[Text, Job], list[Part]]] = {
    "text": plain.read_text,
    "sequences": plain.read_sequences,
    "casas": casas.read,
    "fasta": fasta.read,
    "json": json_list.read,
}
_TABLES = (".csv", ".tsv", ".tab")


def parts_of(text: Text, suffix: str, job: Job) -> list[Part]:
    options = job.options
    kind = _recognise(text, suffix, options) if options.format == "auto" else options.format
    if kind == "table":
        parts = delimited.read(text, job, is_named_table=suffix in _TABLES)
    elif options.asks_for_table and kind != "json":
        raise InputError(f"--format {kind} has no columns. Read it as a table to choose one.")
    else:
        parts = _READERS[kind](text, job)
    if not any(part.symbols for part in parts):
        raise InputError("It is empty, or has only missing values.")
    notes = list(text.notes)
    if options.sensor_values and kind != "casas":
        notes.append("--sensor-values has no effect, since this is not a CASAS log.")
    for part in parts if notes else ():
        part.notes = [*notes, *part.notes]
    return parts


def _recognise(text: Text, suffix: str, options: Options) -> str:
    is_json = suffix in (".json", ".jsonl", ".ndjson") or json_list.fits(text)
    if options.asks_for_table:
        return "json" if is_json and suffix not in _TABLES else "table"
    if options.split in ("auto", "chars") and fasta.fits(text, suffix):
        return "fasta"
    if options.split != "auto" or not text.head.strip():
        return "text"
    if is_json:
        return "json"
    if casas.fits(text):
        return "casas"
    if suffix in _TABLES:
        return "sequences" if delimited.is_ragged(text) else "table"
    if delimited.fits(text):
        return "table"
    return "sequences" if plain.has_a_sequence_a_line(text) else "text"
