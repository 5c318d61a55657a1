"""A folder's catalogue.csv: for each file, the title, address and DOI of its original."""

import csv
import io
import os
import re
import unicodedata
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
    rows, _ = _rows(folder / CATALOGUE)
    names = _names(rows[0])
    cells = (dict(zip(names, map(str.strip, row), strict=False)) for row in rows[1:])
    return [
        Entry(*(row.get(name, "") for name in Entry._fields)) for row in cells if row.get("file")
    ]


def add_to_catalogue(folder: Path, entry: Entry) -> None:
    """The user's own lines and columns stay."""
    rows, delimiter = _rows(folder / CATALOGUE)
    rows[0] += [name for name in Entry._fields if name not in _names(rows[0])]
    rows.append([entry._asdict().get(name, "") for name in _names(rows[0])])
    draft = folder / f".{CATALOGUE}.part"
    with draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    draft.replace(folder / CATALOGUE)


def flaw_of(entry: Entry, folder: Path) -> str | None:
    """Why a line is of no use, or of less than its writer meant."""
    if not os.path.exists(folder / entry.file):  # noqa: PTH110 (never raises)
        return f"there is no file {entry.file}"
    if entry.address and not as_stored(entry)[0]:
        return f"the address of {entry.file} should start with https://"
    return None


def _rows(path: Path) -> tuple[list[list[str]], str]:
    """The lines, from the header on, and what parts their cells."""
    try:
        text = decode(path.read_bytes()) if path.is_file() else ""
        delimiter = max(",;\t", key=text.partition("\n")[0].count)
        rows = list(csv.reader(io.StringIO(text), delimiter=delimiter)) or [[*Entry._fields]]
    except (OSError, SourceError, csv.Error) as error:
        raise UsageError(f"{path}: cannot be read: {error}") from error
    if "file" not in _names(rows[0]):
        raise UsageError(f"{path}: its first line should be {','.join(Entry._fields)}")
    return rows, delimiter


def _names(header: list[str]) -> list[str]:
    return [_OTHER_HEADINGS.get(name, name) for name in map(slug, header)]


def as_stored(entry: Entry) -> tuple[str | None, str | None, str | None]:
    """Its address, DOI and title. The site links to the first two, so they are checked."""
    address = entry.address if re.match(r"https?://\S+$", entry.address) else None
    doi = re.search(r"10\.\d{4,9}/\S+", entry.doi)
    title = unicodedata.normalize("NFC", " ".join(entry.title.split()))
    return address, doi[0] if doi else None, title or None
