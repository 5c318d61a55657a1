"""Curves, tangents and grades: on each approach, and at the point of accident."""

from collections.abc import Iterator
from typing import NamedTuple

from ....schema.records import Value
from ...language.patterns import any_of, run_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, Rows
from ..report_text import ReportText, find_in, sentences_with
from ..summary import Summary, summary_of
from ..terms import BOUND, DIRECTION, EVENT, OPPOSITE, POINT_OF_ACCIDENT, compass
from ..voice import TESTIFIED

# Each feature runs from one of these to the next.
_BEND = any_of(
    "(?:DISTANCE of )?(?:tangent|straight)",
    # "this is a curve to the right" goes on with the curve before it
    "(?<!this is a )(?<!which is a )(?<!on )(?:DEGREES )?(?:compound |spiral )?curves?",
    "(?<=on )DEGREES curves?",
)
_WAY = "(?:ascending|descending)"
_STEEPNESS = "(?:(?:PERCENT|NUMBER) (?:to|and) )?PERCENT"
# descending grade of 0.3 to 0.6 percent / 0.5 percent ascending / level
_SLOPE = any_of(
    f"{_WAY} grade of {_STEEPNESS}", f"{_STEEPNESS}(?: (?:, |grade )?{_WAY})?", _WAY, "level"
)
_LENGTH = f"DISTANCE(?! (?:{DIRECTION} of|from|beyond|deep|high|wide|in (?:height|depth|width)))"
# ... 410 feet from its western end, at which point the curvature is 6°
_CURVATURE_THERE = (
    f"{EVENT} occurr(?:ed|ing) {up_to(20)}(?:where|at which point) the curvature (?:is|was) DEGREES"
)
# to the point of collision / the derailment occurred on the last
_AT_ACCIDENT = any_of(
    f"(?:to|at) (?:the |this )?(?:{POINT_OF_ACCIDENT}|point)",
    f"{EVENT} occurr(?:ed|ing) on (?:this|the (?:last|latter))",
)
_LINKING = run_of(",|and|which|was|is|it|then|followed|by|an?")


_MEASURES = ("length_feet", "curvature_degrees", "grade_percent")


class Feature(NamedTuple):
    words: Phrase
    values: dict[str, Value]


def extract_curves_and_grades(report: ReportText, summary: Summary) -> Claims:
    features = [*_bends(report), *_grades(report)]
    rows = Rows("track_features")
    measured = [f for f in features if any(f.values.get(name) is not None for name in _MEASURES)]
    for position, (words, values) in enumerate(measured, 1):
        row = rows.new(values["kind"], position)
        yield from row.implied(position=position)
        yield from row.claims(words, f"{values['kind']}_wording", **values)

    track = summary.value("track")
    curve, grade = track.find_last("DEGREES"), track.find("PERCENT|level")
    if curve and track.find("curv(?:e|ature)"):
        yield from REPORT.claims(curve, "summary_track", curvature_degrees=curve.value)
    elif not track.find("curves?"):
        yield from REPORT.claims(track.find("tangent"), "summary_track", curvature_degrees=0)
    if grade:
        yield from _grade_claims(grade.through(grade.rest.until(";")), "summary_track")
    if there := next(find_in(report.account, _CURVATURE_THERE), None):
        degrees = there.tail(1)
        yield from REPORT.claims(degrees, "alignment_at_accident", curvature_degrees=degrees.value)
        features = [feature for feature in features if feature.values["kind"] == "grade"]
    yield from _at_accident(features)


def is_on_a_curve(report: ReportText) -> bool | None:
    claims = extract_curves_and_grades(report, summary_of(report))
    curves = (c.value != 0 for c in claims if (c.row, c.column) == (REPORT, "curvature_degrees"))
    return next(curves, None)


def _bends(report: ReportText) -> Iterator[Feature]:
    approach = None
    for sentence in sentences_with(report.account, "tangent|curves?|straight"):
        if sentence.find(f"{TESTIFIED}|highway|view|speed") or not sentence.find(
            "DISTANCE|DEGREES"
        ):
            continue
        side = sentence.find(f"from the (?P<side>{DIRECTION})")["side"]
        approach = side.words or approach
        for start, words in _stretches(sentence, list(sentence.find_all(_BEND))):
            if start.follows("this|the|that|latter|mentioned|said"):
                continue
            values: dict[str, Value] = {"kind": "tangent", "approach_from": approach}
            values["length_feet"] = _feet(words)
            if start.find("curves?"):
                degrees = [
                    found.value for found in words.until("where|at which").find_all("DEGREES")
                ]
                values["kind"] = "curve"
                values["curvature_degrees"] = (
                    None if None in degrees else max(degrees, default=None)
                )
                values["turn"] = words.find("to the (?P<turn>left|right)")["turn"].words or None
            if values["length_feet"] or values.get("curvature_degrees"):
                yield Feature(words, values)


def _grades(report: ReportText) -> Iterator[Feature]:
    for sentence in sentences_with(report.account, "grade(?! crossing)"):
        if sentence.find(f"{TESTIFIED}|highway|vehicles"):
            continue
        heading = compass(sentence.find(BOUND).words)
        slope = sentence.find(_WAY)
        for start, words in _stretches(sentence, _slopes(sentence)):
            figures = [found.value for found in start.find(_STEEPNESS).find_all("PERCENT|NUMBER")]
            is_level = bool(start.find("level"))
            slope = start.find(_WAY) or slope
            yield Feature(
                words,
                {
                    "kind": "grade",
                    "approach_from": OPPOSITE.get(heading),
                    "grade_percent": (
                        None if None in figures else max(figures, default=0 if is_level else None)
                    ),
                    "slope": "level" if is_level else slope.words or None,
                    "length_feet": _feet(words)
                    or (is_level and _feet(start.follows("DISTANCE of")))
                    or None,
                },
            )


def _slopes(sentence: Phrase) -> list[Phrase]:
    """The words that start each grade. A way and a steepness that stand apart are one grade's."""
    starts: list[Phrase] = []
    for found in sentence.find_all(_SLOPE):
        last = starts[-1] if starts else sentence.nothing
        pairs = ((last, found), (found, last))
        are_halves = any(way.is_all(_WAY) and figure.is_all(_STEEPNESS) for way, figure in pairs)
        if are_halves and not sentence.after(last).before(found).find("then|followed"):
            starts[-1] = last.through(found)
        else:
            starts.append(found)
    return starts


def _feet(words: Phrase) -> float | None:
    """A feature's length. What follows the accident in its sentence places or describes that."""
    length = words.until(f"{EVENT} (?:occurr(?:ed|ing)|took place)").find(_LENGTH).value
    return length.feet if length and length.unit != "inches" else None


def _stretches(sentence: Phrase, starts: list[Phrase]) -> Iterator[tuple[Phrase, Phrase]]:
    """Each start, and the words from it to the next."""
    for start, following in zip(starts, [*starts[1:], sentence.nothing], strict=False):
        words = start.through(sentence).before(following)
        yield start, words.without_ending(_LINKING)


def _grade_claims(words: Phrase, rule: str) -> list[Claim]:
    if words.starting("level"):
        return REPORT.claims(words.head(1), rule, grade_percent=0)
    slope = words.find(f"(?P<slope>ascending|descending) {up_to(3)}(?P<heading>{BOUND})")
    heading = compass(slope["heading"].words) or None
    falls = heading if slope["slope"].words == "descending" else OPPOSITE.get(heading or "")
    return REPORT.claims(words.head(1), rule, grade_percent=words.value) + REPORT.claims(
        slope, rule, grade_descends=falls
    )


def _at_accident(features: list[Feature]) -> Claims:
    grades = [feature for feature in features if feature.values["kind"] == "grade"]
    for words, values in features:
        is_here = words.find(_AT_ACCIDENT) or words.rest.head(6).find(
            f"{EVENT} occurr(?:ed|ing) on this"
        )
        is_here = is_here or words.follows(f"{EVENT} occurred on an?")
        if values["kind"] != "grade":
            if is_here and not words.find("compound"):
                degrees = 0 if values["kind"] == "tangent" else values["curvature_degrees"]
                yield from REPORT.claims(words, "alignment_at_accident", curvature_degrees=degrees)
        elif (is_here or len(grades) == 1) and not words.sentence.before(words).ending(
            "from|between|of"
        ):
            approach = str(values["approach_from"])
            falls = {"ascending": values["approach_from"], "descending": OPPOSITE.get(approach)}
            yield from REPORT.claims(
                words,
                "grade_at_accident",
                grade_percent=values["grade_percent"],
                grade_descends=falls.get(str(values["slope"])),
            )
