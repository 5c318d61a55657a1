"""Parts a page into what is read in turn: facing pages, and columns of prose. Tables stay whole."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median

from .typewriter import Line

SPREAD_FROM = 1.15
"""A sheet that is this many times as wide as it is high may hold two pages."""
# In sizes of the type.
_GUTTER = 0.8
_SPINE = 2.5
_SPACES_IN_GUTTER = 1.7
_PROSE_WORDS = 4
_FEWEST_LINES = 4


def reading_order(lines: Sequence[Line], spine: float | None = None) -> list[list[Line]]:
    """Blocks of lines. `spine` is the middle of a sheet that is wide enough for two pages."""
    lines = list(lines)
    if len(lines) < _FEWEST_LINES:
        return [lines]
    size = median(line[0].size for line in lines)
    stretches = [_stretches(line, size) for line in lines]
    left = min((line[0][0] for line in stretches if line), default=0)
    right = max((line[-1][1] for line in stretches if line), default=0)
    if spine is not None and (fold := _fold(stretches, spine, size, right - left)) is not None:
        return [block for side in _parted(lines, fold) for block in reading_order(side)]
    middle = left + 0.25 * (right - left), left + 0.72 * (right - left)
    starts = sorted(s for line in stretches for s, _ in line if middle[0] < s < middle[1])
    edges = [s for s, later in zip(starts, starts[1:], strict=False) if later - s < size / 4]
    for gutter in sorted({round(s / size * 2) * size / 2 - size / 2 for s in edges}):
        if len(blocks := _by_columns(lines, stretches, gutter)) > 1:
            return blocks
    return [lines]


def _stretches(line: Line, size: float) -> list[tuple[float, float]]:
    """The line's runs of words between wide gaps. A rule down the gutter is no word."""
    runs: list[tuple[float, float]] = []
    for word in line:
        if len(word.text) > 1 or word.text not in "|!Il[]:;":
            is_next = runs and word.left - runs[-1][1] < _GUTTER * size
            runs.append((runs.pop()[0] if is_next else word.left, word.right))
    return runs


def _fold(
    stretches: list[list[tuple[float, float]]], spine: float, size: float, width: float
) -> float | None:
    """A wide gap near the middle that at most a stamp or two runs across."""
    spans = [span for line in stretches for span in line]
    for shift in (0, -0.03, 0.03, -0.06, 0.06):
        low, high = (spine + shift * width + side * _SPINE * size / 2 for side in (-1, 1))
        across = sum(start < high and end > low for start, end in spans)
        sides = sum(end <= low for _, end in spans), sum(start >= high for start, _ in spans)
        if across <= min(2, len(stretches) // 10) and min(sides) >= 2:
            return (low + high) / 2
    return None


def _by_columns(
    lines: list[Line], stretches: list[list[tuple[float, float]]], gutter: float
) -> list[list[Line]]:
    """Bands of lines that run across the gutter stay as they are, between those that do not."""
    blocks: list[list[Line]] = [[]]
    crossing = (any(start < gutter < end for start, end in line) for line in stretches)
    for is_across, band in groupby(zip(crossing, lines, strict=True), key=lambda pair: pair[0]):
        own = [line for _, line in band]
        sides = [] if is_across else _parted(own, gutter)
        if len(sides) == 2 and _are_columns(*sides):
            blocks += [sides[0], *reading_order(sides[1]), []]
        else:
            blocks[-1] += own
    return [block for block in blocks if block]


def _parted(lines: list[Line], gutter: float) -> list[list[Line]]:
    sides = (
        [part for line in lines if (part := [w for w in line if (w.left < gutter) == is_left])]
        for is_left in (True, False)
    )
    return [side for side in sides if side]


def _are_columns(left: list[Line], right: list[Line]) -> bool:
    """One side is running prose, and the other is about as wide and has some."""
    prose = [sum(map(_is_prose, side)) for side in (left, right)]
    widths = [
        max(line[-1].right for line in side) - min(line[0].left for line in side)
        for side in (left, right)
    ]
    # Typewritten spaces often fall in line by chance, but no wider than the other spaces.
    gaps = [b.left - a.right for line in left + right for a, b in pairwise(line)]
    gutter = min(line[0].left for line in right) - max(line[-1].right for line in left)
    if not gaps or gutter < _SPACES_IN_GUTTER * median(gaps):
        return False
    is_running = any(
        n >= max(_FEWEST_LINES, len(s) / 2) for n, s in zip(prose, (left, right), strict=True)
    )
    return is_running and min(prose) >= 2 and min(widths) > 0.45 * max(widths)


def _is_prose(line: Line) -> bool:
    small = sum(word.text[0].islower() for word in line)
    is_unbroken = all(b.left - a.right < 2 * a.size for a, b in pairwise(line[:5]))
    return len(line) >= _PROSE_WORDS and small >= 2 and is_unbroken
