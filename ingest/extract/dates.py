"""The investigation number, the accident's date and time, and the report's date and signer."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice

from ..language.phrase import Phrase
from .claims import REPORT, Claims, Stated
from .report_text import ReportText, find_in, sentences_with
from .summary import Summary
from .terms import ABOUT, CRASHED, EVENT, TESTIFIED, up_to

_LONGEST_INVESTIGATION = timedelta(days=730)
_WITNESS_MINUTES = 3
"""Watches differ, so a witness's time agrees with the Commission's within this."""
_LAST_NUMBER = 9999

_AT = f"(?:at |as |{ABOUT} |, )*"
_TIME_WORDINGS = [
    # the accident, which occurred at about 8:07 a.m. / The collision occurred at Ely at 5 p. m.
    f"{EVENT} (?:, )?(?:which )?(?:occurr(?:ed|ing)|happened|took place) {up_to(12)}{_AT}(?P<time>TIME)",
    # the time of the accident was 3:10 p. m.
    f"time of (?:the )?{EVENT} (?:was |being |, )?{_AT}(?P<time>TIME)",
]
_RUN = f"(?:{CRASHED}|left|leave|leaving|passed|passing|departed|arriv\\w+|due|stopped|stop|received|until|reported|issued)"


def extract_dates(report: ReportText, summary: Summary) -> Claims:
    stated = list(_accident_dates(report, summary))
    unexplained = [
        found
        for found in _front_dates(report)
        if not any(found.first == s.words.first for s in stated if s.words.prose is found.prose)
    ]
    days = {found.value[5:] for found in stated}
    repeats = [found for found in unexplained if found.value[5:] in days]
    stated += [Stated(found.value, found, "cover_date") for found in repeats]
    rivals = {found.value for found in stated}
    if len(rivals) > 1:  # the narrative may repeat one of them
        later = (
            found
            for found in report.body.after(report.opening).find_all("DATE")
            if found.value in rivals
        )
        stated += [Stated(found.value, found, "date_mention") for found in islice(later, 3)]
    others = [found for found in unexplained if found not in repeats]
    issued = [Stated(found.value, found, "report_date") for found in others[-1:]]
    issued += [
        Stated(found["date"].value, found["date"], "dated_at")
        for found in report.body.find_all(f"dated at {up_to(8)}(?P<date>DATE)")
        if found["date"].value
    ]
    for value, words, rule in stated:
        fits = not issued or any(_follows(day.value, value) for day in issued)
        fits = fits or not any(
            _follows(day.value, other.value) for day in issued for other in stated
        )
        yield from (
            c._replace(is_legible=fits) for c in REPORT.claims(words, rule, accident_date=value)
        )
    for value, words, rule in issued:
        fits = not stated or any(_follows(value, accident.value) for accident in stated)
        yield from (
            c._replace(is_legible=fits) for c in REPORT.claims(words, rule, report_date=value)
        )

    years = {int(found.value[:4]) for found in stated}
    for number, span, is_bare in report.layout.furniture.numbers:
        if 0 < number <= _LAST_NUMBER and not (is_bare and number in years):
            yield from REPORT.claims(span, "investigation_number", investigation_number=number)
    if signer := report.layout.signer:
        name = " ".join(signer.of(report.layout.plain).split())
        yield from REPORT.claims(
            signer, "signature", signer=name.title() if name.isupper() else name
        )


def _follows(issued: str, accident: str) -> bool:
    return (
        timedelta()
        < date.fromisoformat(issued) - date.fromisoformat(accident)
        < _LONGEST_INVESTIGATION
    )


def _accident_dates(report: ReportText, summary: Summary) -> Iterator[Stated]:
    statements = [
        (summary.value("date").find("DATE"), "summary_date"),
        (_date_in(report.opening), "opening_date"),
    ]
    for found in _front_dates(report):
        is_on_cover = bool(summary) and report.section("cover").holds(found)
        if is_on_cover or found.follows("on|date|(?:near|at) NAME(?: ,)?"):
            statements.append((found, "caption_date"))
    for caption in report.layout.furniture.diagram_captions:
        statements.append((report.read([caption]).find("DATE"), "diagram_date"))
    return (Stated(found.value, found, rule) for found, rule in statements if found.value)


def _date_in(opening: Phrase) -> Phrase:
    # The first reports say when the railroad reported the accident, and then when it happened.
    reported = opening.find("reported")
    return opening.after(reported).find("DATE") or opening.find("DATE")


def _front_dates(report: ReportText) -> Iterator[Phrase]:
    """The legible dates above the opening, but for the summary's and the Acts of Congress."""
    above = [
        *report.sections("cover", "headnote"),
        report.section("opening").before(report.opening),
    ]
    for found in find_in(above if report.opening else above[:-1], "DATE"):
        if found.value and found.value > "1911-06" and not found.follows("of"):
            yield found


def extract_time(report: ReportText, summary: Summary) -> Claims:
    in_summary = summary.value("time").find("TIME")
    yield from REPORT.claims(in_summary, "summary_time", accident_time=in_summary.value)
    in_opening = report.opening.find("TIME")
    yield from REPORT.claims(in_opening, "opening_time", accident_time=in_opening.value)
    is_stated = bool(in_opening.value)
    witnessed = []
    for sentence in sentences_with(report.narrative, "TIME"):
        found = next(filter(None, map(sentence.find, _TIME_WORDINGS)), None)
        if not found or found.before(found["time"]).find(_RUN) or report.opening.holds(found):
            continue
        claims = REPORT.claims(found["time"], "accident_time", accident_time=found["time"].value)
        if report.section_of(sentence) == "evidence" or found.lead.find(TESTIFIED):
            witnessed += [claim._replace(tolerance=_WITNESS_MINUTES) for claim in claims]
        else:
            is_stated = is_stated or bool(claims)
            yield from claims
    if not is_stated and (moment := next(_moments_of_impact(report), None)):
        yield from REPORT.claims(moment, "time_of_impact", accident_time=moment.value)
    yield from witnessed


def _moments_of_impact(report: ReportText) -> Iterator[Phrase]:
    """Times that go with the crash itself: "at about 6.48 p. m. collided", "derailed at 10:30"."""
    for sentence in sentences_with(report.account, CRASHED):
        if sentence.find(TESTIFIED):
            continue
        for time in sentence.find_all("TIME"):
            verb = time.lead.find_last(_RUN)
            opens_clause = not verb or time.follows(
                f"(?:and|but|when) (?:, )?{_AT[:-1]}*(?:at|{ABOUT})"
            )
            if (time.rest.find(_RUN) if opens_clause else verb).is_all(CRASHED):
                yield time
