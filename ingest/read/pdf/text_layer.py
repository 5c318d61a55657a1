"""The text layer of one PDF page, from the boxes of its characters."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium

from ..columns import SPREAD_FROM
from ..lines import gather_lines
from ..typewriter import Line, Word
from .characters import SPACE, UNMAPPED, Characters, fetch_characters

# In sizes of the type.
_WORD_GAP = 0.13
_OVERSTRIKE = 0.17  # less than the narrowest letter takes
_OVERLAP = 0.3
_OFF_THE_LINE = 0.3

_NO_CHARACTER = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\uf8ff\ufeff\uffff]|\\(cid:\\d+\\)")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}


class TextLayer(NamedTuple):
    blocks: list[list[Line]]
    """Text that runs another way than most of it, as in a margin, is a block of its own."""
    turns: int
    """How many times the page as shown must be turned left for its first block to be upright."""
    spine: float | None
    """The middle of the page as its first block lies, if the page is wide enough for two."""


def read_text_layer(page: pdfium.PdfPage) -> TextLayer:
    characters, shown = fetch_characters(page), page.get_rotation()
    directions = _directions(characters)
    upright = -directions[0] % 4 * 90 if directions else shown
    if shown != upright:
        # pdfium orders the characters as the page is shown, so show it the right way up.
        page.set_rotation(upright)
        characters = fetch_characters(page)
        page.set_rotation(shown)
    on_page = _boxes_on_page(characters.boxes, page)
    blocks = [gather_lines(_split_words(characters, on_page, turn)) for turn in directions]
    west, south, east, north = page.get_bbox()
    for _ in range(directions[0] if directions else 0):
        west, north, east, south = -north, east, -south, west
    spine = (west + east) / 2 if east - west > SPREAD_FROM * (north - south) else None
    return TextLayer([block for block in blocks if block], (shown - upright) // 90 % 4, spine)


def tidy(text: str) -> str:
    """Spell ligatures out, and put `UNMAPPED` for codes that are no character."""
    text = _NO_CHARACTER.sub(UNMAPPED, text)
    return text if text.isascii() else text.translate(_LIGATURES)


def _boxes_on_page(boxes: np.ndarray, page: pdfium.PdfPage) -> np.ndarray:
    """The boxes as fractions of the page as it is shown, from its top left."""
    west, south, east, north = page.get_bbox()
    left, right = ((boxes[:, [0, 2]] - west) / max(east - west, 1)).T
    top, bottom = ((north - boxes[:, [1, 3]]) / max(north - south, 1)).T
    for _ in range(page.get_rotation() // 90):
        left, top, right, bottom = 1 - bottom, left, 1 - top, right
    return np.column_stack([left, top, right, bottom])


def _directions(characters: Characters) -> list[int]:
    """The ways that the page's text runs, the commonest first."""
    counts = np.bincount(characters.turns[characters.turns >= 0], minlength=4)
    return [int(turn) for turn in np.argsort(-counts, kind="stable") if counts[turn]]


def _split_words(characters: Characters, on_page: np.ndarray, turn: int) -> list[Word]:
    """The words that run one way, parted at spaces and at gaps where no space was drawn."""
    across, down = (on_page[:, 0] + on_page[:, 2]) / 2, (on_page[:, 1] + on_page[:, 3]) / 2
    is_shown = (across >= 0) & (across <= 1) & (down >= 0) & (down <= 1)
    chosen = np.flatnonzero((characters.turns == turn) & (is_shown | (characters.codes == SPACE)))
    codes = characters.codes[chosen]
    left, top, right, bottom = characters.boxes.take(chosen, axis=0).T
    for _ in range(turn):
        left, top, right, bottom = -top, right, -bottom, left
    size = np.maximum(top - bottom, 0.01)

    kept = np.flatnonzero(~_is_overstruck(codes, left, right, bottom, size))
    is_space = codes[kept] == SPACE
    follows_space, kept = np.append(True, is_space[:-1])[~is_space], kept[~is_space]
    codes, left, right, bottom, size = (a[kept] for a in (codes, left, right, bottom, size))
    on_page = on_page.take(chosen[kept], axis=0)
    if not len(codes):
        return []

    size = np.maximum(size, 0.8 * np.median(size))  # small capitals may have only their ink's box
    gaps = (left[1:] - right[:-1]) / size[1:]
    tracking = min(max(np.sort(gaps)[len(gaps) // 4], 0), 1) if len(gaps) > 50 else 0
    is_f = codes == ord("f")  # in italics, the boxes of `ff` overlap by half
    is_ligature = (left[1:] == left[:-1]) | (is_f[1:] & is_f[:-1] & (left[1:] > left[:-1]))
    is_break = (
        (gaps > tracking + _WORD_GAP)
        | ((gaps < -_OVERLAP) & ~is_ligature)
        | (abs(np.diff(bottom)) > _OFF_THE_LINE * size[1:])
    )
    starts = np.flatnonzero(follows_space | np.append(True, is_break))
    ends = np.append(starts[1:], len(codes))
    text = codes.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
    words = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    corners = (
        np.minimum.reduceat(on_page[:, :2], starts),
        np.maximum.reduceat(on_page[:, 2:], starts),
    )
    return list(
        map(
            Word,
            left[starts].tolist(),
            right[ends - 1].tolist(),
            (-np.maximum.reduceat(bottom, starts)).tolist(),
            np.minimum.reduceat(size, starts).tolist(),
            words if tidy(text) == text else map(tidy, words),
            zip(*np.hstack(corners).T.tolist(), strict=True),
        )
    )


def _is_overstruck(
    codes: np.ndarray, left: np.ndarray, right: np.ndarray, bottom: np.ndarray, size: np.ndarray
) -> np.ndarray:
    """Which characters strike the one before again, a little aside. `ff` as one glyph does not."""
    across, up = abs(np.diff(left)), abs(np.diff(bottom))
    is_again = (codes[1:] == codes[:-1]) & (across + up > 0)
    reach = np.minimum((right - left) / 2, _OVERSTRIKE * size)[1:]
    is_near = (across < reach) & (up < _OFF_THE_LINE * size[1:])
    return np.append(False, is_again & is_near)
