"""ALTO, the XML in which libraries keep an OCR's words with their places on the page."""

from collections.abc import Iterator
from dataclasses import replace
from math import isfinite
from typing import Any

from ..errors import SourceError
from . import limits
from .columns import SPREAD_FROM, reading_order
from .document import Document, join_documents, page_document
from .lines import gather_lines
from .typewriter import Word
from .xml import parse_xml

_HYPHENS = "-\xad¬‐‑⸗="


def read_alto(content: bytes) -> Document:
    try:
        pages = parse_xml(content).findall(".//{*}Page")
        limits.check_pages(len(pages))
        return join_documents(replace(_read_page(page), method="alto") for page in pages)
    except ValueError as error:
        raise SourceError(f"the ALTO file is damaged or cut short ({error})") from error


def _read_page(page: Any) -> Document:
    width, height = _length(page, "WIDTH"), _length(page, "HEIGHT")
    lines = enumerate(page.iterfind(".//{*}TextLine"))
    words = [word for row, line in lines for word in _words(line, row, width or 1, height or 1)]
    limits.check_characters(sum(len(word.text) for word in words))
    spine = width / 2 if width > SPREAD_FROM * height else None
    return page_document(*reading_order(gather_lines(words), spine), by_ocr=False)


def _words(line: Any, row: int, page_width: float, page_height: float) -> Iterator[Word]:
    """Where a file gives no places, the words are set out as it lists them."""
    strings, right = line.findall("{*}String"), 0.0
    size = _length(line, "HEIGHT") or max((_length(s, "HEIGHT") for s in strings), default=0) or 10
    line_top = _length(line, "VPOS") or min((_length(s, "VPOS") for s in strings), default=0)
    baseline = (line_top or 1.2 * size * row) + size
    for string in strings:
        text = "".join(string.get("CONTENT", "").split())
        if text and string is strings[-1] and _ends_in_mid_word(line, string):
            text = text.rstrip(_HYPHENS) + "-"
        left, top = _length(string, "HPOS") or right + size / 2, _length(string, "VPOS")
        right = left + (_length(string, "WIDTH") or len(text) * size / 2)
        bottom = top + _length(string, "HEIGHT")
        box = left / page_width, top / page_height, right / page_width, bottom / page_height
        if text:
            yield Word(left, right, baseline, size, text, box)


def _ends_in_mid_word(line: Any, last_string: Any) -> bool:
    """ALTO has two ways to say so, and a file may use either or both."""
    return line.find("{*}HYP") is not None or last_string.get("SUBS_TYPE") == "HypPart1"


def _length(element: Any, name: str) -> float:
    length = float(element.get(name) or 0)
    if not isfinite(length) or abs(length) > 1e9:
        raise ValueError(f"{name} is no length")
    return max(length, 0)
