"""Curves and tangents: on each approach, and at the point of accident."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..terms import ABOUT, POINT_OF_ACCIDENT
from . import track_features as features
from .track_features import APPROACH, HAPPENED
from .tracks import HERE, summary_track

# "This curve" and "which is a curve to the right" go on with the one before.
_CURVE_OR_TANGENT = any_of(
    "(?<!this )(?<!the )(?<!that )(?<!latter )(?<!mentioned )(?<!this is a )(?<!, which is a )"
    "(?<!DEGREES )(?<!compound )(?:(?:DISTANCE of )?(?:tangent|straight)(?! movements?| air)"
    "|(?:DEGREES )?(?:compound |spiral )?(?<!on )curves?)",
    "(?:(?<=by the )|(?<=then the )|(?<=and the ))(?:same )?(?:curve|tangent)",
)
# the collision occurring near the middle of this curve / on which the accident occurred
_ON_THIS = any_of(
    f"{HAPPENED} {up_to(5)}(?:upon|on|of) (?:this|the last|the latter)",
    f"{HAPPENED} (?:{ABOUT} )?(?:DISTANCE from|near) its|(?:up)?on which (?:the|this) {HAPPENED}",
)


@rule(
    f"{HAPPENED} {up_to(20)}(?:where|at which point) the curvature (?:is|was) DEGREES",
    f"(?:curvature at the {POINT_OF_ACCIDENT}|{POINT_OF_ACCIDENT} (?:, )?the curvature)"
    " (?:is|was|being) DEGREES",
    within=FACTS,
    reads={
        "The accident occurred where the curvature is 3°.": {"curvature_degrees": 3},
        "The curvature at the point of derailment is 5°30'.": {"curvature_degrees": 5.5},
    },
)
def curvature_at_accident(found: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(found.tail(1), curvature_degrees=found.tail(1).value)


@rule(
    _CURVE_OR_TANGENT,
    within=FACTS,
    unless=features.OF_A_HIGHWAY | {"it tells of a speed limit": "SPEED|speed"},
    reads={
        "From the west there is a 2°30' curve to the left 800 feet to the point of accident.": {
            "track_features.approach_from": "west",
            "track_features.length_feet": 800,
            "track_features.turn": "left",
            "curvature_degrees": 2.5,
        },
        "The track is tangent.": {"curvature_degrees": 0},
        "The highway is tangent for 500 feet.": {"track_features.kind": None},
        "The speed on 4° curves is limited.": {"track_features.kind": None},
    },
)
def curve_or_tangent(start: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    words = features.described_until(start, f"{_CURVE_OR_TANGENT}|grade|gradient")
    is_curve, feet = bool(start.find("curves?")), features.length_in_feet(words)
    degrees = [found.value for found in words.until("where|at which").mentions("DEGREES")]
    sharpest = max(degrees) if is_curve and degrees and None not in degrees else None
    is_here, is_all_tangent = _holds_the_accident(words), not is_curve and _is_all_tangent(start)
    if not (feet or sharpest or is_all_tangent or is_here and not is_curve):
        yield SetAside(words, "it gives neither a length nor a curvature")
        return
    side = start.lead_in_paragraph.find_last(APPROACH)
    side = side if start.lead.holds(side) else start.rest.find(APPROACH) or side
    turn = words.find("to the (?P<turn>left|right)")["turn"].words if is_curve else None
    details = {"approach_from": side["side"].words or None, "turn": turn or None}
    kind = "curve" if is_curve else "tangent"
    yield from features.feature_claims(
        report, words, kind, length_feet=feet, curvature_degrees=sharpest, **details
    )
    even = sharpest if len(degrees) == 1 and not words.find("compound|maximum") else None
    claims = REPORT.claims(words, curvature_degrees=even if words.find("curves?") else 0)
    if is_here and not curvature_at_accident(report):
        yield from claims
    elif is_all_tangent or words.find("to the crossing"):
        yield from as_last_resort(claims)


def _is_all_tangent(start: Phrase) -> bool:
    """Whether "the track is tangent" is said of the place, in a paragraph that has no curve."""
    paragraph = (start.lead_in_paragraph or start).through(start.rest_of_paragraph)
    is_elsewhere = start.sentence.find("of NAME|siding|spur") and not start.sentence.find(HERE)
    is_unfinished = start.is_cut_off or start.follows("an?") or start.rest.find("then|followed")
    return not (paragraph.find(r"curv\w+") or is_elsewhere or is_unfinished)


def _holds_the_accident(words: Phrase) -> bool:
    return bool(
        words.find(f"{features.TO_THE_ACCIDENT}|{_ON_THIS}")
        or words.lead.ending(
            f"{HAPPENED} (?:(?!;|curve|tangent)[^ ]+ )*(?:on|middle of|stretch of)(?: an?)?"
        )
        or (len(words.rest) < 2 and words.next_sentence.head(8).find(_ON_THIS))
    )


def is_on_a_curve(report: ReportText) -> bool | None:
    claims = [*summary_track(report), *curvature_at_accident(report), *curve_or_tangent(report)]
    degrees = [c.value for c in claims if (c.row, c.column) == (REPORT, "curvature_degrees")]
    return degrees[0] != 0 if degrees else None
