"""Stretches of a text, and blanking them without moving anything else."""

from collections.abc import Iterable
from typing import NamedTuple

PARAGRAPH = "¶"
"""Written over a blank where a paragraph, cell or section ends."""


class Span(NamedTuple):
    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end

    def trimmed(self, text: str, junk: str = "") -> "Span":
        """The span without the white space and `junk` at its ends."""
        inner, blanks = self.of(text), " \t\n\f" + junk
        start = self.start + len(inner) - len(inner.lstrip(blanks))
        return Span(start, start + len(inner.strip(blanks)))


def blank(text: str, spans: Iterable[Span], mark: str = " ") -> str:
    """Overwrite the spans with spaces, starting each with `mark`. Offsets and lines stay."""
    pieces, done = [], 0
    for start, end in sorted(spans):
        start = max(start, done)
        if start < end:
            spaces = "\n".join(" " * len(line) for line in text[start:end].split("\n"))
            pieces += [text[done:start], spaces if mark == " " else mark + spaces[1:]]
            done = end
    return "".join([*pieces, text[done:]])
