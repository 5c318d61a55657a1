"""Reads a gazetteer file: GeoNames, the USGS's GNIS, or a CSV, zipped or not."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePath
from typing import BinaryIO

from ...schema.records import slug
from ..errors import SourceError
from ..read.text import decode
from .place import Place, state_code

_CSV_COLUMNS = ("name", "state", "latitude", "longitude")
_OTHER_HEADINGS = {"place": "name", "lat": "latitude", "lon": "longitude", "lng": "longitude"}
_GEONAMES_COLUMNS = 19
_GEONAMES_RAILROAD_FEATURES = {"RSTN", "RSTNQ", "RSTP", "RSTPQ", "RJCT", "RSD", "RYD"}
_GNIS_CLASSES = {"Populated Place", "Locale", "Post Office"}


class GazetteerError(Exception):
    """A gazetteer file cannot be used. The message names it and the cause."""


def read_places(path: Path) -> list[Place]:
    try:
        with _open(path) as file:
            places = list(_read_places(file))
    except OSError as error:
        raise GazetteerError(f"{path}: {error.strerror or error}") from error
    except (ValueError, csv.Error, zipfile.BadZipFile, SourceError) as error:
        raise GazetteerError(f"{path}: {error}") from error
    if not places:
        raise GazetteerError(f"{path}: holds no US places")
    return places


def _open(path: Path) -> BinaryIO:
    if not zipfile.is_zipfile(path):
        return path.open("rb")
    with zipfile.ZipFile(path) as archive:
        names = [member for member in archive.infolist() if _is_table(PurePath(member.filename))]
        if len(names) != 1:
            raise ValueError("the zip should hold one gazetteer file")
        if names[0].flag_bits & 1:
            raise ValueError("the zip is locked with a password; unpack it first")
        return archive.open(names[0])  # pyright: ignore[reportReturnType]


def _is_table(path: PurePath) -> bool:
    """Not a readme, nor the metadata and the copies that the USGS and Finder put beside it."""
    is_aside = path.name.startswith(".") or path.stem.lower() == "readme"
    return path.suffix.lower() in (".txt", ".csv", ".tsv", ".psv") and not is_aside


def _read_places(file: BinaryIO) -> Iterator[Place]:
    head = file.readline(100_000)
    file.seek(0)
    if b"|feature_class|" in head.lower():
        return _gnis_places(io.TextIOWrapper(file, "utf-8-sig", "replace"))
    if head.count(b"\t") == _GEONAMES_COLUMNS - 1:
        return _geonames_places(io.TextIOWrapper(file, "utf-8", "replace"))
    content = file.read()
    return _csv_places(decode(content)) if content else iter(())


def _geonames_places(lines: Iterable[str]) -> Iterator[Place]:
    """Towns and railroad points. The dump is hundreds of megabytes, so it is never held whole."""
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        cells = line.split("\t")
        if len(cells) != _GEONAMES_COLUMNS:
            raise ValueError(f"line {number}: not a row of GeoNames; the file may be cut short")
        _, name, _, _, latitude, longitude, feature_class, feature, country, _, state = cells[:11]
        is_wanted = feature_class == "P" or feature in _GEONAMES_RAILROAD_FEATURES
        if is_wanted and country == "US" and state_code(state):
            name = re.sub(r" \(.*\)$", "", name)
            yield _place(number, name, state, latitude, longitude, cells[14])


def _gnis_places(lines: Iterator[str]) -> Iterator[Place]:
    """Both the files up to 2021 and the later ones, which name their columns otherwise."""
    header = next(lines).strip().lower().split("|")
    if not {"feature_name", "prim_lat_dec", "prim_long_dec"} <= set(header):
        raise ValueError("a GNIS file without coordinates; take the Domestic Names file")
    for number, line in enumerate(lines, 2):
        row = dict(zip(header, line.rstrip("\r\n").split("|"), strict=False))
        state = row.get("state_alpha") or row.get("state_name", "")
        north, east = row.get("prim_lat_dec", ""), row.get("prim_long_dec", "")
        is_located = north.strip("0.") and east.startswith("-")
        if row.get("feature_class") in _GNIS_CLASSES and is_located and state_code(state):
            name = re.sub(r"(?: Post Office)?(?: \(.*\))?$", "", row["feature_name"], count=1)
            yield _place(number, name, state, north, east, "", row.get("county_name", ""))


def _csv_places(text: str) -> Iterator[Place]:
    delimiter = max(",;\t", key=text[:1000].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = (row for row in reader if any(map(str.strip, row)) and not row[0].startswith("sep="))
    header = [_OTHER_HEADINGS.get(name, name) for name in map(slug, next(rows, []))]
    if not set(_CSV_COLUMNS) <= set(header):
        raise ValueError(
            f"not GeoNames' US.txt, a GNIS file or a CSV headed {','.join(_CSV_COLUMNS)}"
        )
    for row in rows:
        cells = dict(zip(header, row, strict=False))
        yield _place(
            reader.line_num,
            *(cells.get(name, "") for name in (*_CSV_COLUMNS, "population", "county")),
        )


def _place(
    line: int, name: str, state: str, north: str, east: str, population: str, county: str = ""
) -> Place:
    code = state_code(state)
    if not name.strip() or not code:
        raise ValueError(f"line {line}: needs a name and a US state, not {name!r} and {state!r}")
    try:
        latitude, longitude = float(north.replace(",", ".")), float(east.replace(",", "."))
    except ValueError:
        raise ValueError(f"line {line}: {north!r}, {east!r} are not decimal degrees") from None
    # The far Aleutians lie east of 170 degrees.
    if not (15 <= latitude <= 72 and (-180 <= longitude <= -60 or 170 <= longitude <= 180)):
        raise ValueError(f"line {line}: {north}, {east} is not in the US; west is negative")
    people = int(population) if population.strip().isdecimal() else 0
    return Place(
        name.strip(), code, latitude, longitude, people, county.strip().removesuffix(" County")
    )
