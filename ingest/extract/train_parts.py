"""What one part of a report, summary or description, says about one train."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...data import vocabulary
from ..language.phrase import Phrase
from .claims import Stated

SERVICES: dict[str, str] = vocabulary("equipment")["services"]
SERVICE = "|".join(f"(?:{wording})" for wording in SERVICES.values())


class ListedCar(NamedTuple):
    words: Phrase
    car_type: str
    count: int | None
    is_caboose: bool


@dataclass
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

    @property
    def engine_numbers(self) -> set[str]:
        return {engine.value for engine in self.engines}


def service_of(words: Phrase, rule: str) -> Stated | None:
    found = words.find(SERVICE)
    service = next((name for name, wording in SERVICES.items() if found.is_all(wording)), None)
    return Stated(service, found, rule) if found else None
