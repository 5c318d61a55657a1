"""How far a report says the accident was from its own place, and from other towns."""

import re
from collections.abc import Iterator

from ...schema.records import ReportRecord, Value
from .place import name_key, state_code

ACCIDENT = "point of accident"
NEAR_MILES = 5.0
"""How far "near" a place is taken to reach, where the report gives no distance."""
_FURTHEST_MILES = 30
_FEET_PER_MILE = 5280
# Elk Jct. / West Ames: a railroad's point that is named for a town nearby.
_NAMED_FOR_TOWN = re.compile(
    r"^(?:North|South|East|West) | (?:Junction|Jct\.?|Yards?|Tower|Station|Siding|Crossing|Wye)$"
)
_STATION = re.compile(r"(?: passenger| freight)? (?:station|depot)$")
_MAY_BE_STATE = re.compile(r",\s+((?:[A-Z]\.\s?)?[A-Z][a-z]*)")


def miles_from_place(record: ReportRecord) -> float:
    """As stated, else by `at` or `near`."""
    place = name_key(str(record.report.get("place") or ""))
    stated = [miles for one, other, miles in _spans(record) if _are(one, other, ACCIDENT, place)]
    return max(stated, default=0 if record.report.get("place_relation") == "at" else NEAR_MILES)


def other_towns(record: ReportRecord) -> Iterator[tuple[str, str, float]]:
    """Each town's name and state, and the most miles that it can be from the accident."""
    place, state = (str(record.report.get(column) or "") for column in ("place", "state"))
    from_place = miles_from_place(record)
    if (town := _NAMED_FOR_TOWN.sub("", place)) != place:
        yield town, state, from_place + NEAR_MILES
    origins = {name_key(ACCIDENT): 0.0, name_key(place): from_place}
    for *ends, miles in _spans(record):
        for origin, town in (ends, ends[::-1]):
            is_town = town[:1].isupper() and name_key(town) not in origins
            if is_town and name_key(origin) in origins and miles <= _FURTHEST_MILES:
                its_state = state_in(str(record.report.get("text", "")), town) or state
                yield town, its_state, miles + origins[name_key(origin)]


def _are(one: str, other: str, subject: str, place_key: str) -> bool:
    return (
        bool(place_key) and one == subject and name_key(other) in (place_key, f"{place_key}station")
    )


def _spans(record: ReportRecord) -> Iterator[tuple[str, str, float]]:
    """Subject, reference and miles, of the distances that tell of the accident itself."""
    for row in record.rows.get("distances", []):
        if row.get("distance_feet") and row.get("context") in ("accident", None):
            miles = float(row["distance_feet"] or 0) / _FEET_PER_MILE
            yield _town(row.get("subject")), _town(row.get("reference")), miles


def _town(words: Value) -> str:
    """`the station at Alma` and `Alma passenger station` give Alma."""
    name = str(words or "").rpartition(" at ")[2].partition(",")[0]
    return _STATION.sub("", name)


def state_in(text: str, town: str) -> str | None:
    for found in _MAY_BE_STATE.finditer(text):
        if text.endswith(town, 0, found.start()) and (state := state_code(found[1])):
            return state
    return None
