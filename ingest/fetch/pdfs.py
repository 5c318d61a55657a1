"""Finds one report's PDF on the server, and saves it whole or not at all."""

import re
from collections.abc import Callable
from contextlib import suppress
from html import unescape
from pathlib import Path

import httpx

from ..read.limits import MAX_FILE_BYTES
from .guest import Guest, UnavailableError, body_of, chunks_of

_PDF_TAG = re.compile(r"(?i)<meta\s[^<>]*citation_pdf_url[^<>]*>")
_CONTENT = re.compile(r"""(?i)\bcontent\s*=\s*(?:"([^"]+)"|'([^']+)'|([^"'\s>]+))""")
_EDGE_BYTES = 1024  # viewers look this far for a PDF's first and last marks
_PADDING_BYTES = 65_536


def get_pdf(guest: Guest, landing: str, take: Callable[[httpx.Response], None]) -> None:
    """Ask at the address that the report's landing page gives, and failing that the usual one."""
    usual = httpx.URL(f"{landing}/dot_{landing.rpartition('/')[2]}_DS1.pdf")
    try:
        stated = _stated_address(guest, httpx.URL(landing))
        if stated and stated.raw_path != usual.raw_path:
            return guest.get(stated, take)
    except UnavailableError as error:
        if error.is_denial:
            raise
        with suppress(UnavailableError):
            return guest.get(usual, take)
        raise
    return guest.get(usual, take)


def _stated_address(guest: Guest, landing: httpx.URL) -> httpx.URL | None:
    tag = _PDF_TAG.search(guest.get(landing, body_of).decode("utf-8", "replace"))
    if content := tag and _CONTENT.search(tag[0]):
        with suppress(httpx.InvalidURL, ValueError):
            return landing.join(unescape("".join(content.groups(""))).strip())
    return None


def save_pdf(path: Path, response: httpx.Response) -> None:
    draft = path.with_name(f".{path.name}.part")
    try:
        with draft.open("wb") as file:
            file.writelines(chunks_of(response, MAX_FILE_BYTES))
        if not _starts_as_pdf(draft):
            # A server that bars programs often does so with a page, and not with a status.
            cause = "the server sent a web page or the like, and no PDF"
            raise UnavailableError(cause, is_denial=True)
        if is_cut_short(draft):
            raise UnavailableError("the PDF was cut short", may_pass=True)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def is_cut_short(path: Path) -> bool:
    """Whether the file is a PDF that lacks its last mark."""
    if not _starts_as_pdf(path):
        return False
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _PADDING_BYTES, 0))
        return b"%%EOF" not in file.read().rstrip(b"\0\r\n ")[-_EDGE_BYTES:]


def _starts_as_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(_EDGE_BYTES).lstrip(b"\xef\xbb\xbf\0\t\r\n ").startswith(b"%PDF-")
