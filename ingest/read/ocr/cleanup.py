"""Making a scanned page ready for OCR: white paper, type of one size, no specks, level lines."""

import math
from functools import reduce

import numpy as np
from PIL import Image, ImageChops, ImageFilter, ImageOps

_WHITE = 255
_PAPER_FROM = 225  # once the paper is evened out, lighter greys are never ink
_INK_BELOW = 150
_LEAST_CONTRAST = 40
_LEAST_INK = 60  # pixels; a page with fewer is blank
_MOST_INK = 0.4  # of the page; more is a picture or noise, over which OCR would take minutes
_DUST_INK = 3  # pixels, in a square of five by five
_DUSTY_ROWS = 0.6
_PAPER_BLOCKS = 150  # along the page; each block is too wide for a stroke to fill

_MAX_SKEW_DEGREES = 12
_SKEW_SAMPLE = 20_000  # pixels of ink

# Pages are scaled to this height of small letters, that of pica type at 200 dpi.
# The lengths below are in pixels at that scale.
_LETTER_HEIGHT = 15
_SCALE_RANGE = (0.25, 2.5)
_MAX_CLEANED_PIXELS = 12_000_000
_SPECK_CELL = 4
_SPECK_REACH = (3, 5)  # cells up and across, in which a speck has no company
_SPECK_INK = 14
_BORDER = 20

_ONE_BEAT = 0.25  # its share of all the rhythms that letters could make


def clean_page(page: Image.Image) -> Image.Image | None:
    """The inked part of a grey page, as OCR reads it best, or None if it can hold no text."""
    page = _even_paper(ImageOps.invert(page) if _is_negative(page) else page)
    if sum(page.histogram()[:_INK_BELOW]) > _MOST_INK * page.width * page.height:
        return None
    page = _erase_dust(_stretch_contrast(page))
    ink = np.asarray(page) < _INK_BELOW
    if np.count_nonzero(ink) < _LEAST_INK:
        return None
    skew, letter_height = _measure_lines(ink)
    page = _erase_specks(_rescale(page, letter_height))
    box = ImageOps.invert(page).getbbox()
    if box is None:
        return None
    page = frame(page.crop(box))
    if abs(skew) < 0.1:
        return page
    return page.rotate(skew, Image.Resampling.BILINEAR, expand=True, fillcolor=_WHITE)


def frame(image: Image.Image) -> Image.Image:
    """The image with the white border that Tesseract needs."""
    return ImageOps.expand(image, _BORDER, _WHITE)


def thicken(image: Image.Image, across: int, down: int) -> Image.Image:
    """Smear the ink by a few pixels, which closes the breaks in worn strokes."""
    for shift in [(1, 0)] * across + [(0, 1)] * down:
        image = ImageChops.darker(image, ImageChops.offset(image, *shift))
    return image


def stroke_width(page: Image.Image) -> float:
    """The mean width of the pen, in pixels: twice the ink over the length of its outline."""
    ink = np.asarray(page) < _INK_BELOW
    edges = np.count_nonzero(ink[1:] != ink[:-1]) + np.count_nonzero(ink[:, 1:] != ink[:, :-1])
    return float(2 * np.count_nonzero(ink) / max(edges, 1))


def is_typewritten(page: Image.Image) -> bool:
    """Whether the letters of a cleaned page stand in columns, so that its ink has one beat."""
    ink_by_column = np.count_nonzero(np.asarray(page) < _INK_BELOW, axis=0)
    power = np.abs(np.fft.rfft(ink_by_column)) ** 2
    beats = power[page.width // (3 * _LETTER_HEIGHT) + 1 : 2 * page.width // _LETTER_HEIGHT]
    return bool(len(beats) > 20 and np.sort(beats)[-3:].sum() > _ONE_BEAT * beats.sum())


def _even_paper(page: Image.Image) -> Image.Image:
    """Take out the paper's shade, shadows and the scanner's dark edges."""
    block = max(max(page.size) // _PAPER_BLOCKS, 8)
    lightest = np.asarray(page)
    for axis in (0, 1):
        starts = np.arange(0, lightest.shape[axis], block)
        lightest = np.maximum.reduceat(lightest, starts, axis)
    if lightest.min() == _WHITE:
        return page
    paper = Image.fromarray(lightest)
    paper = paper.filter(ImageFilter.MaxFilter(3)).filter(ImageFilter.MinFilter(5))
    paper = paper.resize((paper.width * block, paper.height * block), Image.Resampling.NEAREST)
    return ImageChops.add(page, ImageOps.invert(paper.crop((0, 0, *page.size))))


def _stretch_contrast(page: Image.Image) -> Image.Image:
    """Make the paper's grain white, and the darkest tenth of the ink black."""
    greys = np.cumsum(page.histogram())
    grain = _WHITE - int(np.searchsorted(greys, greys[-1] / 2))
    white = max(min(_PAPER_FROM, _WHITE - 2 * grain), _INK_BELOW)
    black = min(int(np.searchsorted(greys, greys[white] / 10)), white - _LEAST_CONTRAST)
    return page.point(np.interp(range(256), (black, white), (0, _WHITE)).round().tolist())


def _erase_dust(page: Image.Image) -> Image.Image:
    """Whiten stray pixels if they lie all over the page. If not, they are bits of worn letters."""
    is_marked = np.asarray(page) < _WHITE
    is_dust = is_marked & (_window_sums(is_marked.view(np.uint8), 2, 2) <= _DUST_INK)
    if is_dust.any(axis=1).mean() < _DUSTY_ROWS:
        return page
    return ImageChops.lighter(page, Image.fromarray(is_dust).convert("L"))


def _is_negative(page: Image.Image) -> bool:
    """Whether the middle of the page is light type on a dark ground, as on microfilm."""
    middle = page.crop((page.width // 5, page.height // 5, page.width * 4 // 5, page.height))
    greys = np.cumsum(middle.histogram())
    dark, usual, light = np.searchsorted(greys, greys[-1] * np.array([0.002, 0.5, 0.998]))
    return bool(usual < _WHITE / 2 and light - usual > 3 * (usual - dark))


def _measure_lines(ink: np.ndarray) -> tuple[float, float]:
    """The degrees by which the lines fall to the right, and the height of their small letters."""
    rows, columns = np.divmod(np.flatnonzero(ink), ink.shape[1])
    step = len(rows) // _SKEW_SAMPLE + 1

    def profile(degrees: float, step: int) -> np.ndarray:
        level = rows[::step] - columns[::step] * math.tan(math.radians(degrees))
        return np.bincount((level - level.min()).astype(int))

    def sharpness(degrees: float) -> float:
        return float(np.square(profile(degrees, step)).sum())

    rough = max(np.arange(-_MAX_SKEW_DEGREES, _MAX_SKEW_DEGREES + 0.1, 0.5), key=sharpness)
    skew = float(max(rough + np.arange(-0.4, 0.41, 0.05), key=sharpness))
    return skew, _band_height(profile(skew, 1))


def _band_height(profile: np.ndarray) -> float:
    """The height of the bands in which most of the ink lies."""
    profile = np.maximum(profile - np.quantile(profile, 0.1), 0)  # a rule down the page adds to all
    typical = np.average(profile, weights=profile) if profile.any() else 0
    is_dense = profile > 0.35 * min(typical, np.quantile(profile, 0.98))
    starts, ends = np.flatnonzero(np.diff(is_dense, prepend=False, append=False)).reshape(-1, 2).T
    heights = np.sort(ends - starts)
    heights = heights[heights > 4]  # thinner bands are rules and specks
    return float(np.median(heights)) if len(heights) >= 3 else _LETTER_HEIGHT


def _rescale(page: Image.Image, letter_height: float) -> Image.Image:
    scale = float(np.clip(_LETTER_HEIGHT / letter_height, *_SCALE_RANGE))
    scale = min(scale, math.sqrt(_MAX_CLEANED_PIXELS / (page.width * page.height)))
    if 0.75 < scale < 1.2:
        return page
    size = (math.ceil(page.width * scale), math.ceil(page.height * scale))
    return page.resize(size, Image.Resampling.BICUBIC)


def _erase_specks(page: Image.Image) -> Image.Image:
    """Whiten each place that has too little ink round it to be part of a word."""
    darkness = np.asarray(ImageOps.invert(page).reduce(_SPECK_CELL), np.int32)
    ink_nearby = _window_sums(darkness, *_SPECK_REACH) * _SPECK_CELL**2 / _WHITE
    is_lone = Image.fromarray(ink_nearby <= _SPECK_INK)
    is_lone = is_lone.resize((is_lone.width * _SPECK_CELL, is_lone.height * _SPECK_CELL))
    return ImageChops.lighter(page, is_lone.crop((0, 0, *page.size)).convert("L"))


def _window_sums(values: np.ndarray, up: int, across: int) -> np.ndarray:
    """For each cell, the sum of those within reach of it."""
    height, width = values.shape
    padded = np.pad(values, ((up, up), (across, across)))
    columns = reduce(np.add, (padded[row : row + height] for row in range(2 * up + 1)))
    return reduce(np.add, (columns[:, left : left + width] for left in range(2 * across + 1)))
