"""Divides a report into its parts by their headings, on lines of their own or run into the text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ...data import vocabulary
from .landmarks import LOOSE_OPENING, OPENING, SALUTATION
from .letters import letters
from .spans import Span
from .volume import FRONT_CHARS


class Section(NamedTuple):
    name: str
    start: int
    heading: Span | None = None


_HEADINGS = {
    letters(heading): name
    for name, headings in vocabulary("layout")["headings"].items()
    for heading in headings
}
# Description of Accident, on a line of its own
_SHORT_LINE = re.compile(r"\n[ \t\f]{0,99}([A-Z][^\n2-9]{3,56}?)[ \t]{0,99}(?=\n)")
# Location and method of operation / Summary of evidence / Description of Accident
_LONG_HEADINGS = (
    r"L(?i:ocat\w+\s+(?:o\w\s+acc\w+\s+)?\w{3}\W+m\w+\s+\w\w\s+\w+ion)"
    r"|S(?i:ummary\s+o\w\s+evid\w+)|D(?:escription|ESCRIPTION)\s+(?:of|OF)\s+A(?i:cc\w+)"
)
_WORDS = "Description|Discussion|Conclusion|Cause|Finding|Recommendation"
# ... in use. Description. Train No. 4 consisted
_RUN_IN = re.compile(
    rf"(?:{_LONG_HEADINGS})\.?|(?:{_WORDS}|{_WORDS.upper()})[sS]?[.:]?(?=\s{{1,9}}[A-Z])"
)
# Looking for first letters alone is many times quicker.
_RUN_IN_START = re.compile(r"[CDFLRS](?i:oca|umm|esc|isc|onc|aus|ind|eco)")
_ENDS_SENTENCE = re.compile(r'(?:[.:"*#)\d]\s*|\n[ \t\f]*\n\s*)$')
_OPENING_CHARS = 1200


def find_opening(text: str, start: int) -> int | None:
    """Where the narrative starts: "On May 5, 1941, there was ..."."""
    end = start + FRONT_CHARS
    salutation = SALUTATION.search(text, start, end)
    opening = OPENING.search(text, start, end)
    if salutation and not (opening and opening.start() < salutation.start()):
        near = LOOSE_OPENING.search(text, salutation.end(), salutation.end() + 400)
        return near.start() if near else salutation.end()
    first = opening or LOOSE_OPENING.search(text, start, start + 1500)
    return first.start() if first else None


def find_sections(text: str, opening: int) -> list[Section]:
    """The sections from the opening on. Prose under no heading is `narrative`."""
    headed, sections = list(_headings(text, opening)), [Section("opening", opening)]
    if not headed or headed[0].start - opening > 3 * _OPENING_CHARS:
        end = _end_of_opening(text, opening)
        if text[end : end + 500].strip():
            sections.append(Section("narrative", end))
    return sections + headed


def _headings(text: str, start: int) -> Iterator[Section]:
    run_in = (_RUN_IN.match(text, found.start()) for found in _RUN_IN_START.finditer(text, start))
    spans = {Span(*match.span()) for match in run_in if match}
    spans |= {Span(*match.span(1)) for match in _SHORT_LINE.finditer(text, start)}
    done = start
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        best = process.extractOne(
            letters(span.of(text)), _HEADINGS.keys(), scorer=fuzz.ratio, score_cutoff=86
        )
        if best and span.start >= done:
            is_long = len(best[0]) > 15
            if is_long or _ENDS_SENTENCE.search(text, max(0, span.start - 200), span.start):
                done = span.end
                yield Section(_HEADINGS[best[0]], span.start, span)


def _end_of_opening(text: str, opening: int) -> int:
    limit = min(len(text), opening + _OPENING_CHARS)
    for ending in (r"[.:]\s*\n\s*\n|follow\w+(?: report)?:", r"[a-z]{3}\.\s"):
        if end := re.compile(ending).search(text, min(opening + 150, limit), limit):
            return end.end()
    return limit
