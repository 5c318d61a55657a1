"""Reads a catalogue's title: "... Occurring on the ERIE RAILROAD, AVOCA, N. Y"."""

import re
from typing import NamedTuple

from ..layout.spans import Span
from ..layout.title import subject_of
from .lexicon import STATES, squeezed
from .railroad_names import as_written, known_railroad

_CODES = {code.lower(): code for code in STATES.values()}
_AND = re.compile(r"(?i)\s+(?:and|&)\s+(?:the\s+)?")
_SUFFIX = re.compile(r"(?i)\b(?:rail(?:road|way)|company)$")


class Title(NamedTuple):
    railroads: tuple[str, ...] = ()
    place: str | None = None
    state: str | None = None
    span: Span | None = None
    """None for a title that stands in a catalogue, and not in the text."""


def read_title(title: str, offset: int = 0) -> Title:
    subject = subject_of(title)
    words = subject.of(title).strip(" .") if subject else ""
    for mark in re.finditer(r"[,.]\s*", words):
        state = _state(words[mark.end() :])  # the first that fits, so that W. VA is not VA
        railroads, _, place = words[: mark.start()].rpartition(",")
        place = re.sub(r"(?i)^(?:near|at)\s+", "", place.strip())
        if state and railroads and subject:
            span = Span(offset + subject.start, offset + subject.end)
            return Title(_railroads(railroads), _in_title_case(place), state, span)
    return Title()


def _state(words: str) -> str | None:
    return STATES.get(squeezed(words)) or _CODES.get(squeezed(words))


def _in_title_case(name: str) -> str:
    return re.sub(r"\bMc(\w)", lambda m: "Mc" + m[1].upper(), name.title()).replace("'S", "'s")


def _railroads(words: str) -> tuple[str, ...]:
    """One railroad, or two. None, where it is not plain at which "and" the second starts."""
    joints = [(words[: joint.start()], words[joint.end() :]) for joint in _AND.finditer(words)]
    pairs = [pair for pair in joints if _SUFFIX.search(pair[0]) and _SUFFIX.search(pair[1])]
    if not pairs and re.search(r"(?i)rail(?:road|way)s$", words) and not known_railroad(words):
        known = [sum(bool(known_railroad(name)) for name in pair) for pair in joints]
        pairs = [pair for pair, n in zip(joints, known, strict=True) if n == max(known)]
    names = [words] if not pairs else pairs[0] if len(pairs) == 1 else []
    return tuple(known_railroad(name) or as_written(name) for name in names)
