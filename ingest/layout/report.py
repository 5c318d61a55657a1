"""Lays out one report: its parts, its tables, and the prose that is left."""

from bisect import bisect_right
from dataclasses import dataclass

from .furniture import Furniture, find_furniture
from .landmarks import CLOSING, SIGNED
from .markup import plain_text
from .pages import picture_pages
from .paragraphs import mark_paragraphs
from .sections import Section, find_opening, find_sections
from .signal_table import SignalTable, find_signal_tables
from .spans import PARAGRAPH, Span, blank
from .station_list import StationList, find_station_list
from .summary import SummaryBlock, find_summary
from .title import find_title
from .volume import report_start


@dataclass(frozen=True)
class Layout:
    """All three texts have the stored text's length, so one offset serves for each."""

    plain: str
    """Without markup."""
    page: str
    """Without furniture as well."""
    prose: str
    """Without headings, labels and tables as well, and with paragraph marks."""
    sections: list[Section]
    furniture: Furniture
    summary: SummaryBlock | None
    stations: StationList | None
    signal_tables: list[SignalTable]
    signer: Span | None
    title: Span | None

    def section_at(self, position: int) -> str:
        index = bisect_right(self.sections, position, key=lambda section: section.start)
        return self.sections[max(index - 1, 0)].name

    def section_spans(self) -> list[tuple[Section, Span]]:
        ends = [section.start for section in self.sections[1:]] + [len(self.plain)]
        return [(s, Span(s.start, end)) for s, end in zip(self.sections, ends, strict=True)]


def lay_out(text: str) -> Layout:
    plain = plain_text(text)
    title = find_title(plain)
    untitled = blank(plain, [title] if title else [])
    start = report_start(untitled)
    furniture = find_furniture(untitled, find_opening(untitled, start) or len(plain))
    page = blank(untitled, furniture.spans)
    summary = find_summary(page, start, [number.span.start for number in furniture.numbers])
    page = blank(page, summary.label_tails if summary else [])
    sections = _sections(page, start, summary)
    body = next((section.start for section in sections if section.name == "opening"), len(page))
    stations = find_station_list(page, body)
    tables = list(find_signal_tables(page, body))

    breaks = [section.heading for section in sections if section.heading]
    breaks += [table.span for table in tables]
    breaks += [label.span for label in summary.labels] if summary else []
    prose = blank(
        page, [*picture_pages(page, body, breaks), *([stations.span] if stations else [])]
    )
    prose = blank(mark_paragraphs(prose, plain), breaks, PARAGRAPH)
    edges = [Span(s.start - 1, s.start) for s in sections if page[s.start - 1 : s.start].isspace()]
    prose = blank(prose, edges, PARAGRAPH)
    signer = _signer(page, body)
    return Layout(plain, page, prose, sections, furniture, summary, stations, tables, signer, title)


def _sections(page: str, start: int, summary: SummaryBlock | None) -> list[Section]:
    front = [Section("preamble", 0), Section("cover", start)]
    if summary:
        front += [Section("summary", summary.span.start), Section("headnote", summary.span.end)]
    opening = find_opening(page, front[-1].start)
    if opening is not None:
        body = find_sections(page, opening)
    else:
        body = find_sections(page, front[-1].start)
        if summary:
            body = [section for section in body if section.heading]
    sections = front + body
    ends = [section.start for section in sections[1:]] + [len(page) + 1]
    return [section for section, end in zip(sections, ends, strict=True) if section.start < end]


def _signer(page: str, body: int) -> Span | None:
    closing = CLOSING.search(page, body)
    signed = SIGNED.search(page, closing.end() if closing else max(body, len(page) - 400))
    return Span(*signed.span("name")) if signed else None
