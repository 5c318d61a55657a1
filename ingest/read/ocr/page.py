"""One scanned page, read by OCR."""

import numpy as np
from PIL import Image

from ..legibility import count_words, legibility
from ..typewriter import Word, type_page
from .cleanup import clean_page, frame, is_typewritten, stroke_width, thicken
from .proofreading import proofread
from .tesseract import Reading, recognize

# Typewriter letters are wider than those the model learnt from; narrowed, they read better.
_SQUEEZE = 0.75
_THIN_STROKE = 2.6  # pixels

_TURNS = (Image.Transpose.ROTATE_180, Image.Transpose.ROTATE_90, Image.Transpose.ROTATE_270)
_UPRIGHT_FROM = 0.7  # legibility
_SAMPLE_HEIGHT = 200  # pixels: about six lines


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
    lines = proofread(recognize(inked, squeeze=squeeze), page)
    return type_page([[_place(word) for word in line] for line in lines])


def _place(word: Reading) -> Word:
    left, _, right, _ = word.box
    return Word(left, right, word.baseline, word.size, word.text)
