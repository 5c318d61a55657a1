"""The text layer of a PDF that pdfium cannot read, by pdfplumber."""

import io
import logging
from collections.abc import Generator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page
from pdfplumber.pdf import PDF

from ...errors import SourceError
from .. import limits
from ..document import Document, join_documents, page_document
from ..lines import gather_lines
from ..typewriter import Word
from .text_layer import tidy

_DAMAGED = "the PDF is damaged or cut short; try downloading it again"

# With no handler at all, Python would print each of pdfminer's warnings.
for _library in ("pdfminer", "pdfplumber"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def count_salvaged_pages(content: bytes) -> int:
    """How many pages pdfplumber can find, stopping once past the limit."""
    with _open(content) as pdf:
        count = sum(1 for _ in islice(PDFPage.create_pages(pdf.doc), limits.MAX_PAGES + 1))
    if not count:
        raise SourceError(_DAMAGED)
    return count


def salvage_pages(content: bytes, indexes: range) -> Document:
    """Read these pages. Without pdfium there is no picture to OCR, so they must hold text."""
    with _open(content) as pdf:
        document = join_documents(_read_page(pdf.pages[index]) for index in indexes)
    if not document.text.strip():
        raise SourceError(_DAMAGED)
    return document


@contextmanager
def _open(content: bytes) -> Generator[PDF]:
    try:
        with PDF.open(io.BytesIO(content)) as pdf:
            yield pdf
    except SourceError:
        raise
    except Exception as error:  # on a damaged file pdfminer raises errors of every kind
        raise SourceError(_DAMAGED) from error


def _read_page(page: Page) -> Document:
    with closing(page):
        limits.check_characters(len(page.chars))
        found = page.extract_words(x_tolerance_ratio=0.15, use_text_flow=True)
        words = [_word(word, page) for word in found if word["text"] and word["height"] > 0]
    return page_document(gather_lines(words), by_ocr=False)


def _word(found: dict[str, Any], page: Page) -> Word:
    left, top, right, bottom = (found[side] for side in ("x0", "top", "x1", "bottom"))
    width, height = page.width or 1, page.height or 1
    box = left / width, top / height, right / width, bottom / height
    return Word(left, right, bottom, found["height"], tidy(found["text"]), box)
