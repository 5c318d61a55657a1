"""The number of main tracks, the traffic over them, and the summary's line on the track."""

from ...language.numbers import is_whole
from ...language.patterns import TERM, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import REPORT, Claims, as_last_resort, doubted
from ..report_text import FACTS, ReportText
from ..rule import rule
from ..summary import summary_cell
from ..terms import ABOUT, BOUND, EVENT, OCCURRED, OPPOSITE, POINT_OF_ACCIDENT, compass

_AT_THE_POINT = f"at (?:this|that) point|(?:at |in )?(?:the )?(?:{POINT_OF_ACCIDENT}|vicinity)"
HERE = f"{_AT_THE_POINT}|this (?:is|was)|{EVENT} (?:area|{OCCURRED})"
"""Words that tie a statement about the line to the point of accident."""

_COUNTS = {"single": 1, "one": 1, "double": 2, "triple": 3}
_COUNT = "(?P<count>single|double|triple|one|NUMBER)"
_LINE = "(?:lines?|road|railroad|railway|territory|division|system|branch|part|portion|stretch)"
_SOME_TRACK = f"(?<!of ){_COUNT} (?:main )?tracks?(?! bridge)"
_NO_PIECE = "(?<!end )(?<!beginning )(?<!junction )(?<!piece )(?<!pieces )"
_COUNTED = "(?P<count>NUMBER)(?! NUMBER| days?| (?:main )?tracks)(?<!NUMBER NUMBER)"


@rule(
    within=summary_cell("track"),
    reads={
        "[summary] Track: Double; 4° curve; 1.2 percent ascending grade northward": {
            "main_tracks": 2,
            "curvature_degrees": 4,
            "grade_percent": 1.2,
            "grade_descends": "south",
        },
    },
)
def summary_track(cell: Phrase, report: ReportText) -> Claims:
    """Of two railroads' columns, the first is read."""
    count = cell.starting(f"{_COUNT}(?= (?:\\Z|[;:,\n]|tracks?|main|tangent|DEGREES))")
    yield from REPORT.claims(count, main_tracks=_track_count(count))
    first = cell.after(count).until("single|double") if count else cell
    line = first.find_last("DEGREES") if first.find(r"curv\w+") else first.find("tangent")
    curved = REPORT.claims(line, curvature_degrees=0 if line.words == "tangent" else line.value)
    is_one_of_two = cell.find("tangent") and cell.find("curve") and cell.after(first)
    yield from doubted(curved, "The summary describes two lines." if is_one_of_two else None)
    figure = cell.find("PERCENT|level")
    yield from REPORT.claims(figure, grade_percent=0 if figure.words == "level" else figure.value)
    way = figure.rest.starting(f"(?:grade )?(?P<slope>(?:a|de)scending) {up_to(3)}{BOUND}")
    falls = falls_toward(way["slope"].words, compass(way.tail(1).words))
    yield from REPORT.claims(way, grade_descends=falls)


@rule(
    rf"{_COUNT} (?:(?:main )?track(?:ed)?(?: {TERM})?? {_LINE}|tr\S+ line)(?! of the \S+ crosses)",
    f"{_NO_PIECE}(?:is|was|being|of|and|now|on the|over the) (?:an? )?{_COUNT} track(?:ed)?"
    "(?! switch| bridge| tunnel)",
    f"(?:is|are|were|has|had|having|of) (?:but |only |a )?{_COUNT} main (?:line )?tracks?",
    within=FACTS,
    reads={
        "This is a four-track line.": {"main_tracks": 4},
        "The road is double tracked.": {"main_tracks": 2},
        "At Lyle there are three main tracks.": {"main_tracks": 3},
    },
)
def main_tracks(found: Phrase, report: ReportText) -> Claims:
    claims = REPORT.claims(found, main_tracks=_track_count(found["count"]))
    lead = found.lead.after(found.lead.find_last(_SOME_TRACK)).tail(25)
    if lead.find(HERE) or found.find("now") or found.rest.starting(_AT_THE_POINT):
        yield from claims
    elif not (found.lead.find(_SOME_TRACK) or found.rest.find(_SOME_TRACK)):
        yield from as_last_resort(claims)


def falls_toward(slope: str | None, heading: str) -> str | None:
    """The direction in which a grade falls, from how it slopes for trains with some heading."""
    return {"descending": heading or None, "ascending": OPPOSITE.get(heading)}.get(slope or "")


def _track_count(word: Phrase) -> int | None:
    count = _COUNTS.get(word.words) or word.value
    return int(count) if is_whole(count) else None


@rule(
    f"(?:average daily|daily average|daily (?:train )?(?:movement|traffic)) (?:{TERM} ){{0,24}}"
    f"{_COUNTED}(?= trains| \\Z)",
    f"{_COUNTED}(?= train(?:s| movements) {up_to(8)}(?:daily|(?:a|per|each) day))",
    f"(?:movements?|traffic) {up_to(8)}averag\\w+ (?:{ABOUT} )?{_COUNTED}(?= (?:a|per) day| daily)",
    also=(Context.OTHER_TIME, Context.TESTIMONY),  # It is often of the weeks before the accident.
    reads={
        "In April the average daily movement was 28.6 trains.": {"trains_per_day": 28.6},
        "An average of 6 trains was operated daily.": {"trains_per_day": 6},
        "Traffic averages about 14 per day.": {"trains_per_day": 14},
    },
)
def daily_traffic(found: Phrase, report: ReportText) -> Claims:
    if found.sentence.find(r"averag\w+|traffic|movements?|operated") or found.section == "location":
        yield from REPORT.claims(found["count"], trains_per_day=found["count"].value)
