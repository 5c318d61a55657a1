"""The archive's records of the Commission's accident reports, listed by OAI-PMH."""

import json
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import httpx

from ..read.files import LISTING
from ..read.xml import parse_xml
from .guest import Guest, UnavailableError, body_of

_FRESH_SECONDS = 30 * 24 * 3600
_STARTS = 4
_IS_OURS = re.compile(r"(?i)interstate commerce commission\W.*\baccident investigation")


class Record(NamedTuple):
    number: int
    title: str
    doi: str


class _BrokenListError(Exception):
    """The only way on is from the top."""


def list_records(
    guest: Guest,
    endpoint: httpx.URL,
    folder: Path,
    is_enough: Callable[[list[Record]], bool],
    progress: Callable[[int], None],
) -> list[Record]:
    """All of them, or as many as are enough. What an earlier run listed is not asked for again."""
    records, listed_at = _recall(folder, endpoint)
    if time.time() - listed_at < _FRESH_SECONDS or is_enough([*records.values()]):
        return [*records.values()]
    cause, listed_at = "", 0.0
    try:
        for _ in range(_STARTS):
            try:
                for page, is_last in _pages(guest, endpoint):
                    records |= {record.number: record for record in page}
                    progress(len(records))
                    listed_at = time.time() if is_last else 0.0
                    if is_last or is_enough([*records.values()]):
                        return [*records.values()]
            except _BrokenListError as error:
                cause = str(error)
    finally:
        memory = {"from": str(endpoint), "whole_at": listed_at, "records": [*records.values()]}
        (draft := folder / f"{LISTING}.part").write_text(json.dumps(memory), "utf-8")
        draft.replace(folder / LISTING)
    raise guest.refusal(f"did not give its whole catalogue in {_STARTS} tries: {cause}")


def _recall(folder: Path, endpoint: httpx.URL) -> tuple[dict[int, Record], float]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        memory = json.loads((folder / LISTING).read_text("utf-8"))
        if memory["from"] == str(endpoint):
            records = (
                Record(int(number), str(title), str(doi))
                for number, title, doi in memory["records"]
            )
            return {record.number: record for record in records}, float(memory["whole_at"])
    return {}, 0.0


def _pages(guest: Guest, endpoint: httpx.URL) -> Iterator[tuple[list[Record], bool]]:
    query, tokens = {"metadataPrefix": "oai_dc"}, set[str]()
    while True:
        try:
            url = endpoint.copy_with(params={"verb": "ListRecords", **query})
            root = parse_xml(guest.get(url, body_of))
        except (ValueError, UnavailableError) as error:
            raise _BrokenListError(error) from error
        listed, error = root.find("{*}ListRecords"), root.find("{*}error")
        if listed is None:
            is_empty = error is None or error.get("code") == "noRecordsMatch"
            if tokens or not is_empty or not root.tag.endswith("OAI-PMH"):
                raise _BrokenListError(
                    "an answer held no list" if error is None else error.get("code")
                )
            yield [], True
            return
        token = (listed.findtext("{*}resumptionToken") or "").strip()
        if token in tokens:
            raise _BrokenListError("the list goes round in a circle")
        yield list(filter(None, map(_record, listed.iterfind("{*}record")))), not token
        query = {"resumptionToken": token}
        tokens.add(token)


def _record(element: Any) -> Record | None:
    number = re.search(
        r":([0-9]{1,12})$", (element.findtext("{*}header/{*}identifier") or "").strip()
    )
    titles = (" ".join((title.text or "").split()) for title in element.iterfind(".//{*}title"))
    title = next(filter(_IS_OURS.match, titles), None)
    names = " ".join(name.text or "" for name in element.iterfind(".//{*}identifier.uri"))
    doi = re.search(r"10\.\d{4,9}/[\w./-]+", names)
    return Record(int(number[1]), title, doi[0] if doi else "") if number and title else None
