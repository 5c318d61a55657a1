"""Knowing an accident again after its id, its file or its text has changed."""

import heapq
import zlib
from collections.abc import Iterable
from typing import NamedTuple

from ...identity import Copy, are_one_place, best_copy
from ...records import RowValues, slug

_PHRASE_WORDS = 3
_PHRASES_KEPT = 40
_MENDED_SHARE = 0.8
"""A text that still holds this share of an earlier one's phrases is that text, mended."""


class CandidateReport(NamedTuple):
    """A report that may be of the accident that is looked for."""

    copies: list[Copy]
    source_ids: list[str]
    text: str


class AccidentMark(NamedTuple):
    """What a report was when it was last seen, with its uncorrected values."""

    text_hash: str
    number: int | None
    date: str | None
    place: str | None
    state: str | None
    source_ids: list[str]
    phrases: list[int]
    """A sample of its text, as hashes."""

    @classmethod
    def of(cls, report: CandidateReport) -> "AccidentMark":
        copy = best_copy(report.copies)
        number = next((c.number for c in (copy, *report.copies) if c.number is not None), None)
        sample = heapq.nsmallest(_PHRASES_KEPT, _phrases(report.text))
        heading = number, copy.date, copy.place, copy.state
        return cls(copy.text_hash, *heading, report.source_ids, sample)

    def __str__(self) -> str:
        place = self.place and self.place.replace("-", " ").title()
        parts = self.number and f"No. {self.number}", place, self.state, self.date
        return ", ".join(str(part) for part in parts if part) or "a report with no heading"

    def shares_something_with(self, copies: Iterable[Copy]) -> bool:
        """A quick test that spares unpacking the texts of reports that cannot be this one."""
        own = {self.text_hash, self.number, self.date, self.place} - {None}
        return len(own) < 3 or any(own & {c.text_hash, c.number, c.date, c.place} for c in copies)

    def find(self, candidates: dict[str, CandidateReport], corrected: RowValues) -> str | None:
        """The id of the one report that is certainly of this accident.

        `corrected` holds the researcher's values, since a better text may come to bear them out.
        """
        for is_ours in self._has_text, self._has_heading, self._is_mended:
            if found := [key for key, report in candidates.items() if is_ours(report, corrected)]:
                return found[0] if len(found) == 1 else None
        return None

    def _has_text(self, report: CandidateReport, _corrected: RowValues) -> bool:
        return any(copy.text_hash == self.text_hash for copy in report.copies)

    def _has_heading(self, report: CandidateReport, corrected: RowValues) -> bool:
        """Its number and date, or any two of number, date and place with nothing against them."""
        for copy in report.copies:
            agree, differ = self._compare(copy, corrected)
            if {"number", "date"} <= agree or (len(agree - {"state"}) >= 2 and not differ):
                return True
        return False

    def _is_mended(self, report: CandidateReport, corrected: RowValues) -> bool:
        """Nearly the same words in the same file, with at most one part of the heading changed."""
        _, differ = self._compare(best_copy(report.copies), corrected)
        if len(differ) > 1 or not set(self.source_ids) & set(report.source_ids):
            return False
        kept = _phrases(report.text).intersection(self.phrases)
        return len(kept) >= _MENDED_SHARE * max(len(self.phrases), 1)

    def _compare(self, copy: Copy, corrected: RowValues) -> tuple[set[str], set[str]]:
        """Of the parts of the heading that both have, those that agree and those that differ."""
        known = {
            "number": {self.number, corrected.get("investigation_number")},
            "date": {self.date, corrected.get("accident_date")},
            "place": {self.place, slug(str(corrected.get("place") or "")) or None},
            "state": {self.state, corrected.get("state")},
        }
        agree, differ = set(), set()
        for part, values in known.items():
            theirs, ours = getattr(copy, part), values - {None}
            is_misread = part == "place" and theirs and are_one_place(theirs, map(str, ours))
            if theirs is not None and ours:
                (agree if theirs in ours or is_misread else differ).add(part)
        return agree, differ


def _phrases(text: str) -> set[int]:
    words = text.lower().split()
    starts = range(len(words) - _PHRASE_WORDS + 1)
    return {zlib.crc32(" ".join(words[i : i + _PHRASE_WORDS]).encode()) for i in starts}
