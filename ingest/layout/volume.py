"""Finds the reports in a text: none, one, or the many of a bound volume."""

import re
from typing import NamedTuple

from rapidfuzz import fuzz

from ...data import vocabulary
from .landmarks import CAPTION, CLOSING, KIND_LABEL, OPENING, SIGNED
from .letters import shape_of
from .margins import doubled_pages
from .spans import Span, blank
from .title import find_title

FRONT_CHARS = 8000
"""The most that a cover, summary and headnote take up, with their white space."""

_SIGNATURE_CHARS = 700
# No. 1212.  April 9, 1926.
_NUMBER_AND_DATE = re.compile(
    r"\s{0,200}(?:No\. ?\d{1,4}\.?\s{1,200})?\w{3,9}\.? \d\d?, 19\d\d\.?\s{0,200}"
)
_NUMBER_ABOVE = re.compile(r"(?:^|\n)[ \t]*(?:No\. ?|Inv-)?\d{1,4}\.?\s*$")


class Piece(NamedTuple):
    """Where one report lies in a file's text."""

    start: int
    end: int
    first_page: int | None


def find_pieces(text: str) -> list[Piece]:
    """Every report in the text. Pages are known where form feeds end them."""
    pieces, page = [], 1 if "\f" in text else None
    for span in _split_volume(blank(text, doubled_pages(text))):
        if _is_report(span.of(text)):
            pieces.append(Piece(*span, page))
        page = page and page + text.count("\f", *span)
    return pieces


def _split_volume(text: str) -> list[Span]:
    """Cut the text where a new report starts. The spans cover the whole text."""
    start = report_start(text)
    marks = sorted(
        (match.start(), pattern is KIND_LABEL)
        for pattern in (KIND_LABEL, OPENING)
        for match in pattern.finditer(text, start)
    )
    cuts = [0]
    if marks and (earliest := marks[0][0] - FRONT_CHARS) > start:  # a volume's title and contents
        caption = CAPTION.search(text, earliest, marks[0][0])
        cuts.append(_start_of_page(text, earliest, caption.start() if caption else marks[0][0]))
    for (previous, was_summary), (position, is_summary) in zip(marks, marks[1:], strict=False):
        opens_same_report = was_summary and not is_summary
        cut = _cut_between(text, previous, position, need_closing=opens_same_report)
        if cut is not None:
            cuts.append(cut)
    return [Span(*ends) for ends in zip(cuts, [*cuts[1:], len(text)], strict=True)]


def report_start(text: str) -> int:
    """Where the report's own words start, below any forum post or catalogue entry."""
    caption = CAPTION.search(text, 0, FRONT_CHARS)
    if not caption or any(mark.search(text, 0, caption.start()) for mark in (CLOSING, KIND_LABEL)):
        return 0
    if _NUMBER_AND_DATE.fullmatch(text, 0, caption.start()):
        return 0
    window = caption.start(), caption.start() + FRONT_CHARS
    if OPENING.search(text, 0, caption.start()) and not OPENING.search(text, *window):
        return 0
    return caption.start()


def _is_report(text: str) -> bool:
    """Whether the text starts like an ICC accident report, however badly read."""
    if find_title(text):
        return True
    marks = vocabulary("layout")["report"]
    front = text[: 2 * FRONT_CHARS].lower()
    if sum(word in front for word in marks["words"]) < 3:
        shapes = shape_of(front)
        if sum(shape_of(word) in shapes for word in marks["words"]) < 3:
            return False
    if _is_another_commissions(front):
        return False
    landmarks = sum(bool(pattern.search(text, 0, FRONT_CHARS)) for pattern in (CAPTION, OPENING))
    if landmarks == 2:
        return True
    front = " ".join(front.split())
    if landmarks + sum(phrase in front for phrase in marks["phrases"]) >= 2:
        return True
    # `partial_ratio` would find a short text within a long phrase.
    shapes = shape_of(front[:FRONT_CHARS]).ljust(100)
    likenesses = (fuzz.partial_ratio(shape_of(phrase), shapes) for phrase in marks["phrases"])
    return sum(likeness >= 85 for likeness in likenesses) >= 3


def _is_another_commissions(front: str) -> bool:
    """Whether it is addressed to a state's commission, or headed by one, and not by ours."""
    marks = vocabulary("layout")["report"]
    head = re.split(r"there was|result(?:ed|ing) in|conjunction", " ".join(front[:1500].split()))[0]
    return bool(re.search(marks["other_bodies"], head)) and not re.search(marks["ours"], front)


def _cut_between(text: str, previous: int, position: int, need_closing: bool) -> int | None:
    closing = CLOSING.search(text, previous, position)
    if need_closing and not closing:
        return None
    signed = closing and SIGNED.search(
        text, closing.start(), min(position, closing.end() + _SIGNATURE_CHARS)
    )
    earliest = signed.end() if signed else closing.end() if closing else previous
    caption = CAPTION.search(text, max(earliest, position - FRONT_CHARS), position)
    if not caption and not closing:
        return None
    latest = caption.start() if caption else position
    if signed and latest - earliest < _SIGNATURE_CHARS:
        return text.rfind("\f", earliest, latest) + 1 or earliest
    return _start_of_page(text, earliest, latest)


def _start_of_page(text: str, earliest: int, latest: int) -> int:
    """Back from a caption, over the investigation number that may stand above it."""
    above = max(earliest, latest - 200)
    if page_start := text.rfind("\f", above, latest) + 1:
        return page_start
    number = _NUMBER_ABOVE.search(text, above, latest)
    return number.start() if number else latest
