"""The distinct texts of one region, kept small.

Gzip looks back only 32 kB, which is a few texts. So each text is cut at its quotation marks, and
each distinct piece is kept once. A text is then a row of codes, which playback.js reads.
"""

from itertools import zip_longest

SAME = "="  # the piece at this place in the base text, which is the last one from the same view
NEW = "n"  # the first piece that has not been used yet
FOLLOWS = "f"  # the piece that came after the last changed piece, the last time that one came
REPLACES = "r"  # the piece that took the place of the base text's, the last time that one went
LISTED = "l"  # failing those, the piece whose number is next in a list


class Pool:
    def __init__(self) -> None:
        self._places: dict[str, int] = {}  # of the texts
        self._numbers: dict[str, int] = {}  # of the pieces
        self._rows: list[str] = []  # how far back the base text is, and then the codes
        self._bases: dict[str, tuple[int, list[str]]] = {}  # by view
        self._follower: dict[str | None, str] = {}
        self._replacement: dict[str | None, str] = {}
        self._listed: list[int] = []

    def place_of(self, text: str, view: str) -> int:
        """Return the text's place in the pool, adding it if it is new."""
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
        """Pieces that start alike go in one pile, where gzip finds what else they share."""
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
    """These skip the control characters, and UTF-16's surrogates."""
    return chr(code + (0x23 if code < 0xD000 else 0x1000))
