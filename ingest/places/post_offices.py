"""The names and counties in the `zipcodes` package, which has many a place too small for a town."""

from functools import cache, lru_cache
from statistics import fmean

import zipcodes

from .place import Place, name_key

_OWN_MILES, _ABSORBED_MILES = 4, 10
"""How far from its postal area's middle a post office lies, and a place that has lost its own."""
_OFFICES_IN_SETTLED_COUNTRY = 4
_SAME_PLACE_MILES = 20
_COUNTY_MILES = 15


@lru_cache(maxsize=4096)
def postal_places(key: str, state: str) -> list[Place]:
    """The post offices of a name, or else the places that are listed under another's name.

    Such a place has only that office's point. Where offices are few, it can be 30 miles off.
    """
    places = _by_name(state).get(key, [])
    is_vague = any(p.spread_miles == _ABSORBED_MILES and _is_in_empty_country(p) for p in places)
    return [] if is_vague else places


def _is_in_empty_country(place: Place) -> bool:
    offices = (other for other in _places(place.state) if other.spread_miles == _OWN_MILES)
    near = {other.name for other in offices if place.miles_to(other) <= _ABSORBED_MILES}
    return len(near) < _OFFICES_IN_SETTLED_COUNTRY


@cache
def _by_name(state: str) -> dict[str, list[Place]]:
    """By their names' keys. A post office hides the lesser places of its name."""
    found: dict[str, list[Place]] = {}
    for place in sorted(_places(state), key=lambda place: place.spread_miles):
        namesakes = found.setdefault(name_key(place.name), [])
        if not namesakes or namesakes[0].spread_miles == place.spread_miles:
            namesakes.append(place)
    return {key: _as_one(places) for key, places in found.items()}


@lru_cache(maxsize=4096)
def county_at(place: Place) -> str | None:
    """The county of the post office of that name nearby, else of the nearest ones if they agree."""
    named = _by_name(place.state).get(name_key(place.name), [])
    near = [other for other in named if place.miles_to(other) <= _COUNTY_MILES]
    if not near:
        offices = (other for other in _places(place.state) if other.spread_miles == _OWN_MILES)
        near = sorted(offices, key=place.miles_to)[:2]
    counties = {other.county for other in near if place.miles_to(other) <= _COUNTY_MILES}
    return counties.pop() or None if len(counties) == 1 else None


@cache
def _places(state: str) -> list[Place]:
    return [
        Place(name, state, float(row["lat"]), float(row["long"]), 0, _county(row["county"]), spread)
        for row in zipcodes.filter_by(state=state)
        if row["zip_code_type"] in ("STANDARD", "PO BOX") and float(row["lat"] or 0)
        for names, spread in (
            ([row["city"]], _OWN_MILES),
            (row["acceptable_cities"] + row["unacceptable_cities"], _ABSORBED_MILES),
        )
        for name in names
    ]


def _county(name: str) -> str:
    return name.removesuffix(" County").removesuffix(" Parish")


def _as_one(places: list[Place]) -> list[Place]:
    """One name over neighbouring postal areas is one place, in the county of most."""
    if len(places) == 1:
        return places
    counties = [place.county for place in places]
    middle = places[0]._replace(
        latitude=round(fmean(place.latitude for place in places), 4),
        longitude=round(fmean(place.longitude for place in places), 4),
        county=max(counties, key=counties.count),
    )
    return [middle] if max(map(middle.miles_to, places)) <= _SAME_PLACE_MILES else places
