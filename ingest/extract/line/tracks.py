"""The number of main tracks, and the traffic over them."""

from collections.abc import Iterator

from ...language.numbers import is_whole
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import ABOUT, EVENT, OCCURRED, POINT_OF_ACCIDENT

HERE = any_of(
    POINT_OF_ACCIDENT,
    f"vicinity|at (?:this|that) point|this (?:is|was)|accident area|{EVENT} {OCCURRED}",
)
"""Words that tie a statement about the line to the point of accident."""

_COUNTS = {"single": 1, "double": 2, "triple": 3}
_COUNT = "(?P<count>single|double|triple|NUMBER)"
_LINE = "(?:lines?|road|railroad|railway|territory|division|system|branch|part|portion|stretch)"
_A_KIND_OF_TRACK = "(?<!of )(?:single|double|NUMBER) (?:main )?tracks?(?! bridge)"
_ONLY_A_PIECE = "end|beginning|junction|pieces?"
_IS_HERE = f"at this point|(?:at|in the vicinity of) the {POINT_OF_ACCIDENT}"
_COUNTED = "(?P<count>NUMBER)(?! NUMBER| days?| (?:main )?tracks)(?<!NUMBER NUMBER)"


@rule(
    within=summary_cell("track"),
    reads={
        "[summary] Track: Double; tangent; level": {"main_tracks": 2},
        "[summary] Track: Junction of single and double track": {"main_tracks": None},
    },
)
def summary_tracks(cell: Phrase, report: ReportText) -> Claims:
    count = cell.starting(f"{_COUNT}(?= (?:\\Z|[;:,\n]|tracks?|main|tangent|DEGREES))")
    yield from REPORT.claims(count, main_tracks=_track_count(count))


@rule(
    rf"{_COUNT} (?:(?:main )?track(?:ed)?(?: {TERM})?? {_LINE}|tr\S+ line)",
    f"(?:is|was|being|of|and|now|on the) (?:an? )?{_COUNT} track(?:ed)?(?! switch| bridge| tunnel)",
    "(?:are|were|has|had|having|of) (?:but |only )?(?P<count>NUMBER) main (?:line )?tracks?",
    within=FACTS,
    reads={
        "This is a four-track line.": {"main_tracks": 4},
        "The road is double tracked.": {"main_tracks": 2},
        "At Lyle there are three main tracks.": {"main_tracks": 3},
    },
)
def main_tracks(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    claims = REPORT.claims(found, main_tracks=_track_count(found["count"]))
    lead = found.lead.after(found.lead.find_last(_A_KIND_OF_TRACK)).tail(25)
    if found.follows(_ONLY_A_PIECE):
        yield SetAside(found, "it is only where such track begins or ends")
    elif lead.find(HERE) or found.rest.starting(_IS_HERE):
        yield from claims
    elif len(_counts_in(report)) > 1:
        yield SetAside(found, "the line has several kinds of track, and this may be elsewhere")
    else:
        yield from as_last_resort(claims)


def _counts_in(report: ReportText) -> set[int | None]:
    return {
        _track_count(found["count"])
        for wording in main_tracks.wordings
        for found in main_tracks.matches_of(wording, report)
        if not found.follows(_ONLY_A_PIECE) and not found.scopes
    }


def _track_count(word: Phrase) -> int | None:
    count = _COUNTS.get(word.words) or word.value
    return int(count) if is_whole(count) else None


@rule(
    f"(?:average daily|daily average|daily (?:train )?(?:movement|traffic)) (?:{TERM} ){{0,24}}"
    f"{_COUNTED}(?= trains| \\Z)",
    f"{_COUNTED}(?= trains {up_to(8)}(?:daily|(?:a|per|each) day))",
    f"(?:movements?|traffic) {up_to(8)}averag\\w+ (?:{ABOUT} )?{_COUNTED}(?= (?:a|per) day| daily)",
    also=Context.OTHER_TIME,
    reads={
        "In the 30 days before the accident the average daily movement was 28.6 trains.": {
            "trains_per_day": 28.6
        },
        "An average of 6 trains was operated daily.": {"trains_per_day": 6},
        "Traffic over this line averages about 14 per day.": {"trains_per_day": 14},
    },
)
def daily_traffic(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """The average is often of the weeks before the accident, so another time is no bar."""
    if found.sentence.find(r"averag\w+|traffic|movements?|operated"):
        yield from REPORT.claims(found["count"], trains_per_day=found["count"].value)
    else:
        yield SetAside(found, "nothing shows that it is the line's whole traffic")
