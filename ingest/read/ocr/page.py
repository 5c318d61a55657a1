"""One scanned page: read by two readers, or its text layer checked by the second."""

import re
from statistics import mean, median

import numpy as np
from rapidfuzz import fuzz

from ..columns import reading_order
from ..legibility import count_words, legibility
from ..typewriter import Line, Word
from .cleanup import LETTER_HEIGHT, WHITE, CleanPage, clean_page, is_typewritten, stroke_width
from .second_look import look_again, read_words
from .seen_word import SeenWord
from .unread_ink import with_unread_ink

try:
    from .tesseract import recognize
except ImportError:  # there is no wheel of it for some Macs
    from .alone import recognize

# Typewriter letters are wider than those Tesseract learnt from. Narrowed, they read as well and
# sooner, unless they are so heavy that their loops close.
_SQUEEZE = 0.75
_HEAVY_STROKE = 3.2  # pixels

_UPRIGHT_FROM = 0.6  # legibility
_SAMPLE_HEIGHT = 13 * LETTER_HEIGHT  # about six lines
_SPECK_SIZE = 0.45 * LETTER_HEIGHT
_SPECK_MARKS = ".,'`‘’°_"
_JUNK_BELOW = 40  # confidence
_TRIED_WORDS = 9
_SURE_FROM = 88
_LAYER_CONFIDENCE = 70  # a layer does not tell its own


def recognize_page(page: np.ndarray) -> list[list[Line]]:
    """The blocks of lines of a grey page, whichever way up it was scanned."""
    cleaned = clean_page(page)
    if cleaned is None:
        return []
    lines = _first_reading(cleaned.pixels)
    if legibility(_text(lines)) < _UPRIGHT_FROM or count_words(_text(lines)) < 3:
        cleaned, lines = _best_way_up(page, cleaned, lines)
    blocks = reading_order(_placed(lines, cleaned), cleaned.spine)
    if len(blocks) == 1:
        return [_placed(_read_twice(lines, cleaned.pixels), cleaned)]
    # The lines of columns seldom lie level with each other, so each is read again alone.
    parts = (_only(block, cleaned.pixels) for block in blocks)
    return [_placed(_read_twice(_first_reading(part), part), cleaned) for part in parts]


def _read_twice(lines: list[list[SeenWord]], page: np.ndarray) -> list[list[SeenWord]]:
    is_text = count_words(_text(lines)) or len(lines) <= 2  # else a picture, or another script
    return with_unread_ink(look_again(lines, page, _SURE_FROM), page) if is_text else lines


def _only(block: list[Line], page: np.ndarray) -> np.ndarray:
    """The page, white but for this block."""
    words = [word for line in block for word in line if len(word.text) > 1] or block[0]
    left = min(word.left for word in words) - LETTER_HEIGHT / 2
    right = max(word.right for word in words) + LETTER_HEIGHT / 2
    top, bottom = (
        block[0][0].baseline - 1.7 * LETTER_HEIGHT,
        block[-1][0].baseline + LETTER_HEIGHT / 2,
    )
    window = np.s_[max(round(top), 0) : round(bottom), max(round(left), 0) : round(right)]
    part = np.full_like(page, WHITE)
    part[window] = page[window]
    return part


def check_layer(lines: list[Line], page: np.ndarray, turns: int) -> list[list[Line]] | None:
    """An earlier OCR's lines, with their numbers, names and non-words checked against the page.

    None if they do not lie on the words that they stand for, and so cannot be checked.
    """
    cleaned = clean_page(page, turns)
    if cleaned is None:
        return reading_order(lines)

    def as_read(line: Line) -> list[SeenWord]:
        boxes = [cleaned.box_here(word.box) for word in line]
        # The cleaned page is level, whether or not the layer follows the scan's slope.
        baseline = median(top + bottom + LETTER_HEIGHT for _, top, _, bottom in boxes) / 2
        return [
            SeenWord(word.text, _LAYER_CONFIDENCE, box, baseline, box[3] - box[1])
            for word, box in zip(line, boxes, strict=True)
        ]

    readings = list(map(as_read, lines))
    if not _lies_on_its_words(readings, cleaned.pixels):
        return None
    checked = with_unread_ink(look_again(readings, cleaned.pixels, 0), cleaned.pixels)
    return reading_order(_placed(checked, cleaned), cleaned.spine)


def _lies_on_its_words(lines: list[list[SeenWord]], page: np.ndarray) -> bool:
    """Judged by a few long words, from the top of the page to its foot."""
    words = [word for line in lines for word in line if len(word.text) > 3]
    tried = words[:: len(words) // _TRIED_WORDS + 1]
    seen = (read_words([word], page).letters()[0] for word in tried)
    found = sum(fuzz.ratio(word.text, text) > 60 for word, text in zip(tried, seen, strict=True))
    return found >= 0.7 * len(tried)


def _first_reading(page: np.ndarray) -> list[list[SeenWord]]:
    is_narrowed = is_typewritten(page) and stroke_width(page) < _HEAVY_STROKE
    lines = recognize(page, squeeze=_SQUEEZE if is_narrowed else 1)
    lines = [[word for word in line if not _is_speck(word)] for line in lines]
    return [line for line in lines if line and not _is_junk(line)]


def _is_speck(word: SeenWord) -> bool:
    left, top, right, bottom = word.box
    return not word.text.strip(_SPECK_MARKS) or max(right - left, bottom - top) < _SPECK_SIZE


def _is_junk(line: list[SeenWord]) -> bool:
    """Whether the line is only dirt, or part of a drawing, that was read as letters."""
    is_unsure = mean(word.confidence for word in line) < _JUNK_BELOW
    return is_unsure and legibility(_text([line])) < 0.3 and not re.search(r"\d\d", _text([line]))


def _best_way_up(
    page: np.ndarray, cleaned: CleanPage, lines: list[list[SeenWord]]
) -> tuple[CleanPage, list[list[SeenWord]]]:
    turned = [other for turns in (2, 1, 3) if (other := clean_page(page, turns))]
    samples = [(_first_reading(_sample(other.pixels)), other) for other in turned]
    sample, other = max(samples, key=lambda pair: _worth(pair[0]), default=([], cleaned))
    if legibility(_text(sample)) <= legibility(_text(lines)):
        return cleaned, lines
    return max((cleaned, lines), (other, _first_reading(other.pixels)), key=lambda p: _worth(p[1]))


def _sample(page: np.ndarray) -> np.ndarray:
    """The strip of the page that has the most ink."""
    height = min(_SAMPLE_HEIGHT, len(page))
    top = int(np.convolve((WHITE - page).sum(axis=1), np.ones(height), "valid").argmax())
    return np.pad(page[top : top + height], LETTER_HEIGHT, constant_values=WHITE)


def _text(lines: list[list[SeenWord]]) -> str:
    return "\n".join(" ".join(word.text for word in line) for line in lines)


def _worth(lines: list[list[SeenWord]]) -> float:
    return count_words(_text(lines)) * legibility(_text(lines))


def _placed(lines: list[list[SeenWord]], page: CleanPage) -> list[Line]:
    return [
        [
            Word(box[0], box[2], baseline, size, text, page.box_on_page(box), other)
            for text, _, box, baseline, size, other in line
        ]
        for line in lines
    ]
