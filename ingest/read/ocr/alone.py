"""The first reading where Tesseract is not installed: the second reader, line by line."""

import re

import numpy as np

from .cleanup import INK_BELOW, LETTER_HEIGHT
from .ppocr import read_strip
from .seen_word import SeenWord

_SURE_FROM = 0.9
"""With no other reader to differ from it, a figure or a name is doubted below these odds."""


def recognize(page: np.ndarray, *, squeeze: float) -> list[list[SeenWord]]:
    ink = np.count_nonzero(page < INK_BELOW, axis=1)
    is_line = ink > max(0.1 * np.quantile(ink, 0.9), 2)
    bands = np.flatnonzero(np.diff(is_line, prepend=False, append=False)).reshape(-1, 2).tolist()
    lines = (
        _line(page, top, bottom, squeeze)
        for top, bottom in bands
        if bottom - top > LETTER_HEIGHT / 2
    )
    return [line for line in lines if line]


def _line(page: np.ndarray, top: int, bottom: int, squeeze: float) -> list[SeenWord]:
    band = page[max(top - 10, 0) : bottom + 10]
    strip = read_strip(band, squeeze)
    (text, steps), step = strip.letters(), page.shape[1] / len(strip.odds)
    words = []
    for word in re.finditer(r"\S+", text):
        own = steps[word.start() : word.end()]
        odds = float(strip.odds[own].max(axis=1).min())
        box = (own[0] * step - 6, top, (own[-1] + 1) * step + 6, bottom)
        doubt = "" if odds < _SURE_FROM and not word[0].islower() else None
        words.append(SeenWord(word[0], 100 * odds, box, bottom, 1.5 * LETTER_HEIGHT, doubt))
    return words
