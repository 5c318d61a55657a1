"""The investigation number, the dates of the accident and of the report, and the signer."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice

from ...language.phrase import Phrase
from ..claims import REPORT, Claims, Stated, without_vote
from ..report_text import ReportText, find_in
from ..summary import Summary
from ..terms import DIRECTION, up_to

_LONGEST_INVESTIGATION = timedelta(days=730)
_FIRST_REPORT = "1911-06"
"""Earlier dates above the opening are those of the Acts of Congress."""
_OF_NO_REPORT = "of|order of the commission(?: \n)?"
"""Before the date of an Act, or of an order to print."""
_THE_ACT = "1910-05-06"
_MOST_REPEATS = 3
_UNFIT = "A report follows its accident, within two years; these dates do not."


def extract_dates(report: ReportText, summary: Summary) -> Claims:
    happened, others = _accident_dates(report, summary)
    issued = [Stated(found.value, found, "report_date") for found in others[-1:]]
    for found in report.body.find_all(f"dated at {up_to(8)}(?P<date>DATE)"):
        if found["date"].value:
            issued.append(Stated(found["date"].value, found["date"], "dated_at"))

    # A date that fits none of the other kind is misread, if any pair does fit.
    fitting = [(a, r) for a in happened for r in issued if _can_follow(r.value, a.value)]
    for stated in happened:
        claims = REPORT.claims(stated.words, stated.rule, accident_date=stated.value)
        is_unfit = fitting and all(stated is not a for a, _ in fitting)
        yield from without_vote(claims, _UNFIT if is_unfit else None)
    for stated in issued:
        claims = REPORT.claims(stated.words, stated.rule, report_date=stated.value)
        is_unfit = happened and all(stated is not r for _, r in fitting)
        yield from without_vote(claims, _UNFIT if is_unfit else None)

    years = {int(stated.value[:4]) for stated in happened}
    for number, span, is_bare in report.layout.furniture.numbers:
        if number and not (is_bare and number in years):
            yield from REPORT.claims(span, "investigation_number", investigation_number=number)


def extract_signer(report: ReportText) -> Claims:
    if signer := report.layout.signer:
        name = " ".join(signer.of(report.layout.plain).split())
        yield from REPORT.claims(
            signer, "signature", signer=name.title() if name.isupper() else name
        )


def _can_follow(issued: str, accident: str) -> bool:
    interval = date.fromisoformat(issued) - date.fromisoformat(accident)
    return timedelta() < interval < _LONGEST_INVESTIGATION


def _accident_dates(report: ReportText, summary: Summary) -> tuple[list[Stated], list[Phrase]]:
    """Each statement of the accident's date, and the other dates above the opening."""
    found = [
        (summary.value("date").find("DATE"), "summary_date"),
        (_date_in(report.opening), "opening_date"),
    ]
    days = {words.value[5:] for words, _ in found if words.value}
    others = []
    for words in _front_dates(report):
        is_on_cover = bool(summary) and report.section("cover").holds(words)
        if (
            is_on_cover
            or words.value[5:] in days
            or words.follows(f"on|date|(?:near|at|{DIRECTION} of) NAME(?: ,)?")
        ):
            found.append((words, "caption_date"))
        else:
            others.append(words)
    for caption in report.layout.furniture.diagram_captions:
        found.append((report.read([caption]).find("DATE"), "diagram_date"))
    rivals = {words.value for words, _ in found if words.value}
    if len(rivals) > 1:  # the narrative may repeat one of them
        later = report.body.after(report.opening).find_all("DATE")
        repeats = islice((words for words in later if words.value in rivals), _MOST_REPEATS)
        found += [(words, "date_mention") for words in repeats]
    dated = [Stated(words.value, words, rule) for words, rule in found if words.value]
    return [stated for stated in dated if stated.value != _THE_ACT], others


def _date_in(opening: Phrase) -> Phrase:
    # The first reports say when the railroad reported the accident, and then when it happened.
    return opening.after(opening.find("reported")).find("DATE") or opening.find("DATE")


def _front_dates(report: ReportText) -> Iterator[Phrase]:
    """The legible dates above the opening, but for the summary's."""
    for found in find_in(report.front, "DATE"):
        if found.value and found.value > _FIRST_REPORT and not found.follows(_OF_NO_REPORT):
            yield found
