"""A word as a reader saw it."""

from typing import NamedTuple

from ....schema.words import Box


class SeenWord(NamedTuple):
    """Lengths are pixels of the image that was given."""

    text: str
    confidence: float  # 0 to 100
    box: Box
    baseline: float
    size: float
    other: str | None = None
    """None unless the word is in doubt; then the other reading, which may be empty."""
