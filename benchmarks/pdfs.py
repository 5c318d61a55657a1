"""Reports typed onto PDF pages: with a text layer, or as grey scans without one."""

import io
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import count, islice
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageFilter
from reportlab.lib.pagesizes import letter
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from .reports import invent_report
from .typefaces import embedded

_LINES_PER_PAGE = 52
_SCAN_SCALE = 200 / 72
_SKEW_DEGREES = 0.4
_MIDDLE = letter[0] / 2, letter[1] / 2


def report_pages(index: int, seed: int) -> list[list[str]]:
    lines = invent_report(index, seed).expandtabs(12).splitlines()
    return [lines[top : top + _LINES_PER_PAGE] for top in range(0, len(lines), _LINES_PER_PAGE)]


def volume_pages(pages: int, seed: int) -> list[list[str]]:
    """This many pages, of one report after another."""
    return list(islice((page for index in count() for page in report_pages(index, seed)), pages))


def write_text_pdf(path: Path, pages: Iterable[list[str]]) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    canvas = Canvas(str(path), pagesize=letter, invariant=True)
    for lines in pages:
        _type(canvas, lines)
        canvas.showPage()
    canvas.save()
    return path


def write_scan(path: Path, pages: list[list[str]], *, with_layer: bool = False) -> Path:
    """Slightly blurred and askew, at 200 dpi. A layer is the unseen text that libraries add."""
    typed = write_text_pdf(path.with_suffix(".typed"), pages)
    canvas = Canvas(str(path), pagesize=letter, invariant=True)
    for lines, image in zip(pages, page_images(typed), strict=True):
        worn = image.rotate(_SKEW_DEGREES, Image.Resampling.BILINEAR, fillcolor=255)
        jpeg = io.BytesIO()
        worn.filter(ImageFilter.GaussianBlur(0.6)).save(jpeg, "JPEG", quality=40)
        canvas.drawImage(ImageReader(jpeg), 0, 0, *letter)
        if with_layer:
            canvas.translate(*_MIDDLE)
            canvas.rotate(_SKEW_DEGREES)
            canvas.translate(-_MIDDLE[0], -_MIDDLE[1])
            _type(canvas, lines, is_unseen=True)
        canvas.showPage()
    canvas.save()
    typed.unlink()
    return path


def page_images(path: Path) -> Iterator[Image.Image]:
    with closing(pdfium.PdfDocument(path)) as pdf:
        for page in pdf:
            bitmap = page.render(_SCAN_SCALE, grayscale=True)  # pyright: ignore[reportArgumentType]
            yield bitmap.to_pil()
            page.close()


def _type(canvas: Canvas, lines: list[str], *, is_unseen: bool = False) -> None:
    text = canvas.beginText(54, 738)
    text.setFont(embedded("Courier"), 10, leading=13)
    text.setTextRenderMode(3 if is_unseen else 0)
    for line in lines:
        text.textLine(line)
    canvas.drawText(text)
