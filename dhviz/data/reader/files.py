"""From a stream or a folder to its sequences."""

import warnings
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from typing import IO

from dhviz.data.reader import containers, formats
from dhviz.data.reader.containers import Member
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.formats import workbook
from dhviz.data.reader.job import Job, LimitError, Part
from dhviz.data.text import counted, listed, visible
from dhviz.errors import InputError
from dhviz.limits import MAX_NESTED_ARCHIVES

Later = Callable[[], list[Part]]  # reads one file or sheet, when called


def parts_of_stream(stream: IO[bytes], name: str, job: Job, depth: int = 0) -> list[Part]:
    """Read one file. Its content decides the format, and its name only breaks a tie."""
    blocks = containers.blocks_of(stream, job)
    start = next(blocks, b"")
    blocks = chain([start], blocks)
    containers.refuse_other_kinds(start)
    if not start.startswith((containers.GZIP, *containers.ZIP)):
        text = Text(blocks, job.options.encoding, job.is_for_page)
        return formats.parts_of(text, containers.suffix_of(name), job)
    if depth == MAX_NESTED_ARCHIVES:
        raise InputError("It has archives inside archives. Unpack it first.")
    packed = b"".join(blocks)
    if start.startswith(containers.GZIP):
        return parts_of_stream(containers.gunzipped(packed, job), name, job, depth + 1)
    with containers.opened_zip(packed, job) as archive:
        if not containers.is_workbook(archive):
            return parts_of_members(containers.zip_members(archive), job, depth + 1)
        job.spend(sum(entry.file_size for entry in archive.infolist()))
    with warnings.catch_warnings(action="ignore"):  # openpyxl's, about styles
        return workbook.data_first(parts_of_each(workbook.sheets(packed, job), "sheet", job))


def parts_of_members(members: Iterable[Member], job: Job, depth: int = 0) -> list[Part]:
    def read(member: Member) -> list[Part]:
        with containers.damage_explained(), member.open() as stream:
            return parts_of_stream(stream, member.name, job, depth)

    readers = ((member.name, partial(read, member)) for member in job.until_full(members))
    return parts_of_each(readers, "file", job)


def parts_of_each(readers: Iterable[tuple[str, Later]], noun: str, job: Job) -> list[Part]:
    """Read several files or sheets. One that cannot be read is left out, with a warning."""
    found: list[tuple[str, list[Part]]] = []
    left_out: list[tuple[str, str]] = []
    for name, read in readers:
        try:
            found.append((name, read()))
        except LimitError:
            raise
        except InputError as error:
            left_out.append((name, str(error)))
    if left_out:
        names = [name for name, _ in left_out]
        cause = f"{visible(names[0], 60)}: " * (len(names) > 1) + left_out[0][1]
        if not found:
            raise InputError(f"No {noun} in it can be read. {cause}" if names[1:] else cause)
        job.notes.append(f"Left out {counted(len(names), noun)}: {listed(names, 3)}. {cause}")
    elif not found:
        raise InputError(f"It is empty: it holds no {noun}s.")
    for name, parts in found:
        for part in parts if noun == "file" or len(found) > 1 else ():
            part.name = f"{name}: {part.name}" if len(parts) > 1 else name
    return [part for _, parts in found for part in parts]
