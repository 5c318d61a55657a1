"""Fetches each listed report's PDF, whole or not at all."""

import re
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from functools import partial
from html import unescape
from pathlib import Path

import httpx

from ...schema.database import StrPath
from ...schema.errors import UsageError
from ...schema.records import slug
from ..catalogue import Entry, add_to_catalogue, read_catalogue
from ..language.lexicon import STATES, squeezed
from ..language.title import read_title
from ..read.limits import MAX_FILE_BYTES
from .guest import Guest, UnavailableError, body_of
from .listing import Record, list_records

ARCHIVE = "https://rosap.ntl.bts.gov"
_ENDPOINT = "/fedora/oai"
_PDF_TAG = re.compile(r"(?i)<meta\s[^<>]*citation_pdf_url[^<>]*>")
_CONTENT = re.compile(r"""(?i)\bcontent\s*=\s*["']?([^"'\s>]+)""")
_EDGE_BYTES = 1024

Progress = Callable[[float, int | None], None]


@dataclass
class FetchSummary:
    fetched: int = 0
    present: int = 0
    """Those that an earlier run had fetched."""
    failed: list[tuple[str, str]] = field(default_factory=list)
    """The address of each report that could not be had, and the cause."""


def fetch(
    folder: StrPath,
    *,
    source: str | None = None,
    match: str = "",
    limit: int | None = None,
    progress: Progress | None = None,
) -> FetchSummary:
    """Download the archive's reports, or those with `match` in their title, and list them.

    `progress` is called with the reports done and their total, which is None while listing.
    Raises `UsageError`, and `IccdbError` if the server refuses.
    """
    folder, site, tell = (
        Path(folder),
        _site(source or ARCHIVE),
        progress or (lambda done, total: None),
    )
    endpoint = (
        site
        if site.path.endswith("/oai")
        else site.copy_with(path=site.path.rstrip("/") + _ENDPOINT)
    )
    views = (
        str(endpoint).removesuffix(_ENDPOINT)
        if endpoint.path.endswith(_ENDPOINT)
        else str(site.join("/"))
    )

    def chosen(records: list[Record]) -> list[Record]:
        return [record for record in records if _matches(record.title, match)][:limit]

    folder.mkdir(parents=True, exist_ok=True)
    listed, summary = {entry.file for entry in read_catalogue(folder)}, FetchSummary()
    with closing(Guest(site.join("/"), use_proxy=source is None)) as guest:
        records = chosen(
            list_records(
                guest,
                endpoint,
                folder,
                lambda some: len(chosen(some)) == limit,
                lambda n: tell(n, None),
            )
        )
        for done, record in enumerate(records):
            tell(done, len(records))
            # Only the number goes into the name, so that the server chooses no path.
            name, address = (
                f"dot_{record.number}.pdf",
                f"{views.rstrip('/')}/view/dot/{record.number}",
            )
            try:
                if (folder / name).exists():
                    summary.present += 1
                else:
                    guest.get(_pdf_address(guest, address, record), partial(_save, folder / name))
                    summary.fetched += 1
            except UnavailableError as error:
                summary.failed.append((address, str(error)))
                continue
            if name not in listed:
                add_to_catalogue(folder, Entry(name, record.title, address, record.doi))
    return summary


def _matches(title: str, wanted: str) -> bool:
    """Titles give the state by its code, so `California` also finds `BARSTOW, CA`."""
    state = STATES.get(squeezed(wanted))
    return f"-{slug(wanted)}" in f"-{slug(title)}" or bool(
        state and read_title(title).state == state
    )


def _site(address: str) -> httpx.URL:
    with suppress(httpx.InvalidURL):
        if (url := httpx.URL(address)).scheme in ("http", "https") and url.host:
            return url.copy_with(query=None, fragment=None)
    raise UsageError(f"{address}: not a web address; it should start with https://")


def _pdf_address(guest: Guest, landing: str, record: Record) -> httpx.URL:
    """As the landing page gives it, else the usual one."""
    with suppress(UnavailableError, httpx.InvalidURL):
        tag = _PDF_TAG.search(guest.get(httpx.URL(landing), body_of).decode("utf-8", "replace"))
        if content := tag and _CONTENT.search(tag[0]):
            return guest.here(httpx.URL(landing).join(unescape(content[1])))
    return httpx.URL(f"{landing}/dot_{record.number}_DS1.pdf")


def _save(path: Path, response: httpx.Response) -> None:
    draft, head, tail = path.with_name(f".{path.name}.part"), b"", b""
    try:
        with draft.open("wb") as file:
            for chunk in response.iter_bytes():
                head, tail = (head + chunk)[:_EDGE_BYTES], (tail + chunk)[-_EDGE_BYTES:]
                if file.write(chunk) and file.tell() > MAX_FILE_BYTES:
                    raise UnavailableError("the file is too large")
        if not head.lstrip().startswith(b"%PDF-"):
            raise UnavailableError("the server sent a web page or the like, and no PDF")
        if "Content-Length" not in response.headers and b"%%EOF" not in tail:
            raise httpx.ReadError("the PDF was cut short")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
