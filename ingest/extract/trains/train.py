"""What is known of one train, and the words that it is known from."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ....data import vocabulary
from ...language.identifiers import TrainName
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Row, Stated

_SERVICES: dict[str, str] = vocabulary("equipment")["services"]
SERVICE = any_of(_SERVICES.values())
WITHOUT_ENGINE = ("track motor car", "cut of cars")
STANDING = (0, 0)
_NO_ROW = Row("", "")


def service_of(words: Phrase) -> Stated | None:
    found = words.find(SERVICE)
    services = (name for name, wording in _SERVICES.items() if found.is_all(wording))
    return Stated(next(services, None), found) if found else None


class ListedCar(NamedTuple):
    words: Phrase
    car_type: str
    size: int | None
    is_caboose: bool
    row: Row = _NO_ROW


class Told(NamedTuple):
    """What a rule has read of a train, before it is known which train that is."""

    about: Phrase
    """The words to ask "which train is meant?" of."""
    fact: str
    """name, service, direction, railroad, engine, cars, consist, switched, speed, impact or
    involved; or else last speed, which counts only if there is no speed at the accident."""
    stated: Stated
    doubt: str | None = None


@dataclass(eq=False)
class Train:
    said: dict[str, list[Stated]] = field(default_factory=dict)
    """Every statement of each fact that `Told` lists. The summary's come first."""
    doubts: dict[Phrase, str] = field(default_factory=dict)
    """Why a statement may be wrong, under its words."""
    name: TrainName | None = None
    row: Row = _NO_ROW
    consist: list[ListedCar] = field(default_factory=list)
    sentences: list[Phrase] = field(default_factory=list)
    """Those of the description that tell of it."""

    def note(self, fact: str, stated: Stated | None, doubt: str | None = None) -> None:
        if stated:
            self.said.setdefault(fact, []).append(stated)
            self.doubts.update({stated.words: doubt} if doubt else {})

    def all(self, fact: str) -> list[Stated]:
        return [stated for stated in self.said.get(fact, ()) if stated.value is not None]

    def stated(self, fact: str) -> Stated | None:
        return next(iter(self.all(fact)), None)

    def value(self, fact: str) -> Any:
        return stated.value if (stated := self.stated(fact)) else None

    @property
    def service(self) -> str | None:
        return self.value("service")

    @property
    def direction(self) -> str | None:
        return self.value("direction") or (self.name.direction if self.name else None)

    @property
    def engine_numbers(self) -> set[str]:
        return {engine.value for engine in self.all("engine")}

    def is_called(self, name: TrainName) -> bool:
        """By any of its names, since the summary and the prose may differ."""
        return any(stated.value.identity == name.identity for stated in self.all("name"))

    def has_engine(self, number: str) -> bool:
        """An extra is named for its engine."""
        is_its_name = self.name and self.name.extra and self.name.number == number
        return bool(is_its_name) or number in self.engine_numbers

    @property
    def speed(self) -> Stated | None:
        """At the accident, as the least and the most. "Not more than 20" has no least."""
        return self.stated("speed")

    @property
    def cars(self) -> Stated | None:
        """How many it had, without the caboose."""
        return self.stated("cars")

    @property
    def impact(self) -> Stated | None:
        """`striking` or `struck`, by the grammar of the sentences that tell of the crash."""
        # "A collided with B" leaves it open whether B also moved into A.
        plain = (
            s for s in self.all("impact") if s.value == "striking" or "collid" not in s.words.words
        )
        return next(plain, self.stated("impact"))
