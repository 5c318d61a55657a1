"""Grades: on each approach, and at the point of accident."""

from collections.abc import Iterator

from ....data import vocabulary
from ...language.bounds import Bound, quantity_of
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, as_last_resort
from ..report_text import FACTS, ReportText, sentences_with
from ..rule import SetAside, rule
from ..terms import BOUND, DIRECTION, OPPOSITE, compass
from .landmarks import HAPPENED, TO_THE_ACCIDENT
from .track_features import APPROACH, OF_A_HIGHWAY, described_until, feature_claims, length_in_feet
from .tracks import falls_toward

_SLOPES: dict[str, str] = vocabulary("line")["slopes"]
_SLOPE = any_of(_SLOPES["ascending"], _SLOPES["descending"])
_STEEPNESS = "(?:(?:PERCENT|NUMBER) (?:to|and) )?PERCENT"
_OF_A_GRADE = any_of(
    "(?<!at )(?:grade|gradient)(?! crossing)",
    f"(?:tracks?|line) (?:{up_to(5)}(?:is|are|was|were) {up_to(3)}level|{_SLOPE})",
)
_OF_THE_SAME_GRADE = f"(?:(?!then |followed |level |PERCENT |{_SLOPE} ){TERM} )*?"
# 0.5 percent ascending / descending for trains from the east, from 0.3 to 0.6 percent / level
_GRADE = any_of(
    f"{_SLOPE} {_OF_THE_SAME_GRADE}{_STEEPNESS}(?! (?:, |grade )?{_SLOPE})",
    f"{_STEEPNESS} {_OF_THE_SAME_GRADE}{_SLOPE}(?! grade of)|{_STEEPNESS}|{_SLOPE}|level",
)
_HEADING = f"{BOUND}|(?:(?<=toward the )|(?<=ing to the )){DIRECTION}"
_NOT_THE_ACTUAL = f"(?:average|averaging|vary|varies|varying)(?: {TERM}){{0,5}}"
_ELSEWHERE = f"(?:near|at|from|{DIRECTION} of) NAME|siding|spur|within DISTANCE|vertical"
_UTMOST = r"maximum|ruling|steepest|exceed\w*"


@rule(
    _GRADE,
    within=sentences_with(_OF_A_GRADE, FACTS),
    unless=OF_A_HIGHWAY,
    reads={
        "The grade eastward is level 900 feet, then 0.6 percent descending to this point.": {
            "track_features.slope": ["level", "descending"],
            "track_features.length_feet": 900,
            "grade_percent": 0.6,
            "grade_descends": "east",
        },
        "The grade varies from 0.2 to 0.7 percent.": {"grade_percent": None},
        "The grade for north-bound vehicles is 4 percent ascending.": {"grade_percent": None},
    },
)
def grade(start: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    words = described_until(start, f"{_GRADE}|vertical")
    if any(quantity_of(figure).bound == Bound.DIFFERENCE for figure in start.mentions("PERCENT")):
        yield SetAside(words, "it is the difference between two grades")
        return
    figures = [found.value for found in start.find(_STEEPNESS).find_all("PERCENT|NUMBER")]
    figures = [0] if start.words == "level" else figures
    steepest = None if None in figures else max(figures, default=None)
    feet = length_in_feet(words) or length_in_feet(start.follows("DISTANCE of"))
    sloping = start.find(f"{_SLOPE}|level") or start.lead.find_last(_SLOPE)
    slope = next((name for name, wording in _SLOPES.items() if sloping.find(wording)), None)
    heading = _heading(words)
    if steepest is not None or feet:
        details = {"approach_from": OPPOSITE.get(heading), "slope": slope, "length_feet": feet}
        yield from feature_claims(report, words, "grade", grade_percent=steepest, **details)
    is_actual = not (start.follows(_NOT_THE_ACTUAL) or start.find(_NOT_THE_ACTUAL) or figures[1:])
    there, falls = steepest if is_actual else None, falls_toward(slope, heading)
    claims = REPORT.claims(words, grade_percent=there, grade_descends=falls)
    if _reaches_the_accident(start, words):
        yield from claims
    elif _is_the_only_grade(start, report):
        yield from as_last_resort(claims)


def _heading(words: Phrase) -> str:
    """Which way the slope is for. Unless it is said, it is that of the paragraph's one approach."""
    said = words.find(_HEADING) or words.lead.find_last(_HEADING) or words.rest.find(_HEADING)
    sides = {found.tail(1).words for found in words.lead_in_paragraph.find_all(APPROACH)}
    return compass(said.words) or (OPPOSITE[sides.pop()] if len(sides) == 1 else "")


def _reaches_the_accident(start: Phrase, words: Phrase) -> bool:
    lead = start.lead.after(start.lead.find_last(";|then|followed"))
    if earlier := lead.find_last(_GRADE):  # The words up to an "and" are that grade's.
        lead = lead.after(earlier).find("(?:and|but|while) at [^;]*")
    return bool(
        words.until("within|(?:and|but|while) at").find(TO_THE_ACCIDENT)
        or lead.find(f"{TO_THE_ACCIDENT}|{HAPPENED}")
        or (start.lead.find("within DISTANCE of the point") and len(words.rest) < 2)
    )


def _is_the_only_grade(start: Phrase, report: ReportText) -> bool:
    grades = grade.matches_of(_GRADE, report)
    is_alone = all(other.first == start.first or grade.gate(other) for other in grades)
    return is_alone and not start.sentence.find(f"{_ELSEWHERE}|{_UTMOST}")
