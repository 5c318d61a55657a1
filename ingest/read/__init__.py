"""Bytes to text with pages: plain text, Markdown, web pages, Word, ALTO, PDFs and scans.

The PDF and OCR libraries are slow to load, so each is imported when a file first needs it.
"""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path, PurePath
from threading import Lock
from typing import TYPE_CHECKING, get_args

from ..errors import SourceError
from . import limits
from .document import PAGE_END, Document, OcrMode, join_documents
from .formats import Format, detect_format
from .html import declared_encoding, html_to_text, is_html
from .repeats import settle_by_repeats
from .text import decode
from .web_archive import mht_text

if TYPE_CHECKING:
    from PIL.Image import Image

__all__ = [
    "Document",
    "OcrMode",
    "count_pages",
    "join_documents",
    "read_document",
    "read_page_files",
    "show_page",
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
        case kind:
            return _read_text(name, content, kind)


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
        case _:
            return 0


def read_page_files(pages: Iterable[tuple[str, bytes]], ocr: OcrMode) -> Document:
    """Files that are each one page of a document, by name and content. An empty one is blank."""
    parts = []
    for name, content in pages:
        try:
            part = _read(name, content, ocr, None) if content.strip() else Document("", "text")
        except SourceError as error:
            raise SourceError(f"{PurePath(name).name}: {error}") from error
        parts.append(
            replace(part, text=part.text.replace(PAGE_END, "\n") + PAGE_END, pages=1)
            if not part.pages
            else part
        )
    return join_documents(parts)


def show_page(name: str, content: bytes | Path, page: int, longest_side: int) -> "Image":
    """The picture of a page, counted from 0, of an image's bytes or of a PDF's bytes or file."""
    if isinstance(content, Path) or detect_format(name, content) == "pdf":
        from .pdf import show_pdf_page

        with _ENGINES:
            return show_pdf_page(content, page, longest_side)
    from .images import show_image

    picture = show_image(content, page)
    picture.thumbnail((longest_side, longest_side))
    return picture


def _read_text(name: str, content: bytes, kind: Format) -> Document:
    limits.check_size(len(content), limits.MAX_TEXT_BYTES)
    if kind == "alto":
        from .alto import read_alto

        return read_alto(content)
    if kind == "docx":
        from .docx import docx_text

        text = docx_text(content, lambda part, inner: _read(part, inner, "never", None).text)
        document = Document(text, "docx")
    elif kind == "mht":
        document = Document(mht_text(content), "html")
    elif is_html(name, text := decode(content, declared_encoding(content))):
        document = Document(html_to_text(text), "html")
    else:
        document = Document(text, "text")
    if not document.text.strip():
        raise SourceError("the file is empty of text")
    return document
