"""Showing the second reader the words where it pays, and setting its reading beside the first."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from string import ascii_letters, digits

import numpy as np
from rapidfuzz.distance import Levenshtein

from ....schema.words import Box, hull
from .agreement import SAME_SHAPE, is_plain_word, may_be_number_word, settle
from .cleanup import INK_BELOW, LETTER_HEIGHT, WHITE
from .ppocr import Strip, read_strip
from .seen_word import SeenWord

_DIRT_BELOW = 45
_NO_NAME_RANK = 1000
_SURE_SPACE = 1.3 * LETTER_HEIGHT
_WIDEST_SPACE = 2.2 * LETTER_HEIGHT
_LONGEST_RUN = 50 * LETTER_HEIGHT  # the model's memory goes with a strip's width
_ABOVE, _BELOW = 1.3, 1.1  # letter heights, from the middle of the small letters
_SQUEEZE = 0.7


def look_again(
    lines: list[list[SeenWord]], page: np.ndarray, sure_from: float
) -> list[list[SeenWord]]:
    """The lines, with their numbers, names and non-words read again and settled.

    So is every word that the first reader had less confidence in than `sure_from`.
    """
    settled, type_area = [], [word.box for line in lines for word in line if _is_sure_word(word)]
    for above, line in pairwise([[], *lines]):
        words, done = [], 0
        for run in _runs(line, sure_from):
            words += line[done : run.start]
            strip = read_words(line[run], page)
            for part, seen in _aligned([word.text for word in line[run]], strip):
                own, before = line[run][part], "".join(word.text for word in (words or above)[-1:])
                is_piece = (
                    (before.endswith("-") and not words)
                    or line[-1] in own
                    and own[-1].text.endswith("-")
                )
                words += _settled(own, seen, before, is_piece)
            done = run.stop
        settled.append(_without_dirt(words + line[done:], type_area))
    return [line for line in settled if line]


def _settled(words: list[SeenWord], strip: Strip, before: str, is_piece: bool) -> list[SeenWord]:
    first, confidence = " ".join(word.text for word in words), min(w.confidence for w in words)
    text, other = settle(first, confidence, strip, before, is_piece)
    if text == first and other is None:
        return words
    if other is not None:
        confidence = 100 * math.exp(strip.log_odds(text))
    box, baseline, size = hull(word.box for word in words), words[0].baseline, words[0].size
    return [SeenWord(text, confidence, box, baseline, size, other)] if text else []


def _is_sure_word(word: SeenWord) -> bool:
    return len(word.text) > 3 and word.confidence > _DIRT_BELOW


def _without_dirt(line: list[SeenWord], type_area: list[Box]) -> list[SeenWord]:
    """A mark in the margin, of which neither reader is sure, would pass for a figure."""

    def is_dirt(word: SeenWord) -> bool:
        if word.other is None or word.confidence > _DIRT_BELOW or len(word.text) > 2:
            return False
        left, _, right, _ = word.box
        gaps = (max(w.box[0] - right, left - w.box[2]) for w in line if w is not word)
        gap = min(gaps, default=math.inf)
        # A paragraph's number stands two spaces from its first word, but inside the margins.
        is_inside = any(box[0] < left for box in type_area) and gap < 2 * _WIDEST_SPACE
        return gap > _WIDEST_SPACE and not (is_inside and word is line[0])

    return [word for word in line if not is_dirt(word)]


def read_words(words: list[SeenWord], page: np.ndarray) -> Strip:
    left, right = round(words[0].box[0]), round(words[-1].box[2])
    middle = _middle(page, left, right, np.mean([word.baseline for word in words]).item())
    top, bottom = middle - round(_ABOVE * LETTER_HEIGHT), middle + round(_BELOW * LETTER_HEIGHT)
    band = page[max(top, 0) : max(bottom, 1)]
    core = page[max(middle - LETTER_HEIGHT // 2, 0) : max(middle + LETTER_HEIGHT * 2 // 3, 1)]
    is_inked = np.count_nonzero(core < INK_BELOW, axis=0) > 0
    start = len(is_inked) - _space_near(is_inked[::-1], len(is_inked) - left)
    cutting = band[:, start : _space_near(is_inked, right)]
    cutting = np.pad(cutting, ((0, not len(band)), (8, 8)), constant_values=WHITE)
    strip = read_strip(cutting, _SQUEEZE)
    _heed_sizes(strip, cutting < INK_BELOW)
    return strip


def _heed_sizes(strip: Strip, ink: np.ndarray) -> None:
    """The model minds shape more than size: a stop is read as 0, and spaces are lost."""
    width = ink.shape[1]
    marks = np.flatnonzero(np.diff(ink.any(axis=0), prepend=0)).reshape(-1, 2)
    for (_, end), (start, _) in pairwise(marks):
        if start - end > _SURE_SPACE:
            strip.put_space(end / width, start / width)
    for start, end in marks:
        rows = np.flatnonzero(ink[:, start:end].any(axis=1))
        top, bottom = (rows[[0, -1]] / LETTER_HEIGHT - _ABOVE).tolist()  # below the middle
        place = (start - 4) / width, (end + 5) / width
        if bottom - top < 0.5 and end - start > 1.5 * LETTER_HEIGHT * max(bottom - top, 0.33):
            strip.rule_out(*place, ascii_letters + digits, "-")
        elif end - start < LETTER_HEIGHT / 2 and np.diff(rows).max(initial=0) > LETTER_HEIGHT / 5:
            strip.rule_out(*place, "12389", ":")
        elif top > -0.2 and bottom - top < 0.6:
            strip.rule_out(*place, "0Ooec°", ".")
        elif top > -0.15:
            strip.rule_out(*place, "1lI9", ",")
        elif bottom < 0.05 and bottom - top > 0.35:
            strip.rule_out(*place, "0Oo", "°")


def _is_worth_a_look(word: SeenWord, sure_from: float) -> bool:
    if word.confidence < sure_from or may_be_number_word(word.text):
        return True
    if word.text[0].isupper():  # Hall and Ball are both words, and both names
        if word.text[0] in SAME_SHAPE:
            return True
        return not is_plain_word(word.text, _NO_NAME_RANK)
    return not is_plain_word(word.text)


def _runs(line: list[SeenWord], sure_from: float) -> list[slice]:
    """The words to look at, with those that stand side by side taken together."""
    runs: list[slice] = []
    for index, word in enumerate(line):
        if not _is_worth_a_look(word, sure_from):
            continue
        is_next = (
            runs and runs[-1].stop == index and word.box[0] - line[index - 1].box[2] < _WIDEST_SPACE
        )
        is_joined = is_next and word.box[2] - line[runs[-1].start].box[0] < _LONGEST_RUN
        runs.append(slice(runs.pop().start if is_joined else index, index + 1))
    return runs


def _middle(page: np.ndarray, left: int, right: int, baseline: float) -> int:
    """The middle row of the small letters, by the ink: a baseline may be a little off."""
    reach = LETTER_HEIGHT // 2
    top = max(round(baseline) - LETTER_HEIGHT - reach, 0)
    around = slice(max(left - 4 * LETTER_HEIGHT, 0), max(right + 4 * LETTER_HEIGHT, 0))
    ink = np.count_nonzero(page[top : top + LETTER_HEIGHT + 2 * reach, around] < INK_BELOW, axis=1)
    sums = np.convolve(np.append(ink, 0), np.ones(LETTER_HEIGHT), "valid")
    return top + int(sums.argmax()) + LETTER_HEIGHT // 2


def _space_near(is_inked: np.ndarray, end: int) -> int:
    """Where a word's ink ends: a box can stop short of that, or run into the next word."""
    reach = 2 * LETTER_HEIGHT
    start = min(max(end - reach, 0), len(is_inked))
    nearby = np.concatenate([[True], is_inked[start : max(end + 2 * reach, 0)], [True]])
    gaps = (start + np.flatnonzero(np.diff(nearby))).reshape(-1, 2).tolist()

    def merit(gap: list[int]) -> float:
        return min(gap[1] - gap[0], LETTER_HEIGHT) - 0.4 * max(gap[0] - end, end - gap[1], 0)

    first, last = max(gaps, key=merit, default=(end, end))
    return max(min(first + 3, last), 0)


def _aligned(words: list[str], strip: Strip) -> Iterator[tuple[slice, Strip]]:
    """Cut words and strip wherever both readers see a space."""
    ours, (theirs, steps) = " ".join(words), strip.letters()
    cuts = [(0, 0)]
    for block in Levenshtein.opcodes(ours, theirs):
        if block.tag == "equal":
            for space in re.compile(" ").finditer(ours, block.src_start, block.src_end):
                step = steps[block.dest_start + space.start() - block.src_start]
                cuts.append((ours.count(" ", 0, space.end()), step))
    for (first, start), (last, end) in pairwise([*cuts, (len(words), len(strip.odds))]):
        yield slice(first, last), Strip(strip.odds[start:end])
