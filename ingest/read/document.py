"""What reading a file gives."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

OcrMode = Literal["auto", "always", "never"]
ReadMethod = Literal["text", "html", "pdf-text", "ocr", "pdf-text+ocr"]

PAGE_END = "\f"


@dataclass(frozen=True)
class Document:
    """A file's text. Lines end with "\\n", and each page of a PDF or an image with "\\f"."""

    text: str
    method: ReadMethod
    pages: int = 0
    ocr_pages: int = 0


def select_pages(pages: range | None, count: int) -> range:
    """Those of the wanted pages that a file of `count` pages has, or all of them."""
    return range(count) if pages is None else range(count)[pages.start : pages.stop : pages.step]


def page_document(text: str, *, by_ocr: bool) -> Document:
    """One page of a PDF or an image."""
    return Document(text + PAGE_END, "ocr" if by_ocr else "pdf-text", 1, int(by_ocr))


def join_documents(parts: Iterable[Document]) -> Document:
    """The whole of a file that was read in page ranges, given in page order."""
    parts = list(parts)
    # A blank page says nothing of how the file was read.
    methods: set[ReadMethod] = {part.method for part in parts if part.text.strip()}
    methods = methods or {part.method for part in parts[:1]} or {"text"}
    return Document(
        text="".join(part.text for part in parts),
        method=methods.pop() if len(methods) == 1 else "pdf-text+ocr",
        pages=sum(part.pages for part in parts),
        ocr_pages=sum(part.ocr_pages for part in parts),
    )
