"""A place, and the keys under which its name and state are looked up."""

import math
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from ...data import vocabulary
from ...schema.records import slug

_EARTH_RADIUS_MILES = 3959
_SMALL_TOWN_MILES = 1.5
_SHORT_WORDS = {"saint": "st", "sainte": "ste", "mount": "mt", "fort": "ft", "junction": "jct"}
_SPELLINGS = {"borough": "boro", "burgh": "burg", "centre": "center"}


class Place(NamedTuple):
    name: str
    state: str
    latitude: float
    longitude: float
    population: int = 0
    county: str = ""
    spread_miles: float = 0
    """How far the point may be from the place itself, where it is the middle of a postal area."""

    @property
    def reach(self) -> float:
        """How many miles from its point a part of the place may lie."""
        return max(_SMALL_TOWN_MILES, math.sqrt(self.population) / 100, self.spread_miles)

    def miles_to(self, other: "Place") -> float:
        """The great-circle distance."""
        here, there = math.radians(self.latitude), math.radians(other.latitude)
        across = math.radians(other.longitude - self.longitude)
        haversine = (
            math.sin((there - here) / 2) ** 2
            + math.cos(here) * math.cos(there) * math.sin(across / 2) ** 2
        )
        return 2 * _EARTH_RADIUS_MILES * math.asin(min(1, math.sqrt(haversine)))


@lru_cache(maxsize=4096)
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
