"""Turns a report's reconciled claims and check results into the rows that are stored."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from ..schema.records import ReportRecord, RowValues
from .checks.comparison import shown
from .checks.facts import CORRECTION, Facts, reconcile, spelled_alike
from .checks.run import CheckResult
from .extract.casualties import UNCOUNTED
from .extract.claims import REPORT, Claim, Doubt, Row
from .extract.orders.train_orders import ORDER_USES
from .extract.report_text import ReportText
from .extract.signals.fixed_signals import SIGNAL_USES
from .layout.spans import Span

_NOT_STORED = (SIGNAL_USES, ORDER_USES, UNCOUNTED)
_REPORT_COLUMNS = """
    investigation_number accident_date accident_time report_date signer place state place_relation
    kind weather weather_category operation main_tracks curvature_degrees grade_percent
    grade_descends killed injured cause district line_from line_to line_length_miles
    division trains_per_day hours_of_service_broken
""".split()  # noqa: SIM905


class Pages:
    """Where claimed words stand in the text as it is stored."""

    def __init__(self, report: ReportText, first_page: int | None) -> None:
        self._first, self.in_source, text = first_page, report.retyped.in_source, report.source
        self._ends = [-1]
        self._placed: dict[Span, RowValues] = {}  # many values share their words
        while first_page and (end := text.find("\f", self._ends[-1] + 1)) >= 0:
            self._ends.append(end)

    def place(self, span: Span) -> RowValues:
        if span not in self._placed:
            start, end = self.in_source(span)
            page = self._first and self._first + bisect_left(self._ends, start) - 1
            self._placed[span] = {"start_char": start, "end_char": end, "page": page}
        return self._placed[span]


def build_record(first_page: int | None, facts: Facts, results: list[CheckResult]) -> ReportRecord:
    pages = Pages(facts.report, first_page)
    record = ReportRecord({**dict.fromkeys(_REPORT_COLUMNS), "first_page": first_page})
    witnesses: list[Claim] = []
    doubts: list[RowValues] = []
    for row, columns in _stored_rows(facts):
        chosen = {column: reconcile(claims) for column, claims in columns.items()}
        values = {column: claim.value for column, claim in chosen.items() if claim}
        if row == REPORT:
            record.report |= values
        else:
            values = {"id": row.key} | values | _extent(values, pages)
            record.rows.setdefault(row.table, []).append(values)
        for column, claims in columns.items():
            witnesses += _witnesses(facts, chosen[column], claims)
            if doubt := facts.doubt(row, column):
                doubts.append(_doubt(row, column, doubt))
    record.rows["evidence"] = [
        dict(pages.place(span), table_name=table, row_id=key, column_name=column, rule=rule)
        for (table, key), column, _, span, rule, *_ in witnesses
        if span
    ]
    record.rows["doubts"] = doubts
    record.rows["checks"] = [
        {"id": result.name, "name": result.name, "status": result.status, "detail": result.detail}
        for result in results
    ]
    record.rows["check_sides"] = [side for result in results for side in _sides(result, pages)]
    return record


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

    They are those that bear it out. Failing such, they are those that a correction overrules, or
    the one that could not be believed.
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


def _doubt(row: Row, column: str, doubt: Doubt) -> RowValues:
    alternative = None if doubt.alternative is None else shown(doubt.alternative)
    cell: RowValues = {"table_name": row.table, "row_id": row.key, "column_name": column}
    return cell | {"reason": doubt.reason, "alternative": alternative}


def _sides(result: CheckResult, pages: Pages) -> Iterator[RowValues]:
    for comparison, failure in enumerate(result.failures, 1):
        for position, (part, stated, span, claim) in enumerate(failure.sides, 1):
            row: RowValues = {
                "id": f"{result.name}-{comparison}-{position}",
                "check_id": result.name,
            }
            row |= {"comparison": comparison, "part": part, "stated": stated}
            if claim and claim.row.table not in _NOT_STORED and claim.value is not None:
                row |= {"table_name": claim.row.table, "row_id": claim.row.key}
                row |= {"column_name": claim.column, "value": shown(claim.value)}
            yield row | (pages.place(span) if span else {})
