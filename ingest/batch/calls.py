"""What workers are asked to do, besides reading. Heavy imports wait until a worker needs them."""

import io
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from ...schema.store.values import FoundReport
from ...schema.words import WordDoubt
from ..layout.volume import Piece


def find_reports(reading_id: str, text: str, doubts: Sequence[WordDoubt]) -> list[FoundReport]:
    """Every report in a file's text."""
    from ..pipeline import extract_reports

    found, start = [], 0
    for record in extract_reports(text, doubts):
        start = text.index(str(record.report["text"]), start)
        found.append(FoundReport.of(record, reading_id, start))
        start += 1
    return found


def extract_pieces(
    reading_id: str, texts: dict[Piece, tuple[str, list[WordDoubt]]]
) -> list[FoundReport]:
    """Some of a volume's reports, compressed because they must wait for all the others."""
    from ..pipeline import extract_report

    return [
        FoundReport.of(extract_report(text, page, (), doubts), reading_id, start, compress=True)
        for (start, _, page), (text, doubts) in texts.items()
    ]


def count_pdf_pages(path: Path) -> int:
    """The pages of a PDF, without loading it; 0 if it cannot be opened that way."""
    import pypdfium2 as pdfium

    try:
        with closing(pdfium.PdfDocument(path)) as pdf:
            return len(pdf)
    except pdfium.PdfiumError:
        return 0


def cut_pdf(path: Path, pages: range) -> bytes:
    """These pages as a PDF of their own, without loading the rest."""
    import pypdfium2 as pdfium

    with closing(pdfium.PdfDocument(path)) as whole, closing(pdfium.PdfDocument.new()) as part:
        part.import_pages(whole, list(pages))
        content = io.BytesIO()
        part.save(content)
    return content.getvalue()
