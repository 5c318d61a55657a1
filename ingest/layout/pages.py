"""A report's pages: the numbers printed on them, and those that hold only a picture."""

import re
from itertools import islice
from typing import NamedTuple

from .landmarks import CLOSING
from .margins import pages_of
from .spans import Span

# - 4 -, on a line of its own or beside the running head
_DASHED = re.compile(r"[-_](?<![^\s][-_]) ?(\d{1,3}) ?[-_](?=[ \t]*(?:\n|\f|Inv|Report No|\Z))")
_AT_HEAD = re.compile(r"\s*(?:Page )?(\d{1,3})[ \t]*\n")
_AT_FOOT = re.compile(r"\n[ \t]*(?:Page )?(\d{1,3})\s*\Z")
_PROSE_LINE = re.compile(r"(?m)^.*?\b[a-z]{2,} [a-z]{2,},? [a-z]{2,}")
_CAPTION_LINES = 2


class PageNumber(NamedTuple):
    number: int
    span: Span
    page: int | None
    """How many pages that hold something come before its own, where pages are marked."""


def find_page_numbers(text: str) -> list[PageNumber]:
    if not (pages := pages_of(text)):
        return [PageNumber(int(m[1]), Span(*m.span()), None) for m in _DASHED.finditer(text)]
    numbers = []
    for index, page in enumerate(pages):
        own = page.of(text)
        marks = list(_DASHED.finditer(own)) or [_AT_HEAD.match(own) or _AT_FOOT.search(own)]
        for mark in filter(None, marks):
            start, end = (page.start + side for side in mark.span(1))
            numbers.append(PageNumber(int(text[start:end]), Span(start, end), index))
    return numbers


def picture_pages(text: str, body: int, taken: list[Span]) -> list[Span]:
    """Diagrams and photographs between the opening and the close, whose labels are no prose."""
    closing = CLOSING.search(text, body)
    pages = pages_of(text)[:-1]
    return [
        page
        for page in pages
        if page.start > body
        and not (closing and page.start <= closing.start() < page.end)
        and not any(page.start <= span.start < page.end for span in taken)
        and not page.of(text).lstrip()[:1].islower()
        and not any(islice(_PROSE_LINE.finditer(text, *page), _CAPTION_LINES, None))
    ]
