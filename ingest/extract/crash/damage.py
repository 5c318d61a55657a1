"""Adds up what became of each train: its engines and cars derailed, and any telescoping."""

from collections.abc import Iterator

from ...language.phrase import Phrase
from ..claims import PART_OF_LIST, Claim, Claims, doubted, without_vote
from ..report_text import ReportText
from ..rule import Doubted, SetAside, rule
from ..trains.involved import trains_of
from ..trains.train import Train
from .car_lists import CABOOSE_PLACE, Part, names_of_parts, read_part, with_places
from .wreckage import ALL_BUT, Damage, State, told_of_the_wreck

_OF_NO_TRAIN = "Other cars were derailed, and it is not clear of which train."
_UNTOLD = "Other cars are told of in the wreck, and it is not clear whether they left the rails."
_COUNT_OF_CARS = (
    "(?<!of the )(?<!of the first )NUMBER(?! of )"
    "(?= (?:more|others?|(?:[a-z]+ ){0,2}(?:cars|coaches)) )"
)
_MADE_UP = "[trains] No. 4 consisted of a mail car, 2 coaches and a diner. It struck No. 9."


@rule(
    reads={
        "Engine 915 had its trailer wheels derailed.": {"trains.4.engine_derailed": True},
        "The sixth car of No. 4 was derailed.": {"trains.4.engine_derailed": False},
    }
)
def engine_derailed(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for train in [*trains_of(report), None]:
        own = [damage for damage in told_of_the_wreck(report) if damage.meant.train is train]
        engines = [damage for damage in own if damage.part.is_engine]
        for damage in engines:
            if damage.is_off or damage.state == State.ON_THE_RAILS:
                yield from damage.meant.claims(damage.words, engine_derailed=damage.is_off)
        # A wreck is told from the front, so to begin with cars further back leaves the engine out.
        first = next((damage for damage in own if damage.is_off), None)
        if first and not engines and first.part.places and 1 not in first.part.places:
            yield from first.meant.claims(first.words, engine_derailed=False)


@rule(reads={"None of the cars of No. 4 was telescoped.": {"trains.4.telescoped": False}})
def telescoped(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for damage in _of_cars(report):
        if damage.state in (State.TELESCOPED, State.NOT_TELESCOPED):
            is_so = damage.state == State.TELESCOPED
            yield from damage.meant.claims(damage.verb, telescoped=is_so)


@rule(
    reads={
        f"{words}.": {"trains.4.cars_derailed": count}
        for words, count in {
            "The sixth car of No. 4 buckled, and this car and the two following were derailed": 3,
            "The caboose of No. 4 and the three cars next ahead of it were derailed": 4,
            "Five cars of No. 4, the 8th to the 12th, inclusive, were derailed": 5,
            "Three of the cars of No. 4 left the rails": 3,
            "The first four cars of No. 4 were piled up": Doubted(4),
            "The engine and several cars of No. 4 were derailed": None,
            "Neither the engine nor any of the cars of No. 4 left the rails": 0,
            "The first three cars of No. 4 slid away. The fourth car was derailed": None,
        }.items()
    }
    | {
        f"All of the cars of No. 4 except the last were derailed. {_MADE_UP}": {
            "trains.4.cars_derailed": 3
        },
        f"The diner, with the coach ahead of it, was derailed. {_MADE_UP}": {
            "consist_cars.derailed": [0, 1, 1]
        },
    }
)
def cars_derailed(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    told = _of_cars(report)
    has_strays = any(_is_counted(d) and not (d.meant.train or d.meant.is_outsider) for d in told)
    for train in trains_of(report):
        own = [damage for damage in told if damage.meant.train is train]
        off = [damage for damage in own if damage.is_off]
        counted = list(filter(_is_counted, off))
        if not off:
            for damage in filter(_shows_that_all_stayed, own):
                yield from damage.meant.claims(damage.words, cars_derailed=0)
        elif any(damage.state == State.DERAILED for damage in counted) or _is_one_heap(off):
            claims = doubted(list(_total(train, counted)), _doubt_of_total(off, counted, report))
            if not claims:
                yield SetAside(counted[0].verb, "it cannot be told how many cars are meant")
            untold = _UNTOLD if _has_untold_cars(train, counted, report) else None
            yield from without_vote(claims, _OF_NO_TRAIN if has_strays else untold)
        else:
            yield SetAside(off[0].verb, "it does not show how many cars were derailed")


def _of_cars(report: ReportText) -> list[Damage]:
    return [d for d in told_of_the_wreck(report) if not d.part.is_engine or d.part.is_every_car]


def _is_counted(damage: Damage) -> bool:
    """Cars that are wrecked, and whose places are not told, may have been counted already."""
    return damage.state == State.DERAILED or (damage.is_off and bool(damage.part.places))


def _is_one_heap(off: list[Damage]) -> bool:
    """Whether all that is said is that several cars, whose places are told, were overturned."""
    is_several = len(off) == 1 and len(off[0].part.places) > 1
    return is_several and not off[0].verb.find("demolished|destroyed|broken")


def _shows_that_all_stayed(damage: Damage) -> bool:
    is_of_all = damage.part.is_every_car or damage.part.words.is_all("cars")
    is_of_rest = damage.verb.sentence.find("other|remaining|except|exception|rest")
    return bool(is_of_all) and damage.state == State.ON_THE_RAILS and not is_of_rest


def _total(train: Train, counted: list[Damage]) -> Claims:
    length = train.cars.value if train.cars else None
    places, unplaced = _cars_named([damage.part for damage in counted], length)
    sentences = (damage.verb.sentence for damage in counted)
    if None in unplaced or any(
        s.find("except|exception") and not s.find(ALL_BUT) for s in sentences
    ):
        return
    words = counted[0].words.through(counted[-1].words)
    yield from train.row.claims(words, cars_derailed=len(places) + sum(filter(None, unplaced)))
    for car, its_places in with_places(train.consist) if length and not unplaced else ():
        derailed = places.intersection([CABOOSE_PLACE] if car.is_caboose else its_places)
        yield from car.row.claims(words, derailed=len(derailed))


def _cars_named(parts: list[Part], length: int | None) -> tuple[set[int], list[int | None]]:
    """The places of the cars, and the size of each group whose places are not told."""
    places = {p + length + 1 if p < 0 and length else p for part in parts for p in part.places}
    if every := next((part for part in parts if part.is_every_car), None):
        size = every.unplaced or length
        return places | set(range(1, (size or 0) + 1)), [] if size else [None]
    return places, [part.unplaced for part in parts if part.unplaced != 0]


def _doubt_of_total(off: list[Damage], counted: list[Damage], report: ReportText) -> str | None:
    parts = [damage.part.words for damage in told_of_the_wreck(report)]
    figures = (
        found for d in counted for found in d.words.through(d.words.rest).find_all(_COUNT_OF_CARS)
    )
    has_unread_count = any(not any(part.holds(figure) for part in parts) for figure in figures)
    may_overlap = off[0] is not counted[0] and any(damage.part.unplaced for damage in counted)
    if has_unread_count or may_overlap or all(d.state == State.WRECKED for d in off):
        return PART_OF_LIST
    return next((damage.meant.doubt for damage in counted if damage.meant.doubt), None)


def _has_untold_cars(train: Train, counted: list[Damage], report: ReportText) -> bool:
    """Whether a sentence before the count is about the first cars, and was not understood."""
    told = told_of_the_wreck(report)
    if any(damage.meant.train is train and 1 in damage.part.places for damage in told):
        return False
    return any(
        1 in read_part(found, found.nothing, train.consist).places
        for sentence in counted[0].verb.lead_in_paragraph.tail(60).sentences()
        if not sentence.find(r"steel|wood\w*|safe\w*")
        and not any(sentence.sentence.holds(damage.verb) for damage in told)
        for found in names_of_parts(sentence.until("was|were|[a-z]{3,}ed").head(8))
    )
