"""A folder's catalogue.csv: for each file, the title, address and DOI of its original."""

import csv
import io
import re
from pathlib import Path
from typing import NamedTuple

from ..schema.errors import UsageError
from ..schema.records import slug
from .errors import SourceError
from .read.files import CATALOGUE
from .read.text import decode

_OTHER_HEADINGS = {"url": "address", "link": "address", "filename": "file", "file-name": "file"}


class Entry(NamedTuple):
    file: str
    title: str
    address: str
    doi: str


def read_catalogue(folder: Path) -> list[Entry]:
    """None if it has no catalogue. Raises `UsageError` if it has one that cannot be used."""
    path = folder / CATALOGUE
    try:
        text = decode(path.read_bytes()) if path.is_file() else ""
        rows = list(
            csv.reader(io.StringIO(text), delimiter=max(",;\t", key=text.partition("\n")[0].count))
        )
    except (OSError, SourceError, csv.Error) as error:
        raise UsageError(f"{path}: cannot be read: {error}") from error
    header = [_OTHER_HEADINGS.get(name, name) for name in map(slug, rows[0] if rows else ["file"])]
    if "file" not in header:
        raise UsageError(f"{path}: its first line should be {','.join(Entry._fields)}")
    cells = (dict(zip(header, map(str.strip, row), strict=False)) for row in rows[1:])
    return [
        Entry(*(row.get(name, "") for name in Entry._fields)) for row in cells if row.get("file")
    ]


def write_catalogue(folder: Path, entries: list[Entry]) -> None:
    draft = folder / f".{CATALOGUE}.part"
    with draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([Entry._fields, *entries])
    draft.replace(folder / CATALOGUE)


def as_stored(entry: Entry) -> tuple[str | None, str | None, str | None]:
    """Its address, DOI and title. The site links to the first two, so they are checked."""
    address = entry.address if re.match(r"https?://\S+$", entry.address) else None
    doi = re.search(r"10\.\d{4,9}/\S+", entry.doi)
    return address, doi[0] if doi else None, entry.title or None
