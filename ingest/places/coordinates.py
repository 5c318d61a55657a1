"""A report's coordinates: those of its place, else of a station or town near it.

The report's list of stations and the ends of its line guard against namesakes. Two towns cannot
lie farther apart than the track between them is long, so a town that does is not the one meant.
"""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import combinations

from ...schema.records import ReportRecord, RowValues
from .gazetteer import Gazetteer
from .landmarks import ACCIDENT, NEAR_MILES, miles_from_place, other_towns
from .line_ends import LEAST_STRAIGHTNESS, LineEnds
from .place import Place, name_key

_COLUMNS = (
    "latitude",
    "longitude",
    "location_method",
    "location_place",
    "location_error_miles",
    "county",
)


@dataclass(frozen=True)
class _Stop:
    """A named point on the line, and one place in the gazetteer that it may be."""

    place: Place
    entry: int
    """Its index in the station list, which namesakes share; negative if it is not listed."""
    mile: float
    """Miles along the list from the accident; negative before it."""
    leeway: float
    """How far off that may be."""
    is_report_place: bool
    is_state_known: bool

    @property
    def reach(self) -> float:
        """The leeway, and the town's own extent: the gazetteer has a town's centre."""
        return self.leeway + self.place.reach

    @property
    def error_miles(self) -> float:
        return abs(self.mile) + self.reach

    def contradicts(self, other: "_Stop") -> bool:
        longest = abs(self.mile - other.mile) + self.reach + other.reach
        return self.place.miles_to(other.place) > longest

    def confirms(self, other: "_Stop") -> bool:
        """Whether two towns are about as far apart as the list says."""
        shortest = LEAST_STRAIGHTNESS * abs(self.mile - other.mile) - self.reach - other.reach
        return (
            self.place != other.place
            and self.place.miles_to(other.place) >= shortest
            and not self.contradicts(other)
        )


def add_coordinates(record: ReportRecord, gazetteer: Gazetteer) -> None:
    """Fill the location columns of `record.report`, with NULL where no place is certain.

    Corrected values stand, and the gazetteer's are kept as the values that they replaced.
    """
    location = _location(record, gazetteer)
    corrected: RowValues = {}
    for correction in record.replaced:
        if correction.table == "reports" and correction.column in location:
            record.replaced[correction] = location[correction.column]
            corrected[correction.column] = correction.value
    if corrected.keys() & {"latitude", "longitude"}:
        has_point = all((location | corrected)[axis] for axis in ("latitude", "longitude"))
        location["location_method"] = "corrected" if has_point else None
        location["location_place"] = location["location_error_miles"] = location["county"] = None
    record.report |= location | corrected


def _location(record: ReportRecord, gazetteer: Gazetteer) -> RowValues:
    candidates, towns = _candidates(record, gazetteer), _towns(record, gazetteer)
    own = [stop for stop in candidates if stop.is_report_place and gazetteer.is_users(stop.place)]
    if len(own) == 1:  # neither post offices nor towns outvote the user's word
        candidates = [s for s in candidates if not (s.place.spread_miles and s.contradicts(own[0]))]
        towns = []
    line = LineEnds(record, gazetteer)
    candidates, towns = _on_the_line(candidates, line), _on_the_line(towns, line)
    stops = _certain(candidates)
    if not any(stop.place.population for stop in stops):  # the towns settle or check the rest
        stops = _certain(candidates + towns)
    if not stops:
        return dict.fromkeys(_COLUMNS)
    best = min(stops, key=lambda stop: (not stop.is_report_place, stop.error_miles))
    other = "town" if best in towns else "station"
    return {
        "latitude": best.place.latitude,
        "longitude": best.place.longitude,
        "location_method": "place" if best.is_report_place else other,
        "county": gazetteer.county(best.place) if _tells_county(best, record) else None,
        "location_place": f"{best.place.name}, {best.place.state}",
        "location_error_miles": math.ceil(round(best.error_miles * 10, 6)) / 10,
    }


def _on_the_line(stops: list[_Stop], line: LineEnds) -> list[_Stop]:
    """Two stations that confirm each other stand even so, since the length may be misread."""
    return [
        stop
        for stop in stops
        if line.allow(stop.place, stop.error_miles)
        or any(stop.entry != other.entry and stop.confirms(other) for other in stops)
    ]


def _tells_county(stop: _Stop, record: ReportRecord) -> bool:
    is_close = stop.is_report_place or abs(stop.mile) + stop.leeway <= NEAR_MILES
    return is_close and stop.place.state == record.report.get("state")


def _certain(candidates: list[_Stop]) -> list[_Stop]:
    """The candidates that the rest of the list leaves in no doubt."""
    namesakes = Counter(stop.entry for stop in candidates)
    anchors = _without_outliers([stop for stop in candidates if namesakes[stop.entry] == 1])
    fitting = [
        stop
        for stop in candidates
        if namesakes[stop.entry] > 1 and not any(map(stop.contradicts, anchors))
    ]
    fits = Counter(stop.entry for stop in fitting)
    return [stop for stop in anchors if stop.is_state_known or any(map(stop.confirms, anchors))] + [
        stop for stop in fitting if fits[stop.entry] == 1 and any(map(stop.confirms, anchors))
    ]


def _without_outliers(stops: list[_Stop]) -> list[_Stop]:
    """Drop the most contradicted stops until the rest agree. On a tie, all of those go."""
    conflicts = [pair for pair in combinations(stops, 2) if pair[0].contradicts(pair[1])]
    while conflicts:
        counts = Counter(stop for pair in conflicts for stop in pair)
        doubt = {stop: (not stop.is_state_known, count) for stop, count in counts.items()}
        most = max(doubt.values())
        worst = {stop for stop in doubt if doubt[stop] == most}
        stops = [stop for stop in stops if stop not in worst]
        conflicts = [pair for pair in conflicts if worst.isdisjoint(pair)]
    return stops


def _candidates(record: ReportRecord, gazetteer: Gazetteer) -> list[_Stop]:
    """Every place that the report's place, or a station at a known distance from it, may be."""
    place, state = str(record.report.get("place") or ""), str(record.report.get("state") or "")
    stations = sorted(record.rows.get("stations", []), key=lambda row: _number(row, "position"))
    names = [name_key(str(station["name"])) for station in stations]
    place_entry = names.index(name_key(place)) if name_key(place) in names else None
    origin = next((i for i, row in enumerate(stations) if _is_accident(row)), place_entry)
    from_place = miles_from_place(record)

    stops: list[_Stop] = []
    miles: dict[int, float] = {}
    if origin is not None:
        miles = _miles_from(origin, stations)
        leeway = from_place if origin == place_entry else 0
        states = [str(station.get("state") or "") for station in stations]
        for entry in {origin, place_entry}:
            if entry is not None:
                states[entry] = states[entry] or state
        for entry, mile in miles.items():
            possible, is_known = _possible_states(entry, states)
            stops += [
                _Stop(found, entry, mile, leeway, entry == place_entry, is_known)
                for code in possible
                for found in gazetteer.find(str(stations[entry]["name"]), code)
            ]
    if place_entry not in miles:
        stops += [
            _Stop(found, -1, 0, from_place, is_report_place=True, is_state_known=True)
            for found in gazetteer.find(place, state)
        ]
    return stops


def _towns(record: ReportRecord, gazetteer: Gazetteer) -> list[_Stop]:
    nearest: dict[tuple[str, str], float] = {}
    for name, state, miles in other_towns(record):
        nearest[name, state] = min(miles, nearest.get((name, state), miles))
    return [
        _Stop(found, -2 - index, 0, miles, is_report_place=False, is_state_known=True)
        for index, (town, miles) in enumerate(nearest.items())
        for found in gazetteer.find(*town)
    ]


def _is_accident(station: RowValues) -> bool:
    return bool(station.get("is_accident")) or station["name"] == ACCIDENT


def _miles_from(origin: int, stations: list[RowValues]) -> dict[int, float]:
    """Each entry's miles from the origin, as far each way as the distances were read."""
    miles = {origin: 0.0}
    for entry in range(origin, len(stations) - 1):
        if stations[entry].get("miles_to_next") is None:
            break
        miles[entry + 1] = miles[entry] + _number(stations[entry], "miles_to_next")
    for entry in reversed(range(origin)):
        if stations[entry].get("miles_to_next") is None:
            break
        miles[entry] = miles[entry + 1] - _number(stations[entry], "miles_to_next")
    return miles


def _possible_states(entry: int, states: list[str]) -> tuple[list[str], bool]:
    """The nearest stated state on each side, and whether they agree: a list can cross a border."""
    before = next(filter(None, reversed(states[: entry + 1])), "")
    after = next(filter(None, states[entry:]), "")
    return sorted({before, after} - {""}), before == after


def _number(row: RowValues, column: str) -> float:
    return float(row.get(column) or 0)
