"""From a file's text to records: layout, language, extraction, reconciling and checks."""

from collections.abc import Sequence

from ..schema.records import Correction, ModelAnswer, ReportRecord
from ..schema.words import WordDoubt, doubts_within
from .amend import amend
from .checks.doubts import DoubtedWords, judge_series, mark_gaps, with_doubts
from .checks.facts import Facts
from .checks.run import run_checks
from .errors import NotAReportError
from .extract.report_text import ReportText
from .extract.runner import extract_claims
from .layout.spans import Span
from .layout.volume import find_pieces
from .record import build_record
from .reread.outcome import SecondOpinion


def extract_reports(text: str, doubts: Sequence[WordDoubt] = ()) -> list[ReportRecord]:
    """Every report in a file's text."""
    pieces = find_pieces(text)
    if not pieces:
        raise NotAReportError("it does not read as an ICC accident report")
    return [
        extract_report(text[start:end], first_page, (), doubts_within(doubts, start, end))
        for start, end, first_page in pieces
    ]


def extract_report(
    text: str,
    first_page: int | None = None,
    corrections: Sequence[Correction] = (),
    doubts: Sequence[WordDoubt] = (),
    title: str | None = None,
    answers: Sequence[ModelAnswer] = (),
) -> ReportRecord:
    """One report's rows, checked after any second reading and corrections have been applied."""
    return extract_rows(ReportText(text, title), first_page, corrections, doubts, answers)


def extract_rows(
    report: ReportText,
    first_page: int | None = None,
    corrections: Sequence[Correction] = (),
    doubts: Sequence[WordDoubt] = (),
    answers: Sequence[ModelAnswer] = (),
) -> ReportRecord:
    """The same, for a report that has been laid out and tokenized already."""
    spans = (report.retyped.from_source(Span(start, end)) for start, end, _ in doubts)
    retyped = [WordDoubt(*span, doubt.other) for span, doubt in zip(spans, doubts, strict=True)]
    words = DoubtedWords(report, [doubt for doubt in retyped if doubt.start < doubt.end])
    facts = Facts(with_doubts(extract_claims(report), report, words), report)
    second_opinion = SecondOpinion(facts, answers)
    replaced = amend(facts, corrections) if corrections else {}
    judge_series(facts)
    results = run_checks(facts, words)
    mark_gaps(facts)
    second_opinion.settle_doubts()
    record = build_record(first_page, facts, results)
    second_opinion.add_to(record, first_page)
    record.replaced = replaced | second_opinion.declined_offers(corrections)
    return record
