"""Bytes to text with pages: plain text, Markdown, HTML, PDFs and scans.

The PDF and OCR libraries are slow to load, so each is imported when a file first needs it.
"""

from collections.abc import Iterable
from threading import Lock
from typing import get_args

from ..errors import SourceError
from . import limits
from .document import Document, OcrMode, join_documents
from .formats import detect_format
from .html import declared_encoding, html_to_text, is_html
from .repeats import settle_by_repeats
from .text import decode

__all__ = [
    "Document",
    "OcrMode",
    "count_pages",
    "join_documents",
    "read_document",
    "whole_document",
]

# Neither pdfium nor Tesseract may be used by two threads at once.
_ENGINES = Lock()


def read_document(
    name: str, content: bytes, ocr: OcrMode = "auto", pages: range | None = None
) -> Document:
    """Read a file, or of a PDF or an image only the given pages, counted from 0.

    Raises `SourceError` with the cause if the file cannot be read.
    """
    document = _read(name, content, ocr, pages)
    return whole_document([document]) if pages is None else document


def whole_document(parts: Iterable[Document]) -> Document:
    """The whole of a file that was read in ranges of pages, given in page order."""
    return settle_by_repeats(join_documents(parts))


def _read(name: str, content: bytes, ocr: OcrMode, pages: range | None) -> Document:
    if ocr not in get_args(OcrMode):
        raise ValueError(f"ocr must be one of {', '.join(get_args(OcrMode))}, not {ocr!r}")
    limits.check_size(len(content))
    match detect_format(name, content):
        case "pdf":
            from .pdf import read_pdf

            with _ENGINES:
                return read_pdf(content, ocr, pages)
        case "image":
            from .images import read_image

            with _ENGINES:
                return read_image(content, ocr, pages)
        case "text":
            return _read_text(name, content)


def count_pages(name: str, content: bytes) -> int:
    """The pages of a PDF or an image, without reading them; 0 for other files.

    Raises `SourceError` if the file cannot be opened.
    """
    match detect_format(name, content):
        case "pdf":
            from .pdf import count_pdf_pages

            with _ENGINES:
                return count_pdf_pages(content)
        case "image":
            from .images import count_image_pages

            return count_image_pages(content)
        case "text":
            return 0


def _read_text(name: str, content: bytes) -> Document:
    limits.check_size(len(content), limits.MAX_TEXT_BYTES)
    text = decode(content, declared_encoding(content))
    if is_html(name, text):
        document = Document(html_to_text(text), "html")
    else:
        document = Document(text, "text")
    if not document.text.strip():
        raise SourceError("the file is empty of text")
    return document
