"""Checks of what a report states again and again: number, date, time and place."""

from ..extract.claims import REPORT
from .comparison import Comparison, Comparisons, every_statement, side
from .facts import Facts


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
        facts, facts.claims(REPORT, "accident_time"), "The time of the accident"
    )


def place(facts: Facts) -> Comparisons:
    yield from every_statement(facts, facts.claims(REPORT, "place"), "The place")
    yield from every_statement(facts, facts.claims(REPORT, "state"), "The state")
