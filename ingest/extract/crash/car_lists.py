"""Reads which parts of a train some words name: "the engine and the first to third cars"."""

from collections.abc import Iterator
from typing import NamedTuple

from ....data import vocabulary
from ...language.lexicon import ORDINALS, TENS
from ...language.numbers import is_whole, ordinal_value
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..trains.subjects import NAMES_TRAIN
from ..trains.train import ListedCar

_NTH = any_of(f"(?:{any_of(TENS)} )?{any_of(ORDINALS)}", r"\w+tieth|\d+(?:st|nd|rd|th|d)")
_NTHS = f"{_NTH}(?: (?:(?:,|and|to|through|the|inclusive) )+{_NTH})*"
_NO_KIND = "of|and|the|in|with|by|to|its|were|was|trucks?|ends?|wheels|engines?|units?|tenders?"
_KIND = f"(?:(?!(?:{_NO_KIND}) )[a-z]+ ){{0,4}}?"
_CARS = f"{_KIND}(?:cars|coaches|sleepers)"
_CAR = f"{_KIND}(?:car|coach|sleeper|diner|smoker)"
_NO_NOUN = r"(?= of (?!which|its|them)| \Z)"
_FRONT, _REAR = "(?:first|leading|forward|head|front)", "(?:rear|last)"
_BEHIND = "(?:(?:next|immediately) )?(?:following|behind|next to|back of|to the rear of)"
_AHEAD = "(?:(?:next|immediately) )?(?:ahead|preceding|in front)"
_TYPES: dict[str, str] = vocabulary("equipment")["car_types"]
_PART = any_of(
    "(?P<engine>ENGINE|engines?|locomotives?|units?|driving wheels|drivers|(?:booster|pony) truck)"
    "(?! crew)",
    "(?P<last_but_one>car (?:next )?ahead of the (?:last|rear) car|next to (?:the )?last car)",
    f"(?P<from_rear>{_NTHS}) (?:{_CARS}|{_CAR}) (?:from the rear|ahead of the caboose)",
    # the next 3 cars / the two following / the five cars next behind it
    f"(?P<behind>(?:the )?(?:following|next|succeeding) (?:NUMBER(?: {_CARS})?|{_CAR})"
    f"|NUMBER (?:following|succeeding)(?: {_CARS})?|(?:NUMBER {_CARS}|the {_CAR}) {_BEHIND}"
    "(?: the (?:engine|tender))?)",
    # the three hopper cars next ahead of it
    f"(?P<ahead>(?:NUMBER {_CARS}|the {_CAR}) {_AHEAD}(?: of the caboose)?)",
    f"(?P<same>(?:this|that|the latter) {_CAR})",
    "(?P<pair>(?:both (?:of )?these|these NUMBER) cars)",
    f"(?P<front>{_FRONT} NUMBER(?: {_CARS}|{_NO_NOUN})|NUMBER {_FRONT} {_CARS}"
    f"|(?:the )?(?!first){_FRONT} {_CAR})",
    f"(?P<rear>{_REAR} NUMBER(?: {_CARS}|{_NO_NOUN})|NUMBER {_REAR} {_CARS}"
    f"|(?:the )?{_REAR} {_CAR}|(?<=except )the last(?! NUMBER))",
    f"(?P<listed>{_NTHS}) (?:{_CARS}|{_CAR})",
    f"(?<=the )(?P<bare>{_NTHS})(?= \\Z| ,)",
    f"(?P<all>(?:all (?:of )?(?:(?:the|its) )?(?:NUMBER )?|both ){_CARS})",
    "(?P<whole>(?:entire|whole) train)",
    "(?P<caboose>caboose)",
    f"(?P<some>(?<!not )NUMBER) (?:(?:of (?:the|its) )?{_CARS}|{_CAR})",
    # twelve cars of one train and two of the other / only six
    f"(?:(?<=and )|(?<=only ))(?P<some_more>NUMBER)(?: more| others)?{_NO_NOUN}",
    f"(?P<one>(?:(?:the|an?) |(?<=, )|(?<=and ))(?!(?:{_NTH}|NUMBER|{_REAR}|car) ){_CAR})",
    f"(?P<typed>the (?={any_of(_TYPES)} ){_CARS})",
    "(?P<unknown>cars|coaches)",
)
OF_TRAIN = f"(?:of|in) (?:(?P<each>(?:each|both|either) trains?)|(?P<train>{NAMES_TRAIN}))"
CABOOSE_PLACE = 0
_MOST_CARS = 400


class Part(NamedTuple):
    words: Phrase
    is_engine: bool = False
    places: frozenset[int] = frozenset()
    """From 1 at the front, or from -1 at the rear."""
    unplaced: int | None = 0
    """Cars whose places are not told; None if their number is not told either."""
    is_every_car: bool = False


def names_of_parts(words: Phrase) -> Iterator[Phrase]:
    for found in words.find_all(_PART):
        is_of_engines = found["bare"] and found.lead.find_last("cars?|engine|unit").words != "car"
        if not is_of_engines or found.lead.find("cars"):
            yield found


def with_places(consist: list[ListedCar]) -> Iterator[tuple[ListedCar, range]]:
    """Each entry and where its cars stand, counted from the front. A caboose is not counted."""
    start = 1
    for car in consist:
        end = start + (0 if car.is_caboose else car.size or 0)
        yield car, range(start, end)
        start = end


def places_of_type(words: Phrase, consist: list[ListedCar]) -> list[int]:
    """Where a train's cars of the type that these words name stand, if they name one."""
    wanted, places = _types(words), []
    for car, own in with_places(consist) if wanted else ():
        places += own if wanted <= _types(car.words) else ()
    return places


def read_part(found: Phrase, earlier: Phrase, consist: list[ListedCar]) -> Part:
    """`earlier` is where to look for the car that "this car" or "the next two" go by."""
    kind, count, of_type = found.groups[0], _count(found), places_of_type(found, consist)
    if kind == "engine":
        return Part(found, is_engine=True)
    if kind in ("all", "typed") and of_type:
        return Part(found, places=frozenset(of_type))
    if kind in ("whole", "all"):
        count = count if found.find("both|NUMBER") else None
        return Part(found, is_engine=kind == "whole", unplaced=count, is_every_car=True)
    if kind in ("typed", "unknown"):
        return Part(found, unplaced=None)
    if kind in ("same", "pair"):
        places, count = _last_named(earlier, consist, 2 if kind == "pair" else 1), None
    elif kind in ("behind", "ahead"):
        places = _beside(found, count or 0, earlier, consist)
    elif kind in ("some", "some_more", "one"):
        places = of_type if len(of_type) == count else []
    else:
        places = _among(of_type, _places(found, count or 0))
    return Part(found, places=frozenset(places), unplaced=0 if places else count)


def _count(found: Phrase) -> int | None:
    figure = found.find("NUMBER").value if found.find("NUMBER") else 2 if found.find("both") else 1
    return int(figure) if is_whole(figure) and figure < _MOST_CARS else None


def _types(words: Phrase) -> set[str]:
    return {_TYPES[word] for word in words.norms if word in _TYPES}


def _among(of_type: list[int], places: list[int]) -> list[int]:
    """The second coach is the second among the coaches, and not among all the cars."""
    if of_type and all(abs(place) <= len(of_type) for place in places):
        return [of_type[place - (place > 0)] for place in places]
    return places


def _parts_before(earlier: Phrase, consist: list[ListedCar]) -> Iterator[Part]:
    """The last few that were named, the latest first."""
    named = [words for words in names_of_parts(earlier) if not words["unknown"]]
    return (read_part(words, earlier.before(words), consist) for words in reversed(named[-3:]))


def _last_named(earlier: Phrase, consist: list[ListedCar], cars: int) -> list[int]:
    places = set[int]()
    for part in _parts_before(earlier, consist):
        if len(places) >= cars or not (part.places or part.is_engine):
            break
        places |= part.places
    return list(places) if len(places) == cars else []


def _beside(found: Phrase, count: int, earlier: Phrase, consist: list[ListedCar]) -> list[int]:
    steps = [-step if found["ahead"] else step for step in range(1, count + 1)]
    if found.ending("engine|tender|caboose"):
        return steps
    parts = _parts_before(earlier, consist)
    last = next((part for part in parts if found["behind"] or not part.is_engine), None)
    if not last or not (last.places or last.is_engine):
        return []
    edge = min(last.places) if found["ahead"] else max(last.places, default=0)
    return [edge + step for step in steps]


def _places(found: Phrase, count: int) -> list[int]:
    if found["front"] or found["rear"]:
        return [place * (1 if found["front"] else -1) for place in range(1, count + 1)]
    if found["last_but_one"] or found["caboose"]:
        return [-2 if found["last_but_one"] else CABOOSE_PLACE]
    places, is_range = [], False
    for word in (found["listed"] or found["bare"] or found["from_rear"]).norms:
        tens = TENS.get(word.removesuffix("ieth") + "y")
        if place := ordinal_value(word) or tens:
            places += range(places[-1] + 1, place + 1) if is_range and places else [place]
        is_range = word in ("to", "through") or (is_range and word == "the")
    return [-place for place in places] if found["from_rear"] else places
