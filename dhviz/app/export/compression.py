"""Compress the distinct HTML texts that one region has over a recording.

Gzip looks back only 32 kB, which is a few texts. So each text is cut into pieces at its quotation
marks, and each distinct piece is stored once. A text is then a row of codes, one per piece, which
playback.js decodes. Its *base* is the last text added from the same view.
"""

from itertools import zip_longest

SAME = "="  # the same piece as the base has at this position
NEW = "n"  # the first piece that has not been used yet
FOLLOWS = "f"  # the piece that last time followed the previous changed piece
REPLACES = "r"  # the piece that last time replaced the base's piece at this position
LISTED = "l"  # none of those: the piece's number is the next entry of "listed"


class CompressedTexts:
    def __init__(self) -> None:
        self._places: dict[str, int] = {}  # of the texts
        self._numbers: dict[str, int] = {}  # of the pieces
        self._rows: list[str] = []  # how far back the base text is, and then the codes
        self._bases: dict[str, tuple[int, list[str]]] = {}  # by view
        self._follower: dict[str | None, str] = {}
        self._replacement: dict[str | None, str] = {}
        self._listed: list[int] = []

    def place_of(self, text: str, view: str) -> int:
        """Return the text's place among the texts, adding it if it is new."""
        if (place := self._places.get(text)) is None:
            place = self._places[text] = len(self._rows)
            pieces = str(text).split('"')
            base, before = self._bases.get(view, (place, []))
            self._rows.append(_character(place - base) + self._codes(pieces, before))
            self._bases[view] = place, pieces
        return place

    def _codes(self, pieces: list[str], before: list[str]) -> str:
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
            elif piece == self._replacement.get(old):
                codes.append(REPLACES)
            else:
                codes.append(LISTED)
                self._listed.append(self._numbers[piece])
            self._follower[last] = self._replacement[old] = piece
            last = piece
        return "".join(codes)

    def as_json(self) -> dict[str, object]:
        """Return the texts as JSON data, grouping pieces that start alike to help gzip."""
        piles: dict[str, tuple[int, list[str]]] = {}
        taken_from = []
        for piece in self._numbers:
            number, pile = piles.setdefault(piece[:2], (len(piles), []))
            pile.append(piece)
            taken_from.append(_character(number))
        stacked = [pile for _, pile in piles.values()]
        return {
            "piles": stacked,
            "takenFrom": "".join(taken_from),
            "listed": "".join(map(_character, self._listed)),
            "rows": self._rows,
        }


def _character(code: int) -> str:
    """Return a character that encodes a number, avoiding control characters and surrogates."""
    return chr(code + (0x23 if code < 0xD000 else 0x1000))
