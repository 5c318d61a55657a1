"""What a train was made up of: "engine 50, one baggage car, two coaches and a caboose"."""

import re
from collections.abc import Iterator

from ....data import vocabulary
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..lists import Item, Things, noun_of, read_list
from ..report_text import FACTS, ReportText
from ..rule import Doubted, rule
from ..terms import CRASHED
from .subjects import subjects_at
from .train import ListedCar, Told

_EQUIPMENT = vocabulary("equipment")
CAR, CABOOSE, _NOT_CAR = (any_of(_EQUIPMENT[kind]) for kind in ("cars", "cabooses", "not_cars"))
WATER_CAR = "auxiliary (?:water|tank|tender)"
"""It is the engine's, and a summary does not count it among the cars."""
# Elsewhere "our", "ear" and "care" may be meant; in a consist they are misread cars.
_ROLLING_STOCK = Things(
    any_of(CAR, CABOOSE, "our|ear|care|coached"), _NOT_CAR, "(?:freight )?cars", "combination"
)
_CONSISTED = f"(?:consist(?:ed|ing|s)|composed|made up|comprised) (?:, {up_to(8)}, |\\w+ly )?of"
_HAULED = "(?:hauled|drawn|pulled|propelled|handled|pushed|powered|headed|assisted)"
# ..., in the order named / ..., hauled by / ..., and was in charge of
_LIST_END = any_of(
    "in the order|from front|weighing|all of|all (?:the|cars|being|steel)|[;:]|viz",
    f"{_HAULED} {up_to(3)}by|with PERSON|(?:and )?in charge|en route|when|while|TRAIN|{CRASHED}",
    "passed|left|departed|arrived|(?:and )?(?<!which )(?:was|were|had)",
)
_LEADING_ENGINE = f"{up_to(4)}ENGINE (?:with|hauling|handling|pushing|shoving)"
_CUT_OFF = "The text ends before its list does."


def _of_no_4(make_up: str) -> str:
    return f"[trains] No. 4 {make_up}. It collided with No. 9."


@rule(
    _CONSISTED,
    r"comprising|(?:had|hauling|handling|(?:(?<=ENGINE )|(?<=TRAIN , ))with)"
    rf"(?= NUMBER (?:\w+ ){{0,2}}{CAR} )",
    within=FACTS,
    reads={
        _of_no_4(make_up): {"trains.cars": cars}
        for make_up, cars in {
            "consisted of engine 50, two baggage cars, a diner and four coaches": 7,
            "was made up of 1 combination baggage car and coach, hauled by engine 50": 1,
            "consisted of engine 50 with 18 loads, 3 empties and a caboose": 21,
            "was hauled by engine 50 and had 6 coaches": 6,
            "consisted of 2 mail cars, 3 coaches and 2 donkeys": Doubted(7),
        }.items()
    }
    | {_of_no_4("consisted of 9 cars of coal"): {"consist_cars.car_type": "car of coal"}},
)
def described_consist(found: Phrase, report: ReportText) -> Iterator[Told]:
    listed = found.rest.without(_LEADING_ENGINE).until(_LIST_END).trimmed()
    counted = read_list(listed, _ROLLING_STOCK)
    cars = [_car(item) for item in counted.items if not item.thing.find(f"{WATER_CAR}|ENGINE")]
    if not subjects_at(found) or not any(noun_of(car.words, _ROLLING_STOCK.wanted) for car in cars):
        return
    yield Told(found, "consist", Stated(cars, listed))
    sizes = [car.size for car in cars if not car.is_caboose]
    if None not in sizes and not (listed.is_cut_off and not listed.rest):
        yield Told(found, "cars", Stated(sum(filter(None, sizes)), listed), counted.doubt)


def _car(item: Item) -> ListedCar:
    kind = item.thing.until(f"of {up_to(3)}construction|,").without_ending("(?:no )?NUMBER").text
    kind = re.sub(r"\bempties", "empty", re.sub(r"\bcoache[sd]", "coach", kind))
    kind = re.sub(r"(?<=[^s])s(?= of |$)", "", kind)
    kind = f"{kind} car" if kind in ("loaded", "empty") else kind
    size = None if item.words.is_all("loaded|empty") else item.count  # its figure is lost
    return ListedCar(item.words, kind or "car", size, bool(item.thing.find(CABOOSE)))


@rule(
    f"{_HAULED} {up_to(3)}by",
    _CONSISTED,
    "(?:(?<=TRAIN )|(?<=TRAIN , ))(?:with )?ENGINE(?= ,| and| with)",
    within=FACTS,
    reads={
        _of_no_4("was drawn by engines 50 and 51"): {"engines.number": ["50", "51"]},
        _of_no_4("consisted of engine 50, 9 cars and engine 8"): {"engines.number": ["50", "8"]},
        "[trains] No. 4, with engine 50, struck No. 9.": {"engines.number": "50"},
    },
)
def described_engine(found: Phrase, report: ReportText) -> Iterator[Told]:
    end = f"in charge|PERSON|passed|left|departed|TRAIN|;|when|{_CONSISTED}|{CRASHED}"
    is_beside_name = found.find("ENGINE")
    about = found.follows("TRAIN(?: ,)?") if is_beside_name else found
    words = found if is_beside_name else found.rest.until(end)
    if subjects_at(found) and not found.sentence.find("will|meet"):
        for engine in words.mentions("ENGINE"):
            yield from (Told(about, "engine", Stated(n, engine)) for n in engine.value)
