"""Which kind of file this is. The content decides, because suffixes lie."""

import re
from pathlib import PurePath
from typing import Literal

from ..errors import SourceError

Format = Literal["text", "pdf", "image", "docx", "mht", "alto"]

HTML_SUFFIXES = frozenset({".html", ".htm", ".xhtml"})
TEXT_SUFFIXES = frozenset({".txt", ".text", ".md", ".markdown"})
IMAGE_SUFFIXES = frozenset(
    {".tif", ".tiff", ".png", ".jpg", ".jpeg", ".jp2", ".jpf", ".j2k", ".webp", ".heic", ".heif"}
)
SUFFIXES = (
    TEXT_SUFFIXES | HTML_SUFFIXES | IMAGE_SUFFIXES | {".pdf", ".docx", ".mht", ".mhtml", ".alto"}
)

_PDF_HEADER = re.compile(rb"%PDF-\d")
_PDF_HEADER_REACH = 1024  # viewers let this much come before the header
_IMAGE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
# JPEG 2000, in a box or bare; WebP; HEIC
_LATER_IMAGES = re.compile(
    rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51|RIFF.{4}WEBP"
    rb"|.{4}ftyp(?:hei[cxms]|hev[cx]|mif1(?!.{0,16}avif))",
    re.S,
)
_WORD_PART = re.compile(rb"word/document\d*\.xml")
_MHT = re.compile(
    rb"(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*){0,20}?(?i:content-type:\s*multipart/related)"
)
_XML = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:<\?[^<>]*>\s*|<!(?:--.*?--|[^<>]*)>\s*)*+<(?:\w+:)?(\w+)", re.S
)
_HEAD_BYTES = 4096
_SAVE_AS = "save it as PDF or plain text"
_OTHER_SIGNATURES = {
    b"PK\x03\x04": f"a zip or an office document; name a zip .zip, or else {_SAVE_AS}",
    b"\xd0\xcf\x11\xe0": f"an office document; {_SAVE_AS}",
    b"{\\rtf": f"an RTF document; {_SAVE_AS}",
    b"%!PS": f"a PostScript document; {_SAVE_AS}",
    b"AT&TFORM": f"a DjVu document; {_SAVE_AS}",
    b"\0\0\0\x1cftypavif": "an AVIF image; save it as PNG",
    b"\0\0\0 ftypavif": "an AVIF image; save it as PNG",
    b"\x97JB2": "a JBIG2 image; save it as PNG",
    b"8BPS": "a Photoshop image; save it as PNG",
    b"bplist00": "a Safari web archive; save the page as HTML or PDF",
    b"BZh91AY": "a bzip2 archive; unpack it first",
    b"\xfd7zXZ": "an xz archive; unpack it first",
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
    if content.startswith(_IMAGE_SIGNATURES) or _LATER_IMAGES.match(content):
        return "image"
    if content.startswith(b"PK\x03\x04") and _WORD_PART.search(content):
        return "docx"
    if other := _other_format(content):
        raise SourceError(f"not a format that can be read: it is {other}")
    header = _PDF_HEADER.search(content, 0, _PDF_HEADER_REACH)
    if header and (header.start() == 0 or suffix_of(name) == ".pdf"):
        return "pdf"
    root = _XML.match(content, 0, _HEAD_BYTES)
    if is_alto(content):
        return "alto"
    if root and root[1].lower() != b"html" and suffix_of(name) == ".xml":
        raise SourceError(f"not a format that can be read: it is XML, but not ALTO; {_SAVE_AS}")
    return "mht" if _MHT.match(content, 0, _HEAD_BYTES) else "text"


def _other_format(content: bytes) -> str | None:
    """What a file of a known but unreadable format is, and what to do with it."""
    if content.startswith(b"BM") and content[6:10] == bytes(4):
        return "a BMP image; save it as PNG"
    if content[30:38] == b"mimetype":
        kind = "an EPUB book" if b"epub" in content[38:70] else "an OpenDocument file"
        return f"{kind}; {_SAVE_AS}"
    return next((it for mark, it in _OTHER_SIGNATURES.items() if content.startswith(mark)), None)


def is_alto(content: bytes) -> bool:
    root = _XML.match(content, 0, _HEAD_BYTES)
    return bool(root) and root[1] == b"alto"
