"""Receive files from the browser in chunks. A file's name is never used as a path."""

import base64
import io
import re
import zipfile
from typing import Any, NamedTuple

from dhviz import limits
from dhviz.checks import megabytes
from dhviz.data.text import visible
from dhviz.errors import InputError

_SAVED_STATE = re.compile(rb'"format"\s*:\s*"dhviz-state"')
BROKEN = "The upload broke off. Try it again."


class File(NamedTuple):
    name: str
    content: bytes

    @property
    def is_saved_state(self) -> bool:
        is_object = self.content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
        return is_object and _SAVED_STATE.search(self.content) is not None


class Upload:
    """An upload in progress, made from a list of [name, size]. `add` receives the bytes."""

    def __init__(self, files: Any) -> None:
        try:
            self.files = [(visible(name, 200), int(size)) for name, size in files]
        except (TypeError, ValueError, OverflowError):
            raise InputError(BROKEN) from None
        if not self.files or any(size < 0 for _, size in self.files):
            raise InputError(BROKEN)
        if len(self.files) > limits.MAX_FILES:
            raise InputError(f"The page takes up to {limits.MAX_FILES:,} files.")
        self.name = self.files[0][0] if len(self.files) == 1 else f"{len(self.files):,} files"
        self.size = sum(size for _, size in self.files)
        self.received = bytearray()
        if self.size > limits.PAGE_MAX_UPLOAD_BYTES:
            raise InputError(
                f"{self.name}: The page takes up to "
                f"{megabytes(limits.PAGE_MAX_UPLOAD_BYTES)}, and this is more "
                f"({megabytes(self.size, round_up=True)}). "
                "Zip it, take a part of it, or use `dhviz run`."
            )

    def add(self, chunk: Any) -> None:
        try:
            self.received += base64.b64decode(chunk, validate=True)
        except (TypeError, ValueError):
            raise InputError(BROKEN) from None
        if len(self.received) > self.size:
            raise InputError(BROKEN)

    def finished(self) -> File:
        """Return the uploaded file. Several files are returned as one zip."""
        if len(self.received) != self.size:
            raise InputError(BROKEN)
        if len(self.files) == 1:
            return File(self.name, bytes(self.received))
        received, packed = io.BytesIO(self.received), io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, size in self.files:
                archive.writestr(zipfile.ZipInfo(name), received.read(size))
        return File(self.name, packed.getvalue())
