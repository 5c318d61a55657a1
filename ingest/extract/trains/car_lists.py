"""Reads which parts of a train some words name: "the engine and the first to third cars"."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.lexicon import ORDINALS, TENS
from ...language.numbers import is_whole, ordinal_value
from ...language.phrase import Phrase
from ..terms import any_of

_NTH = any_of(f"(?:{any_of(TENS)} )?{any_of(ORDINALS)}", r"\w+tieth|\d+(?:st|nd|rd|th|d)")
_KIND = "(?:(?!(?:of|and|the|in|were|was|trucks?|ends?|wheels|engines?|units?) )[a-z]+ ){0,4}?"
_CARS = f"{_KIND}(?:cars|coaches|sleepers)"
_CAR = f"{_KIND}(?:car|coach|sleeper|diner|smoker)"
_PART = any_of(
    "(?P<engine>ENGINE|engines?|locomotives?|units?|driving wheels|(?:booster|pony) truck)(?!"
    " crew)",
    f"(?:first|leading|forward|head) (?P<front>NUMBER) {_CARS}",
    f"(?P<rear>(?:rear|last) NUMBER|NUMBER (?:rear|last)) {_CARS}",
    "(?P<last_but_one>car (?:next )?ahead of the (?:last|rear) car)",
    "(?P<last>(?:last|rear) car)",
    f"(?P<listed>{_NTH}(?: (?:(?:,|and|to|through|the|inclusive) )+{_NTH})*) (?:{_CARS}|{_CAR})",
    f"(?P<all>(?:all (?:of )?(?:(?:the|its) )?(?:NUMBER )?|both ){_CARS})",
    "(?P<whole>(?:entire|whole) train)",
    "(?P<caboose>caboose)",
    f"(?P<some>NUMBER) (?:{_CARS}|{_CAR})",
    f"(?P<one>(?:the|an?) (?!(?:{_NTH}|last|rear|car) ){_CAR})",
    "(?P<unknown>cars|coaches)",
)
CABOOSE_PLACE = 0


class Part(NamedTuple):
    words: Phrase
    is_engine: bool = False
    places: frozenset[int] = frozenset()
    """From 1 at the front, or from -1 at the rear."""
    unplaced: int | None = 0
    """Cars whose places are not told; None if their number is not told either."""
    is_every_car: bool = False


def parts_named(words: Phrase) -> Iterator[Part]:
    for found in words.find_all(_PART):
        figure = found.find("NUMBER").value
        count = int(figure) if is_whole(figure) and figure < 400 else None
        if found["engine"]:
            yield Part(found, is_engine=True)
        elif found["whole"] or found["all"]:
            count = 2 if found.starting("both") else count
            yield Part(found, bool(found["whole"]), unplaced=count, is_every_car=True)
        elif found["some"] or found["one"] or found["unknown"]:
            yield Part(found, unplaced=1 if found["one"] else count)
        else:
            places = _places(found, count)
            yield Part(found, places=frozenset(places), unplaced=0 if places else None)


def _places(found: Phrase, count: int | None) -> list[int]:
    if found["front"] or found["rear"]:
        return [place * (1 if found["front"] else -1) for place in range(1, (count or 0) + 1)]
    if not found["listed"]:
        return [-2 if found["last_but_one"] else -1 if found["last"] else CABOOSE_PLACE]
    places, is_range = [], False
    for word in found["listed"].norms:
        tens = TENS.get(word.removesuffix("ieth") + "y")
        if place := ordinal_value(word) or tens:
            places += range(places[-1] + 1, place + 1) if is_range and places else [place]
        is_range = word in ("to", "through") or (is_range and word == "the")
    return places
