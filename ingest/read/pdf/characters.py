"""The characters of a PDF page and their boxes, fetched from pdfium in bulk."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import repeat
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as pdfium_c

from .. import limits

SPACE = ord(" ")
UNMAPPED = "\ufffd"  # stands for a glyph whose font does not say which character it is

_MAX_TILT = 0.25  # of a quarter turn: text set more aslant than this is a watermark
_TOUCHING = 0.1  # of the height of the type
_LAST_USUAL_CODE = 0x2122
_LINE_END_HYPHENS = (0x02, 0xAD, 0xFFFE)  # pdfium's two marks for one, and the soft hyphen
_SPACES = (0x09, 0x0A, 0x0D, 0xA0, *range(0x2000, 0x200B))


class Characters(NamedTuple):
    """A page's characters in the order they were drawn, with one row of each array for each."""

    codes: np.ndarray
    boxes: np.ndarray  # left, top, right, bottom, with y running up the page
    turns: np.ndarray  # quarter turns clockwise from upright, or -1 for aslant


def _bare(function: Any, result: type, *more: type) -> Callable[..., Any]:
    """A pdfium function of a page and an index that takes addresses as plain numbers.

    Called through `map`, it costs a fraction of what pypdfium2's checked wrapper does.
    """
    address = ctypes.cast(function, ctypes.c_void_p).value or 0
    return ctypes.PYFUNCTYPE(result, ctypes.c_void_p, ctypes.c_int, *more)(address)


_get_code = _bare(pdfium_c.FPDFText_GetUnicode, ctypes.c_uint)
_get_angle = _bare(pdfium_c.FPDFText_GetCharAngle, ctypes.c_float)
_get_box = _bare(pdfium_c.FPDFText_GetLooseCharBox, ctypes.c_int, ctypes.c_void_p)


def fetch_characters(page: pdfium.PdfPage) -> Characters:
    """The page's characters, with every kind of space and of hyphen made plain."""
    with closing(page.get_textpage()) as layer:
        count = max(layer.count_chars(), 0)
        limits.check_characters(count)
        boxes = np.zeros((count, 4), np.float32)  # each row is laid out as pdfium's FS_RECTF
        rows = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, 4 * boxes.itemsize)
        keep = np.fromiter(map(_get_box, _handle(layer), range(count), rows), bool, count)
        codes, angles = _codes(layer, count), _angles(layer, boxes)
        keep &= np.isfinite(boxes).all(axis=1) & np.isfinite(angles)
        boxes[~keep] = 0

        codes[np.isin(codes, _LINE_END_HYPHENS)] = ord("-")
        codes[np.isin(codes, _SPACES)] = SPACE
        codes[codes > 0x10FFFF] = ord(UNMAPPED)
        if _are_ink_boxes(codes, boxes) and not angles.any():
            boxes = _boxes_from_origins(layer, codes, boxes)
        else:
            keep &= ~_is_needless_guess(codes, boxes)
    quarters = angles[keep] / (np.pi / 2)
    turns = np.where(abs(quarters - quarters.round()) < _MAX_TILT, quarters.round() % 4, -1)
    return Characters(codes[keep], boxes[keep].astype(float), turns.astype(int))


def _handle(layer: pdfium.PdfTextPage) -> Iterator[int | None]:
    return repeat(ctypes.cast(layer.raw, ctypes.c_void_p).value)


def _codes(layer: pdfium.PdfTextPage, count: int) -> np.ndarray:
    """Each character's code. Most come in one call, which drops or alters the unusual ones."""
    units = np.zeros(2 * count + 1, np.uint16)
    buffer = units.ctypes.data_as(ctypes.POINTER(ctypes.c_ushort))
    length = pdfium_c.FPDFText_GetText(layer, 0, count, buffer) - 1
    codes = units[:count].astype(np.uint32)
    has_pairs = ((units >= 0xD800) & (units < 0xE000)).any()
    is_in_step = length == count and not has_pairs
    unusual = np.flatnonzero((codes > _LAST_USUAL_CODE) | (codes == 0) | (not is_in_step))
    codes[unusual] = list(map(_get_code, _handle(layer), unusual.tolist()))
    return codes


def _angles(layer: pdfium.PdfTextPage, boxes: np.ndarray) -> np.ndarray:
    """Each character's angle, asked for once for each run that stands level and touches."""
    left, top, right, bottom = boxes.T
    with np.errstate(invalid="ignore"):
        apart = abs(left[1:] - right[:-1]) + abs(np.diff(top)) + abs(np.diff(bottom))
        carries_on = apart < _TOUCHING * (top - bottom)[1:]
    starts_run = np.append(True, ~carries_on)[: len(boxes)]
    angles = map(_get_angle, _handle(layer), np.flatnonzero(starts_run).tolist())
    return np.fromiter(angles, np.float32)[np.cumsum(starts_run) - 1]


def _is_needless_guess(codes: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """The spaces that pdfium added, which have no width and can fall inside a word.

    The gaps tell words apart better, except beside a letter that overhangs its gap.
    """
    overhangs = (codes == ord("f")) | (codes == ord("j"))
    is_guess = (codes == SPACE) & (boxes[:, 0] == boxes[:, 2])
    return is_guess & ~np.roll(overhangs, 1) & ~np.roll(overhangs, -1)


def _are_ink_boxes(codes: np.ndarray, boxes: np.ndarray) -> bool:
    """Whether an `e` has a lower box than a `d`, as in bitmap fonts, which state no height."""
    heights = boxes[:, 1] - boxes[:, 3]
    short, tall = (heights[codes == ord(letter)].tolist() for letter in "ed")
    return bool(short and tall and median(short) < 0.85 * median(tall))


def _boxes_from_origins(
    layer: pdfium.PdfTextPage, codes: np.ndarray, ink: np.ndarray
) -> np.ndarray:
    """Boxes of one height that stand on the baseline, and meet each other within a word."""
    x, y = ctypes.c_double(), ctypes.c_double()
    origins = np.zeros((len(codes), 2))
    for index in range(len(codes)):
        pdfium_c.FPDFText_GetCharOrigin(layer, index, x, y)
        origins[index] = x.value, y.value
    left, baseline = np.nan_to_num(origins).T
    size = 1.5 * np.median((ink[:, 1] - ink[:, 3])[codes == ord("d")])
    following = np.roll(left, -1)
    is_joined = (np.roll(codes, -1) != SPACE) & (abs(following - ink[:, 2]) < size / 3)
    right = np.where(is_joined, following, ink[:, 2])
    return np.column_stack([left, baseline + size, right, baseline])
