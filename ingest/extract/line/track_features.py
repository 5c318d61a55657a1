"""What the rules for curves and for grades have in common."""

from itertools import count

from ....schema.records import Value
from ...language.patterns import any_of, run_of
from ...language.phrase import Phrase
from ..claims import Claim
from ..report_text import ReportText, once_per_report
from ..terms import ABOUT, DIRECTION
from .landmarks import HAPPENED

# But not the "highway crossing" that the track approaches.
OF_A_HIGHWAY = {
    "it is of the highway": any_of(
        "(?:high ?way|street|avenue|(?<!the )road)(?! (?:grade )?crossing| bridge| crosses)"
        " (?:[^ ;]+ ){0,12}?(?:tangent|straight|level|curves?|grade)",
        "(?:for|of) (?:[a-z]+ )?(?:vehicles|vehicular)|NAME (?:is|was) (?:tangent|straight|level)",
    )
}
APPROACH = (
    f"(?<!DISTANCE )(?<!line )(?:from|beginning at) the {DIRECTION}(?! end| switch| side| rail)"
)
_LINKING = run_of(",|and|which|was|is|it|then|followed|by|an?")
# "Beginning 500 feet east of" places a curve, but "for 500 feet east of" measures it.
_EXTENT = f"(?:for|throughout|distance of|tangent|straight)(?: {ABOUT})?"
_LENGTH = "(?<!within )DISTANCE(?! (?:from|beyond|deep|high|wide|in (?:height|depth|width)))"
_positions = once_per_report(lambda report: count(1))


def feature_claims(report: ReportText, words: Phrase, kind: str, **values: Value) -> list[Claim]:
    position = next(_positions(report))
    row = report.new_row("track_features", kind, position)
    return row.implied(position=position) + row.claims(words, kind=kind, **values)


def described_until(start: Phrase, following: str) -> Phrase:
    """The words on one feature, which run to the start of the next or to the sentence's end."""
    return start.through(start.rest.until(following)).without_ending(_LINKING)


def length_in_feet(words: Phrase) -> float | None:
    for figure in words.until(f"{HAPPENED}|view|vision").find_all(_LENGTH):
        if figure.follows(_EXTENT) or not figure.rest.starting(f"{DIRECTION} of"):
            return figure.value.feet if figure.value.unit != "inches" else None
    return None
