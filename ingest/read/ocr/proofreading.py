"""Checking what OCR read against the ink: specks, colons, lost spaces and doubtful numbers."""

import re
from collections import defaultdict
from itertools import pairwise
from statistics import mean

import numpy as np
from PIL import Image

from ..legibility import legibility
from .cleanup import frame, thicken
from .tesseract import Reading, recognize

# A doubtful number is read again in these ways, and the readings vote.
_SURE_FROM = 85  # confidence
_SECOND_LOOKS = ((0.8, 0, 0), (1.0, 0, 1), (0.9, 1, 2))  # squeeze, thicken across and down
_WINNING_LEAD = 100  # confidence; the first reading had the whole line to go by
_MAX_SECOND_LOOKS = 40  # words on a page
_DIGITS = re.compile(r"\d+")

_SPECK_SIZE = 7  # pixels
_SPECK_MARKS = ".,'`‘’°_"
_JUNK_BELOW = 40  # confidence

_NUMBER_THEN_LETTERS = re.compile(r"(.*\d)([A-Za-z].*)")
_SPACE_WIDTH = 17  # pixels without ink


def proofread(lines: list[list[Reading]], page: Image.Image) -> list[list[Reading]]:
    """The lines that were read from this cleaned page, mended, and without those that are dirt."""
    lines = [[word for word in line if not _is_speck(word)] for line in lines]
    lines = [line for line in lines if line and not _is_junk(line)]
    lines = [[part for word in line for part in _restore_space(word, page)] for line in lines]
    words = [word for line in lines for word in line]
    mended = {word: ":" for word in words if _is_colon(word, page)}
    doubtful = [word for word in words if _is_doubtful_number(word) and word not in mended]
    mended |= {word: _vote(word, page) for word in doubtful[:_MAX_SECOND_LOOKS]}
    return [[word._replace(text=mended.get(word, word.text)) for word in line] for line in lines]


def _ink(word: Reading, page: Image.Image) -> np.ndarray:
    return np.asarray(page.crop(word.box)) < 128


def _restore_space(word: Reading, page: Image.Image) -> list[Reading]:
    """Part `15m.` where the page shows a space, which `2d` and `921C` do not have."""
    match = _NUMBER_THEN_LETTERS.fullmatch(word.text)
    if not match:
        return [word]
    left, top, right, bottom = word.box
    columns = (left + np.flatnonzero(_ink(word, page).any(axis=0))).tolist()
    gaps = [(end, start) for end, start in pairwise(columns) if start - end > _SPACE_WIDTH]
    if len(gaps) != 1:
        return [word]
    ((end, start),) = gaps
    return [
        word._replace(text=match[1], box=(left, top, end + 1, bottom)),
        word._replace(text=match[2], box=(start, top, right, bottom)),
    ]


def _is_speck(word: Reading) -> bool:
    left, top, right, bottom = word.box
    return not word.text.strip(_SPECK_MARKS) or max(right - left, bottom - top) < _SPECK_SIZE


def _is_colon(word: Reading, page: Image.Image) -> bool:
    """Whether the ink is two dots, one over the other. Between columns it is read as anything."""
    if len(word.text) > 2:
        return False
    ink = _ink(word, page)
    rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
    if len(rows) < 4 or columns[-1] - columns[0] >= _SPECK_SIZE:
        return False
    dots = np.split(rows, np.flatnonzero(np.diff(rows) > 3) + 1)
    return len(dots) == 2 and max(map(len, dots)) <= _SPECK_SIZE


def _is_junk(line: list[Reading]) -> bool:
    """Whether the line is only dirt, or part of a drawing, that was read as letters."""
    is_unsure = mean(word.confidence for word in line) < _JUNK_BELOW
    text = " ".join(word.text for word in line)
    return is_unsure and legibility(text) < 0.5 and not re.search(r"\d\d", text)


def _is_doubtful_number(word: Reading) -> bool:
    may_be_number = bool(_DIGITS.search(word.text)) or (len(word.text) == 1 and word.text != "-")
    return may_be_number and word.confidence < _SURE_FROM


def _vote(word: Reading, page: Image.Image) -> str:
    """The word with the digits that most readings of it agree on, weighed by confidence."""
    left, top, right, bottom = word.box
    cutting = frame(page.crop((left - 5, top - 3, right + 5, bottom + 3)))
    readings = [word]
    for squeeze, across, down in _SECOND_LOOKS:
        lines = recognize(thicken(cutting, across, down), squeeze=squeeze, one_line=True)
        if len(lines) == 1 and len(lines[0]) == 1:
            readings.append(lines[0][0])
    by_digits: defaultdict[tuple[str, ...], list[Reading]] = defaultdict(list)
    for reading in readings:
        by_digits[tuple(_DIGITS.findall(reading.text))].append(reading)
    votes = {digits: sum(one.confidence for one in group) for digits, group in by_digits.items()}
    winner = max(votes, key=lambda digits: votes[digits])
    lead = votes[winner] - votes[tuple(_DIGITS.findall(word.text))]
    # Out of its sentence a number is easily taken for letters, so letters never win.
    return by_digits[winner][0].text if winner and lead > _WINNING_LEAD else word.text
