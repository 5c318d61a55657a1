"""Words reduced to what survives OCR, for comparing them with labels and cues."""

import re

from ...data import vocabulary

_SHAPES = str.maketrans(
    {letter: shape for shape, alike in vocabulary("words")["shapes"].items() for letter in alike}
    | dict.fromkeys("/;")
)
_NO_LETTER = re.compile("[^a-z]+")


def letters(text: str) -> str:
    """Only the letters, in lower case, with 0 and 1 as the letters that they are taken for."""
    return _NO_LETTER.sub("", text.lower().replace("0", "o").replace("1", "l"))


def shape_of(lower: str) -> str:
    """The same for words that differ only in letters of one shape: `engine` and `cnglnc`."""
    return lower.translate(_SHAPES)
