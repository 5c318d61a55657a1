"""Bytes to text with pages: plain text, Markdown, HTML, PDFs and scans."""

from ..errors import SourceError
from . import limits
from .document import Document, OcrMode, join_documents
from .formats import detect_format
from .text import decode

__all__ = ["Document", "OcrMode", "count_pages", "join_documents", "read_document"]


def read_document(
    name: str, content: bytes, ocr: OcrMode = "auto", pages: range | None = None
) -> Document:
    """Read a file, or only the given pages of it, counted from 0.

    Raises `SourceError` with the cause if the file cannot be read.
    """
    limits.check_size(len(content))
    if detect_format(name, content) != "text":
        raise SourceError("PDFs and images cannot be read yet")
    return Document(decode(content), "text")


def count_pages(name: str, content: bytes) -> int:
    """The pages of a PDF or an image, without reading them; 0 for other files."""
    if detect_format(name, content) != "text":
        raise SourceError("PDFs and images cannot be read yet")
    return 0
