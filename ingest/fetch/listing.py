"""The archive's records of the Commission's accident reports, listed by OAI-PMH."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import httpx

from ..read.files import LISTING
from .catalogue_page import BrokenListError, CataloguePage, Record, read_page
from .guest import Guest, UnavailableError, body_of

_FRESH_SECONDS = 30 * 24 * 3600
_STARTS = 4


class Listing:
    """The reports that this run and earlier runs into the same folder have listed."""

    def __init__(self, endpoint: httpx.URL, folder: Path) -> None:
        self._endpoint, self._path = endpoint, folder / LISTING
        self._records, self._whole_at = self._recall()

    @property
    def records(self) -> list[Record]:
        return list(self._records.values())

    def update(
        self, guest: Guest, is_enough: Callable[[], bool], progress: Callable[[int], None]
    ) -> str | None:
        """List all the reports, or as many as are enough. If that fails part way, say why.

        Raises `RefusalError` if it fails before any report is known.
        """
        is_fresh = self._records and 0 <= time.time() - self._whole_at < _FRESH_SECONDS
        if is_fresh or is_enough():
            return None
        try:
            cause = self._walk(guest, is_enough, progress)
        finally:
            self._remember()
        if not self._records and cause:
            raise guest.refusal(f"did not give its catalogue: {cause}")
        if not self._records:
            return "the catalogue lists none of the Commission's reports; try again later"
        return cause and f"only part of the catalogue could be listed: {cause}"

    def _walk(
        self, guest: Guest, is_enough: Callable[[], bool], progress: Callable[[int], None]
    ) -> str | None:
        """Go through the list, from the top again if it breaks. Gives the cause if it gives up."""
        cause = None
        for _ in range(_STARTS):
            try:
                self._take(_pages(guest, self._endpoint), is_enough, progress)
                return None
            except BrokenListError as error:
                cause = str(error)
            except UnavailableError as denial:
                return str(denial)
        return cause

    def _take(
        self,
        pages: Iterator[CataloguePage],
        is_enough: Callable[[], bool],
        progress: Callable[[int], None],
    ) -> None:
        has_reports = False
        for page in pages:
            self._records |= {record.number: record for record in page.reports}
            has_reports = has_reports or bool(page.reports)
            progress(len(self._records))
            if page.token and is_enough():
                return
        if has_reports:  # a list without them is a fault of the server's, and is not kept
            self._whole_at = time.time()

    def _recall(self) -> tuple[dict[int, Record], float]:
        with suppress(OSError, ValueError, KeyError, TypeError):
            memory = json.loads(self._path.read_text("utf-8"))
            if memory["from"] == str(self._endpoint):
                records = (
                    Record(int(number), str(title), str(doi))
                    for number, title, doi in memory["records"]
                )
                return {record.number: record for record in records}, float(memory["whole_at"])
        return {}, 0.0

    def _remember(self) -> None:
        memory = {"from": str(self._endpoint), "whole_at": self._whole_at, "records": self.records}
        draft = self._path.with_name(f"{LISTING}.part")
        draft.write_text(json.dumps(memory), "utf-8")
        draft.replace(self._path)


def _pages(guest: Guest, endpoint: httpx.URL) -> Iterator[CataloguePage]:
    """Raises `BrokenListError`, or `UnavailableError` if we are turned away."""
    query, tokens = {"metadataPrefix": "oai_dc"}, set[str]()
    while True:
        page = _page(guest, endpoint, query)
        if page.is_empty and tokens and not page.token:
            raise BrokenListError("an answer in the middle of the list was empty")
        yield page
        if not page.token:
            return
        if page.token in tokens:
            raise BrokenListError("the list goes round in a circle")
        query = {"resumptionToken": page.token}
        tokens.add(page.token)


def _page(guest: Guest, endpoint: httpx.URL, query: dict[str, str]) -> CataloguePage:
    try:
        url = endpoint.copy_with(params={"verb": "ListRecords", **query})
        return read_page(guest.get(url, body_of))
    except httpx.InvalidURL as error:
        raise BrokenListError("an answer gave no usable way to the next") from error
    except UnavailableError as error:
        # A busy server or a broken line in mid-list is worth another start. A "no" is not.
        if error.is_denial and not (error.may_pass and "resumptionToken" in query):
            raise
        raise BrokenListError(error) from error
