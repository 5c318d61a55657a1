"""Where each word of a reading stands on its page, and which words are in doubt.

A word is a run of the text without white space, so its offsets and page need no storing. The
published site reads boxes too, so reading them needs only the standard library.
"""

import json
import re
import struct
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple, Self

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, as fractions of the page as it is shown."""

WORD = re.compile(r"\S+")

_STEPS = 4000  # across a page: finer than a pixel at 300 dpi
_BOX = struct.Struct("<4H")


class WordDoubt(NamedTuple):
    """Words that OCR may have misread."""

    start: int
    end: int
    other: str
    """What the other reader saw; empty if it saw nothing better."""


class PlacedWord(NamedTuple):
    start: int
    end: int
    page: int | None
    box: Box | None


class Words(NamedTuple):
    boxes: bytes = b""
    """A packed box for each word, in order. It is empty for a text that has no pages."""
    doubts: tuple[WordDoubt, ...] = ()

    def pack(self) -> bytes:
        # A line's words share their tops and bottoms, so like bytes pack well side by side.
        planes = b"".join(self.boxes[place :: _BOX.size] for place in range(_BOX.size))
        return zlib.compress(json.dumps(self.doubts).encode() + b"\n" + planes)

    @classmethod
    def unpack(cls, packed: bytes | None) -> Self:
        if not packed:
            return cls()
        doubts, _, planes = zlib.decompress(packed).partition(b"\n")
        boxes, count = bytearray(len(planes)), len(planes) // _BOX.size
        for place in range(_BOX.size):
            boxes[place :: _BOX.size] = planes[place * count : (place + 1) * count]
        return cls(bytes(boxes), tuple(WordDoubt(*doubt) for doubt in json.loads(doubts)))

    def from_offset(self, text: str, start: int) -> Self:
        """The boxes for the text from this offset on."""
        return type(self)(self.boxes[len(text[:start].split()) * _BOX.size :])

    def placed(self, text: str) -> Iterator[PlacedWord]:
        """Give each word of the text with its page and its box, or with None if it has no box."""
        boxes, page, done = _BOX.iter_unpack(self.boxes), 1, 0
        for word in WORD.finditer(text):
            page += text.count("\f", done, word.start())
            done = word.end()
            if steps := next(boxes, None):
                left, top, right, bottom = (step / _STEPS for step in steps)
                yield PlacedWord(*word.span(), page, (left, top, right, bottom))
            else:
                yield PlacedWord(*word.span(), None, None)


def pack_boxes(boxes: Iterable[Box]) -> bytes:
    import numpy as np

    sides = np.fromiter(chain.from_iterable(boxes), float)
    return np.rint(np.fmin(np.fmax(sides, 0), 1) * _STEPS).astype("<u2").tobytes()


def doubts_within(doubts: Iterable[WordDoubt], start: int, end: int) -> list[WordDoubt]:
    """Keep the doubts that lie in a stretch of the text, counting their offsets from its start."""
    inside = (doubt for doubt in doubts if start <= doubt.start and doubt.end <= end)
    return [WordDoubt(first - start, last - start, other) for first, last, other in inside]


def hull(boxes: Iterable[Box]) -> Box:
    """Find the smallest box that holds all of these."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
