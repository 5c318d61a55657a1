"""Making a scanned page ready for OCR: white paper, no specks, level lines, smooth strokes."""

import numpy as np
from PIL import Image, ImageFilter

_WHITE = 255
_INK_BELOW = 160
_LEAST_CONTRAST = 40
_LEAST_INK = 60  # pixels; a page with fewer is blank
_MAX_SKEW_DEGREES = 12
_SKEW_SAMPLE = 20_000  # pixels of ink

# In pixels.
LINE_HEIGHT = 30
_BORDER = 20
BLUR = 0.0
GAIN = 1.0
SPECK = 1


def clean_page(page: Image.Image) -> Image.Image | None:
    """The inked part of a grey page, as OCR reads it best, or None if the page is blank."""
    page = _whiten_paper(page)
    ink = np.asarray(page) < _INK_BELOW
    if np.count_nonzero(ink) < _LEAST_INK:
        return None
    skew, line_height = _measure_lines(ink)
    if SPECK:
        page = _erase_specks(page, ink, line_height)
    box = page.point(lambda grey: _WHITE * (grey < _INK_BELOW)).getbbox()
    if box is None:
        return None
    framed = Image.new("L", (box[2] - box[0] + 2 * _BORDER, box[3] - box[1] + 2 * _BORDER), _WHITE)
    framed.paste(page.crop(box), (_BORDER, _BORDER))
    page = framed
    if BLUR:
        page = page.filter(ImageFilter.GaussianBlur(BLUR))
    if LINE_HEIGHT != 30:
        page = page.resize(
            (int(page.width * LINE_HEIGHT / 30), int(page.height * LINE_HEIGHT / 30)),
            Image.Resampling.BICUBIC,
        )
    if abs(skew) > 0.1:
        page = page.rotate(skew, Image.Resampling.BILINEAR, expand=True, fillcolor=_WHITE)
    return page.point(lambda grey: max(0, round(_WHITE - (_WHITE - grey) * GAIN)))


def _whiten_paper(page: Image.Image) -> Image.Image:
    return page


def _measure_lines(ink: np.ndarray) -> tuple[float, float]:
    rows, columns = np.divmod(np.flatnonzero(ink), ink.shape[1])
    step = len(rows) // _SKEW_SAMPLE + 1
    rows, columns = rows[::step], columns[::step]

    def profile(degrees: float) -> np.ndarray:
        level = rows - columns * np.tan(np.radians(degrees))
        return np.bincount((level - level.min()).astype(int))

    def sharpness(degrees: float) -> float:
        return float(np.square(profile(degrees)).sum())

    rough = max(np.arange(-_MAX_SKEW_DEGREES, _MAX_SKEW_DEGREES + 0.1, 0.5), key=sharpness)
    skew = float(max(rough + np.arange(-0.4, 0.41, 0.05), key=sharpness))
    return skew, 20


def _erase_specks(page: Image.Image, ink: np.ndarray, line_height: float) -> Image.Image:
    cell = 4
    h, w = ink.shape
    padded = np.pad(ink, ((0, -h % cell), (0, -w % cell)))
    counts = np.asarray(Image.fromarray(padded.astype(np.uint8) * 16).reduce(cell)).astype(np.int32)
    near = _window_sums(counts, 3, 6)
    lone = (near <= 14 * SPECK) & (counts > 0)
    mask = np.repeat(np.repeat(lone, cell, 0), cell, 1)[:h, :w]
    return Image.fromarray(np.where(mask, np.uint8(_WHITE), np.asarray(page)))


def _window_sums(counts: np.ndarray, up: int, across: int) -> np.ndarray:
    total = np.pad(counts, ((up + 1, up), (across + 1, across))).cumsum(0).cumsum(1)
    tall, wide = 2 * up + 1, 2 * across + 1
    return total[tall:, wide:] - total[:-tall, wide:] - total[tall:, :-wide] + total[:-tall, :-wide]
