"""Which kind of file this is. The content decides, because suffixes lie."""

import re
from pathlib import PurePath
from typing import Literal

from ..errors import SourceError

Format = Literal["text", "pdf", "image"]

HTML_SUFFIXES = frozenset({".html", ".htm", ".xhtml"})
TEXT_SUFFIXES = frozenset({".txt", ".text", ".md", ".markdown"})
IMAGE_SUFFIXES = frozenset({".tif", ".tiff", ".png", ".jpg", ".jpeg"})
SUFFIXES = TEXT_SUFFIXES | HTML_SUFFIXES | IMAGE_SUFFIXES | {".pdf"}

_PDF_HEADER = re.compile(rb"%PDF-\d")
_PDF_HEADER_REACH = 1024  # viewers let this much come before the header
_IMAGE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_SAVE_AS = "save it as PDF or plain text"
_OTHER_SIGNATURES = {
    b"PK\x03\x04": f"a zip or an office document; name a zip .zip, or else {_SAVE_AS}",
    b"\xd0\xcf\x11\xe0": f"an office document; {_SAVE_AS}",
    b"{\\rtf": f"an RTF document; {_SAVE_AS}",
    b"%!PS": f"a PostScript document; {_SAVE_AS}",
    b"AT&TFORM": f"a DjVu document; {_SAVE_AS}",
    b"GIF8": "a GIF image; save it as PNG",
    b"\x1f\x8b": "a gzip archive; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"SQLite format 3\0": "a SQLite database",
}


def suffix_of(name: str) -> str:
    """The name's suffix, in lower case."""
    return PurePath(name).suffix.lower()


def detect_format(name: str, content: bytes) -> Format:
    """The reader that the file needs. Text covers Markdown and HTML."""
    if not content:
        raise SourceError("the file is empty")
    if content.startswith(_IMAGE_SIGNATURES):
        return "image"
    for signature, description in _OTHER_SIGNATURES.items():
        if content.startswith(signature):
            raise SourceError(f"not a format that can be read: it is {description}")
    header = _PDF_HEADER.search(content, 0, _PDF_HEADER_REACH)
    if header and (header.start() == 0 or suffix_of(name) == ".pdf"):
        return "pdf"
    return "text"
