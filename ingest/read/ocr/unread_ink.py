"""Type that the first reader passed over: page numbers, lone figures, short headings."""

import re

import cv2
import numpy as np
from rapidfuzz import fuzz

from .agreement import is_plain_word, settle
from .cleanup import INK_BELOW, LETTER_HEIGHT
from .second_look import read_words
from .seen_word import SeenWord

_MOST_PATCHES = 25  # a drawing has no end of them
_LEAST_INK = 3 * LETTER_HEIGHT
_WORD_GAP = 2 * LETTER_HEIGHT + 1
_SURE_FROM = -0.35  # the log of the odds, for each letter
_PAGE_NUMBER = re.compile(r"- ?\d{1,2} ?-")  # no dirt has that shape


def with_unread_ink(lines: list[list[SeenWord]], page: np.ndarray) -> list[list[SeenWord]]:
    """The lines, with what the second reader is sure of in the ink that they do not cover."""
    lines = [list(line) for line in lines]
    for patch in _patches(lines, page):
        strip = read_words([patch], page)
        text = settle("", 0, strip).text
        has_figure = bool(re.search(r"\d", text))
        is_type = has_figure or any(len(word) > 2 and is_plain_word(word) for word in text.split())
        if _PAGE_NUMBER.fullmatch(text) or (
            is_type and strip.log_odds(text) > _SURE_FROM * len(text)
        ):
            _insert(patch._replace(text=text, other="" if has_figure else None), lines)
    return lines


def _patches(lines: list[list[SeenWord]], page: np.ndarray) -> list[SeenWord]:
    """The unread ink that is shaped like part of a line, the largest first."""
    ink = (page < INK_BELOW).view(np.uint8)
    for word in (word for line in lines for word in line):
        left, top, right, bottom = (round(side) for side in word.box)
        ink[max(top - 4, 0) : bottom + 4, max(left - LETTER_HEIGHT, 0) : right + LETTER_HEIGHT] = 0
    if np.count_nonzero(ink) <= _LEAST_INK / 2:
        return []
    smeared = cv2.morphologyEx(ink, cv2.MORPH_CLOSE, np.ones((3, _WORD_GAP), np.uint8))
    shapes = cv2.connectedComponentsWithStats(smeared)[2][1:].tolist()
    return [
        SeenWord(
            "",
            0,
            (left, top, left + width, top + height),
            top + (height + LETTER_HEIGHT) / 2 + 2,
            1.7 * LETTER_HEIGHT,
        )
        for left, top, width, height, area in sorted(shapes, key=lambda shape: -shape[4])
        if 0.9 * LETTER_HEIGHT < height < 2.4 * LETTER_HEIGHT and area > _LEAST_INK
    ][:_MOST_PATCHES]


def _insert(word: SeenWord, lines: list[list[SeenWord]]) -> None:
    def distance(line: list[SeenWord]) -> float:
        return abs(min(line, key=lambda w: abs(w.box[0] - word.box[0])).baseline - word.baseline)

    near = sorted((line for line in lines if distance(line) < 1.6 * LETTER_HEIGHT), key=distance)
    # It may have been read already, under a box that lies a little off.
    if any(
        fuzz.partial_ratio(word.text, " ".join(w.text for w in line).ljust(len(word.text))) > 80
        for line in near
    ):
        return
    if near and distance(near[0]) < 0.8 * LETTER_HEIGHT:
        near[0].insert(sum(other.box[0] < word.box[0] for other in near[0]), word)
    else:
        lines.insert(sum(line[0].baseline < word.baseline for line in lines), [word])
