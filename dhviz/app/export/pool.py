"""The distinct texts of one region, kept small.

Gzip looks back only 32 kB, which is a few texts. So each text is cut at its quotation marks, and
each distinct piece is kept once. A text is then a row of codes, which playback.js reads.
"""

from itertools import zip_longest

SAME = 0  # the piece at this place in the base text, which is the last one from the same view
NEW = 1  # the first piece that has not been used yet
FOLLOWS = 2  # the piece that came after the last changed piece, the last time that one came
FIRST_PIECE = 3  # failing those, piece i has the code FIRST_PIECE + i


class Pool:
    def __init__(self) -> None:
        self._places: dict[str, int] = {}  # of the texts
        self._numbers: dict[str, int] = {}  # of the pieces
        self._rows: list[str] = []  # how far back the base text is, and then the codes
        self._bases: dict[str, tuple[int, list[str]]] = {}  # by view
        self._follower: dict[str | None, str] = {}

    def place_of(self, text: str, view: str) -> int:
        """Return the text's place in the pool, adding it if it is new."""
        if (place := self._places.get(text)) is None:
            place = self._places[text] = len(self._rows)
            pieces = str(text).split('"')
            base, before = self._bases.get(view, (place, []))
            self._rows.append(_as_text([place - base, *self._codes(pieces, before)]))
            self._bases[view] = place, pieces
        return place

    def _codes(self, pieces: list[str], before: list[str]) -> list[int]:
        codes, last = [], None
        for piece, old in zip_longest(pieces, before[: len(pieces)]):
            if piece == old:
                codes.append(SAME)
                continue
            if piece not in self._numbers:
                self._numbers[piece] = len(self._numbers)
                codes.append(NEW)
            elif piece == self._follower.get(last):
                codes.append(FOLLOWS)
            else:
                codes.append(FIRST_PIECE + self._numbers[piece])
            self._follower[last], last = piece, piece
        return codes

    def as_json(self) -> dict[str, object]:
        return {"pieces": list(self._numbers), "rows": self._rows}


def _as_text(codes: list[int]) -> str:
    """A character for each code. They skip the control characters, and UTF-16's surrogates."""
    return "".join([chr(code + (0x23 if code < 0xD000 else 0x1000)) for code in codes])
