"""From a file's text to records: layout, language, extraction, reconciling and checks."""

from collections.abc import Sequence

from ..schema.records import Correction, ReportRecord
from .checks.facts import Facts
from .checks.run import run_checks
from .errors import NotAReportError
from .extract.claims import Row
from .extract.report import extract_claims
from .extract.report_text import ReportText
from .layout.volume import find_pieces
from .record import build_record


def extract_reports(text: str) -> list[ReportRecord]:
    """Every report in a file's text."""
    pieces = find_pieces(text)
    if not pieces:
        raise NotAReportError("it does not read as an ICC accident report")
    return [extract_report(text[start:end], first_page) for start, end, first_page in pieces]


def extract_report(
    text: str, first_page: int | None = None, corrections: Sequence[Correction] = ()
) -> ReportRecord:
    """One report's rows, checked after any corrections have been applied."""
    return extract_rows(ReportText(text), first_page, corrections)


def extract_rows(
    report: ReportText, first_page: int | None = None, corrections: Sequence[Correction] = ()
) -> ReportRecord:
    """The same, for a report that has been laid out and tokenized already."""
    facts = Facts(extract_claims(report), report.layout)
    replaced = {}
    for correction in corrections:
        extracted = facts.value(Row(correction.table, correction.key), correction.column)
        if facts.correct(correction):
            replaced[correction] = extracted
    record = build_record(report.text, first_page, facts, run_checks(facts))
    record.replaced = replaced
    return record
