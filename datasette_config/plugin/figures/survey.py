"""Where things lay along the line, worked out from the distances that a report states.

Offsets are feet from an origin, usually the point of accident, and grow down the page.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

from ....schema.records import slug
from ..visit import Row
from ..wording import COMPASS_OPPOSITES, FEET_PER_MILE

ACCIDENT = "point-of-accident"

_PREAMBLE = re.compile(r"^(the-)?((station|depot)-at-)?")
_SIGNAL = re.compile(r"(?:^|-)signal-(?:no-)?(?=[a-z]{0,3}-?\d)")
_UNNAMED = re.compile(r"(this|that|a|which|same|latter|former)(-.*)?|it|point|there|signal")
"""Words that mean one place in one sentence and another in the next."""


@dataclass(frozen=True)
class Fix:
    """A landmark's place, and the row of `distances` that gave it."""

    feet: float
    row: Row | None = None


def landmark(name: str | None) -> str:
    """Give one key to all the names of a thing, such as `home signal No. 5` and `signal 5`."""
    key = _PREAMBLE.sub("", slug(name or ""))
    if signal := _SIGNAL.search(key):
        return f"signal-{key[signal.end() :]}"
    return "" if _UNNAMED.fullmatch(key) else key


def locate(distances: list[Row], down: str, origins: Iterable[str] = (ACCIDENT,)) -> dict[str, Fix]:
    """Every landmark that a chain of distances ties to the origin, by its shortest chain.

    `down` is the compass direction down the page, and `origins` are the keys of what lies at 0.
    A landmark that equally short chains put in different places is left out.
    """
    signs = {down: 1, COMPASS_OPPOSITES[down]: -1}
    steps = []
    for row in distances:
        subject, reference = landmark(row["subject"]), landmark(row["reference"])
        sign = 1 if row["distance_feet"] == 0 else signs.get(row["direction"])
        if subject and reference and sign and row["distance_feet"] is not None:
            feet = sign * row["distance_feet"]
            steps += [(reference, subject, feet, row), (subject, reference, -feet, row)]

    fixes = dict.fromkeys(origins, Fix(0))
    disputed: set[str] = set()
    while True:
        candidates = defaultdict(list)
        for start, end, feet, row in steps:
            if start in fixes and end not in fixes and end not in disputed:
                candidates[end].append(Fix(fixes[start].feet + feet, row))
        if not candidates:
            return fixes
        for name, (first, *others) in candidates.items():
            if all(math.isclose(first.feet, fix.feet, rel_tol=0.1, abs_tol=10) for fix in others):
                fixes[name] = first
            else:
                disputed.add(name)


def accident_index(stations: list[Row]) -> int | None:
    for index, station in enumerate(stations):
        if station["is_accident"] or landmark(station["name"]) == ACCIDENT:
            return index
    return None


def list_offsets(stations: list[Row], origin: int) -> list[float | None]:
    """Find each listed station's offset. It is None beyond a distance that could not be read."""
    offsets: list[float | None] = []
    for index in range(len(stations)):
        low, high = sorted((index, origin))
        legs = [station["miles_to_next"] for station in stations[low:high]]
        sign = 1 if index > origin else -1
        offsets.append(None if None in legs else sign * sum(legs) * FEET_PER_MILE)
    return offsets


def list_direction(
    stations: list[Row], distances: list[Row], runs: list[tuple[str | None, list[str | None]]]
) -> str | None:
    """The compass direction in which the station list runs, if two in three statements agree.

    `runs` are each train's direction and the places that it passed, in order.
    """
    order = {landmark(station["name"]): index for index, station in enumerate(stations)}
    order.pop("", None)
    if (origin := accident_index(stations)) is not None:
        order[ACCIDENT] = origin
    statements = [(row["reference"], row["subject"], row["direction"]) for row in distances]
    for direction, places in runs:
        statements += [(*pair, direction) for pair in combinations([*places, ACCIDENT], 2)]

    votes: Counter[str] = Counter()
    for start, end, direction in statements:
        first, second = order.get(landmark(start)), order.get(landmark(end))
        if first is not None and second not in (None, first) and direction in COMPASS_OPPOSITES:
            votes[direction if second > first else COMPASS_OPPOSITES[direction]] += 1
    return next((way for way, count in votes.items() if 3 * count >= 2 * votes.total()), None)
