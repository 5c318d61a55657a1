"""The time of the accident, which a report gives among many other times."""

from collections.abc import Iterator

from ...language.phrase import Phrase
from ..claims import REPORT, Claims, within
from ..report_text import ReportText, sentences_with
from ..summary import Summary
from ..terms import ABOUT, CRASHED, EVENT, OCCURRED, any_of, up_to
from ..voice import TESTIFIED

_WITNESS_MINUTES = 3
"""Watches differ, so a witness's time agrees with the Commission's within this."""

_AT = f"(?:at |as |{ABOUT} |, )*"
_WORDINGS = [
    # the accident, which occurred at about 8:07 a.m. / The collision occurred at Ely at 5 p. m.
    f"{EVENT} (?:, )?(?:which )?{OCCURRED} {up_to(12)}{_AT}(?P<time>TIME)",
    # the time of the accident was 3:10 p. m.
    f"time of (?:the )?{EVENT} (?:was |being )?{_AT}(?P<time>TIME)",
]
# What else a time can be the time of.
_ACTION = any_of(
    CRASHED,
    r"left|leave|leaving|passed|passing|departed|arriv\w+|stopped|stop",
    "due|until|received|reported|issued",
)


def extract_time(report: ReportText, summary: Summary) -> Claims:
    in_summary, in_opening = summary.value("time").find("TIME"), report.opening.find("TIME")
    yield from REPORT.claims(in_summary, "summary_time", accident_time=in_summary.value)
    stated, witnessed = (
        REPORT.claims(in_opening, "opening_time", accident_time=in_opening.value),
        [],
    )
    for found in _statements(report):
        claims = REPORT.claims(found["time"], "accident_time", accident_time=found["time"].value)
        if report.section_of(found) == "evidence" or found.lead.find(TESTIFIED):
            witnessed += within(claims, _WITNESS_MINUTES)
        else:
            stated += claims
    if not stated and (moment := next(_moments_of_impact(report), None)):
        stated = REPORT.claims(moment, "time_of_impact", accident_time=moment.value)
    yield from stated + witnessed


def _statements(report: ReportText) -> Iterator[Phrase]:
    for sentence in sentences_with(report.narrative, "TIME"):
        found = next(filter(None, map(sentence.find, _WORDINGS)), None)
        if found and not found.find(_ACTION) and not report.opening.holds(found):
            yield found


def _moments_of_impact(report: ReportText) -> Iterator[Phrase]:
    """Times that go with the crash itself: "at about 6.48 p. m. collided", "derailed at 10:30"."""
    for sentence in sentences_with(report.account, CRASHED):
        for time in () if sentence.find(TESTIFIED) else sentence.find_all("TIME"):
            verb = time.lead.find_last(_ACTION)
            if not verb or time.follows(f"(?:and|but|when) {_AT}(?:at|{ABOUT})"):
                verb = time.rest.find(_ACTION)
            if verb.is_all(CRASHED):
                yield time
