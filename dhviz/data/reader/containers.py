"""Files, folders, zips and gzips, opened within the limits."""

import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from dhviz import limits
from dhviz.data.reader.job import Job, LimitError
from dhviz.errors import InputError

BLOCK_BYTES = 2**20
GZIP, ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
UNPACK = "Unpack it yourself and pass a part of it"

_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as xlsx or CSV",
    rb"%PDF-": "a PDF. Save the data as text or CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, which is binary. Pass text, CSV or xlsx",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a": "an archive, but not zip or gz. Unpack it first",
    rb"(?s:.{257})ustar[\0 ]": "a tar archive. Unpack it first",
}
_ABOUT_THE_DATA = re.compile(
    r"(?i)(^|/)(doc(s|uments|umentation)?/|(read_?me|licen[cs]e)(\.\w+)?$)|\.(md|pdf|docx?|html?)$"
)
# What zipfile and gzip raise on damage. Of zipfile's, RuntimeError stands for a password too.
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, EOFError, zlib.error, RuntimeError)


class Member(NamedTuple):
    name: str
    open: Callable[[], IO[bytes]]


def blocks_of(stream: IO[bytes], job: Job) -> Iterator[bytes]:
    while block := stream.read(BLOCK_BYTES):
        job.spend(len(block))
        yield block.encode("utf-8", "replace") if isinstance(block, str) else block


def refuse_other_kinds(start: bytes) -> None:
    for signature, kind in _NOT_READ.items():
        if re.match(signature, start):
            raise InputError(f"It is {kind}.")


@contextmanager
def damage_explained() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        if "password" in str(error):
            raise InputError("It needs a password. Unpack it first.") from None
        raise InputError("The archive is cut short or damaged. Download it again.") from None
    except OSError as error:
        raise InputError(f"{error.strerror or 'It cannot be read'}.") from None


def gunzipped(packed: bytes, job: Job) -> IO[bytes]:
    """Open a gzip. Its stated size may be false, so first unpack it once to measure it."""
    with gzip.GzipFile(fileobj=io.BytesIO(packed)) as trial:
        while trial.read(BLOCK_BYTES):
            job.check_unpacked(trial.tell(), UNPACK)
    return io.BufferedReader(gzip.GzipFile(fileobj=io.BytesIO(packed)))


def opened_zip(packed: bytes, job: Job) -> zipfile.ZipFile:
    """Open a zip whose stated sizes are within the limit. zipfile never unpacks more than those."""
    # Listing the members costs memory too. Folders and macOS's shadow files count among them.
    _check_count(packed.count(b"PK\x01\x02") // 4)
    try:
        archive = zipfile.ZipFile(io.BytesIO(packed))
    except ValueError:
        raise zipfile.BadZipFile from None
    remedy = "Save the sheet that you need as CSV" if is_workbook(archive) else UNPACK
    job.check_unpacked(sum(entry.file_size for entry in archive.infolist()), remedy)
    return archive


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def zip_members(archive: zipfile.ZipFile) -> list[Member]:
    def opened(entry: zipfile.ZipInfo) -> IO[bytes]:
        # Only these two methods are unpacked a block at a time.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("It is packed by an unusual method. Unpack it first.")
        try:
            return archive.open(entry)
        except (ValueError, OverflowError):
            raise zipfile.BadZipFile from None

    if {"word/document.xml", "META-INF/manifest.xml"} & set(archive.namelist()):
        raise InputError("It is a Word or OpenDocument file. Save it as text, CSV or xlsx.")
    entries = (each for each in archive.infolist() if not each.filename.endswith("/"))
    members = [Member(each.filename.replace("\\", "/"), partial(opened, each)) for each in entries]
    return _data_among(members)


def folder_members(folder: Path) -> list[Member]:
    members: list[Member] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _is_hidden(name)]
        for path in (Path(parent, name) for name in names):
            if path.is_file():  # a pipe would wait for ever
                name = path.relative_to(folder).as_posix()
                members.append(Member(name, partial(io.FileIO, path)))
        _check_count(len(members))
    return _data_among(members)


def _data_among(members: list[Member]) -> list[Member]:
    """Drop hidden files and documents, sort 2 before 10, and cut shared folders from the names."""
    members = [each for each in members if not any(map(_is_hidden, each.name.split("/")))]
    members = [each for each in members if not _ABOUT_THE_DATA.search(each.name)] or members
    _check_count(len(members))
    shared = os.path.commonprefix([each.name for each in members]).rfind("/") + 1  # noqa: RUF071
    members.sort(key=lambda each: re.sub(r"\d+", lambda n: n[0].zfill(20), each.name.casefold()))
    return [each._replace(name=each.name[shared:]) for each in members]


def suffix_of(name: str) -> str:
    path = PurePosixPath(name.lower().removesuffix(".gz"))
    return ".history" if path.name.endswith("sh_history") else path.suffix


def _is_hidden(name: str) -> bool:
    is_dotted = name.startswith(".") and name not in (".", "..")
    return is_dotted or name.startswith(("__MACOSX", "~$", "Thumbs.db", "desktop.ini"))


def _check_count(files: int) -> None:
    if files > limits.MAX_FILES:
        raise LimitError(f"It has more than the limit of {limits.MAX_FILES:,} files.")
