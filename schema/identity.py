"""Which copies are one report, what it is called, and which copy it is stored from.

Everything here depends on the set of copies alone, never on their order.
"""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from .records import RowValues, slug

# A copy with less legible text than this share of the fullest copy's is an excerpt.
_WHOLE_SHARE = 0.7
# Under one number, place names this alike are one place, misread.
_ALIKE_PLACES = 0.7


class Copy(NamedTuple):
    """One report as one file's text holds it, with its uncorrected values."""

    reading_id: str
    start_char: int
    end_char: int
    first_page: int | None
    number: int | None
    date: str | None
    place: str | None
    state: str | None
    text_hash: str
    characters: int
    legibility: float


class _Accident(NamedTuple):
    """A numbered accident, told from others of its number by its date, or else by its place."""

    number: int
    mark: str


_Accidents = dict[_Accident, list[Copy]]


def describe_copy(reading_id: str, start_char: int, report: RowValues) -> Copy:
    """Make a `Copy` from a report's row, and from where its text starts in the file's text."""
    values: dict[str, Any] = report
    letters = "".join(values["text"].replace(" ", "").split())  # twice as fast as split alone
    return Copy(
        reading_id=reading_id,
        start_char=start_char,
        end_char=start_char + len(values["text"]),
        first_page=values.get("first_page"),
        number=values.get("investigation_number"),
        date=values.get("accident_date"),
        place=slug(values.get("place") or "") or None,
        state=values.get("state"),
        text_hash=hashlib.sha256(letters.encode()).hexdigest()[:12],
        characters=len(letters),
        legibility=values["legibility"],
    )


def group_copies(copies: Iterable[Copy]) -> dict[str, list[Copy]]:
    """The copies of each report, by the report's id.

    A report depends only on copies that share a number, a date or a text with one of its own.
    """
    copies = list(copies)
    accidents = _numbered_accidents([copy for copy in copies if copy.number is not None])
    bearers = Counter(accident.number for accident in accidents)
    reports: dict[str, list[Copy]] = defaultdict(list)
    for (number, mark), members in accidents.items():
        # Neither of two accidents keeps the bare number, which would cite now one, now the other.
        reports[f"{number}-{mark}" if bearers[number] > 1 else str(number)] = members

    numbered = _by_day_and_place(reports.items())
    unnumbered = [copy for copy in copies if copy.number is None]
    with_state = _by_day_and_place((_own_id(copy), [copy]) for copy in unnumbered if copy.state)
    for copy in unnumbered:
        matches = _matches(copy, numbered) or _matches(copy, with_state)
        reports[matches.pop() if len(matches) == 1 else _own_id(copy)].append(copy)
    return dict(reports)


def best_copy(copies: list[Copy]) -> Copy:
    """The most legible copy, leaving out excerpts."""
    fullest = max(copy.legibility * copy.characters for copy in copies)
    whole = [c for c in copies if c.legibility * c.characters >= _WHOLE_SHARE * fullest]
    return max(whole, key=lambda c: (c.legibility, c.characters, c.reading_id, -c.start_char))


def _numbered_accidents(copies: list[Copy]) -> _Accidents:
    by_number: dict[int, list[Copy]] = defaultdict(list)
    for copy in copies:
        by_number[copy.number or 0].append(copy)
    return {
        _Accident(number, mark): members
        for number, bearers in by_number.items()
        for mark, members in _tell_apart(bearers).items()
    }


def _tell_apart(copies: list[Copy]) -> dict[str, list[Copy]]:
    """Sort the copies that bear one number into accidents.

    A copy without a date joins an accident only if there is no other that it could be.
    """
    accidents: dict[str, list[Copy]] = defaultdict(list)
    for copy in copies:
        if copy.date:
            accidents[copy.date].append(copy)
    undated = [copy for copy in copies if not copy.date]
    for copy in sorted(undated, key=lambda copy: (copy.place is None, copy.place, copy.text_hash)):
        marks = [mark for mark, members in accidents.items() if _may_be_at(copy.place, members)]
        accidents[marks[0] if len(marks) == 1 else copy.place or copy.text_hash].append(copy)
    return accidents


def _may_be_at(place: str | None, members: list[Copy]) -> bool:
    places = {member.place for member in members if member.place}
    return not place or not places or are_one_place(place, places)


def are_one_place(place: str, others: Iterable[str]) -> bool:
    """Whether a place is one of these others, allowing for misread letters."""
    return any(SequenceMatcher(None, place, other).ratio() >= _ALIKE_PLACES for other in others)


_DayIndex = dict[tuple[str | None, str | None], set[tuple[str, str | None]]]


def _by_day_and_place(reports: Iterable[tuple[str, list[Copy]]]) -> _DayIndex:
    index: _DayIndex = defaultdict(set)
    for report_id, members in reports:
        for copy in members:
            if copy.date and copy.place:
                index[copy.date, copy.place].add((report_id, copy.state))
    return index


def _matches(copy: Copy, index: _DayIndex) -> set[str]:
    """Find the reports that have this copy's date and place, and are not in another state."""
    return {
        report_id
        for report_id, state in index.get((copy.date, copy.place), ())
        if not state or not copy.state or state == copy.state
    }


def _own_id(copy: Copy) -> str:
    if copy.date and copy.place:
        return slug(f"{copy.date} {copy.place} {copy.state or ''}")
    return f"text-{copy.text_hash}"
