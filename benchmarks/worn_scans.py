"""Type labelled reports in a typeface, wear the pages, and save them as scans to be scored.

With --layer, each lies under what a poor OCR made of it, as an archive's scans do.
"""

import argparse
import io
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from .baselines import stock_tesseract
from .typefaces import embedded

_DPI = 200
_SIZE = (1700, 2200)
_PITCH, _LEADING = 20, 34  # ten letters and six lines to the inch
_COLUMNS, _ROWS = 74, 56
_TABLE_WIDTHS = (10, 18, 32, 16)
_LAYER_SCALE = 0.6  # the poor OCR sees the page at this size
_POINTS = 72 / _DPI


def write_worn_scan(text: str, path: Path, font: Path, seed: int, *, with_layer: bool) -> None:
    random = np.random.default_rng(seed)
    canvas = Canvas(str(path), [side * _POINTS for side in _SIZE], invariant=True)
    for lines in _pages(text):
        page = Image.fromarray(_worn(_typed(lines, font, random), random))
        page.save(jpeg := io.BytesIO(), "JPEG", quality=60)
        canvas.drawImage(ImageReader(jpeg), 0, 0, *(side * _POINTS for side in _SIZE))
        if with_layer:
            _lay_poor_ocr(canvas, page)
        canvas.showPage()
    canvas.save()


def _set_out(text: str) -> Iterator[str]:
    """Prose wrapped, and a table of signals in columns, as a typist would have them."""
    for line in text.replace("\f", "\n").replace("\\*", "*").split("\n"):
        cells = re.split(r" *[|\t] *", line.strip("| "))
        if len(cells) > 2 and ":" not in cells[0]:
            widths = _TABLE_WIDTHS[-len(cells) :]
            wrapped = (
                textwrap.wrap(c.strip("-"), w - 2) for c, w in zip(cells, widths, strict=False)
            )
            for parts in zip_longest(*wrapped, fillvalue=""):
                yield "".join(map(str.ljust, parts, widths)).rstrip()
        else:
            line = line.lstrip("#>").expandtabs(12)
            yield from [line] if len(line) <= 80 else textwrap.wrap(line, _COLUMNS)


def _pages(text: str) -> Iterator[list[str]]:
    lines = list(_set_out(text))
    for page, top in enumerate(range(0, len(lines), _ROWS), 1):
        head = f"- {page} -".center(_COLUMNS) if page > 1 else ""
        yield [head, "", *lines[top : top + _ROWS]]


@cache
def _glyph(font: Path, letter: str) -> np.ndarray:
    size = 100 * _PITCH / ImageFont.truetype(font, 100).getlength("n")
    cell = Image.new("L", (2 * _PITCH, 2 * _LEADING))
    face = ImageFont.truetype(font, size)
    ImageDraw.Draw(cell).text((_PITCH, _LEADING), letter, 255, face, anchor="ms")
    return np.asarray(cell, np.float32) / 255


def _typed(lines: list[str], font: Path, random: np.random.Generator) -> np.ndarray:
    """Each key is struck with its own force, and a little out of line."""
    ink = np.zeros(_SIZE[::-1], np.float32)
    for row, line in enumerate(lines):
        for column, letter in enumerate(line):
            top = 90 + row * _LEADING + round(random.normal(0, 0.5))
            left = 50 + column * _PITCH + round(random.normal(0, 0.5))
            struck = _glyph(font, letter) * random.normal(1, 0.13)
            ink[top : top + 2 * _LEADING, left : left + 2 * _PITCH] += struck
    return ink


def _worn(ink: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Askew and blurred, with the ribbon's weave, faded patches and dirt, in high contrast."""

    def blotches(size: int) -> np.ndarray:
        coarse = random.standard_normal((_SIZE[1] // size, _SIZE[0] // size), np.float32)
        return cv2.resize(coarse, _SIZE, interpolation=cv2.INTER_CUBIC)

    turn = cv2.getRotationMatrix2D((_SIZE[0] / 2, _SIZE[1] / 2), random.uniform(-1, 1), 1)
    ink = cv2.GaussianBlur(cv2.warpAffine(ink, turn, _SIZE), (0, 0), 1.1)
    ink /= max(float(np.quantile(ink[ink > 0.05], 0.9)), 0.01) if ink.any() else 1
    ink *= 1 + 0.1 * blotches(150) + 0.2 * blotches(3)
    ink += 0.07 * blotches(2) + (blotches(4) > 3.7)
    return np.interp(ink, (0.38, 0.58), (250, 15)).astype(np.uint8)


def _lay_poor_ocr(canvas: Canvas, page: Image.Image) -> None:
    small = page.resize([round(side * _LAYER_SCALE) for side in page.size])
    scale, font = _POINTS / _LAYER_SCALE, embedded("Helvetica")
    engine = stock_tesseract()
    engine.SetImage(small)
    baseline = 0.0
    for row in engine.GetTSVText(0).splitlines():
        level, *_, left, top, width, height, _, word = row.split("\t")
        if level == "4":
            baseline = int(top) + 0.78 * int(height)
        elif word.strip():
            text = canvas.beginText(int(left) * scale, _SIZE[1] * _POINTS - baseline * scale)
            text.setFont(font, 11)
            text.setTextRenderMode(3)
            text.setHorizScale(100 * int(width) * scale / canvas.stringWidth(word, font, 11))
            text.textOut(word)
            canvas.drawText(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.worn_scans", description=__doc__)
    parser.add_argument("folder", type=Path, help="where the scans go")
    parser.add_argument("reports", type=Path, nargs="+", help="text files")
    parser.add_argument("--font", type=Path, action="append", required=True, help="used in turn")
    parser.add_argument("--layer", action="store_true")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for seed, report in enumerate(arguments.reports):
        path, font = (
            arguments.folder / f"{report.stem}.pdf",
            arguments.font[seed % len(arguments.font)],
        )
        write_worn_scan(report.read_text("utf-8"), path, font, seed, with_layer=arguments.layer)


if __name__ == "__main__":
    main()
