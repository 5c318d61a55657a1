"""The investigation number, the dates of the accident and of the report, and the signer."""

from collections.abc import Iterator

from ...language.patterns import up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims
from ..report_text import ReportText, once_per_report, opening_sentence
from ..rule import SetAside, rule
from ..summary import summary_cell, summary_of
from ..terms import DIRECTION

_FIRST_REPORT = "1911-06"
"""Earlier dates above the opening are those of the Acts of Congress."""
_THE_ACT = "1910-05-06"
_MOST_REPEATS = 3
_REPORTED = "reported|notified|notice|advised|informed|wired?|telegraph(?:ed)?|telegram"
_MAY_3 = {"accident_date": "1926-05-03"}


def _accident_on(date: Phrase) -> list[Claim]:
    return REPORT.claims(date, accident_date=date.value) if date.value != _THE_ACT else []


@rule(within=summary_cell("date"), reads={"[summary] Date: May 3, 1926": _MAY_3})
def summary_date(cell: Phrase, report: ReportText) -> Claims:
    yield from _accident_on(cell.find("DATE"))


@rule(
    within=opening_sentence,
    reads={
        "[opening] On May 4, 1926, the Erie Railroad reported a collision on May 3, 1926.": _MAY_3,
        "[opening] On May 4, 1926, the Erie wired word of a collision on May 3.": {
            "accident_date": None
        },
    },
)
def opening_date(opening: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """The first reports say when the railroad reported the accident, and then when it happened."""
    first = opening.find("DATE")
    reported = opening.until("there was").find(_REPORTED)
    date = reported.rest.find("DATE") if reported else first
    if reported and date.first != first.first:
        yield SetAside(first, "it is the day on which the accident was reported")
    yield from _accident_on(date)


@rule(
    reads={
        "[cover] In re accident on May 3, 1926.\nJune 9, 1926.\nTo the Commission:": _MAY_3
        | {"report_date": "1926-06-09"},
    }
)
def caption_date(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """Of the dates above the opening, the last that is not the accident's is the report's."""
    days = {str(claim.value)[5:] for claim in summary_date(report) + opening_date(report)}
    issued = report.nothing
    for date in (found for part in report.front for found in part.find_all("DATE")):
        is_of_an_act = (date.value or "") < _FIRST_REPORT
        if is_of_an_act or date.follows("of|order of the commission(?: \n)?"):
            yield SetAside(date, "it is the date of an Act or an order, or cannot be read")
            continue
        is_on_cover = summary_of(report) and date.section == "cover"
        is_introduced = date.follows(f"on|date|(?:near|at|{DIRECTION} of) NAME(?: ,)?")
        if is_on_cover or is_introduced or date.value[5:] in days:
            days.add(date.value[5:])
            yield from _accident_on(date)
        else:
            issued = date
    yield from REPORT.claims(issued, report_date=issued.value)


@rule(
    reads={
        "It ran on.\n\nInv. No. 1212\nWabash Railway\nLyle, Mo.\nMay 3, 1926\n\nIt stopped.": _MAY_3
    }
)
def diagram_date(_: Phrase, report: ReportText) -> Claims:
    for caption in report.layout.furniture.diagram_captions:
        yield from _accident_on(report.read([caption]).find("DATE"))


@once_per_report
def stated_dates(report: ReportText) -> list[str]:
    """The accident's date, as each part at the head of the report gives it."""
    rules = summary_date, opening_date, caption_date, diagram_date
    claims = (claim for stating in rules for claim in stating(report))
    return [str(claim.value) for claim in claims if claim.column == "accident_date"]


@rule(
    reads={"[summary] Date: May 8, 1926 [description] No. 4 had set out on May 3, 1926.": _MAY_3},
)
def date_mention(_: Phrase, report: ReportText) -> Claims:
    """Where those dates differ, the narrative may repeat one of them."""
    if len(rivals := set(stated_dates(report))) > 1:
        later = report.body.after(report.opening).find_all("DATE")
        for date in [date for date in later if date.value in rivals][:_MOST_REPEATS]:
            yield from _accident_on(date)


@rule(
    f"dated at {up_to(8)}DATE|reports (?:, )?under date of DATE",
    reads={
        "Dated at Washington, D. C., this ninth day of June, 1926.": {"report_date": "1926-06-09"}
    },
)
def dated_at(found: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(found.tail(1), report_date=found.tail(1).value)


@rule(
    reads={
        "[cover] INVESTIGATION NO. 1212": {"investigation_number": 1212},
        "[cover] 1926\nINTERSTATE COMMERCE COMMISSION": {"investigation_number": None},
    }
)
def investigation_number(_: Phrase, report: ReportText) -> Claims:
    years = {int(date[:4]) for date in stated_dates(report)}
    for number, span, is_bare in report.layout.furniture.numbers:
        if number and not (is_bare and number in years):
            yield from REPORT.claims(span, investigation_number=number)


@rule(
    reads={
        "[conclusions] Respectfully submitted,\n\nA. B. CRANE,\nDirector.": {
            "signer": "A. B. Crane"
        }
    }
)
def signature(_: Phrase, report: ReportText) -> Claims:
    if signer := report.layout.signer:
        name = " ".join(signer.of(report.layout.plain).split())
        yield from REPORT.claims(signer, signer=name.title() if name.isupper() else name)
