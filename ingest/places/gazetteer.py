"""US places by name and state: the bundled extract of GeoNames, and a user's fuller file."""

import csv
import io
import math
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ...data import FOLDER, vocabulary
from ...schema.records import slug
from ..errors import SourceError
from ..read.text import decode

BUNDLED_FILE = FOLDER / "gazetteer" / "us_places.csv"

_EARTH_RADIUS_MILES = 3959
_SAME_PLACE_MILES = 2
_SHORT_WORDS = {"saint": "st", "sainte": "ste", "mount": "mt", "fort": "ft", "junction": "jct"}
_SPELLINGS = {"borough": "boro", "burgh": "burg", "centre": "center"}

_CSV_COLUMNS = ("name", "state", "latitude", "longitude")
_OTHER_HEADINGS = {"place": "name", "lat": "latitude", "lon": "longitude", "lng": "longitude"}
_GEONAMES_COLUMNS = 19
_GEONAMES_RAILROAD_FEATURES = {"RSTN", "RSTNQ", "RSTP", "RSTPQ", "RJCT", "RSD", "RYD"}


class GazetteerError(Exception):
    """A gazetteer file cannot be used. The message names it and the cause."""


class Place(NamedTuple):
    name: str
    state: str
    latitude: float
    longitude: float
    population: int = 0

    def miles_to(self, other: "Place") -> float:
        """The great-circle distance."""
        here, there = math.radians(self.latitude), math.radians(other.latitude)
        across = math.radians(other.longitude - self.longitude)
        haversine = (
            math.sin((there - here) / 2) ** 2
            + math.cos(here) * math.cos(there) * math.sin(across / 2) ** 2
        )
        return 2 * _EARTH_RADIUS_MILES * math.asin(min(1, math.sqrt(haversine)))


_Index = dict[tuple[str, str], list[Place]]


class Gazetteer:
    """The bundled places and the user's. For a name and state in both, the user's are used."""

    def __init__(self, places: Iterable[Iterable] = ()) -> None:
        self.places = [Place(*row) for row in places]
        """The user's places: plain rows, from which the same gazetteer can be made again."""

    @classmethod
    def from_file(cls, path: str | Path) -> "Gazetteer":
        """With the places of GeoNames' US.txt or US.zip, or of a CSV file.

        The CSV's header is name, state, latitude, longitude, and if wanted population.
        """
        try:
            with _open(Path(path)) as file:
                places = list(_read_places(file))
        except OSError as error:
            raise GazetteerError(f"{path}: {error.strerror or error}") from error
        except (ValueError, csv.Error, zipfile.BadZipFile, SourceError) as error:
            raise GazetteerError(f"{path}: {error}") from error
        if not places:
            raise GazetteerError(f"{path}: holds no US places")
        return cls(places)

    def find(self, name: str, state: str) -> list[Place]:
        """The places of that name in the state. More than one means namesakes."""
        key = (name_key(name), state)
        return self._index.get(key) or _bundled_index().get(key, [])

    @cached_property
    def _index(self) -> _Index:
        return _make_index(self.places)


def name_key(name: str) -> str:
    """The same for every way to write a name: `St. Marys Jct.` and `Saint Mary's Junction`."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    key = "".join(_SHORT_WORDS.get(word, word) for word in slug(plain).split("-"))
    for old, new in _SPELLINGS.items():
        key = key.replace(old, new)
    return key


def state_code(text: str) -> str | None:
    """The postal code for a state's name, abbreviation or code, in any letter case."""
    return _state_codes().get(name_key(text))


@cache
def _state_codes() -> dict[str, str]:
    states = vocabulary("states")["names"]
    return {name_key(name): code for code, names in states.items() for name in (code, *names)}


@cache
def _bundled_index() -> _Index:
    return _make_index(Gazetteer.from_file(BUNDLED_FILE).places)


def _make_index(places: list[Place]) -> _Index:
    """Entries that lie close together, like a town and its depot, count as one: the largest."""
    index: _Index = {}
    for place in sorted(places, key=lambda place: (-place.population, place)):
        namesakes = index.setdefault((name_key(place.name), place.state), [])
        if all(place.miles_to(other) > _SAME_PLACE_MILES for other in namesakes):
            namesakes.append(place)
    return index


def _open(path: Path) -> BinaryIO:
    if not zipfile.is_zipfile(path):
        return path.open("rb")
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.lower() != "readme.txt"]
        if len(names) != 1:
            raise ValueError("the zip should hold one gazetteer file")
        return archive.open(names[0])  # pyright: ignore[reportReturnType]


def _read_places(file: BinaryIO) -> Iterator[Place]:
    is_geonames = file.readline(100_000).count(b"\t") == _GEONAMES_COLUMNS - 1
    file.seek(0)
    if is_geonames:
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


def _csv_places(text: str) -> Iterator[Place]:
    delimiter = max(",;\t", key=text[:1000].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = (row for row in reader if any(map(str.strip, row)) and not row[0].startswith("sep="))
    header = [_OTHER_HEADINGS.get(name, name) for name in map(slug, next(rows, []))]
    if not set(_CSV_COLUMNS) <= set(header):
        raise ValueError(f"neither GeoNames' US.txt nor a CSV headed {','.join(_CSV_COLUMNS)}")
    for row in rows:
        cells = dict(zip(header, row, strict=False))
        yield _place(reader.line_num, *(cells.get(name, "") for name in Place._fields))


def _place(line: int, name: str, state: str, north: str, east: str, population: str) -> Place:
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
    return Place(name.strip(), code, latitude, longitude, people)
