"""Curves, tangents and grades: on each approach, and at the point of accident."""

from collections.abc import Iterator
from typing import NamedTuple

from ....schema.records import Value
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, Rows
from ..report_text import ReportText, sentences_with
from ..summary import Summary
from ..terms import (
    BOUND,
    DIRECTION,
    EVENT,
    OPPOSITE,
    POINT_OF_ACCIDENT,
    TESTIFIED,
    any_of,
    compass,
    run_of,
    up_to,
)

# Each feature runs from one of these to the next.
_BEND = "(?:DISTANCE of )?(?:tangent|straight)|(?:DEGREES )?(?:compound |spiral )?curves?"
# descending grade of 0.3 to 0.6 percent / level
_SLOPE = any_of(
    "(?:(?:ascending|descending) (?:grade of )?)?(?:(?:PERCENT|NUMBER) (?:to|and) )?PERCENT",
    "level",
)
_LENGTH = f"DISTANCE(?! (?:{DIRECTION} of|from|beyond|deep|high))"
# to the point of collision / the derailment occurred on the last
_AT_ACCIDENT = any_of(
    f"(?:to|at) (?:the |this )?(?:{POINT_OF_ACCIDENT}|point)",
    f"{EVENT} occurr(?:ed|ing) on (?:this|the (?:last|latter))",
)
_LINKING = run_of(",|and|which|was|is|it|then|followed|by|an?")


class Feature(NamedTuple):
    words: Phrase
    values: dict[str, Value]


def extract_curves_and_grades(report: ReportText, summary: Summary) -> Claims:
    features = [*_bends(report), *_grades(report)]
    rows = Rows("track_features")
    for position, (words, values) in enumerate(features, 1):
        row = rows.new(values["kind"], position)
        yield from row.fixed(position=position)
        yield from row.claims(words, f"{values['kind']}_wording", **values)

    track = summary.value("track")
    curve, grade = track.find_last("DEGREES"), track.find("PERCENT|level")
    if curve and track.find("curv(?:e|ature)"):
        yield from REPORT.claims(curve, "summary_track", curvature_degrees=curve.value)
    elif not track.find("curves?"):
        yield from REPORT.claims(track.find("tangent"), "summary_track", curvature_degrees=0)
    if grade:
        yield from _grade_claims(grade.through(grade.rest.until(";")), "summary_track")
    yield from _at_accident(features)


def _bends(report: ReportText) -> Iterator[Feature]:
    approach = None
    for sentence in sentences_with(report.account, "tangent|curves?|straight"):
        if sentence.find(f"{TESTIFIED}|highway|view|speed") or not sentence.find(
            "DISTANCE|DEGREES"
        ):
            continue
        side = sentence.find(f"from the (?P<side>{DIRECTION})")["side"]
        approach = side.words or approach
        for start, words in _stretches(sentence, _BEND):
            if start.follows("this|the|that|latter|mentioned|said"):
                continue
            length = words.find(_LENGTH).value
            values: dict[str, Value] = {"kind": "tangent", "approach_from": approach}
            values["length_feet"] = length and length.feet
            if start.find("curves?"):
                degrees = [found.value for found in words.until("where").find_all("DEGREES")]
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
        for start, words in _stretches(sentence, _SLOPE):
            figures = [found.value for found in start.find_all("PERCENT|NUMBER")]
            slope = words.find("ascending|descending|level") or sentence.find(
                "ascending|descending"
            )
            length = words.find(_LENGTH).value
            yield Feature(
                words,
                {
                    "kind": "grade",
                    "approach_from": OPPOSITE.get(heading),
                    "grade_percent": None if None in figures else max(figures, default=0),
                    "slope": slope.words or None,
                    "length_feet": length and length.feet,
                },
            )


def _stretches(sentence: Phrase, pattern: str) -> Iterator[tuple[Phrase, Phrase]]:
    """Each match, and the words from it to the next."""
    starts = list(sentence.find_all(pattern))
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
