"""The line: its district, its main tracks, and how trains were operated over it."""

from collections.abc import Iterator

from ...data import vocabulary
from ..language.numbers import half_last_place
from ..language.phrase import Phrase
from .claims import REPORT, Claims, Row, Stated
from .report_text import ReportText, find_in, sentences_with
from .summary import Summary
from .terms import ABOUT, BOUND, POINT_OF_ACCIDENT, TERM, TESTIFIED, up_to

_METHODS: dict[str, str] = vocabulary("conditions")["operation"]
_TRACK_COUNTS = {"single": 1, "double": 2, "triple": 3}
_COUNT = "(?P<count>single|double|triple|NUMBER)"
_TRACK_WORDINGS = (
    f"{_COUNT} (?:(?:main )?track(?:ed)?(?: {TERM})?? (?:line|road|railroad|railway|territory|division|system)|tr\\S+ line)"
    f"|(?:is|was|being|of) (?:an? )?(?P<plain>single|double|NUMBER) track(?:ed)?(?! (?:switch|bridge|tunnel))"
    "|(?:are|were|has|had|having|of) (?:but |only )?(?P<main>NUMBER) main (?:line )?tracks?"
)
_HERE = f"vicinity|at (?:this|that) point|{POINT_OF_ACCIDENT}|this (?:is|was)|accident (?:area|occurred)"
# extending between Hobart and Fort Wayne, Ind., a distance of 114.7 miles
_DISTRICT = (
    f"(?:extend(?:s|ed|ing) (?:{BOUND} )?(?:between|from)|between) (?P<start>NAME) {up_to(6)}(?:and|to) (?P<end>NAME)"
    f"(?: {up_to(8)}(?P<about>{ABOUT} )?(?P<length>DISTANCE)(?! (?:north|south|east|west) of))?"
)
_DISTRICT_NAME = (
    "(?:NAME|first|second|third|fourth|fifth|north|south|east|west|main line) (?:division|district|subdivision|branch)"
    "|(?:subdivision|district) NUMBER"
)


def extract_operation(report: ReportText, summary: Summary) -> Claims:
    in_summary = summary.value("operation")
    operated = "(?:trains?|movements?) [^\n;]*?(?:operated|operate|governed|moved|run) (?:by|under|in accordance with) (?P<how>[^\n;]+)"
    in_prose = next(find_in(report.account, operated), report.nothing)["how"].head(40).trimmed()
    wording, rule = (in_summary, "summary_operation") if in_summary else (in_prose, "operated_by")
    yield from REPORT.claims(wording, rule, operation=wording.text or None)
    for method, pattern in _METHODS.items():
        row = Row("operation_methods", method.replace(" ", "-"))
        yield from row.claims(in_summary.find(pattern), "summary_operation", method=method)
        yield from row.claims(in_prose.find(pattern), "operated_by", method=method)
    nearby = (
        [in_prose.previous_sentence, in_prose.sentence, in_prose.next_sentence] if in_prose else []
    )
    for phrase in nearby:
        for method in ("no block system", "manual block"):
            row = Row("operation_methods", method.replace(" ", "-"))
            yield from row.claims(phrase.find(_METHODS[method]), "block_system", method=method)


def extract_main_tracks(report: ReportText, summary: Summary) -> Claims:
    count = summary.value("track").starting(
        f"{_COUNT}(?= (?:[;:,\n]|tracks?|main|tangent|DEGREES)| $)"
    )
    yield from REPORT.claims(count, "summary_tracks", main_tracks=_track_count(count))
    stated = list(_tracks_in_prose(report))
    here = [
        found
        for found in stated
        if found.words.lead.tail(25).find(_HERE) or found.words.rest.starting("at this point")
    ]
    chosen = here[:1] or (stated[:1] if len({found.value for found in stated}) == 1 else [])
    for value, words, rule in chosen:
        yield from REPORT.claims(words, rule, main_tracks=value)


def _tracks_in_prose(report: ReportText) -> Iterator[Stated]:
    for sentence in sentences_with(report.account, "track(?:s|ed)?|line over"):
        for found in () if sentence.find(TESTIFIED) else sentence.find_all(_TRACK_WORDINGS):
            count = _track_count(found["count"] or found["plain"] or found["main"])
            if count and not found.follows("end|beginning|junction|pieces?"):
                yield Stated(count, found, "main_tracks")


def _track_count(word: Phrase) -> int | None:
    count = _TRACK_COUNTS.get(word.words) or word.value
    return int(count) if count in range(1, 9) else None


def extract_district(report: ReportText) -> Claims:
    for found in find_in(report.account, _DISTRICT):
        lead = found.lead.through(found.head(1))
        if not lead.find(
            "division|district|subdivision|branch|part of the (?:railroad|line)|accident occurred|line which"
        ) or report.opening.holds(found):
            continue
        name = found.lead.find(_DISTRICT_NAME)
        yield from REPORT.claims(name, "district", district=name.text or None)
        yield from REPORT.claims(found["start"], "district", line_from=found["start"].value.name)
        yield from REPORT.claims(found["end"], "district", line_to=found["end"].value.name)
        length = found["length"]
        if length and length.value.unit == "miles":
            for claim in REPORT.claims(length, "district", line_length_miles=length.value.value):
                yield claim._replace(
                    tolerance=half_last_place(length.value.figure) * (2 if found["about"] else 1)
                )
        return
