"""One scanned page, read by OCR."""

import re
from collections import defaultdict
from statistics import mean

import numpy as np
from PIL import Image

from .cleanup import clean_page, frame, is_typewritten, stroke_width, thicken
from .legibility import count_words, legibility
from .tesseract import Reading, recognize
from .typewriter import Word, type_page

# Typewriter letters are wider than those the model learnt from; narrowed, they read better.
_SQUEEZE = 0.75
_THIN_STROKE = 2.6  # pixels

_TURNS = (Image.Transpose.ROTATE_180, Image.Transpose.ROTATE_90, Image.Transpose.ROTATE_270)
_UPRIGHT_FROM = 0.7  # legibility
_SAMPLE_HEIGHT = 200  # pixels: about six lines

# A doubtful number is read again in these ways, and the readings vote.
_SURE_FROM = 85  # confidence
_SECOND_LOOKS = ((0.8, 0, 0), (1.0, 0, 1), (0.9, 1, 2))  # squeeze, thicken across and down
_MAX_SECOND_LOOKS = 40  # words on a page
_DIGITS = re.compile(r"\d+")

_SPECK_SIZE = 7  # pixels
_SPECK_MARKS = ".,'`‘’°_"
_JUNK_BELOW = 40  # confidence


def recognize_page(page: Image.Image) -> str:
    """The text of a grey page, whichever way up it was scanned."""
    cleaned = clean_page(page)
    if cleaned is None:
        return ""
    text = _read_upright(cleaned)
    if legibility(text) >= _UPRIGHT_FROM and count_words(text) >= 3:
        return text
    turned = [image for turn in _TURNS if (image := clean_page(page.transpose(turn)))]
    samples = [(_read_upright(_sample(image)), image) for image in turned]
    sample, image = max(samples, key=lambda pair: _worth(pair[0]), default=("", cleaned))
    if legibility(sample) <= legibility(text):
        return text
    return max(text, _read_upright(image), key=_worth)


def _worth(text: str) -> float:
    return count_words(text) * legibility(text)


def _sample(page: Image.Image) -> Image.Image:
    """The strip of the page that has the most ink."""
    ink_by_row = (255 - np.asarray(page)).sum(axis=1)
    height = min(_SAMPLE_HEIGHT, page.height)
    top = int(np.convolve(ink_by_row, np.ones(height), "valid").argmax())
    return frame(page.crop((0, top, page.width, top + height)))


def _read_upright(page: Image.Image) -> str:
    inked = thicken(page, 1, 1) if stroke_width(page) < _THIN_STROKE else page
    squeeze = _SQUEEZE if is_typewritten(page) else 1
    lines = [
        [word for word in line if not _is_speck(word)] for line in recognize(inked, squeeze=squeeze)
    ]
    lines = [line for line in lines if line and not _is_junk(line)]
    doubtful = [word for line in lines for word in line if _is_doubtful_number(word)]
    mended = {word: _vote(word, page) for word in doubtful[:_MAX_SECOND_LOOKS]}
    mended |= {word: ":" for line in lines for word in line if _is_colon(word, page)}
    return type_page(
        [[_place(word, mended.get(word, word.text)) for word in line] for line in lines]
    )


def _place(word: Reading, text: str) -> Word:
    left, _, right, _ = word.box
    return Word(left, right, word.baseline, word.size, text)


def _is_speck(word: Reading) -> bool:
    left, top, right, bottom = word.box
    return not word.text.strip(_SPECK_MARKS) or max(right - left, bottom - top) < _SPECK_SIZE


def _is_colon(word: Reading, page: Image.Image) -> bool:
    """Whether the ink is two dots, one over the other. Between columns it is read as anything."""
    if len(word.text) > 2:
        return False
    ink = np.asarray(page.crop(word.box)) < 128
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
    winner = max(by_digits.values(), key=lambda group: sum(one.confidence for one in group))
    # Out of its sentence a number is easily taken for letters, so letters never win.
    return winner[0].text if len(winner) > 1 and _DIGITS.search(winner[0].text) else word.text
