"""Finds a model's quotation in a report's text.

Only letters and digits are compared, so line breaks, hyphens and stops do not matter. A few letters
may differ too, since a model tends to mend OCR's errors even when it is told not to.
"""

import re
from itertools import islice

from rapidfuzz import fuzz

from ..extract.report_text import ReportText
from ..language.lexicon import squeezed
from ..layout.spans import Span

_OMISSION = re.compile(r"\.{3,}|…|(?:\* ?){3,}")
_LETTER_OR_DIGIT = re.compile(r"[A-Za-z0-9]")
_LEAST_LIKENESS = 85
_SHORTEST_INEXACT = 12
_LONGEST_QUOTATION = 3000
_MOST_PLACES = 200


class Quotations:
    def __init__(self, report: ReportText) -> None:
        self._text = report.text
        # A quotation that runs over a page's end may hold the page's heading, or leave it out.
        self._versions = [_letters_of(text) for text in (report.text, report.layout.prose)]

    def find(self, quotation: str, near: Span | None = None) -> list[Span]:
        """Where each piece between its omission marks stands. Nothing, unless all are found."""
        pieces = [_letters_of(piece)[0] for piece in _OMISSION.split(quotation)]
        if len(quotation) > _LONGEST_QUOTATION:
            return []
        places = [self._places(piece) for piece in pieces if piece]
        if not places or not all(places):
            return []
        anchor = _nearest(min(places, key=len), near)
        return [_nearest(spans, anchor) for spans in places]

    def _places(self, piece: str) -> list[Span]:
        exact = [
            Span(offsets[found.start()], offsets[found.end() - 1] + 1)
            for letters, offsets in self._versions
            for found in islice(re.finditer(piece, letters), _MOST_PLACES)
        ]
        if of_whole_words := [span for span in exact if span == self._to_whole_words(span)]:
            return sorted(set(of_whole_words))
        return [self._to_whole_words(span) for span in exact or self._likest(piece)]

    def _likest(self, piece: str) -> list[Span]:
        for letters, offsets in self._versions:
            found = _SHORTEST_INEXACT <= len(piece) <= len(
                letters
            ) and fuzz.partial_ratio_alignment(piece, letters, score_cutoff=_LEAST_LIKENESS)
            if found:
                return [Span(offsets[found.dest_start], offsets[found.dest_end - 1] + 1)]
        return []

    def _to_whole_words(self, span: Span) -> Span:
        """So that "5 cars" is never had from "25 cars", nor "240 feet" from "1,240 feet"."""
        start, end = span
        before = re.search(
            r"(?:\d[.,](?=\d)|[^\W_])*.$", self._text[max(start - 20, 0) : start + 1]
        )
        after = re.match(r".(?:(?<=\d)[.,]\d|[^\W_])*", self._text[end - 1 : end + 20])
        return (
            Span(start + 1 - len(before[0]), end - 1 + len(after[0])) if before and after else span
        )


def _letters_of(text: str) -> tuple[str, list[int]]:
    """The text's letters and digits, and where each stands."""
    offsets = [found.start() for found in _LETTER_OR_DIGIT.finditer(text)]
    return squeezed("".join(text[offset] for offset in offsets)), offsets


def _nearest(spans: list[Span], other: Span | None) -> Span:
    return min(spans, key=lambda span: abs(span.start - other.start)) if other else spans[0]
