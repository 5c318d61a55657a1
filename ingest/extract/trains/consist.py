"""Reads a list of cars: "one baggage car, two coaches and a caboose"."""

import re

from ....data import vocabulary
from ...language.numbers import is_whole
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ...language.spelling import is_word
from .accounts import ListedCar

_EQUIPMENT = vocabulary("equipment")
CAR, CABOOSE, _NOT_CAR = (any_of(_EQUIPMENT[kind]) for kind in ("cars", "cabooses", "not_cars"))
WATER_CAR = "auxiliary (?:water|tank|tender)"
"""It is the engine's, and a summary does not count it among the cars."""
_COUNTED = "NUMBER|an?"
# ..., in the order named / ..., hauled by / ..., and was in charge of
_LIST_END = any_of(
    "in the order|from front|weighing|of which|all of|all (?:the|cars|being|steel)|[;:]|viz",
    "(?:hauled|drawn|pulled|propelled|handled) by|with PERSON|(?:and )?in charge",
    "passed|left|departed|arrived|(?:and )?(?:was|were|had)",
)


def read_consist(listed: Phrase) -> tuple[list[ListedCar], int | None, Phrase]:
    """The cars, their number without cabooses if every item is legible, and the list's words."""
    listed = listed.until(_LIST_END)
    cars, is_legible = [], not (listed.is_cut_off and not listed.rest)
    for item in _items(listed):
        is_caboose = bool(item.find(CABOOSE))
        if (item.starting("including") or item.find(WATER_CAR)) and not is_caboose:
            continue
        if not is_caboose and not _is_car(item):
            is_junk = item.starting("NUMBER") and not item.find(f"{_NOT_CAR}|ENGINE|type")
            is_legible = is_legible and not is_junk
            continue
        kind = item.without(_COUNTED)
        cars.append(ListedCar(item, _singular(kind.text), _count(item), is_caboose))
    counts = [car.size for car in cars if not car.is_caboose]
    # 40 cars, 30 loaded and 10 empty
    if (
        len(counts) > 2
        and counts[0] == sum(count or 0 for count in counts[1:])
        and cars[0].car_type == "car"
    ):
        cars, counts = cars[1:], counts[1:]
    is_counted = is_legible and bool(cars) and None not in counts
    return cars, sum(count or 0 for count in counts) if is_counted else None, listed.trimmed()


def is_read_in_part(listed: Phrase) -> bool:
    """Whether the list has an item that may be a car, but cannot be read as one."""
    others = (item for item in _items(listed) if not item.find(f"{CABOOSE}|{_NOT_CAR}|ENGINE"))
    return any(
        not _is_car(item) and not all(is_word(word) for word in item.norms if word.isalpha())
        for item in others
    )


def _is_car(item: Phrase) -> bool:
    # Elsewhere "our", "ear" and "care" may be meant; in a consist they are misread cars.
    item = item.until("car body")
    return bool(item.find(f"{CAR}|our|ear|care") or "pullman" in item.norms) and not item.starting(
        "coupled|both|each"
    )


def _items(listed: Phrase) -> list[Phrase]:
    items: list[Phrase] = []
    for piece in listed.split("[,&]|and|followed by"):
        for part in _cut_at_counts(piece):
            # one combination mail | and | express car
            is_unfinished = bool(items) and not items[-1].find(
                f"cars?|coach(?:es)?|{CABOOSE}|{_NOT_CAR}|ENGINE|\\w+ers?|loads|empties"
            )
            if is_unfinished and not part.starting(f"{_COUNTED}|{CABOOSE}|ENGINE"):
                items[-1] = items[-1].through(part)
            else:
                items.append(part)
    return items


def _cut_at_counts(piece: Phrase) -> list[Phrase]:
    """Where OCR has lost the comma or the "and" before a count."""
    parts = []
    for count in piece.find_all(f"NUMBER|an? {CABOOSE}"):
        if piece.before(count).ending(f"(?:cars?|coach(?:es)?|ENGINE|{CABOOSE})(?: [a-z]{{3}})?"):
            parts.append(piece.before(count))
            piece = count.through(piece)
    return [*parts, piece]


def _count(item: Phrase) -> int | None:
    if item.starting("NUMBER"):
        has_lost_digit = item.follows('"')
        return int(item.value) if is_whole(item.value) and not has_lost_digit else None
    is_plural = item.norms[-1].endswith("s") and item.norms[-1] != "express"
    return None if is_plural or item.is_all("loaded|empty") else 1


def _singular(car_type: str) -> str:
    car_type = re.sub(r"(?<=coach)es$|(?<=[^s])s$", "", car_type.replace("empties", "empty"))
    return car_type + " car" if car_type in ("loaded", "empty") else car_type
