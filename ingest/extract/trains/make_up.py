"""What a train was made up of: "engine 50, one baggage car, two coaches and a caboose"."""

import re
from collections.abc import Iterator

from ....data import vocabulary
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..lists import Item, Things, noun_of, read_list, rest_with_list
from ..report_text import FACTS, ReportText
from ..rule import Doubted, rule
from ..terms import CRASHED, EVENT
from .subjects import NAMES_TRAIN, subjects_at
from .train import ListedCar, Told, Train

_EQUIPMENT = vocabulary("equipment")
CAR, CABOOSE, _NOT_CAR = (any_of(_EQUIPMENT[kind]) for kind in ("cars", "cabooses", "not_cars"))
WATER_CAR = "auxiliary (?:water|tank|tender)"
"""It is the engine's, and a summary does not count it among the cars."""
# Elsewhere "our", "ear" and "care" may be meant; in a consist they are misread cars.
_ROLLING_STOCK = Things(
    any_of(CAR, CABOOSE, "our|ear|care|can|cat|coached"),
    _NOT_CAR,
    "(?:freight )?cars",
    "combination",
)
_CONSISTED = f"(?:consist(?:ed|ing|s)|composed|made up|comprised) (?:, {up_to(8)}, |\\w+ly )?of"
_HAULED = "(?:hauled|drawn|pulled|propelled|handled|pushed|powered|headed|assisted)"
# ..., in the order named / ..., hauled by / ..., and was in charge of
_LIST_END = any_of(
    "in the order|from front|weighing|all of|all (?:the|cars|being|steel)|:|viz",
    r";(?! (?:and )?(?:NUMBER|an?) (?:(?!was |were |had )[^ ;]+ )*(?:;|\Z))",  # unless items go on
    f"{_HAULED} {up_to(3)}by|with PERSON|(?:and )?in charge|en route",
    f"when|while|(?:in )?TRAIN|{CRASHED}",
    ",(?= (?:the|NUMBER of|each) [^,]*(?:being|having) )",
    "at TIME|passed|left|departed|arrived|(?:and )?(?<!which )(?:was|were|had)",
)
_MOST_CABOOSES = 4
_SWITCHED = "(?:picked up|set (?:out|off)|added)"
_AT_ACCIDENT = f"time of the {EVENT}|cars when (?:it |the {EVENT} )?(?:was )?(?:occurred|{CRASHED})"
_LEAD_IN = any_of(
    f"{up_to(4)}ENGINE (?:with|hauling|handling|pushing|shoving)",
    f"the following {up_to(9)}[^ ]+(?= (?:NUMBER|an?|ENGINE) )",
)


def _of_no_4(make_up: str) -> str:
    return f"[trains] No. 4 {make_up}. It collided with No. 9."


@rule(
    _CONSISTED,
    r"comprising|(?:had|hauling|handling|carr(?:ied|ying)|contained|(?<=ENGINE )with"
    rf"|(?<=TRAIN , )(?:of|with)|(?<=left NAME )with|(?<=train )of)"
    rf"(?= (?:NUMBER|an?) (?:\w+ ){{0,2}}{CAR} )",
    f"there were(?= NUMBER cars in {NAMES_TRAIN})",
    f"behind the (?:tender|engine|locomotive)s? {up_to(3)}(?:were|came)(?: , in order)?",
    f"(?:consist|make ?up) (?:of {up_to(3)}(?:TRAIN|train) )?(?:was|included|comprised)",
    within=FACTS,
    reads={
        _of_no_4(make_up): {"trains.cars": cars}
        for make_up, cars in {
            "consisted of engine 50, two baggage cars, a diner and four coaches": 7,
            "was made up of 1 combination baggage car and coach, hauled by engine 50": 1,
            "consisted of engine 50 with 18 loads, 3 empties and a caboose": 21,
            "was hauled by engine 50 and had 6 coaches": 6,
            "consisted of seven cars, as follows: three mail cars and four coaches": 7,
            "consisted of the following cars, in the order named: 1 diner and 2 coaches": 3,
            "consisted of mail car 211, coaches 610 and 622. 2 sleepers and a diner": 6,
            "consisted of motor car 550 and one trailer": 2,
            "left Elk with 9 cars": 9,
            "was late. Its one section con- sisted of 8 cars": 8,
            "consisted of 2 diners, of wood; a smoker; and 3 sleepers; 2 cars were old": 6,
            "was late. There were 8 cars in No. 4": 8,
            "had a diner and 2 coaches, but no sleeper": 3,
            "had 3 cars derailed": None,
            "consisted of 48 lxxded Cxzrs and caboose": None,
            "was late. Behind the engine came a diner and one 6-section, 2-room sleeper": 2,
            "was late. Its consist included 3 coaches, the first two being of wood": 3,
            "consisted of 34 oars snd a caboose": 34,
            "consisted of 2 mail cars, 3 coaches and 2 donkeys": Doubted(7),
        }.items()
    }
    | {_of_no_4("consisted of 9 cars of coal"): {"consist_cars.car_type": "car of coal"}},
)
def described_consist(found: Phrase, report: ReportText) -> Iterator[Told]:
    listed = rest_with_list(found, _ROLLING_STOCK).without(_LEAD_IN).until(_LIST_END).trimmed()
    counted = read_list(listed, _ROLLING_STOCK)
    cars = [_car(item) for item in counted.items if not _is_the_engines(item)]
    is_of_a_train = subjects_at(found) or found.starting("behind|consist|there")
    has_cars = any(noun_of(car.words, _ROLLING_STOCK.wanted) for car in cars)
    has_cars = has_cars or (listed.is_all("NUMBER") and found.lead.find("NUMBER cars"))
    is_of_a_few = listed.is_all("an? [^,]*") or listed.rest.starting(CRASHED)
    is_loose = found.is_all("had|with") and (counted.doubt or is_of_a_few)
    if not is_of_a_train or not has_cars or is_loose:
        return
    about = found.rest.find(NAMES_TRAIN) if found.starting("there") else found
    yield Told(about, "consist", Stated(cars, listed))
    sizes = [car.size for car in cars if not car.is_caboose]
    if None not in sizes and not (listed.is_cut_off and not listed.rest):
        yield Told(about, "cars", Stated(sum(filter(None, sizes)), listed), counted.doubt)


def _is_the_engines(item: Item) -> bool:
    """A motor car has a number like an engine's, but it is a car too."""
    engine = item.thing.find("ENGINE")
    return bool(item.thing.find(WATER_CAR) or (engine and not noun_of(engine, CAR)))


def _car(item: Item) -> ListedCar:
    kind = item.thing.until(f"of {up_to(3)}construction|,").without_ending("(?:no )?NUMBER").text
    kind = re.sub(r"\bempties", "empty", re.sub(r"\bcoache[sd]", "coach", kind))
    kind = re.sub(r"(?<=[^s])s(?= of |$)", "", kind)
    kind = f"{kind} car" if kind in ("loaded", "empty") else kind
    size = None if item.words.is_all("loaded|empty") else item.count  # its figure is lost
    if not re.fullmatch(CABOOSE, item.noun):
        return ListedCar(item.words, kind or "car", size, is_caboose=False)
    if (size or 0) > _MOST_CABOOSES:  # the count is of cars whose own word is illegible
        return ListedCar(item.words, "car", None, is_caboose=False)
    return ListedCar(item.words, kind, size, is_caboose=True)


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


@rule(
    f"{_SWITCHED} (?:NUMBER|an?|another) {up_to(3)}(?:{CAR}|more|others?)",
    f"NUMBER (?:{up_to(3)}{CAR}|of which) (?:was|were|had been) {_SWITCHED}",
    within=FACTS,
    reads={
        _of_no_4("consisted of 9 cars, and picked up 2 cars at Elk"): {"trains.cars": Doubted(9)},
        _of_no_4("had 9 cars, 2 of which were set off. It had 7 cars when it was struck"): {
            "trains.cars": 7
        },
    },
)
def cars_changed(found: Phrase, report: ReportText) -> Iterator[Told]:
    yield Told(found, "switched", Stated(True, found))


def keep_make_up_at_accident(train: Train) -> None:
    """Of several make-ups, keep the one at the accident. Doubt one that was changed on the way."""
    lists = [listed.words for listed in train.all("consist")]
    final = [words for words in lists if words.sentence.find(_AT_ACCIDENT)][-1:]
    for fact in ("consist", "cars") if final else ():
        train.said[fact] = [s for s in train.all(fact) if s.words in final or s.words not in lists]
    for change in train.all("switched") if lists and not final else ():
        if change.words.first > lists[0].first:
            train.doubts[lists[0]] = f'The report goes on to say "{change.words.text}".'
