"""Grades: on each approach, and at the point of accident."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import BOUND, DIRECTION, OPPOSITE, compass
from .landmarks import ACCIDENT_OCCURRED, THE_ACCIDENT
from .track_features import (
    OF_A_HIGHWAY,
    TO_THE_ACCIDENT,
    described_until,
    feature_claims,
    length_in_feet,
)

_SLOPE = "(?:ascending|descending)"
_STEEPNESS = "(?:(?:PERCENT|NUMBER) (?:to|and) )?PERCENT"
_OF_A_GRADE = f"(?<!at )(?:grade|gradient)(?! crossing)|tracks? (?:is|are|was|were) {up_to(3)}level"
_OF_THE_SAME_GRADE = f"(?:(?!then |followed |level |PERCENT |{_SLOPE} ){TERM} )*?"
# 0.5 percent ascending / descending for trains from the east, from 0.3 to 0.6 percent / level
_GRADE = any_of(
    f"{_STEEPNESS} (?:, |grade )?{_SLOPE}",
    f"{_SLOPE} {_OF_THE_SAME_GRADE}{_STEEPNESS}(?! (?:, |grade )?{_SLOPE})",
    f"{_STEEPNESS} {_OF_THE_SAME_GRADE}{_SLOPE}(?! grade of)",
    f"{_STEEPNESS}|{_SLOPE}|level",
)
_NOT_THE_ACTUAL = f"(?:average|averaging|vary|varies|varying)(?: {TERM}){{0,5}}"
_ELSEWHERE = f"(?:near|at|from|{DIRECTION} of) NAME|siding|spur|within DISTANCE|maximum|ruling"


@rule(
    within=summary_cell("track"),
    reads={
        "[summary] Track: Single; tangent; 1.2 percent ascending grade northward": {
            "grade_percent": 1.2,
            "grade_descends": "south",
        },
        "[summary] Track: Single; tangent; level": {"grade_percent": 0},
    },
)
def summary_grade(cell: Phrase, report: ReportText) -> Claims:
    """Of two railroads' columns, the first is read."""
    figure = cell.find("PERCENT|level")
    yield from REPORT.claims(figure, grade_percent=0 if figure.words == "level" else figure.value)
    way = figure.rest.starting(f"(?:grade )?(?P<slope>{_SLOPE}) {up_to(3)}(?P<to>{BOUND})")
    yield from REPORT.claims(way, grade_descends=_falls(way["slope"], way["to"]))


def _sentences_on_grades(report: ReportText) -> list[Phrase]:
    found = report.whole.search(_OF_A_GRADE, FACTS)
    return list({word.sentence.first: word.sentence for word in found}.values())


@rule(
    _GRADE,
    within=_sentences_on_grades,
    unless=OF_A_HIGHWAY,
    reads={
        "The grade for east-bound trains is level 900 feet, and then 0.6 percent descending 400"
        " feet to the point of accident.": {
            "track_features.slope": ["level", "descending"],
            "track_features.length_feet": [900, 400],
            "grade_percent": 0.6,
            "grade_descends": "east",
        },
        "The grade is ascending, and varies from 0.2 to 0.7 percent.": {
            "track_features.grade_percent": 0.7,
            "grade_percent": None,
        },
        "The grade for north-bound vehicles is 4 percent ascending.": {"grade_percent": None},
    },
)
def grade(start: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    words, figure = described_until(start, start.rest.find(_GRADE)), start.find_last("PERCENT")
    figures = [found.value for found in start.find(_STEEPNESS).find_all("PERCENT|NUMBER")]
    steepest = 0 if start.words == "level" else None if None in figures else max(figures or [None])
    feet = length_in_feet(words) or length_in_feet(start.follows("DISTANCE of"))
    if figure and quantity_of(figure).bound == Bound.DIFFERENCE:
        yield SetAside(words, "it is the difference between two grades")
        return
    slope = start.find(f"{_SLOPE}|level") or start.lead.find_last(_SLOPE)
    heading = words.find(BOUND) or start.lead.find_last(BOUND) or start.rest.find(BOUND)
    if steepest is not None or feet:
        yield from feature_claims(
            report,
            words,
            "grade",
            approach_from=OPPOSITE.get(compass(heading.words)),
            grade_percent=steepest,
            slope=slope.words or None,
            length_feet=feet,
        )
    if start.follows(_NOT_THE_ACTUAL) or start.find(_NOT_THE_ACTUAL) or len(figures) > 1:
        steepest = None
    claims = REPORT.claims(words, grade_percent=steepest, grade_descends=_falls(slope, heading))
    if _reaches_the_accident(start, words):
        yield from claims
    elif _is_the_only_grade(start, report) and not start.sentence.find(_ELSEWHERE):
        yield from as_last_resort(claims)


def _reaches_the_accident(start: Phrase, words: Phrase) -> bool:
    lead = start.lead.after(start.lead.find_last(";|then|followed"))
    if earlier := lead.find_last(_GRADE):  # The words up to an "and" are that grade's.
        lead = lead.after(earlier).find("(?:and|but|while) at [^;]*")
    return bool(
        words.until("within|(?:and|but|while) at").find(TO_THE_ACCIDENT)
        or lead.find(f"{TO_THE_ACCIDENT}|{ACCIDENT_OCCURRED}")
        or (start.lead.find(f"within DISTANCE of the {THE_ACCIDENT}") and len(words.rest) < 2)
    )


def _is_the_only_grade(start: Phrase, report: ReportText) -> bool:
    grades = grade.matches_of(_GRADE, report)
    return all(other.first == start.first or grade.gate(other) for other in grades)


def _falls(slope: Phrase, heading: Phrase) -> str | None:
    """The direction in which a grade falls, from how it slopes for trains with some heading."""
    way = compass(heading.words) or None
    return {"descending": way, "ascending": OPPOSITE.get(way or "")}.get(slope.words)
