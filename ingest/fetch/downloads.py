"""Fetches the listed reports one after another. One that cannot be had does not stop the rest."""

from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import httpx

from ...schema.database import StrPath
from ...schema.errors import UsageError
from ...schema.records import slug
from ..catalogue import Entry, add_to_catalogue, read_catalogue
from ..language.lexicon import STATES, squeezed
from ..language.title import read_title
from .catalogue_page import Record
from .guest import Guest, UnavailableError
from .listing import Listing
from .pdfs import get_pdf, is_cut_short, save_pdf

ARCHIVE = "https://rosap.ntl.bts.gov"
_ENDPOINT = "/fedora/oai"
_DENIALS_IN_A_ROW = 3

Progress = Callable[[float, int | None], None]


@dataclass
class FetchSummary:
    fetched: int = 0
    present: int = 0
    """Those that an earlier run had fetched."""
    failed: list[tuple[str, str]] = field(default_factory=list)
    """The address of each report that could not be had, or of the catalogue, and the cause."""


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
    Raises `UsageError`, and `IccdbError` if the whole service refuses.
    """
    folder, tell = Path(folder), progress or (lambda done, total: None)
    endpoint, views = _addresses(source or ARCHIVE)
    folder.mkdir(parents=True, exist_ok=True)
    listing = Listing(endpoint, folder)

    def chosen() -> list[Record]:
        return [record for record in listing.records if _matches(record.title, match)][:limit]

    with closing(Guest(endpoint.join("/"), use_proxy=source is None)) as guest:
        downloads = _Downloads(guest, folder, views)
        flaw = listing.update(
            guest, lambda: limit is not None and len(chosen()) == limit, lambda n: tell(n, None)
        )
        if flaw:
            downloads.summary.failed.append((str(endpoint), flaw))
        downloads.fetch_all(chosen(), tell)
    return downloads.summary


class _Downloads:
    def __init__(self, guest: Guest, folder: Path, views: str) -> None:
        self._guest, self._folder, self._views = guest, folder, views
        self._in_catalogue = {entry.file for entry in read_catalogue(folder)}
        self.summary = FetchSummary()

    def fetch_all(self, records: list[Record], progress: Progress) -> None:
        denied: list[Record] = []
        for done, record in enumerate(records):
            progress(done, len(records))
            try:
                if self._is_present(record):
                    self.summary.present += 1
                else:
                    self._download(record)
                    self.summary.fetched += 1
                    denied.clear()
                self._add_to_catalogue(record)
            except UnavailableError as error:
                self.summary.failed.append((self._landing(record), str(error)))
                denied += [record] if error.is_denial else []
                if len(denied) == _DENIALS_IN_A_ROW:
                    self._stop_if_refused(denied, records, error)
                    denied.clear()

    def _stop_if_refused(
        self, denied: list[Record], records: list[Record], cause: UnavailableError
    ) -> None:
        """Tell a few closed reports from a closed service, by asking for one more.

        That is one which the server has given before, or else the last in the list.
        """
        witness = next(filter(self._is_present, records), records[-1])
        with suppress(UnavailableError):
            if witness not in denied:
                trial = self._folder / ".trial.pdf"
                get_pdf(self._guest, self._landing(witness), partial(save_pdf, trial))
                return trial.unlink()
        addresses = ", ".join(map(self._landing, denied))
        raise self._guest.refusal(f"refuses one report after another ({addresses}): {cause}")

    def _download(self, record: Record) -> None:
        get_pdf(self._guest, self._landing(record), partial(save_pdf, self._path(record)))

    def _is_present(self, record: Record) -> bool:
        path = self._path(record)
        return path.exists() and not (path.is_file() and is_cut_short(path))

    def _add_to_catalogue(self, record: Record) -> None:
        if (name := self._path(record).name) not in self._in_catalogue:
            entry = Entry(name, record.title, self._landing(record), record.doi)
            add_to_catalogue(self._folder, entry)

    def _path(self, record: Record) -> Path:
        # Only the number goes into the name, so that the server chooses no path.
        return self._folder / f"dot_{record.number}.pdf"

    def _landing(self, record: Record) -> str:
        return f"{self._views}/{record.number}"


def _matches(title: str, wanted: str) -> bool:
    """Titles give the state by its code, so `California` also finds `BARSTOW, CA`."""
    state = STATES.get(squeezed(wanted))
    return f"-{slug(wanted)}" in f"-{slug(title)}" or bool(
        state and read_title(title).state == state
    )


def _addresses(source: str) -> tuple[httpx.URL, str]:
    """Where the catalogue is, and what the address of each report's landing page starts with."""
    endpoint = _site(source)
    if not endpoint.path.endswith("/oai"):
        endpoint = endpoint.copy_with(path=endpoint.path.rstrip("/") + _ENDPOINT)
    root = endpoint.path.removesuffix(_ENDPOINT) if endpoint.path.endswith(_ENDPOINT) else ""
    return endpoint, str(endpoint.copy_with(path=f"{root}/view/dot"))


def _site(address: str) -> httpx.URL:
    with suppress(httpx.InvalidURL):
        if (url := httpx.URL(address)).scheme in ("http", "https") and url.host:
            return url.copy_with(query=None, fragment=None)
    raise UsageError(f"{address}: not a web address; it should start with https://")
