"""Makes plugin/figures/states.json, the map's outline, from the us-atlas npm package.

npm pack us-atlas@3.0.1 && tar xzf us-atlas-3.0.1.tgz
python datasette_config/make_outline.py package
"""

import json
import math
import sys
import tomllib
from itertools import accumulate
from pathlib import Path
from typing import Any

Point = tuple[float, float]

HERE = Path(__file__).parent
TOLERANCE = 0.7
"""How far a simplified border may stray, on a map 975 units wide."""
CREDIT = "US Census Bureau cartographic boundaries, 2017, by way of us-atlas 3.0.1"


def decode(arc: list[list[int]], transform: dict[str, list[float]]) -> list[Point]:
    """Turn a TopoJSON arc, which is stored as steps on a grid, into points."""
    (x_scale, y_scale), (left, top) = transform["scale"], transform["translate"]
    xs, ys = (accumulate(steps) for steps in zip(*arc, strict=True))
    return [(x * x_scale + left, y * y_scale + top) for x, y in zip(xs, ys, strict=True)]


def simplify(points: list[Point]) -> list[Point]:
    """Drop the points that hardly change a border, by the Douglas-Peucker method.

    It runs on arcs, which neighbouring states share, so it leaves no gaps between them.
    """
    first, last = points[0], points[-1]
    length = math.dist(first, last)

    def stray(index: int) -> float:
        x, y = points[index]
        area = (last[0] - first[0]) * (first[1] - y) - (first[0] - x) * (last[1] - first[1])
        return abs(area) / length if length else math.dist(first, (x, y))

    farthest = max(range(len(points)), key=stray)
    if stray(farthest) <= TOLERANCE:
        return [first, last]
    return simplify(points[: farthest + 1])[:-1] + simplify(points[farthest:])


def svg_path(geometry: dict[str, Any], arcs: list[list[Point]]) -> str:
    polygons = geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]
    rings = [
        [point for index in ring for point in (arcs[index] if index >= 0 else arcs[~index][::-1])]
        for polygon in polygons
        for ring in polygon
    ]
    corners = [list(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in ring)) for ring in rings]
    return "".join(f"M{' '.join(ring)}Z" for ring in corners if len(ring) > 3)


def main(package: Path) -> None:
    atlas = json.loads((package / "states-albers-10m.json").read_text(encoding="utf-8"))
    names = tomllib.loads((HERE.parent / "data/states.toml").read_text(encoding="utf-8"))["names"]
    arcs = [simplify(decode(arc, atlas["transform"])) for arc in atlas["arcs"]]
    paths = {
        geometry["properties"]["name"]: svg_path(geometry, arcs)
        for geometry in atlas["objects"]["states"]["geometries"]
    }
    outline = {
        "credit": CREDIT,
        "licence": (package / "LICENSE").read_text(encoding="utf-8"),
        "states": {
            code: {"name": name, "path": paths.get(name, "")} for code, (name, *_) in names.items()
        },
    }
    target = HERE / "plugin/figures/states.json"
    target.write_text(json.dumps(outline, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
