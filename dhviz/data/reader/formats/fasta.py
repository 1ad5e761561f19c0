"""FASTA: a line that starts with ">" names a sequence, and the lines below spell it."""

import re
from itertools import chain, groupby

from dhviz.data.reader.decoding import Text
from dhviz.data.reader.job import Job, LimitError, Part

_SUFFIXES = (".fa", ".fasta", ".fna", ".faa", ".ffn", ".fas")
_REMARKS = (";", "#")
_NAME = re.compile(r"> ?\w[^>]*")


def fits(text: Text, suffix: str) -> bool:
    lines = [line.strip() for line in text.first_lines(_REMARKS)]
    spelt = [line for line in lines if not line.startswith(">")]
    # A quotation in an email starts with ">" too, but has spaces between words of any length.
    is_letters = all(re.fullmatch(r"([A-Za-z*-]{10} )*[A-Za-z*.-]+", line) for line in spelt)
    return suffix in _SUFFIXES or (is_letters and any(map(_NAME.fullmatch, lines[:1])))


def read(text: Text, job: Job) -> list[Part]:
    lines = filter(None, (line.strip() for line in text.lines() if not line.startswith(_REMARKS)))
    parts, name = [], ""
    job.obeyed |= {"split"} if job.options.split in ("chars", "letters") else set()
    try:
        for is_name, group in job.until_full(groupby(lines, key=lambda line: line[0] == ">")):
            if is_name:
                name = "".join(list(group)[-1][1:].split()[:1])
                continue
            # Lower case only marks repeats in a genome: it is the same base.
            letters = chain.from_iterable(re.sub(r"[\s\d]", "", line).upper() for line in group)
            parts.append(job.fill(Part("fasta", "FASTA", "letter", name), letters))
    except LimitError:
        if job.options.limit is None or not parts:
            raise
        job.has_stopped = True  # keep the records read so far
    if len(parts) > 1 and not parts[0].name and not re.search(r"(?m)^>\s*$", text.head):
        text.notes.append("The text above the first “>” was left out.")
        return parts[1:]
    return parts
