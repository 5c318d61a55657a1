"""What the rules for curves and for grades have in common."""

from collections.abc import Iterator
from itertools import count

from ....schema.records import Value
from ...language.patterns import any_of, run_of
from ...language.phrase import Phrase
from ..claims import Claim
from ..report_text import ReportText, once_per_report
from ..terms import ABOUT, DIRECTION, EVENT, OCCURRED
from .landmarks import ACCIDENT_OCCURRED, THE_ACCIDENT

# But not the "highway crossing" that the track approaches.
OF_A_HIGHWAY = {
    "it is of the highway": any_of(
        "(?:high ?way|street|avenue|(?<!the )road)(?! (?:grade )?crossing| bridge| crosses)"
        " (?:[^ ;]+ ){0,12}?(?:tangent|straight|level|curves?|grade)",
        "(?:for|of) (?:[a-z]+ )?(?:vehicles|vehicular)|NAME (?:is|was) (?:tangent|straight|level)",
    )
}
# to the point of collision / at this point
TO_THE_ACCIDENT = any_of(
    f"(?:to|at) (?:(?:the )?{THE_ACCIDENT}|(?:this|that) point)", f"where the {ACCIDENT_OCCURRED}"
)

_LINKING = run_of(",|and|which|was|is|it|then|followed|by|an?")
_LENGTH = "(?<!within )DISTANCE(?! (?:from|beyond|deep|high|wide|in (?:height|depth|width)))"


@once_per_report
def _positions(report: ReportText) -> Iterator[int]:
    return count(1)


def feature_claims(report: ReportText, words: Phrase, kind: str, **values: Value) -> list[Claim]:
    position = next(_positions(report))
    row = report.new_row("track_features", kind, position)
    return row.implied(position=position) + row.claims(words, kind=kind, **values)


def described_until(start: Phrase, following: Phrase) -> Phrase:
    """The words on one feature, which run to the start of the next or to the sentence's end."""
    return start.through(start.rest).before(following).without_ending(_LINKING)


def length_in_feet(words: Phrase) -> float | None:
    """What follows the accident in its sentence places that, and is not the feature's length."""
    figures = words.until(f"{EVENT} {OCCURRED}").find_all(_LENGTH)
    length = next((figure.value for figure in figures if not _places_something(figure)), None)
    return length.feet if length and length.unit != "inches" else None


def _places_something(figure: Phrase) -> bool:
    """As in "beginning 500 feet east of", but not in "for 500 feet east of"."""
    is_extent = figure.follows(f"(?:for|throughout|distance of|tangent|straight)(?: {ABOUT})?")
    return bool(figure.rest.starting(f"{DIRECTION} of")) and not is_extent
