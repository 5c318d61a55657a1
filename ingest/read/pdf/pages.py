"""PDFs, page by page: from the text layer where it will do, and by OCR where it will not."""

import ctypes
import math
import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as pdfium_c

from ...errors import SourceError
from .. import limits
from ..columns import reading_order
from ..document import PAGE_END, Document, OcrMode, join_documents, page_document, select_pages
from ..legibility import count_words, legibility
from .characters import UNMAPPED
from .text_layer import TextLayer, read_text_layer

if TYPE_CHECKING:
    from PIL.Image import Image

# A font that a PDF does not embed would be taken from the machine, and its sizes with it.
pdfium_c.FPDF_SetSystemFontInfo(None)

# When a text layer is doubted, and OCR is tried as well.
_GARBLED_BELOW = 0.6  # legibility
_POOR_SCAN_BELOW = 0.8  # legibility of a layer that an earlier OCR laid over a scan
_STAMP_WORDS = 40  # a layer this short may be only a library's stamp on a scan
_MAX_UNMAPPED = 2
_OCR_MARGIN = 1.05  # OCR must be this much better, since it misreads digits and a layer may not

_MARGIN = 0.2  # of the page
_SCAN_COVERAGE = 0.25  # of the page, under images
_UNSEEN = (pdfium_c.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium_c.FPDF_TEXTRENDERMODE_CLIP)
_MAY_HOLD_AN_IMAGE = {pdfium_c.FPDF_PAGEOBJ_IMAGE, pdfium_c.FPDF_PAGEOBJ_FORM}
_OUTLINE_OBJECTS = 200  # this many shapes may be type that was turned into outlines
_MIN_DPI, _MAX_DPI = 200, 300
_MAX_RENDERED_PIXELS = 25_000_000
_POINTS_PER_INCH = 72
_TRAILER_BYTES = 64
_PAGES_PER_OPENING = 25  # pdfium keeps what it has parsed until the document is closed


def count_pdf_pages(content: bytes) -> int:
    """How many pages the PDF has."""
    try:
        with closing(_open(content)) as pdf:
            count = len(pdf)
    except pdfium.PdfiumError:
        from .salvage import count_salvaged_pages

        count = count_salvaged_pages(content)
    limits.check_pages(count)
    return count


def read_pdf(content: bytes, ocr: OcrMode, pages: range | None) -> Document:
    """Read these pages. What pdfium cannot open goes to pdfplumber's parser."""
    count = count_pdf_pages(content)
    indexes = select_pages(pages, count)
    try:
        document = join_documents(_read_page(page, ocr) for page in _load_pages(content, indexes))
        if ocr == "never" and not _is_readable(document.text):
            _require_text_layer(content, count)
    except pdfium.PdfiumError:
        from .salvage import salvage_pages

        return salvage_pages(content, indexes)
    return document


def show_pdf_page(content: bytes | Path, index: int, longest_side: int) -> "Image":
    try:
        pdf = pdfium.PdfDocument(content) if isinstance(content, Path) else _open(content)
        with closing(pdf), closing(pdf[index]) as page:
            scale = longest_side / max(*page.get_size(), 1)
            return page.render(scale=scale, grayscale=True).to_pil().copy()  # pyright: ignore[reportArgumentType]
    except pdfium.PdfiumError as error:
        raise SourceError("the page cannot be drawn") from error


def _open(content: bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(content)
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium_c.FPDF_ERR_PASSWORD, pdfium_c.FPDF_ERR_SECURITY):
            raise SourceError(
                "the PDF is locked with a password; save a copy without one"
            ) from error
        if b"%%EOF" in content[-_TRAILER_BYTES:]:
            raise
    # It was cut short. With a trailer, pdfium finds the objects that are there.
    root = re.search(rb"(\d+) \d+ obj\s*<<(?:(?!endobj).){0,999}?/Type\s*/Catalog", content, re.S)
    trailer = b"\ntrailer\n<< /Root %s 0 R >>\nstartxref\n0\n%%%%EOF\n" % (
        root[1] if root else b"1"
    )
    is_all_there = b"xref" in content[content.rfind(b"endobj") :]  # else pages would come out blank
    return pdfium.PdfDocument(content + trailer * is_all_there)


def _load_pages(content: bytes, indexes: range) -> Iterator[pdfium.PdfPage]:
    """Each page in turn, closed as soon as the next is asked for."""
    for start in range(0, len(indexes), _PAGES_PER_OPENING):
        with closing(_open(content)) as pdf:
            for index in indexes[start : start + _PAGES_PER_OPENING]:
                with closing(pdf[index]) as page:
                    yield page


def _require_text_layer(content: bytes, count: int) -> None:
    """Judge by the whole file, so that reading it in page ranges comes to the same."""
    layers = (_read_page(page, "never") for page in _load_pages(content, range(count)))
    if not any(_is_readable(layer.text) for layer in layers):
        raise SourceError("the PDF has no readable text layer, as in a scan; try --ocr auto")


def _is_readable(text: str) -> bool:
    return legibility(text) > _GARBLED_BELOW / 2


def _read_page(page: pdfium.PdfPage, ocr: OcrMode) -> Document:
    if ocr == "always":
        return _recognize(page)
    layer = read_text_layer(page)
    blocks = (
        [*reading_order(layer.blocks[0], layer.spine), *layer.blocks[1:]] if layer.blocks else []
    )
    document = page_document(*blocks, by_ocr=False)
    if ocr == "never":
        return document
    text = document.text.removesuffix(PAGE_END)
    if text and _is_stamped_scan(layer, page):
        return _with_stamp(layer, page) or document
    recognized = _recognize(page) if _is_doubtful(text, page) else None
    if recognized and _is_better(recognized.text, text):
        return recognized
    if text and _is_scan(page) and _hides_its_text(page):
        return _check(layer, page) or recognized or _recognize(page)
    return document


def _hides_its_text(page: pdfium.PdfPage) -> bool:
    """Whether most of the text is unseen, or lies under a picture, as an earlier OCR's does."""
    hidden = shown = 0
    for item in page.get_objects():
        if isinstance(item, pdfium.PdfImage) and _covers_page(_area(item), page):
            hidden, shown = hidden + shown, 0
        elif pdfium_c.FPDFPageObj_GetType(item) == pdfium_c.FPDF_PAGEOBJ_TEXT:
            is_unseen = pdfium_c.FPDFTextObj_GetTextRenderMode(item) in _UNSEEN or _is_clear(item)
            hidden, shown = hidden + is_unseen, shown + (not is_unseen)
    return hidden > shown


def _is_clear(text: pdfium.PdfObject) -> bool:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    return pdfium_c.FPDFPageObj_GetFillColor(text, red, green, blue, alpha) and not alpha.value


def _check(layer: TextLayer, page: pdfium.PdfPage) -> Document | None:
    """The layer, checked against the picture. None if its words do not lie on theirs."""
    from ..ocr import check_layer

    blocks = check_layer(layer.blocks[0], _render(page), layer.turns)
    return None if blocks is None else page_document(*blocks, *layer.blocks[1:], by_ocr=False)


def _is_stamped_scan(layer: TextLayer, page: pdfium.PdfPage) -> bool:
    """Whether the text is all in the margins of a picture, however long it is."""
    boxes = (word.box for block in layer.blocks for line in block for word in line)
    in_margins = all(
        min(right, bottom, 1 - left, 1 - top) < _MARGIN for left, top, right, bottom in boxes
    )
    return in_margins and _is_scan(page) and not _hides_its_text(page)


def _with_stamp(layer: TextLayer, page: pdfium.PdfPage) -> Document | None:
    """The picture read without the text on it, and then that text. None if the picture has none."""
    from ..ocr import recognize_page

    for item in page.get_objects(filter=[pdfium_c.FPDF_PAGEOBJ_TEXT]):
        pdfium_c.FPDFTextObj_SetTextRenderMode(item, pdfium_c.FPDF_TEXTRENDERMODE_INVISIBLE)
    blocks = recognize_page(_render(page))
    return page_document(*blocks, *layer.blocks, by_ocr=True) if any(blocks) else None


def _is_doubtful(layer: str, page: pdfium.PdfPage) -> bool:
    """Whether OCR might read the page better than its text layer does."""
    if not layer:
        return pdfium_c.FPDFPage_CountObjects(page) > 0
    if layer.count(UNMAPPED) > _MAX_UNMAPPED:
        return True
    score = legibility(layer)
    if len(layer.split(maxsplit=_STAMP_WORDS)) <= _STAMP_WORDS:
        return 0 < score < _GARBLED_BELOW or _is_scan(page) or _has_outlines(page)
    return score < _GARBLED_BELOW or (score < _POOR_SCAN_BELOW and _is_scan(page))


def _is_better(recognized: str, layer: str) -> bool:
    """Whether OCR gave more English, more legibly: a clean stamp must not beat a worn page."""
    if not layer:
        return True
    ocr_score, layer_score = (count_words(text) * legibility(text) for text in (recognized, layer))
    if layer.count(UNMAPPED) > _MAX_UNMAPPED:
        return ocr_score * _OCR_MARGIN >= layer_score
    return ocr_score > layer_score * _OCR_MARGIN


def _images(page: pdfium.PdfPage) -> list[pdfium.PdfImage]:
    # Most pages hold only text, and asking pdfium so is far quicker than listing it.
    objects = map(
        partial(pdfium_c.FPDFPage_GetObject, page.raw), range(pdfium_c.FPDFPage_CountObjects(page))
    )
    if _MAY_HOLD_AN_IMAGE.isdisjoint(map(pdfium_c.FPDFPageObj_GetType, objects)):
        return []
    return [item for item in page.get_objects() if isinstance(item, pdfium.PdfImage)]


def _area(item: pdfium.PdfObject) -> float:
    """What an object covers, in square points, allowing for the forms that it lies in."""
    matrix = item.get_matrix()
    area = abs(matrix.a * matrix.d - matrix.b * matrix.c)
    return area * _area(item.container) if item.container else area


def _is_scan(page: pdfium.PdfPage) -> bool:
    return _covers_page(sum(map(_area, _images(page))), page)


def _covers_page(area: float, page: pdfium.PdfPage) -> bool:
    return area > _SCAN_COVERAGE * math.prod(page.get_size())


def _has_outlines(page: pdfium.PdfPage) -> bool:
    shapes = page.get_objects(filter=[pdfium_c.FPDF_PAGEOBJ_PATH])
    return sum(1 for _ in shapes) > _OUTLINE_OBJECTS


def _recognize(page: pdfium.PdfPage) -> Document:
    from ..ocr import recognize_page

    return page_document(*recognize_page(_render(page)), by_ocr=True)


def _render(page: pdfium.PdfPage) -> np.ndarray:
    """The page in grey, pixel for pixel with its scan where that is of a usual resolution."""
    width, height = page.get_size()
    scale = _MAX_DPI / _POINTS_PER_INCH
    images = _images(page)
    for image in images:
        limits.check_pixels(*image.get_px_size())
    if images and _is_scan(page):
        largest = max(images, key=_area)
        native = math.sqrt(math.prod(largest.get_px_size()) / _area(largest))
        usual = min(max(native, _MIN_DPI / _POINTS_PER_INCH), scale)
        # Some scanners call a pixel a point, and others put a whole scan on a tiny page.
        scale = usual if 500 < max(width, height) < 1300 else native
    scale = min(scale, math.sqrt(_MAX_RENDERED_PIXELS / max(width * height, 1)))
    scale = min(scale, math.sqrt(_MAX_RENDERED_PIXELS) * 2 / max(width, height, 1))
    # pdfium rounds sizes up, and one pixel too many would blur the whole scan.
    scale *= 1 - 1e-6
    return page.render(scale=scale, grayscale=True).to_numpy().copy()  # pyright: ignore[reportArgumentType]
