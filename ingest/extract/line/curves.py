"""Curves and tangents: on each approach, and at the point of accident."""

from collections.abc import Iterator

from ....schema.records import RowValues
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..terms import ABOUT, POINT_OF_ACCIDENT
from .landmarks import HAPPENED, TO_THE_ACCIDENT
from .track_features import APPROACH, OF_A_HIGHWAY, described_until, feature_claims, length_in_feet
from .tracks import HERE, summary_track

# "This curve" and "which is a curve to the right" go on with the one before.
_CURVE_OR_TANGENT = any_of(
    "(?<!this )(?<!the )(?<!that )(?<!latter )(?<!mentioned )(?<!this is a )(?<!, which is a )"
    "(?<!DEGREES )(?<!compound )(?:(?:DISTANCE of )?(?:tangent|straight)(?! movements?| air)"
    "|(?:DEGREES )?(?:compound |spiral )?(?<!on )(?<!vertical )curves?)",
    "(?:(?<=by the )|(?<=then the )|(?<=and the ))(?:same )?(?:curve|tangent)",
)
# the collision occurring near the middle of this curve / on which the accident occurred
_ON_THIS = any_of(
    f"{HAPPENED} {up_to(5)}(?:upon|on|of) (?:this|the last|the latter)",
    f"{HAPPENED} (?:{ABOUT} )?(?:DISTANCE from|near) its",
    f"(?<!one )(?<!that )(?:up)?on which (?:the|this) {HAPPENED}",
)
_HAPPENED_ON = (
    f"(?:{HAPPENED}|derailed|at the {POINT_OF_ACCIDENT}) (?:(?!;|curve|tangent|from the)[^ ]+ )*"
    "(?:on|middle of|stretch of|(?<!there )(?:is|was))(?: an?)?"
)


@rule(
    f"{HAPPENED} {up_to(20)}(?:where|at which point) the curvature (?:is|was) DEGREES",
    f"(?:curvature at the {POINT_OF_ACCIDENT}|{POINT_OF_ACCIDENT} (?:, )?the curvature)"
    " (?:is|was|being) DEGREES",
    f"(?:curve|one|that) on which the {HAPPENED} (?:is|was) (?:\\S+ of |of |an? )?DEGREES",
    within=FACTS,
    reads={
        "The curve on which the accident occurred is of 6°.": {"curvature_degrees": 6},
        "The accident occurred where the curvature is 3°.": {"curvature_degrees": 3},
        "The curvature at the point of derailment is 5°30'.": {"curvature_degrees": 5.5},
    },
)
def curvature_at_accident(found: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(found.tail(1), curvature_degrees=found.tail(1).value)


@rule(
    _CURVE_OR_TANGENT,
    within=FACTS,
    unless=OF_A_HIGHWAY
    | {"it tells of a speed limit": "(?:SPEED|speed) [^;]*(?:curves?|tangents?)"},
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
    words = described_until(start, f"{_CURVE_OR_TANGENT}|grade|gradient")
    kind, feet = "curve" if start.find("curves?") else "tangent", length_in_feet(words)
    curve = _curve(words) if kind == "curve" else {}
    degrees, is_here = curve.get("curvature_degrees"), _holds_the_accident(words)
    if not (feet or degrees or (kind == "tangent" and (is_here or _is_all_tangent(start)))):
        yield SetAside(words, "it gives neither a length nor a curvature")
        return
    said = start.lead.find_last(APPROACH) or start.rest.find(APPROACH)
    side = (said or start.lead_in_paragraph.find_last(APPROACH)).tail(1).words or None
    yield from feature_claims(report, words, kind, approach_from=side, length_feet=feet, **curve)
    may_be_here = is_here or _is_all_tangent(start) or words.find("to the crossing")
    if may_be_here and not words.find("compound|maximum|DEGREES [^;]*DEGREES"):
        claims = REPORT.claims(words, curvature_degrees=degrees if words.find("curves?") else 0)
        is_sure = is_here and not curvature_at_accident(report)
        yield from claims if is_sure else as_last_resort(claims)


def _curve(words: Phrase) -> RowValues:
    degrees = [found.value for found in words.until("where|at which|;").mentions("DEGREES")]
    sharpest = None if None in degrees else max(degrees, default=None)
    turn = words.find("(?<=to the )(?:left|right)").words or None
    return {"curvature_degrees": sharpest, "turn": turn}


def _is_all_tangent(start: Phrase) -> bool:
    """Whether "the track is tangent" is said of the place, in a paragraph that has no curve."""
    paragraph = (start.lead_in_paragraph or start).through(start).through(start.rest_of_paragraph)
    is_elsewhere = start.sentence.find("of NAME|siding|spur") and not start.sentence.find(HERE)
    is_unfinished = start.is_cut_off or start.follows("an?") or start.rest.find("then|followed")
    return not (paragraph.find(r"curv\w+") or is_elsewhere or is_unfinished)


def _holds_the_accident(words: Phrase) -> bool:
    return bool(
        words.until(";").find(TO_THE_ACCIDENT)
        or words.find(_ON_THIS)
        or words.lead.ending(_HAPPENED_ON)
        or (len(words.rest) < 2 and words.next_sentence.head(8).find(_ON_THIS))
    )


def is_on_a_curve(report: ReportText) -> bool | None:
    claims = [*summary_track(report), *curvature_at_accident(report), *curve_or_tangent(report)]
    degrees = [c.value for c in claims if (c.row, c.column) == (REPORT, "curvature_degrees")]
    return degrees[0] != 0 if degrees else None
