"""Plain text and Markdown: bytes in any usual encoding, as characters."""

import codecs
import re

from ..errors import SourceError

_BYTE_ORDER_MARKS = (  # UTF-32's first, since one of them starts with one of UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65_536
_MAX_CONTROL_SHARE = 0.05
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
_LINE_END = re.compile("\r\r?\n|[\r\v\x85\u2028\u2029]")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(256)}


def decode(content: bytes, declared: str | None = None) -> str:
    """The text, with "\\n" for line ends and without byte-order marks or NULs.

    `declared` is an encoding that the file itself names. A byte-order mark outranks it, and so
    does valid UTF-8, because browsers save pages as UTF-8 under their old declaration.
    """
    if encoding := _wide_encoding(content):
        text = content.decode(encoding, "replace")
    else:
        text = _decode_bytewise(content.removeprefix(codecs.BOM_UTF8), declared)
    sample = text[:_SAMPLE].rstrip("\0\x1a")  # padding, and the end-of-file mark of DOS
    is_all_padding = bool(text) and not sample
    if is_all_padding or len(_CONTROL.findall(sample)) > _MAX_CONTROL_SHARE * len(sample):
        raise SourceError("holds binary data, not text, a PDF or an image; it may be damaged")
    text = text.replace("\0", "").replace("\ufeff", "").rstrip("\x1a")
    if any(mark in text for mark in "\r\v\x85\u2028\u2029"):
        text = _LINE_END.sub("\n", text)
    return text


def _wide_encoding(content: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark, or by the NUL that English has beside each letter."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_bytewise(content: bytes, declared: str | None) -> str:
    """UTF-8, else the declared encoding, else UTF-8 with Windows-1252 for the other bytes."""
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        if declared:
            return content.decode(declared, "replace")
    mixed = content.decode("utf-8", "surrogateescape")
    stray_bytes = len(_NOT_UTF8.findall(mixed))
    utf8_characters = len(mixed) - len(mixed.encode("ascii", "ignore")) - stray_bytes
    if utf8_characters >= stray_bytes:
        return mixed.translate(_WINDOWS_1252)
    return content.decode("cp1252", "replace")
