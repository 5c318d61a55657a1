"""What reading a file gives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal

from ...schema.words import WORD, WordDoubt, Words, pack_boxes
from .typewriter import Line, type_page

OcrMode = Literal["auto", "always", "never"]
ReadMethod = Literal["text", "html", "docx", "alto", "pdf-text", "ocr", "pdf-text+ocr"]

PAGE_END = "\f"


@dataclass(frozen=True)
class Document:
    """A file's text. Lines end with "\\n", and each page of a PDF or an image with "\\f"."""

    text: str
    method: ReadMethod
    pages: int = 0
    ocr_pages: int = 0
    words: Words = field(default=Words(), compare=False, repr=False)


def select_pages(pages: range | None, count: int) -> range:
    """Those of the wanted pages that a file of `count` pages has, or all of them."""
    return range(count) if pages is None else range(count)[pages.start : pages.stop : pages.step]


def page_document(*blocks: Sequence[Line], by_ocr: bool) -> Document:
    """One page of a PDF or an image, from its blocks of lines."""
    text = "\n".join(type_page(block) for block in blocks if block) + PAGE_END
    words = [word for block in blocks for line in block for word in line]
    doubts = []
    if any(word.other is not None for word in words):
        spans = (found.span() for found in WORD.finditer(text))
        for word in words:
            own = [next(spans) for _ in word.text.split()]
            if word.other is not None:
                doubts.append(WordDoubt(own[0][0], own[-1][1], word.other))
    if len(words) != len(text.split()):  # OCR can give several words one box
        words = [word for word in words for _ in word.text.split()]
    boxes = pack_boxes(map(attrgetter("box"), words))
    method = "ocr" if by_ocr else "pdf-text"
    return Document(text, method, 1, int(by_ocr), Words(boxes, tuple(doubts)))


def join_documents(parts: Iterable[Document]) -> Document:
    """Pages, or ranges of them, as one document. They are given in page order."""
    parts = list(parts)
    # A blank page says nothing of how the file was read.
    methods: set[ReadMethod] = {part.method for part in parts if part.text.strip()}
    methods = methods or {part.method for part in parts[:1]} or {"text"}
    doubts, offset = [], 0
    for part in parts:
        doubts += [WordDoubt(a + offset, b + offset, other) for a, b, other in part.words.doubts]
        offset += len(part.text)
    return Document(
        text="".join(part.text for part in parts),
        method=methods.pop() if len(methods) == 1 else "pdf-text+ocr",
        pages=sum(part.pages for part in parts),
        ocr_pages=sum(part.ocr_pages for part in parts),
        words=Words(b"".join(part.words.boxes for part in parts), tuple(doubts)),
    )
