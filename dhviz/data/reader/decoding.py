"""Bytes into text, a block at a time, so that a reader can stop early."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from io import IncrementalNewlineDecoder
from itertools import chain

from dhviz import limits
from dhviz.checks import megabytes
from dhviz.data.reader.job import UNREAD, LimitError
from dhviz.errors import InputError

HEAD_CHARACTERS = 100_000  # what a format is recognised from

_CODE_PAGES = [*(f"cp{page}" for page in range(1250, 1258)), "cp932", "gb18030", "cp949", "cp950"]
_CONTROL = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")  # bells and escapes do occur in logs
_STRAY = re.compile("[\udc80-\udcff]")  # how "surrogateescape" marks a byte that is not UTF-8
_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_FENCED = re.compile(r"\s*```\w*\n((?:(?!```).*\n)*)```\s*")
_REMEDY = "If letters look wrong, set --encoding."
_BINARY = "It is a binary file, not text. Save the data as text, CSV or xlsx."


class Text:
    """A file's text with "\\n" for every line end. Only `head` can be read more than once."""

    def __init__(self, blocks: Iterator[bytes], encoding: str | None, is_for_page: bool) -> None:
        self.notes: list[str] = []
        self.is_for_page = is_for_page
        self.most = limits.PAGE_MAX_PIECE_BYTES if is_for_page else limits.MAX_PIECE_BYTES
        rest = map(_check_accents, _one_line_end(self._decoded(blocks, encoding)))
        start = ""
        for block in rest:
            start += block
            if len(start) > HEAD_CHARACTERS:
                break
        start = start.lstrip("\N{BYTE ORDER MARK}")
        self.is_short = len(start) <= HEAD_CHARACTERS
        if self.is_short and (fenced := _FENCED.fullmatch(start)):  # copied from a chat or README
            start = fenced[1]
        self.head = start[:HEAD_CHARACTERS]
        if len(_CONTROL.findall(self.head)) > 0.05 * len(self.head):
            raise InputError(_BINARY)
        self.blocks: Iterator[str] = chain([start], rest)

    def first_lines(self, remarks: tuple[str, ...] = ()) -> list[str]:
        """Return up to 200 whole lines from the start, leaving out blank ones and remarks."""
        lines = self.head.split("\n")
        whole = lines if self.is_short or len(lines) == 1 else lines[:-1]
        return [line for line in whole if line.strip() and not line.startswith(remarks)][:200]

    def drop_lines(self, count: int) -> None:
        lines = next(self.blocks).split("\n", min(count, HEAD_CHARACTERS))
        if len(lines) <= count:
            raise InputError(f"There is nothing below line {count:,}. Change --header.")
        self.blocks = chain(lines[-1:], self.blocks)

    def pieces(self, ends: str) -> Iterator[str]:
        """Yield the text in long pieces, each cut after one of `ends`, with accents composed."""
        carried = ""
        for block in self.blocks:
            if cut := max(map(block.rfind, ends)) + 1:
                yield unicodedata.normalize("NFC", carried + block[:cut])
                carried = ""
            if len(carried := carried + block[cut:]) > self.most and self.is_for_page:
                self.notes.append(UNREAD)  # the page can use only the start of so long a line
                break
            self.check_piece(carried, "One line of it")
        yield unicodedata.normalize("NFC", carried)

    def check_piece(self, piece: str, what: str) -> str:
        """Return a piece that must be held in memory whole, unless it is too large."""
        if len(piece) > self.most:
            raise LimitError(f"{what} is over the limit of {megabytes(self.most)}.")
        return piece

    def lines(self) -> Iterator[str]:
        for piece in self.pieces("\n"):
            if piece:  # files that were joined keep a byte-order mark at each joint
                yield from piece.replace("\ufeff", "").removesuffix("\n").split("\n")

    def _decoded(self, blocks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
        first = next(blocks, b"")
        blocks = chain([first], blocks)
        if encoding := encoding or _wide_encoding(first):
            yield from _strictly(blocks, encoding)
            return
        utf8 = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        is_utf8 = False  # ASCII alone does not tell
        for block in chain(blocks, [b""]):
            pending = utf8.getstate()[0]
            text = utf8.decode(block, final=not block)
            strays = 0 if text.isascii() else len(_STRAY.findall(text))
            proper = len(text) - len(text.encode("ascii", "ignore")) - strays
            is_utf8 = is_utf8 or proper >= max(strays, 1)
            if not strays:
                yield text
            elif b"\0" in block:
                raise InputError(_BINARY)
            elif not is_utf8:
                page = _code_page(pending + block)
                self.notes.append(f"It is not UTF-8, so {page} was guessed. {_REMEDY}")
                yield from _strictly(chain([pending + block], blocks), page)
                return
            elif not block and len(pending) > 1:
                raise InputError("It is cut short, in the middle of a character.")
            else:
                self.notes.append(f"Some stray bytes in its UTF-8 were read as cp1252. {_REMEDY}")
                yield text.translate(_AS_WESTERN)


def _check_accents(block: str) -> str:
    """Refuse a letter with hundreds of accents, since composing them takes quadratic time."""
    distinct = () if block.isascii() else set(block)
    marks = "".join(each for each in distinct if unicodedata.category(each).startswith("M"))
    if marks and re.search(f"(?<![{marks}])[{marks}]{{200}}", block):
        raise InputError("It has hundreds of accents on one letter, so it is not plain text.")
    return block


def _wide_encoding(start: bytes) -> str | None:
    """Recognise UTF-16 or UTF-32 by a byte-order mark, or by a zero in every other byte."""
    for name in "utf-32", "utf-16":  # UTF-32 comes first, since one of its marks starts as UTF-16's
        if start.startswith(("\ufeff".encode(f"{name}-le"), "\ufeff".encode(f"{name}-be"))):
            return name
    even, odd = start[0:2000:2], start[1:2000:2]
    for zeros, letters, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if zeros.count(0) > max(len(zeros) / 2, 1) and letters.count(0) <= len(letters) / 50:
            return encoding
    return None


def _code_page(block: bytes) -> str:
    """Return the likeliest Windows code page, or the Western one if there is little to go on."""
    from charset_normalizer import from_bytes

    telling = b"\n".join(line for line in block.splitlines() if not line.isascii())
    western = telling[:10_000].decode("cp1252", "replace")
    # Other scripts come out as runs of accents, and other Latin pages as signs within words.
    if not re.search(r"\ufffd|[^\x00-\x7f]{4}|[a-z][¡-¬¯-³¹¼-¿][a-z]|ø[íì]|ì[a-z]", western):
        return "cp1252"
    best = from_bytes(telling, cp_isolation=_CODE_PAGES, preemptive_behaviour=False).best()
    return best.encoding if best else "latin-1" if "\ufffd" in western else "cp1252"


def _strictly(blocks: Iterator[bytes], encoding: str) -> Iterator[str]:
    try:
        for text in codecs.iterdecode(blocks, encoding):
            yield text.encode("utf-8", "replace").decode()  # a few codecs make halves of characters
    except UnicodeError as error:
        if re.search("truncated|end of data|incomplete", str(error)):
            raise InputError(f"It is cut short, in the middle of a {encoding} character.") from None
        raise InputError(f"It is not {encoding} text. Name its encoding with --encoding.") from None


def _one_line_end(blocks: Iterator[str]) -> Iterator[str]:
    translator = IncrementalNewlineDecoder(None, translate=True)  # knows a CRLF split in two
    for block in blocks:
        yield translator.decode(block)
    yield translator.decode("", final=True)
