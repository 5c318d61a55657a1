"""What each train's cars were built of."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Claim
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..terms import CRASHED
from ..trains.involved import trains_of
from ..trains.matching import Meant
from ..trains.references import train_meant
from .car_lists import OF_TRAIN

_UNDERFRAME = "(?:under ?frames?|under ?framed?|center sills?)"
_CARS = r"cars?|coach(?:es)?|sleepers?|equipment|consist\w+"
_OTHER_THINGS = (
    "ends?|floors?|platforms?|wheels?|tired|sheath\\w+|caboose"
    "|ties|rails?|trestle|bridge|piles?|posts?|poles?|girders?|company|plant|mill"
)
# all of steel construction / The cars were of / all the cars being
_OF_ALL = any_of(
    "all(?! steel)|(?:the|these|its|both) cars|equipment",
    r"(?:cars?|coach(?:es)?|named) (?:, )?of(?: all)?(?= \Z)",
)
_OWNER = f"(?:{_CARS}) {OF_TRAIN}"
_NEW_CLAUSE = "while|whereas|but|;"
_MADE_UP = r"consist\w+|hauled|drawn|made up|composed"
_NEAR_TERMS = 110
"""How long after the start of a train's make-up a sentence may still be about its cars."""
_OF_THE_REST = "the (?:other cars|others|remainder|remaining cars|rest) (?:[a-z]+ ){1,4}steel"


class Built(NamedTuple):
    meant: Meant
    material: str
    words: Phrase


@rule(
    f"(?P<underframe>steel {_UNDERFRAME})",
    f"(?:(?P<wood>wood(?:en)?)|steel)(?! (?:{_OTHER_THINGS}) )",
    within=FACTS,
    unless={"it is the load": "loaded with|loads? of|(?:cars|carloads) of steel(?! [a-z])"},
    reads={
        "The cars of No. 4 had steel underframes.": {"trains.4.construction": "steel underframe"},
        "The cars of No. 4 were of wood.": {"trains.4.construction": "wood"},
        "The cars of No. 4 were loaded with steel.": {"trains.4.construction": None},
    },
)
def material_of_cars(found: Phrase, report: ReportText) -> Iterator[Built]:
    has_steel_frame = found.rest.starting(f"(?:[a-z]+ ){{0,2}}with (?:an? )?steel {_UNDERFRAME}")
    if found.rest.starting("superstructures?|bod(?:y|ies)"):
        has_steel_frame = found.sentence.find(_UNDERFRAME)
    is_of_caboose = found.lead.tail(6).find_last(f"caboose|{_CARS}").words == "caboose"
    if not found.sentence.find(_CARS) or is_of_caboose or (found["wood"] and has_steel_frame):
        return
    material = "steel underframe" if found["underframe"] else "wood" if found["wood"] else "steel"
    owner = found.rest.until(_NEW_CLAUSE).find(_OWNER)
    owner = owner or found.lead.after(found.lead.find_last(_NEW_CLAUSE)).find_last(_OWNER)
    if owner["each"]:
        yield from (Built(Meant(train), material, found) for train in trains_of(report))
    elif owner or _follows_a_make_up(found) or len(trains_of(report)) == 1:
        yield Built(train_meant(owner["train"] or found, report), material, found)


def _follows_a_make_up(words: Phrase) -> bool:
    """Once a paragraph has told of the crash, "these cars" may be those of either train."""
    earlier = words.lead_in_paragraph.tail(_NEAR_TERMS)
    make_up = earlier.find_last(_MADE_UP)
    return bool(make_up) and not earlier.after(make_up).find(CRASHED)


@rule(
    reads={
        f"[trains] No. 4 consisted of {cars}. It struck No. 9.": {
            "trains.construction": construction,
            "trains.has_wooden_cars": has_wood,
        }
        for cars, construction, has_wood in (
            ("3 coaches, all of steel construction", "steel", False),
            ("a wooden mail car and 2 steel coaches", "mixed", True),
            (
                "9 cars. One car had a steel underframe, and the others were of steel",
                "mixed",
                False,
            ),
            ("a wooden mail car and 2 coaches", None, True),
            ("2 cars, one with a wooden body. The other cars were of steel", "mixed", True),
            ("a steel mail car and 2 coaches", None, None),
        )
    }
)
def construction(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    told = material_of_cars(report)
    for train in dict.fromkeys(built.meant.train for built in told):
        own = [built for built in told if built.meant.train is train]
        sure = [built for built in own if not built.meant.doubt] or own
        materials, first = {built.material for built in sure}, sure[0]
        words = first.words.through(
            [b for b in sure if first.words.sentence.holds(b.words)][-1].words
        )
        is_of_all = any(map(_is_of_all, sure))
        material = "mixed" if len(materials) > 1 else first.material if is_of_all else None
        has_wood = True if "wood" in materials else False if is_of_all else None
        yield from first.meant.claims(words, construction=material, has_wooden_cars=has_wood)


def _is_of_all(built: Built) -> bool:
    """Whether the words leave no car of the train untold."""
    words, train = built.words, built.meant.train
    cars = [car for car in train.consist if not car.is_caboose] if train else []
    if cars and all(car.words.find("steel|wood(?:en)?") for car in cars):
        return True
    if len(cars) == 1 == cars[0].size:
        return True
    has_the_rest = words.sentence.find(_OF_THE_REST)
    if words.rest.find("except|exception"):
        return bool(words.rest.find("steel|wood(?:en)?"))
    return bool(has_the_rest or words.lead.tail(10).find(_OF_ALL))
