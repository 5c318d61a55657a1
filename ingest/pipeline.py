"""From a file's text to records: layout, language, extraction, reconciling and checks."""

from collections.abc import Sequence

from ..schema.records import Correction, ReportRecord
from .checks.facts import Facts
from .checks.run import run_checks
from .errors import NotAReportError
from .extract.claims import Row
from .extract.report import extract_claims
from .extract.report_text import ReportText
from .layout.volume import is_report, split_volume
from .record import build_record


def extract_reports(text: str) -> list[ReportRecord]:
    """Every report in a file's text. Pages are known where form feeds end them."""
    records, page = [], 1 if "\f" in text else None
    for span in split_volume(text):
        piece = span.of(text)
        if is_report(piece):
            records.append(extract_report(piece, page))
        page = page and page + piece.count("\f")
    if not records:
        raise NotAReportError("it does not read as an ICC accident report")
    return records


def extract_report(
    text: str, first_page: int | None = None, corrections: Sequence[Correction] = ()
) -> ReportRecord:
    """One report's rows, checked after any corrections have been applied."""
    report = ReportText(text)
    facts = Facts(extract_claims(report), report.layout)
    replaced = {}
    for correction in corrections:
        extracted = facts.value(Row(correction.table, correction.key), correction.column)
        if facts.correct(correction):
            replaced[correction] = extracted
    record = build_record(text, first_page, facts, run_checks(facts))
    record.replaced = replaced
    return record
