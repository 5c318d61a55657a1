"""What one part of a report, summary or description, says about one train."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ....data import vocabulary
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Claim, Row, Stated, within
from ..terms import AT_LEAST, AT_MOST

_SERVICES: dict[str, str] = vocabulary("equipment")["services"]
SERVICE = any_of(_SERVICES.values())


class ListedCar(NamedTuple):
    words: Phrase
    car_type: str
    size: int | None
    is_caboose: bool


@dataclass(eq=False)
class TrainAccount:
    name: Stated | None = None
    service: Stated | None = None
    railroad: Stated | None = None
    direction: Stated | None = None
    engines: list[Stated] = field(default_factory=list)
    cars: Stated | None = None
    consist: list[ListedCar] = field(default_factory=list)
    speed: Stated | None = None
    """Its value is the range, or None for a speed in words: "Starting"."""
    sentences: list[Phrase] = field(default_factory=list)
    """The sentences that are about this train."""
    crashed: bool = False
    impact: Stated | None = None
    """`striking` or `struck`, by the grammar of the crash alone."""

    @property
    def engine_numbers(self) -> set[str]:
        return {engine.value for engine in self.engines if engine.value}

    def has_engine(self, number: str) -> bool:
        """An extra is named for its engine."""
        name = self.name and self.name.value
        return number in self.engine_numbers or bool(name and name.extra and name.number == number)

    def is_in(self, *services: str) -> bool:
        return self.service is not None and self.service.value in services


def service_of(words: Phrase, rule: str) -> Stated | None:
    found = words.find(SERVICE)
    services = (name for name, wording in _SERVICES.items() if found.is_all(wording))
    return Stated(next(services, None), found, rule) if found else None


def engines_in(words: Phrase, rule: str) -> list[Stated]:
    return [
        Stated(number, found, rule) for found in words.find_all("ENGINE") for number in found.value
    ]


def speed_claims(row: Row, speed: Stated) -> list[Claim]:
    """A figure within the range of another statement does not differ from it."""
    if not speed.value:
        return []
    low, high = speed.value
    figure = speed.words.find("SPEED")
    if figure and (bound := figure.follows(f"{AT_LEAST}|{AT_MOST}")):
        known = {"speed_min_mph": low} if bound.is_all(AT_LEAST) else {"speed_max_mph": high}
        return within(row.claims(bound.through(figure), speed.rule, **known), low)
    claims = row.claims(speed.words, speed.rule, speed_min_mph=low, speed_max_mph=high)
    return within(claims, high - low)
