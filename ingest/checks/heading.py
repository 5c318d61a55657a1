"""Checks of what a report states again and again: number, date, time and place."""

from ..extract.claims import REPORT, Claim
from .comparison import Comparison, Comparisons, every_statement, side
from .facts import Facts, spelled_alike

_DAY_MINUTES = 24 * 60


def investigation_number(facts: Facts) -> Comparisons:
    yield from every_statement(
        facts, facts.claims(REPORT, "investigation_number"), "The investigation number"
    )


def accident_date(facts: Facts) -> Comparisons:
    yield from every_statement(
        facts, facts.claims(REPORT, "accident_date"), "The date of the accident"
    )
    happened = facts.chosen(REPORT, "accident_date")
    for issued in facts.claims(REPORT, "report_date"):
        if happened and happened.value and issued.value:
            sides = (
                side(facts, happened, f"accident on {happened.value}"),
                side(facts, issued, f"report dated {issued.value}"),
            )
            yield Comparison(
                str(issued.value) > str(happened.value), "The order of accident and report", sides
            )


def accident_time(facts: Facts) -> Comparisons:
    yield from every_statement(
        facts, facts.claims(REPORT, "accident_time"), "The time of the accident", _same_time
    )


def _same_time(ours: Claim, theirs: Claim) -> bool:
    first, second = (
        int(time[:2]) * 60 + int(time[3:5]) for time in (str(ours.value), str(theirs.value))
    )
    apart = min((first - second) % _DAY_MINUTES, (second - first) % _DAY_MINUTES)
    return apart <= max(ours.tolerance, theirs.tolerance)


def place(facts: Facts) -> Comparisons:
    yield from every_statement(facts, facts.claims(REPORT, "place"), "The place", _same_place)
    yield from every_statement(facts, facts.claims(REPORT, "state"), "The state")


def _same_place(ours: Claim, theirs: Claim) -> bool:
    """Ely agrees with Ely Station."""
    short, long = sorted(
        ([spelled_alike(word) for word in str(c.value).split()] for c in (ours, theirs)), key=len
    )
    return spelled_alike(ours.value) == spelled_alike(theirs.value) or short in (
        long[: len(short)],
        long[-len(short) :],
    )
