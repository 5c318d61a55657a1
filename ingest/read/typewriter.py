"""Words with their places on a page, set out as a typewriter would have typed them."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ...schema.words import Box


class Word(NamedTuple):
    """A word's place, in any one unit, from the top left of the page as it is read."""

    left: float
    right: float
    baseline: float
    size: float  # about the height of its type
    text: str
    box: Box = (0, 0, 0, 0)
    other: str | None = None
    """None unless the word is in doubt; then the other reading, which may be empty."""


Line = list[Word]

# Widths are in pitches: the room that one character takes.
_WIDE_GAP = 1.55  # more than one space
_SENTENCE_GAP = 2.6  # the typist's two spaces after a full stop
_STRETCH = 1.5  # how much the spaces of one justified line differ
_WIDEST_STRETCH = 10
_ALIGNED = 0.5
_PROSE_WORDS = 5

_PARAGRAPH_GAP = 1.35  # times the usual distance between lines
_MAX_BLANK_LINES = 3
_MAX_COLUMN = 400


def type_page(lines: Sequence[Line]) -> str:
    """The text of these lines, which run from top to bottom, and each from left to right."""
    if not lines:
        return ""
    pitch, is_monospaced = _measure_pitch(lines)
    if is_monospaced:
        lines = [_fill_cells(line, pitch) for line in lines]
    margin = _left_margin(lines)
    # Proportional type gets a finer grid, so that a cell of narrow letters still fits its column.
    column_width = pitch if is_monospaced else 0.85 * pitch
    typed = []
    for line, starts, blank_lines in zip(
        lines, _cell_starts(lines, pitch), _blank_lines_before(lines), strict=True
    ):
        text = ""
        for index, word in enumerate(line):
            if index == 0 or index in starts:
                column = min(round((word.left - margin) / column_width), _MAX_COLUMN)
                text += " " * max(column - len(text), 2 if index else 0) + word.text
            else:
                text += " " + word.text
        typed.append("\n" * blank_lines + text + "\n")
    return "".join(typed)


def _measure_pitch(lines: Sequence[Line]) -> tuple[float, bool]:
    """The room that a character takes, and whether all take the same.

    It is measured between the middles of words, which are the same for ink as for type.
    """
    pitches = [
        (b.left + b.right - a.left - a.right) / (len(a.text) + len(b.text) + 2)
        for line in lines
        for a, b in pairwise(line)
        if 0 < b.left - a.right < 1.2 * a.size
    ] or [(word.right - word.left) / len(word.text) for line in lines for word in line]
    pitch = median(pitches)
    if pitch <= 0:
        return 1.0, False
    return pitch, median(abs(other - pitch) for other in pitches) < 0.025 * pitch


def _fill_cells(line: Line, pitch: float) -> Line:
    """Widen each box drawn round the ink, so that the room beside a `1` or a `.` is not a gap."""
    filled = list(line)
    for index, word in enumerate(line):
        spare = (len(word.text) * pitch - word.right + word.left) / 2
        if spare >= 0.01 * pitch:
            spare = min(spare, 0.35 * pitch)
            filled[index] = Word(word.left - spare, word.right + spare, *word[2:])
    return filled


def _left_margin(lines: Sequence[Line]) -> float:
    """Where the text begins. A stray mark further out does not indent the whole page."""
    starts = [line[0].left for line in lines if len(line[0].text) > 2]
    return min(starts or [line[0].left for line in lines])


def _cell_starts(lines: Sequence[Line], pitch: float) -> list[set[int]]:
    """For each line, the indexes of the words that begin a new column."""
    after_wide_gap = [
        [i for i in range(1, len(line)) if line[i].left - line[i - 1].right > _WIDE_GAP * pitch]
        for line in lines
    ]
    edges = [
        {_edge(line[i], pitch) + step for i in (0, *indexes) for step in (-1, 0, 1)}
        for line, indexes in zip(lines, after_wide_gap, strict=True)
    ]
    right_margin = max(line[-1].right for line in lines)
    starts = []
    for row, (line, indexes) in enumerate(zip(lines, after_wide_gap, strict=True)):
        # A wide gap may be only a space, unless a line nearby has its columns in the same places.
        own = {_edge(line[i], pitch) for i in indexes}
        nearby = edges[max(row - 2, 0) : row] + edges[row + 1 : row + 3]
        if len(line) > 2 and own and not any(own <= other for other in nearby):
            if _is_justified(line, right_margin, pitch):
                indexes = []
            elif len(line) >= _PROSE_WORDS and all(own.isdisjoint(other) for other in nearby):
                indexes = [i for i in indexes if not _parts_sentences(line[i - 1], line[i], pitch)]
        starts.append(set(indexes))
    return starts


def _edge(word: Word, pitch: float) -> int:
    return round(word.left / pitch / _ALIGNED)


def _is_justified(line: Line, right_margin: float, pitch: float) -> bool:
    """Whether the line's spaces were stretched alike to make it reach the margin."""
    gaps = [b.left - a.right for a, b in pairwise(line) if not a.text.endswith(".")]
    return (
        bool(gaps)
        and right_margin - line[-1].right < pitch
        and max(gaps) - min(gaps) < _STRETCH * pitch
        and max(b.left - a.right for a, b in pairwise(line)) < _WIDEST_STRETCH * pitch
    )


def _parts_sentences(before: Word, after: Word, pitch: float) -> bool:
    ends_sentence = before.text.rstrip("\"'”’)").endswith((".", "?", "!"))
    return ends_sentence and after.left - before.right < _SENTENCE_GAP * pitch


def _blank_lines_before(lines: Sequence[Line]) -> list[int]:
    baselines = [median(word.baseline for word in line) for line in lines]
    drops = [below - above for above, below in pairwise(baselines)]
    if not drops:
        return [0]
    leading = _measure_leading(lines, drops)
    return [0] + [
        0
        if drop <= _PARAGRAPH_GAP * leading
        else min(max(round(drop / leading) - 1, 1), _MAX_BLANK_LINES)
        for drop in drops
    ]


def _measure_leading(lines: Sequence[Line], drops: list[float]) -> float:
    """The distance between the lines of a paragraph, single-spaced or double."""
    size = max(median(line[0].size for line in lines), 0.001)
    within_sentences = [
        drop
        for (above, below), drop in zip(pairwise(lines), drops, strict=True)
        if len(above) >= _PROSE_WORDS and below[0].text[0].islower()
    ]
    if len(within_sentences) >= 3:
        return max(median(within_sentences), size / 2)
    closest = min((drop for drop in drops if drop > 0.8 * size), default=size)
    return closest if closest < 1.7 * size else 1.2 * size
