"""Turns a report's reconciled claims and check results into the rows that are stored."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator

from ..schema.dictionary import TABLES
from ..schema.records import ReportRecord, RowValues, plain
from .checks.facts import CORRECTION, Facts, reconcile, spelled_alike
from .checks.run import CheckResult
from .extract.casualties.people_hurt import UNCOUNTED
from .extract.claims import REPORT, Claim, Doubt, Row
from .extract.orders.train_orders import ORDER_USES
from .extract.report_text import ReportText
from .extract.signals.fixed_signals import SIGNAL_USES
from .layout.spans import Span

_NOT_STORED = (SIGNAL_USES, ORDER_USES, UNCOUNTED)
"""Tables whose rows only the checks use."""
_UNREAD_REPORT: RowValues = {
    name: None for name, column in TABLES["reports"].columns.items() if not column.required
}


class Pages:
    """Where claimed words stand in the text as it is stored."""

    def __init__(self, report: ReportText, first_page: int | None) -> None:
        self._first, self.in_source = first_page, report.retyped.in_source
        self._breaks = [found.start() for found in re.finditer("\f", report.source)]
        self._placed: dict[Span, RowValues] = {}  # many values share their words

    def place(self, span: Span) -> RowValues:
        if span not in self._placed:
            start, end = self.in_source(span)
            page = self._first and self._first + bisect_left(self._breaks, start)
            self._placed[span] = {"start_char": start, "end_char": end, "page": page}
        return self._placed[span]


def build_record(first_page: int | None, facts: Facts, results: list[CheckResult]) -> ReportRecord:
    pages = Pages(facts.report, first_page)
    record = ReportRecord(_UNREAD_REPORT | {"first_page": first_page})
    evidence: list[RowValues] = []
    doubts: list[RowValues] = []
    for row, columns in _stored_rows(facts):
        values: RowValues = {}
        for column, claims in columns.items():
            if chosen := reconcile(claims):
                values[column] = chosen.value
            evidence += _evidence(_witnesses(facts, chosen, claims), pages)
            if doubt := facts.doubt(row, column):
                doubts.append(doubt_row(row, column, doubt))
        if row == REPORT:
            record.report |= values
        else:
            values = {"id": row.key} | values | _extent(values, pages)
            record.rows.setdefault(row.table, []).append(values)
    record.rows |= {
        "evidence": evidence,
        "doubts": doubts,
        "checks": list(map(_check, results)),
        "check_sides": [side for result in results for side in _sides(result, pages)],
    }
    return record


def cell(row: Row, column: str) -> RowValues:
    """The three columns by which a row of `evidence`, `doubts` and the like names a value."""
    return {"table_name": row.table, "row_id": row.key, "column_name": column}


def doubt_row(row: Row, column: str, doubt: Doubt) -> RowValues:
    alternative = None if doubt.alternative is None else plain(doubt.alternative)
    return cell(row, column) | {"reason": doubt.reason, "alternative": alternative}


def _stored_rows(facts: Facts) -> Iterator[tuple[Row, dict[str, list[Claim]]]]:
    for table, rows in facts.tables.items():
        if table not in _NOT_STORED:
            yield from rows.items()


def _extent(values: RowValues, pages: Pages) -> RowValues:
    """For a row that is a stretch of the text, where that stands in the text as it is stored."""
    if "start_char" not in values:
        return {}
    claimed = Span(int(values["start_char"] or 0), int(values["end_char"] or 0))
    start, end = pages.in_source(claimed)
    return {"start_char": start, "end_char": end}


def _witnesses(facts: Facts, chosen: Claim | None, claims: list[Claim]) -> Iterable[Claim]:
    """The claims whose words are a value's evidence.

    As a rule these are the claims that agree with the value. A corrected value may have none, and
    then keeps the words that were misread. A value left empty keeps those that were not believed.
    """
    if not chosen:
        return claims[:1] if claims[0].doubt else ()
    if chosen.rule == CORRECTION:
        claims = facts.overruled.get((chosen.row, chosen.column), claims)
    if len(claims) <= 1:
        return claims
    wanted = spelled_alike(chosen.value)
    agreeing = [claim for claim in claims if spelled_alike(claim.value) == wanted] or claims
    return {claim.span.start: claim for claim in reversed(agreeing) if claim.span}.values()


def _evidence(claims: Iterable[Claim], pages: Pages) -> list[RowValues]:
    return [
        {**cell(claim.row, claim.column), **pages.place(claim.span), "rule": claim.rule}
        for claim in claims
        if claim.span
    ]


def _check(result: CheckResult) -> RowValues:
    return {
        "id": result.name,
        "name": result.name,
        "status": result.status,
        "detail": result.detail,
    }


def _sides(result: CheckResult, pages: Pages) -> Iterator[RowValues]:
    for comparison, failure in enumerate(result.failures, 1):
        for position, (part, stated, span, claim) in enumerate(failure.sides, 1):
            row: RowValues = {
                "id": f"{result.name}-{comparison}-{position}",
                "check_id": result.name,
                "comparison": comparison,
                "part": part,
                "stated": stated,
            }
            if claim and claim.row.table not in _NOT_STORED and claim.value is not None:
                row |= cell(claim.row, claim.column) | {"value": plain(claim.value)}
            yield row | (pages.place(span) if span else {})
