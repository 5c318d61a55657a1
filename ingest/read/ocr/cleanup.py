"""Making a scanned page ready for OCR: white paper, type of one size, no specks, level lines."""

import math
from typing import NamedTuple

import cv2
import numpy as np

from ....schema.words import Box
from ..columns import SPREAD_FROM

cv2.setNumThreads(0)  # pages run side by side in processes

WHITE = 255
INK_BELOW = 150
LETTER_HEIGHT = 20
"""Pages are scaled to this height of small letters, in pixels. The lengths below go by it."""

_PAPER_FROM = 225  # once the paper is evened out, lighter greys are never ink
_LEAST_CONTRAST = 40
_LEAST_INK = 60  # pixels; a page with fewer is blank
_MOST_INK = 0.4  # of the page; more is a picture or noise, over which OCR would take minutes
_DUST_INK = 3  # pixels, in a square of five by five
_DUSTY_ROWS = 0.6
_PAPER_BLOCKS = 150  # along the page; each block is too wide for a stroke to fill

_MAX_SKEW_DEGREES = 12
_SKEW_SAMPLE = 20_000  # pixels of ink

_SCALE_RANGE = (0.33, 3.3)
_MAX_CLEANED_PIXELS = 16_000_000
_SPECK_REACH = (55, 37)  # across and up, in which a speck has no company
_SPECK_INK = 25
_RULE_LENGTH = 4 * LETTER_HEIGHT
_BORDER = 30

_ONE_BEAT = 0.25  # its share of all the rhythms that letters could make


class CleanPage(NamedTuple):
    pixels: np.ndarray
    placing: np.ndarray
    """The affine map from fractions of the page as it is shown to these pixels."""

    @property
    def spine(self) -> float | None:
        """The middle of the sheet in these pixels, if it is wide enough for two pages."""
        left, top, right, bottom = self.box_here((0, 0, 1, 1))
        return (left + right) / 2 if right - left > SPREAD_FROM * (bottom - top) else None

    def box_on_page(self, box: Box) -> Box:
        return _mapped(box, np.linalg.inv(self.placing))

    def box_here(self, box_on_page: Box) -> Box:
        return _mapped(box_on_page, self.placing)


def clean_page(page: np.ndarray, turns: int = 0) -> CleanPage | None:
    """The inked part of a grey page, turned left so many times, or None if it can hold no text."""
    placing = np.eye(3)
    for _ in range(turns):
        placing = np.array([[0, 1, 0], [-1, 0, 1], [0, 0, 1]]) @ placing
    page = np.ascontiguousarray(np.rot90(page, turns))
    page = _even_paper(WHITE - page if _is_negative(page) else page)
    if np.count_nonzero(page < INK_BELOW) > _MOST_INK * page.size:
        return None
    page = _erase_dust(_stretch_contrast(page))
    ink = page < INK_BELOW
    if np.count_nonzero(ink) < _LEAST_INK:
        return None
    skew, band_height = _measure_lines(ink)
    page = _erase_specks(_rescale(page, _letter_height(ink, band_height)))
    if not (page < INK_BELOW).any():
        return None
    placing = np.diag([page.shape[1], page.shape[0], 1]) @ placing
    page, levelling = _level(page, skew)
    return CleanPage(_erase_rules(page), levelling @ placing)


def is_typewritten(page: np.ndarray) -> bool:
    """Whether the letters of a cleaned page stand in columns, so that its ink has one beat."""
    power = np.abs(np.fft.rfft(np.count_nonzero(page < INK_BELOW, axis=0))) ** 2
    width = page.shape[1]
    beats = power[width // (3 * LETTER_HEIGHT) + 1 : 2 * width // LETTER_HEIGHT]
    return bool(len(beats) > 20 and np.sort(beats)[-3:].sum() > _ONE_BEAT * beats.sum())


def stroke_width(page: np.ndarray) -> float:
    """The mean width of the pen, in pixels: twice the ink over the length of its outline."""
    ink = page < INK_BELOW
    edges = np.count_nonzero(ink[1:] != ink[:-1]) + np.count_nonzero(ink[:, 1:] != ink[:, :-1])
    return float(2 * np.count_nonzero(ink) / max(edges, 1))


def _mapped(box: Box, affine: np.ndarray) -> Box:
    left, top, right, bottom = box
    corners = np.array([[left, right, left, right], [top, top, bottom, bottom], [1, 1, 1, 1]])
    across, down, _ = (affine @ corners).tolist()
    return min(across), min(down), max(across), max(down)


def _greys_up_to(page: np.ndarray) -> np.ndarray:
    """For each grey, how many pixels are that dark or darker."""
    return np.cumsum(cv2.calcHist([page], [0], None, [256], [0, 256]).ravel(), dtype=float)


def _is_negative(page: np.ndarray) -> bool:
    """Whether the middle of the page is light type on a dark ground, as on microfilm."""
    height, width = page.shape
    greys = _greys_up_to(page[height // 5 :, width // 5 : width * 4 // 5 + 1])
    dark, usual, light = np.searchsorted(greys, greys[-1] * np.array([0.002, 0.5, 0.998]))
    return bool(usual < WHITE / 2 and light - usual > 3 * (usual - dark))


def _even_paper(page: np.ndarray) -> np.ndarray:
    """Take out the paper's shade, shadows and the scanner's dark edges."""
    block = max(max(page.shape) // _PAPER_BLOCKS, 8)
    lightest = cv2.dilate(page, np.ones((block, block), np.uint8), anchor=(0, 0))[::block, ::block]
    if lightest.min() == WHITE:
        return page
    paper = cv2.erode(cv2.dilate(lightest, np.ones((3, 3), np.uint8)), np.ones((5, 5), np.uint8))
    paper = paper.repeat(block, 0).repeat(block, 1)[: page.shape[0], : page.shape[1]]
    # Dividing keeps the contrast of type on dark paper; an edge that is nearly black has none.
    lift = cv2.subtract(np.full_like(paper, 2 * _LEAST_CONTRAST), paper)
    return cv2.divide(cv2.add(page, lift), cv2.add(paper, lift), scale=WHITE)


def _stretch_contrast(page: np.ndarray) -> np.ndarray:
    """Make the paper's grain white, and the darkest of the ink black."""
    greys = _greys_up_to(page)
    grain = WHITE - int(np.searchsorted(greys, greys[-1] / 2))
    white = max(min(_PAPER_FROM, WHITE - 2 * grain), INK_BELOW)
    black = min(int(np.searchsorted(greys, greys[white] / 30)), white - _LEAST_CONTRAST)
    return cv2.LUT(page, np.interp(range(256), (black, white), (0, WHITE)).round().astype(np.uint8))


def _erase_dust(page: np.ndarray) -> np.ndarray:
    """Whiten stray pixels if they lie all over the page. If not, they are bits of worn letters."""
    is_marked = page < WHITE
    nearby = cv2.boxFilter(is_marked.view(np.uint8), -1, (5, 5), normalize=False)
    is_dust = is_marked & (nearby <= _DUST_INK)
    return np.where(is_dust, WHITE, page) if is_dust.any(axis=1).mean() >= _DUSTY_ROWS else page


def _measure_lines(ink: np.ndarray) -> tuple[float, float]:
    """The degrees by which the lines fall to the right, and the height of their dense bands."""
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
    return float(np.median(heights)) if len(heights) >= 3 else LETTER_HEIGHT


def _letter_height(ink: np.ndarray, band_height: float) -> float:
    """By the letters themselves, since lines that wave, as in a photograph, blur their bands."""
    _, _, shapes, _ = cv2.connectedComponentsWithStats(ink.view(np.uint8))
    heights = shapes[1:, cv2.CC_STAT_HEIGHT]
    letters = heights[(heights > 0.6 * band_height) & (heights < 2.2 * band_height)]
    return float(np.quantile(letters, 0.3)) if len(letters) >= 8 else band_height


def _rescale(page: np.ndarray, letter_height: float) -> np.ndarray:
    scale = float(np.clip(LETTER_HEIGHT / letter_height, *_SCALE_RANGE))
    scale = min(scale, math.sqrt(_MAX_CLEANED_PIXELS / page.size))
    size = (math.ceil(page.shape[1] * scale), math.ceil(page.shape[0] * scale))
    return cv2.resize(page, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)


def _erase_specks(page: np.ndarray) -> np.ndarray:
    """Whiten each place that has too little ink round it to be part of a word."""
    ink_nearby = cv2.boxFilter(WHITE - page, cv2.CV_16U, _SPECK_REACH, normalize=False)
    return np.where(ink_nearby <= _SPECK_INK * WHITE, WHITE, page)


def _level(page: np.ndarray, skew: float) -> tuple[np.ndarray, np.ndarray]:
    """The page straightened and cut to its ink, with a border; and the map that does that."""
    left, top, width, height = cv2.boundingRect((page < INK_BELOW).view(np.uint8))
    affine = np.vstack([cv2.getRotationMatrix2D((0, 0), skew * (abs(skew) >= 0.1), 1), [0, 0, 1]])
    left, top, right, bottom = _mapped((left, top, left + width, top + height), affine)
    affine[:2, 2] = _BORDER - round(left), _BORDER - round(top)
    size = (round(right - left) + 2 * _BORDER, round(bottom - top) + 2 * _BORDER)
    return cv2.warpAffine(page, affine[:2], size, borderValue=(WHITE,)), affine


def _erase_rules(page: np.ndarray) -> np.ndarray:
    """Whiten underlines, which make Tesseract take a heading for a picture."""
    ink = cv2.dilate((page < INK_BELOW).view(np.uint8), np.ones((3, 1), np.uint8))
    rules = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones((1, _RULE_LENGTH + 1), np.uint8))
    if not rules.any():
        return page
    # The feet of heavy letters run together too, but have the letters' bodies just above them.
    bare = cv2.blur(np.roll(ink, 6, 0) * np.uint8(WHITE), (_RULE_LENGTH, 1)) < 0.35 * WHITE
    bare &= cv2.blur(np.roll(ink, -8, 0) * np.uint8(WHITE), (_RULE_LENGTH, 1)) < 0.35 * WHITE
    return np.where(cv2.dilate(np.where(bare, rules, 0), np.ones((5, 7), np.uint8)), WHITE, page)
