"""Curves and tangents: on each approach, and at the point of accident."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import ABOUT, DIRECTION, POINT_OF_ACCIDENT
from .landmarks import ACCIDENT_OCCURRED
from .track_features import (
    OF_A_HIGHWAY,
    TO_THE_ACCIDENT,
    described_until,
    feature_claims,
    length_in_feet,
)
from .tracks import HERE

# "This curve" and "which is a curve to the right" go on with the one before.
_NEW = (
    "(?<!this )(?<!the )(?<!that )(?<!latter )(?<!mentioned )(?<!said )"
    "(?<!this is a )(?<!, which is a )(?<!on )(?<!DEGREES )(?<!compound )"
)
_CURVE_OR_TANGENT = any_of(
    f"{_NEW}(?:DISTANCE of )?(?:tangent|straight)",
    f"{_NEW}(?:DEGREES )?(?:compound |spiral )?curves?",
    "(?:(?<=by the )|(?<=then the )|(?<=and the ))(?:curve|tangent)",
    "(?<=on )(?:DEGREES curves?|tangent|straight)",
)
# the collision occurring near the middle of this curve / on which the accident occurred
_ON_THIS = any_of(
    f"{ACCIDENT_OCCURRED} {up_to(5)}(?:upon|on|of) (?:this|the last|the latter)",
    f"{ACCIDENT_OCCURRED} (?:{ABOUT} )?(?:DISTANCE from|near) its",
    f"(?:up)?on which (?:the|this) {ACCIDENT_OCCURRED}",
)
_IS_TANGENT = (
    "(?:tracks?|line|road) (?:here )?(?:is|are|was|were) (?:level and )?(?:tangent|straight)"
)
# on each side / 2 miles east and 1 mile west of
_ALL_AROUND = f"(?:each|either|both) (?:sides?|directions?)|{DIRECTION} [^;]*and [^;]*{DIRECTION}"
_OCCURRED_ON = f"{ACCIDENT_OCCURRED} {up_to(4)}(?:on|of)(?: an?)?"
_APPROACH = f"(?<!DISTANCE )from the (?P<side>{DIRECTION})(?! end| switch| side| rail)"


@rule(
    within=summary_cell("track"),
    reads={
        "[summary] Track: Single; 4° curve; level": {"curvature_degrees": 4},
        "[summary] Track: Single; tangent; level": {"curvature_degrees": 0},
    },
)
def summary_curvature(cell: Phrase, report: ReportText) -> Claims:
    if cell.find("curv(?:es?|ature)"):
        degrees = cell.find_last("DEGREES")
        yield from REPORT.claims(degrees, curvature_degrees=degrees.value)
    else:
        yield from REPORT.claims(cell.find("tangent"), curvature_degrees=0)


@rule(
    f"{ACCIDENT_OCCURRED} {up_to(20)}(?:where|at which point) the curvature (?:is|was) DEGREES",
    f"(?:curvature at the {POINT_OF_ACCIDENT}|{POINT_OF_ACCIDENT} (?:, )?the curvature)"
    " (?:is|was|being) DEGREES",
    within=FACTS,
    reads={
        "There is a 7° curve 900 feet long, the accident occurring on this curve at a point where"
        " the curvature is 3°.": {"curvature_degrees": 3},
        "The curvature at the point of derailment is 5°30'.": {"curvature_degrees": 5.5},
    },
)
def curvature_at_accident(found: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(found.tail(1), curvature_degrees=found.tail(1).value)


@rule(
    _CURVE_OR_TANGENT,
    within=FACTS,
    unless=OF_A_HIGHWAY | {"it tells of a view or a speed limit": "view|speed"},
    reads={
        "From the west there are a tangent 1.5 miles, and a 2°30' curve to the left 800 feet to"
        " the point of accident.": {
            "track_features.approach_from": ["west", "west"],
            "track_features.length_feet": [7920, 800],
            "track_features.turn": "left",
            "curvature_degrees": 2.5,
        },
        "The track is tangent on each side of the crossing.": {"curvature_degrees": 0},
        "The highway is tangent for 500 feet.": {"track_features.kind": None},
        "The speed on 4° curves is limited.": {"track_features.kind": None},
    },
)
def curve_or_tangent(start: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    words = described_until(start, start.rest.find(_CURVE_OR_TANGENT))
    is_curve, feet = bool(start.find("curves?")), length_in_feet(words)
    degrees = [found.value for found in words.until("where|at which").mentions("DEGREES")]
    sharpest = max(degrees) if is_curve and degrees and None not in degrees else None
    is_all_tangent = _is_all_tangent(start)
    if not (feet or sharpest or is_all_tangent):
        yield SetAside(words, "it gives neither a length nor a curvature")
        return
    yield from feature_claims(
        report,
        words,
        "curve" if is_curve else "tangent",
        approach_from=_approach(start),
        length_feet=feet,
        curvature_degrees=sharpest,
        turn=words.find("to the (?P<turn>left|right)")["turn"].words or None if is_curve else None,
    )
    if _holds_the_accident(words) and not curvature_at_accident(report):
        is_even = len(degrees) == 1 and not words.find("compound|maximum")
        degrees_there = (sharpest if is_even else None) if words.find("curves?") else 0
        yield from REPORT.claims(words, curvature_degrees=degrees_there)
    elif is_all_tangent:
        yield from as_last_resort(REPORT.claims(words, curvature_degrees=0))


def _is_all_tangent(start: Phrase) -> bool:
    """Whether "the track is tangent" is said of the place as a whole, and not of one stretch."""
    sentence = start.sentence
    if sentence.find("curves?|curvature"):
        return False
    if start.follows(_OCCURRED_ON) or start.rest.find(_ON_THIS):
        return start.words in ("tangent", "straight")
    is_placed = sentence.find(f"{_ALL_AROUND}|{HERE}") and not sentence.find(_APPROACH)
    is_bare = not sentence.find(f"DISTANCE|NAME|{DIRECTION}")
    return bool(start.lead.through(start).ending(_IS_TANGENT) and (is_placed or is_bare))


def _approach(start: Phrase) -> str | None:
    """The side that was named last, or else later in the same sentence."""
    named = start.lead.find_last(_APPROACH) or start.rest.find(_APPROACH)
    return (named or start.lead_in_paragraph.find_last(_APPROACH))["side"].words or None


def _holds_the_accident(words: Phrase) -> bool:
    is_last = len(words.rest) < 2
    return bool(
        words.find(f"{TO_THE_ACCIDENT}|{_ON_THIS}")
        or words.follows(_OCCURRED_ON)
        or (is_last and words.next_sentence.head(8).find(_ON_THIS))
    )


def is_on_a_curve(report: ReportText) -> bool | None:
    for read in (summary_curvature, curvature_at_accident, curve_or_tangent):
        for claim in read(report):
            if claim.row == REPORT:
                return claim.value != 0
    return None
