"""The line: its district, its main tracks, its traffic and how that was operated."""

from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.numbers import is_whole
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...read.legibility import legibility
from ..claims import REPORT, Claim, Claims, Row, Stated, within
from ..report_text import ReportText, find_in, sentences_on, sentences_with
from ..summary import Summary
from ..terms import ABOUT, BOUND, DIRECTION, EVENT, OCCURRED, POINT_OF_ACCIDENT
from ..voice import TESTIFIED, is_fact

_METHODS: dict[str, str] = vocabulary("conditions")["operation"]
_ANY_METHOD = any_of(_METHODS.values())
_BLOCK_SYSTEMS = ("no block system", "manual block", "automatic block")
_ANY_BLOCK = any_of(_METHODS[method] for method in _BLOCK_SYSTEMS)
_SIGNALLED = any_of(_ANY_BLOCK, _METHODS["traffic control"], _METHODS["signal indications"])
_WITHIN_LIMITS = (
    f"{EVENT} {OCCURRED} {up_to(4)}within (?:the )?(?P<limits>(?:interlocking|yard) limits)"
)
# trains are operated by time-table and train orders
_OPERATED = (
    f"(?:trains?|movements?|line|road) {up_to(20)}(?:operated?|governed|moved|run|handled)"
    " (?:by|under|in accordance with) (?P<how>[^\n;]+)"
)

_TRACK_COUNTS = {"single": 1, "double": 2, "triple": 3}
_COUNT = "(?:single|double|triple|NUMBER)"
_LINE = "(?:lines?|road|railroad|railway|territory|division|system|branch|part|portion|stretch)"
_TRACK_WORDINGS = any_of(
    # a double-track line, also where "track" is misread
    rf"{_COUNT} (?:(?:main )?track(?:ed)?(?: {TERM})?? {_LINE}|tr\S+ line)",
    # The road is single track
    f"(?:is|was|being|of) (?:an? )?{_COUNT} track(?:ed)?(?! (?:switch|bridge|tunnel))",
    # there are four main tracks
    "(?:are|were|has|had|having|of) (?:but |only )?NUMBER main (?:line )?tracks?",
)
# in the vicinity of the point of accident / at this point
_HERE = any_of(
    POINT_OF_ACCIDENT, "vicinity|at (?:this|that) point|this (?:is|was)|accident (?:area|occurred)"
)

# extending between Hobart and Fort Wayne, Ind., a distance of 114.7 miles
_DISTRICT = (
    f"(?:extend(?:s|ed|ing) (?:{BOUND} )?(?:between|from)|between)"
    f" (?P<start>NAME) {up_to(6)}(?:and|to) (?P<end>NAME)"
    f"(?: {up_to(8)}(?P<length>DISTANCE)(?! {DIRECTION} of))?"
)
_JUNK_BELOW = 0.7
_COUNTED = "NUMBER(?! NUMBER| days?| (?:main )?tracks)(?<!NUMBER NUMBER)"
_DAILY_TRAINS = any_of(
    # the average daily movement ... was 28.6 trains / or a daily average of 16.2
    f"(?:average daily|daily average|daily (?:train )?(?:movement|traffic)) {up_to(24)}"
    f"{_COUNTED}(?= trains| \\Z)",
    # 18 trains daily / an average of 6 trains was operated daily
    f"{_COUNTED}(?= trains {up_to(8)}(?:daily|(?:a|per|each) day))",
    f"(?:movements?|traffic) {up_to(8)}averag\\w+ (?:about )?{_COUNTED}(?= (?:a|per) day| daily)",
)
_PART_OF_LINE = "(?:division|district|subdivision|branch)"
# the Prairie Division / that part of the railroad
_IS_OF_THE_LINE = f"{_PART_OF_LINE}|part of the (?:railroad|line)|accident occurred|line which"
# Prairie Division / second district / Subdivision 4
_DISTRICT_NAME = any_of(
    f"(?:NAME|first|second|third|fourth|fifth|{DIRECTION}|main line) {_PART_OF_LINE}",
    "(?:subdivision|district) NUMBER",
)


def extract_operation(report: ReportText, summary: Summary) -> Claims:
    in_summary = summary.value("operation")
    means = (found["how"].head(40).trimmed() for found in find_in(report.account, _OPERATED))
    in_prose = next((words for words in means if words.find(_ANY_METHOD)), report.nothing)
    wording, rule = (in_summary, "summary_operation") if in_summary else (in_prose, "operated_by")
    yield from REPORT.claims(wording, rule, operation=wording.text)
    for method in _METHODS:
        yield from _method_claims(in_summary, "summary_operation", method)
        yield from _method_claims(in_prose, "operated_by", method)
    yield from _block_system(report, in_summary, in_prose)
    for limits in find_in(report.account, _WITHIN_LIMITS):
        for method in ("interlocking", "yard limits"):
            yield from _method_claims(limits["limits"], "within_limits", method)


def _block_system(report: ReportText, in_summary: Phrase, in_prose: Phrase) -> Claims:
    """The block system, or the lack of one, often has a sentence of its own."""
    if in_summary.find(_SIGNALLED) or in_prose.find(_SIGNALLED):
        return
    said = [s for s in sentences_with(report.account, _ANY_BLOCK) if is_fact(report, s)]
    near = [s for s in said if s.find(_HERE) or (in_prose and abs(s.first - in_prose.first) < 80)]
    for sentence in (near or said)[:1]:
        for method in _BLOCK_SYSTEMS:
            yield from _method_claims(sentence, "block_system", method)


def _method_claims(words: Phrase, rule: str, method: str) -> list[Claim]:
    found = words.find(_METHODS[method])
    return (
        Row("operation_methods", slug(method)).claims(found, rule, method=method) if found else []
    )


def extract_main_tracks(report: ReportText, summary: Summary) -> Claims:
    track = summary.value("track")
    count = track.is_all(_COUNT) or track.starting(
        f"{_COUNT}(?= (?:[;:,\n]|tracks?|main|tangent|DEGREES))"
    )
    yield from REPORT.claims(count, "summary_tracks", main_tracks=_track_count(count))
    stated = list(_tracks_in_prose(report))
    here = [
        s
        for s in stated
        if s.words.lead.tail(25).find(_HERE) or s.words.rest.starting("at this point")
    ]
    is_one_kind = len({found.value for found in stated}) == 1
    for value, words, rule in (here or (stated if is_one_kind else []))[:1]:
        yield from REPORT.claims(words, rule, main_tracks=value)


def _tracks_in_prose(report: ReportText) -> Iterator[Stated]:
    for sentence in sentences_with(report.account, "track(?:s|ed)?|line over"):
        for found in sentence.find_all(_TRACK_WORDINGS):
            count = _track_count(found.find(_COUNT))
            if (
                count
                and not found.follows("end|beginning|junction|pieces?")
                and not sentence.find(TESTIFIED)
            ):
                yield Stated(count, found, "main_tracks")


def _track_count(word: Phrase) -> int | None:
    count = _TRACK_COUNTS.get(word.words) or word.value
    return int(count) if is_whole(count) else None


def extract_district(report: ReportText) -> Claims:
    for found in find_in(report.account, _DISTRICT):
        if not found.lead.find(_IS_OF_THE_LINE) or report.opening.holds(found):
            continue
        if legibility(found.sentence.text) < _JUNK_BELOW:
            return
        name, length = found.lead.find(_DISTRICT_NAME), found["length"]
        yield from REPORT.claims(name, "district", district=name.text)
        yield from REPORT.claims(found["start"], "district", line_from=found["start"].value.name)
        yield from REPORT.claims(found["end"], "district", line_to=found["end"].value.name)
        if length and length.value.unit == "miles":
            claims = REPORT.claims(length, "district", line_length_miles=length.value.value)
            yield from within(claims, length.value.tolerance(is_rough=bool(length.follows(ABOUT))))
        return


def extract_division(report: ReportText) -> Claims:
    for sentence in sentences_on(report.account, "division"):
        name = sentence.find(
            f"(?:NAME|first|second|third|fourth|[a-z]+ern|middle|{DIRECTION}) division"
        )
        if name and not name.rest.starting("of NAME|engineer|superintendent"):
            yield from REPORT.claims(name, "division", division=name.text)
            return


def extract_traffic(report: ReportText) -> Claims:
    for sentence in sentences_on(report.narrative, "daily day"):
        count = sentence.find_last(_DAILY_TRAINS).find_last("NUMBER")
        if (
            count
            and sentence.find("averag\\w+|traffic|movement|operated")
            and is_fact(report, count)
        ):
            yield from REPORT.claims(count, "daily_traffic", trains_per_day=count.value)
            return
