"""The map: an outline of the states, and marks that gather neighbouring accidents."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from ..visit import Row

_OUTLINE = json.loads(Path(__file__).with_name("states.json").read_text(encoding="utf-8"))
STATES: dict[str, dict[str, str]] = _OUTLINE["states"]
"""Each state's `name` and SVG `path`, by postal code."""

_FINE_CELL_DEGREES = 0.25
_COARSE_CELL_DEGREES = 1.0
_CROWDED = 300
"""With more accidents than this, cells are coarse, so that marks stay large enough to hit."""


@dataclass(frozen=True)
class _Albers:
    """An equal-area conic projection, placed as d3's geoAlbersUsa places it in the outline."""

    parallels: tuple[float, float]
    meridian: float
    center: tuple[float, float]
    scale: float
    origin: tuple[float, float]

    def project(self, latitude: float, longitude: float) -> tuple[float, float]:
        (x, y), (x0, y0) = self._on_cone(latitude, longitude), self._on_cone(*self.center)
        return self.origin[0] + self.scale * (x - x0), self.origin[1] + self.scale * (y - y0)

    def _on_cone(self, latitude: float, longitude: float) -> tuple[float, float]:
        low, high = (math.sin(math.radians(parallel)) for parallel in self.parallels)
        cone = (low + high) / 2
        radius = math.sqrt(1 + low * high - 2 * cone * math.sin(math.radians(latitude))) / cone
        angle = cone * math.radians(longitude - self.meridian)
        return radius * math.sin(angle), radius * math.cos(angle)


_MAINLAND = _Albers((29.5, 45.5), -96, (38.7, -96.6), 1300, (487.5, 305))
_ALASKA = _Albers((55, 65), -154, (58.5, -156), 455, (88.4, 566.3))
_HAWAII = _Albers((8, 18), -157, (19.9, -160), 1300, (221, 580.6))


def project(latitude: float, longitude: float) -> tuple[float, float]:
    """Find where a latitude and longitude fall on the map, which is 975 units by 610."""
    if longitude > -129:
        return _MAINLAND.project(latitude, longitude)
    return (_ALASKA if latitude > 50 else _HAWAII).project(latitude, longitude)


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    radius: float
    area: str
    """The edges of the mark's cell, as the search page takes them: south, west, north, east."""
    reports: list[Row]


def marks(reports: Iterable[Row]) -> list[Mark]:
    """A mark for each cell of a grid that holds accidents, from west to east."""
    located = [row for row in reports if None not in (row["latitude"], row["longitude"])]
    size = _COARSE_CELL_DEGREES if len(located) > _CROWDED else _FINE_CELL_DEGREES
    cells = defaultdict(list)
    for report in located:
        cells[report["longitude"] // size * size, report["latitude"] // size * size].append(report)
    most = max(map(len, cells.values()), default=1)
    smallest, largest = (3.5, 11) if len(located) > _CROWDED else (7, 14)
    gathered = []
    for (west, south), members in sorted(cells.items()):
        x, y = project(*(fmean(row[axis] for row in members) for axis in ("latitude", "longitude")))
        radius = smallest + (largest - smallest) * math.sqrt((len(members) - 1) / max(most, 8))
        area = f"{south:g},{west:g},{south + size:g},{west + size:g}"
        gathered.append(Mark(round(x, 1), round(y, 1), round(radius, 1), area, members))
    return gathered
