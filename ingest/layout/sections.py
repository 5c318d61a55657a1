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
_SHORT_LINE = re.compile(r"\n[ \t\f]{0,99}([A-Z][^\n2-9]{3,56}?)[ \t]{0,99}(?=\n)")
_LONG_HEADINGS = (
    r"L(?i:ocat\w+\s+(?:o\w\s+acc\w+\s+)?\w{3}\W+m\w+\s+\w\w\s+\w+ion)"
    r"|S(?i:ummary\s+o\w\s+evid\w+)|D(?:escription|ESCRIPTION)\s+(?:of|OF)\s+A(?i:cc\w+)"
)
_ONE_WORD_HEADINGS = "|".join(
    spelling
    for word in (
        "Description",
        "Discussion",
        "Conclusions?",
        "Cause",
        "Findings",
        "Recommendations?",
    )
    for spelling in (word, word.upper())
)
_RUN_IN = re.compile(
    rf"(?=[CDFLRS][AEIOUaeiou][A-Za-z])(?:{_LONG_HEADINGS})\.?|(?:{_ONE_WORD_HEADINGS})[.:]?(?=\s{{1,9}}[A-Z])"
)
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
    loose = LOOSE_OPENING.search(text, start, opening.end() if opening else start + 1500)
    first = opening or loose
    return first.start() if first else None


def find_sections(text: str, opening: int) -> list[Section]:
    """The sections from the opening on. Prose under no heading is `narrative`."""
    headed = sorted({section.start: section for section in _headings(text, opening)}.values(),
                    key=lambda section: section.start)  # fmt: skip
    sections = [Section("opening", opening)]
    if not headed or headed[0].start - opening > 3 * _OPENING_CHARS:
        end = _end_of_opening(text, opening)
        if text[end : end + 500].strip():
            sections.append(Section("narrative", end))
    for section in headed:
        previous = sections[-1].heading
        if not previous or section.start >= previous.end:
            sections.append(section)
    return sections


def _headings(text: str, start: int) -> Iterator[Section]:
    for pattern, group in ((_SHORT_LINE, 1), (_RUN_IN, 0)):
        for match in pattern.finditer(text, start):
            span = Span(*match.span(group))
            best = process.extractOne(
                letters(match[group]), _HEADINGS.keys(), scorer=fuzz.ratio, score_cutoff=86
            )
            if not best:
                continue
            is_long = len(best[0]) > 15
            if is_long or _ENDS_SENTENCE.search(text, max(0, span.start - 200), span.start):
                yield Section(_HEADINGS[best[0]], span.start, span)


def _end_of_opening(text: str, opening: int) -> int:
    limit = min(len(text), opening + _OPENING_CHARS)
    for ending in (r"[.:]\s*\n\s*\n|follow\w+(?: report)?:", r"[a-z]{3}\.\s"):
        if end := re.compile(ending).search(text, min(opening + 150, limit), limit):
            return end.end()
    return limit
