"""US places by name and state: the user's, the bundled towns, and last the post offices."""

from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path

from ...data import FOLDER
from .files import read_places
from .place import Place, name_key
from .post_offices import county_at, postal_places

BUNDLED_FILE = FOLDER / "gazetteer" / "us_places.csv"
_SAME_PLACE_MILES = 2

_Index = dict[tuple[str, str], list[Place]]


class Gazetteer:
    """For a name and state in several of the lists, the first list's places are used."""

    def __init__(self, places: Iterable[Iterable] = ()) -> None:
        self.places = [Place(*row) for row in places]
        """The user's places: plain rows, from which the same gazetteer can be made again."""

    @classmethod
    def from_file(cls, path: str | Path) -> "Gazetteer":
        return cls(read_places(Path(path)))

    def find(self, name: str, state: str) -> list[Place]:
        """The places of that name in the state. More than one means namesakes."""
        key = (name_key(name), state)
        listed = self._index.get(key) or _bundled_index(state).get(key)
        return listed or (postal_places(key[0], state) if name and state else [])

    def is_users(self, place: Place) -> bool:
        return place in self._index.get((name_key(place.name), place.state), ())

    def county(self, place: Place) -> str | None:
        return place.county or county_at(place)

    @cached_property
    def _index(self) -> _Index:
        return _make_index(self.places)


@cache
def listed_names(state: str) -> dict[str, str]:
    """The names of a state's bundled towns, by their keys."""
    return {key: places[0].name for (key, _), places in _bundled_index(state).items()}


@cache
def _bundled_index(state: str) -> _Index:
    rows = (line.rsplit(",", 4) for line in _bundled_lines() if f",{state}," in line)
    return _make_index(
        [
            Place(name.strip('"'), state, float(north), float(east), int(people))
            for name, _, north, east, people in rows
        ]
    )


@cache
def _bundled_lines() -> list[str]:
    """Left as text, as most runs need only some of the states."""
    return BUNDLED_FILE.read_text("utf-8").splitlines()[1:]


def _make_index(places: list[Place]) -> _Index:
    """Entries that lie close together, like a town and its depot, count as one: the largest."""
    index: _Index = {}
    for place in sorted(places, key=lambda place: (-place.population, place)):
        namesakes = index.setdefault((name_key(place.name), place.state), [])
        if all(place.miles_to(other) > _SAME_PLACE_MILES for other in namesakes):
            namesakes.append(place)
    return index
