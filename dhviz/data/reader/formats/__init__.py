"""The formats of text files. Each module weighs the evidence for its own, and reads it."""

import re
from collections.abc import Mapping
from typing import Any

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.doubts import doubt
from dhviz.data.reader.formats import casas, delimited, fasta, history, json_list, plain, splits
from dhviz.data.reader.formats.splits import STRONG, SURE, WEAK, Candidate
from dhviz.data.reader.job import Job, Options, Part
from dhviz.errors import InputError

_MODULES = {"casas": casas, "fasta": fasta, "history": history, "json": json_list}
_TABLES = (".csv", ".tsv", ".tab")
_NOT_READ = {  # how each starts: what it is, and what to convert it to
    r"@\S.*\n[A-Za-z.]+\n\+": ("FASTQ", "FASTA"),
    r"LOCUS {2,}\S|ID {3}\S+;": ("a GenBank or EMBL record", "FASTA"),
    r"@(HD|SQ)\t|##fileformat=VCF|##gff-version": ("SAM, VCF or GFF", "FASTA or CSV"),
    r"(<\?xml.*?>\s*)?(<!--(?s:.*?)-->\s*)?<log[\s>]": ("an XES event log", "CSV"),
    r"(?i:<\?xml|<!doctype|<html)|<(\w++)[^<>]*>\s*<(?s:.*)</\1>": ("XML or HTML", "CSV or text"),
    r"(%.*\n\s*?)*(?i:@relation)\s": ("ARFF", "CSV"),
    r'\[Event "': ("PGN", "a line of moves for each game"),
    r"\{\\rtf": ("RTF", "plain text"),
}
_ONLY_WARNED_OF = {  # the same, but these are then read like any other text, perhaps as a table
    r"\u200e?\[?\d+[/.]\d+[/.]\d+,? \d+:\d\d.{0,6}(\]| -) (.*\n)?.{1,80}: ": ("a chat", "CSV"),
    r"[A-Z][a-z]{2} +\d+ \d\d:\d\d:\d\d \S+ \S+: |<\w+> .*\n<\w+> ": ("a log of messages", "CSV"),
    r"([%!].*\n|\s)*+(X: ?\d+\s+[A-Z%]|\*\*kern)": ("written music", "a list of notes"),
    r"([%#;].*\n|\s)*(BEGIN:V|@\w+\{|\[\w.*\]\n\w+ ?=|# sent_id)": ("a list of records", "CSV"),
}


def parts_of(text: Text, suffix: str, job: Job) -> list[Part]:
    options = job.options
    job.obeyed |= {"format", "encoding"}
    chosen = _format_and_split(text, suffix, options)
    kind, split = chosen.get("format", "text"), chosen.get("split", options.split)
    if kind == "table":
        parts = delimited.read(text, job, is_named_table=suffix in _TABLES)
    elif kind == "text":
        parts = plain.read_text(text, job, split)
    else:
        parts = (plain.read_sequences if kind == "sequences" else _MODULES[kind].read)(text, job)
    if not any(part.symbols for part in parts):
        raise InputError("It is empty, or has only missing values.")
    for part in parts if text.notes else ():
        part.notes = [*text.notes, *part.notes]
    return parts


def _format_and_split(text: Text, suffix: str, options: Options) -> Mapping[str, Any]:
    """Return how to read a text: as the options ask, as its marks show, or by the evidence."""
    is_json = suffix in (".json", ".jsonl", ".ndjson") or json_list.fits(text)
    if options.split == "auto" and (options.format == "text" or not text.head.strip()):
        return _choose(splits.candidates(text, options), text)
    if options.format != "auto":
        return {"format": options.format}
    if options.asks_for_table or (is_json and options.header and not text.first_lines()[1:]):
        return {"format": "json" if is_json and suffix not in _TABLES else "table"}
    if options.split in ("auto", "chars", "letters") and fasta.fits(text, suffix):
        return {"format": "fasta"}
    if options.split != "auto":
        return {"format": "text"}
    for start, (name, better) in (_NOT_READ | _ONLY_WARNED_OF).items():
        if re.match(start, text.head.lstrip()):
            text.notes.append(
                f"It may not have been understood. It looks like {name}, which dhviz does not "
                f"read, so its markup counts as symbols. Convert it to {better}."
            )
            if start in _NOT_READ or is_json:  # a chat's "[" can make it look like JSON
                return splits.candidates(text, options)[0].options
    is_history = suffix == ".history" or history.fits(text)
    marked = {"json": is_json, "casas": casas.fits(text), "history": is_history}
    if kind := next(filter(marked.get, marked), None):
        return {"format": kind}
    if suffix in _TABLES:
        ways = splits.candidates(text, options)
        letters = [way for way in ways if way.options["split"] == "letters"]
        rivals = [way._replace(evidence=STRONG) for way in letters if way.evidence == SURE]
        kind = "sequences" if delimited.is_ragged(text) else "table"
        return _choose([Candidate(SURE, f"as a {kind}", {"format": kind}), *rivals], text)
    if plain.is_spmf(text):
        return {"format": "sequences"}
    table = Candidate(delimited.evidence(text, options), "as a table", {"format": "table"})
    ways = [] if table.evidence == SURE else splits.candidates(text, options, may_be_several=True)
    return _choose([*ways, table], text)


def _choose(ways: list[Candidate], text: Text) -> Mapping[str, Any]:
    """Return the way to read a text that has most evidence. Warn if another has nearly as much."""
    best, *rest = sorted(ways, key=lambda each: -each.evidence)
    rival = next((each for each in rest if each.options != best.options), None)
    if rival and rival.evidence >= max(best.evidence - 1, WEAK):
        fact = f"It was read {best.how}."
        text.notes.append(doubt(fact, f"read it {rival.how}", **rival.options))
    return best.options
