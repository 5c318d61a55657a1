"""The text layer of one PDF page, from the boxes of its characters."""

import ctypes
import re
import unicodedata
from collections.abc import Callable
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as pdfium_c

from . import limits
from .lines import gather_lines
from .typewriter import Word, type_page

UNMAPPED = "\ufffd"  # stands for a glyph whose font does not say which character it is

# In sizes of the type.
_WORD_GAP = 0.13
_OVERSTRIKE = 0.17  # less than the narrowest letter takes
_OVERLAP = 0.3
_OFF_THE_LINE = 0.3

_MAX_TILT = 0.25  # of a quarter turn: text set more aslant than this is a watermark
_LINE_END_HYPHENS = (0x02, 0xAD, 0xFFFE)  # pdfium's two marks for one, and the soft hyphen
_SPACES = (0x09, 0x0A, 0x0D, 0x20, 0xA0, *range(0x2000, 0x200B))
_NO_CHARACTER = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\uf8ff\ufeff\uffff]|\\(cid:\\d+\\)")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}


class _Characters(NamedTuple):
    codes: np.ndarray
    boxes: np.ndarray  # left, top, right, bottom, with y running up the page
    turns: np.ndarray  # quarter turns clockwise from upright, or -1 for aslant


def read_text_layer(page: pdfium.PdfPage) -> str:
    """The page's text. Text that runs another way than most of it, as in a margin, comes last."""
    characters = _fetch_characters(page)
    directions = _directions(characters)
    upright = -directions[0] % 4 * 90 if directions else 0
    if directions and page.get_rotation() != upright:
        # pdfium orders the characters as the page is shown, so show it the right way up.
        shown = page.get_rotation()
        page.set_rotation(upright)
        characters = _fetch_characters(page)
        page.set_rotation(shown)
    blocks = (type_page(gather_lines(_split_words(characters, turn))) for turn in directions)
    return tidy("\n".join(block for block in blocks if block))


def tidy(text: str) -> str:
    """Spell ligatures out, and put `UNMAPPED` for codes that are no character."""
    lines = (_NO_CHARACTER.sub(UNMAPPED, line) for line in text.split("\n"))
    text = "\n".join(lines)
    return text if text.isascii() else text.translate(_LIGATURES)


def _bare(function: Any, result: type, *more: type) -> Callable[..., Any]:
    """A pdfium function of a page and an index that takes addresses as plain numbers.

    Called through `map`, it costs a fraction of what pypdfium2's checked wrapper does.
    """
    address = ctypes.cast(function, ctypes.c_void_p).value or 0
    return ctypes.PYFUNCTYPE(result, ctypes.c_void_p, ctypes.c_int, *more)(address)


_get_code = _bare(pdfium_c.FPDFText_GetUnicode, ctypes.c_uint)
_get_angle = _bare(pdfium_c.FPDFText_GetCharAngle, ctypes.c_float)
_get_box = _bare(pdfium_c.FPDFText_GetLooseCharBox, ctypes.c_int, ctypes.c_void_p)


def _fetch_characters(page: pdfium.PdfPage) -> _Characters:
    layer = page.get_textpage()
    try:
        count = max(layer.count_chars(), 0)
        limits.check_characters(count)
        handle, indexes = repeat(ctypes.cast(layer.raw, ctypes.c_void_p).value), range(count)
        codes = np.fromiter(map(_get_code, handle, indexes), np.uint32, count)
        angles = np.fromiter(map(_get_angle, handle, indexes), np.float32, count)
        boxes = np.zeros((count, 4), np.float32)  # each row is laid out as pdfium's FS_RECTF
        rows = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, 4 * boxes.itemsize)
        has_box = np.fromiter(map(_get_box, handle, indexes, rows), bool, count)
    finally:
        layer.close()
    codes[np.isin(codes, _LINE_END_HYPHENS)] = ord("-")
    codes[np.isin(codes, _SPACES)] = ord(" ")
    codes[codes > 0x10FFFF] = ord(UNMAPPED)
    keep = (
        has_box
        & ~_is_needless_guess(codes, boxes)
        & np.isfinite(boxes).all(axis=1)
        & np.isfinite(angles)
    )
    quarters = angles[keep] / (np.pi / 2)
    turns = np.where(abs(quarters - quarters.round()) < _MAX_TILT, quarters.round() % 4, -1)
    return _Characters(codes[keep], boxes[keep].astype(float), turns.astype(int))


def _is_needless_guess(codes: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """The spaces that pdfium added, which have no width and can fall inside a word.

    The gaps tell words apart better, except beside a letter that overhangs its gap.
    """
    overhangs = (codes == ord("f")) | (codes == ord("j"))
    is_guess = (codes == ord(" ")) & (boxes[:, 0] == boxes[:, 2])
    return is_guess & ~np.roll(overhangs, 1) & ~np.roll(overhangs, -1)


def _directions(characters: _Characters) -> list[int]:
    """The ways that the page's text runs, the commonest first."""
    counts = np.bincount(characters.turns[characters.turns >= 0], minlength=4)
    return [int(turn) for turn in np.argsort(-counts, kind="stable") if counts[turn]]


def _split_words(characters: _Characters, turn: int) -> list[Word]:
    """The words that run one way, parted at spaces and at gaps where no space was drawn."""
    chosen = characters.turns == turn
    codes = characters.codes[chosen]
    left, top, right, bottom = characters.boxes[chosen].T
    for _ in range(turn):
        left, top, right, bottom = -top, right, -bottom, left
    size = np.maximum(top - bottom, 0.01)

    keep = ~_is_overstruck(codes, left, right, bottom, size)
    codes, left, right, bottom, size = (a[keep] for a in (codes, left, right, bottom, size))
    is_space = codes == ord(" ")
    follows_space = np.append(True, is_space[:-1])[~is_space]
    codes, left, right, bottom, size = (a[~is_space] for a in (codes, left, right, bottom, size))
    if not len(codes):
        return []

    gaps = (left[1:] - right[:-1]) / size[1:]
    tracking = np.clip(np.quantile(gaps, 0.25), 0, 1) if len(gaps) > 50 else 0
    is_ligature = left[1:] == left[:-1]
    is_break = (
        (gaps > tracking + _WORD_GAP)
        | ((gaps < -_OVERLAP) & ~is_ligature)
        | (abs(np.diff(bottom)) > _OFF_THE_LINE * size[1:])
    )
    starts = np.flatnonzero(follows_space | np.append(True, is_break))
    ends = np.append(starts[1:], len(codes))
    text = codes.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
    return list(
        map(
            Word,
            left[starts].tolist(),
            right[ends - 1].tolist(),
            (-np.maximum.reduceat(bottom, starts)).tolist(),
            np.minimum.reduceat(size, starts).tolist(),
            [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)],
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
