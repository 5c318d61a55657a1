"""What became of each train: its engines and cars derailed, and whether any was telescoped."""

from ..claims import PART_OF_LIST, Claims, Rows, doubted, without_vote
from ..report_text import ReportText
from ..trains.involved import Train
from .car_lists import CABOOSE_PLACE, names_of_parts, read_part, with_places
from .fates import Fate, find_fates

_OF_NO_TRAIN = "Other cars were derailed, and it is not clear of which train."
_UNTOLD = "Other cars are told of in the wreck, and it is not clear whether they left the rails."


def extract_damage(report: ReportText, trains: list[Train]) -> Claims:
    fates = list(find_fates(report, trains))
    has_strays = any(_is_counted(fate) and not fate.train for fate in _of_cars(fates))
    for train in trains:
        own = [fate for fate in fates if fate.train is train]
        yield from _engine(train, own)
        cars = _of_cars(own)
        is_short = cars and _has_untold_first_car(report, train, fates, cars[0])
        reason = _OF_NO_TRAIN if has_strays else _UNTOLD if is_short else None
        yield from _cars(train, cars, reason)
        for fate in cars:
            if fate.verb["telescoped"]:
                yield from train.row.claims(fate.verb, "damage", telescoped=not fate.is_denied)


def _of_cars(fates: list[Fate]) -> list[Fate]:
    return [fate for fate in fates if not fate.part.is_engine or fate.part.is_every_car]


def _is_counted(fate: Fate) -> bool:
    return fate.is_off and bool(fate.verb["derailed"] or fate.part.places)


def _engine(train: Train, fates: list[Fate]) -> Claims:
    engines = [fate for fate in fates if fate.part.is_engine]
    off = next((fate for fate in engines if fate.is_off), None)
    stayed = next((fate for fate in engines if fate.has_stayed), None)
    # A train's wreck is told from its front, so cars further back with no word of it leave it out.
    cars = [fate for fate in fates if fate.is_off]
    is_behind = cars and not engines and cars[0].part.places and 1 not in cars[0].part.places
    if told := off or stayed or (cars[0] if is_behind else None):
        words = told.part.words.through(told.verb) or told.verb
        yield from train.row.claims(words, "damage", engine_derailed=bool(off))


def _cars(train: Train, fates: list[Fate], why_unknown: str | None) -> Claims:
    off, counted = [fate for fate in fates if fate.is_off], list(filter(_is_counted, fates))
    if not off:
        whole = (f for f in fates if f.part.is_every_car or f.part.words.is_all("cars"))
        if stayed := next(filter(_has_none_off, whole), None):
            words = stayed.part.words.through(stayed.verb) or stayed.verb
            yield from train.row.claims(words, "damage", cars_derailed=0)
    if not any(fate.verb["derailed"] for fate in counted):
        return
    total = train.stated("cars")
    length = total.value if total else None
    places = {p + length + 1 if p < 0 and length else p for f in counted for p in f.part.places}
    unplaced = [fate.part.unplaced for fate in counted if fate.part.unplaced != 0]
    if every := next((fate.part for fate in counted if fate.part.is_every_car), None):
        size = every.unplaced or length
        places, unplaced = places | set(range(1, (size or 0) + 1)), [] if size else [None]
    if None in unplaced or any(fate.verb.sentence.find("except|exception") for fate in counted):
        return
    first, last = counted[0], counted[-1]
    words = first.part.words.through(last.verb) or first.verb
    count = len(places) + sum(n or 0 for n in unplaced)
    is_part = unplaced and len(counted) < len(off) and off[0] is not first
    claims = train.row.claims(words, "damage", cars_derailed=count)
    claims = doubted(claims, PART_OF_LIST if is_part else None)
    yield from without_vote(claims, why_unknown)
    rows, consist = Rows("consist_cars"), train.described.consist if length and not unplaced else []
    for position, (car, own) in enumerate(with_places(consist), 1):
        derailed = len(places.intersection([CABOOSE_PLACE] if car.is_caboose else own))
        yield from rows.new(train.row.key, position).claims(words, "damage", derailed=derailed)


def _has_untold_first_car(report: ReportText, train: Train, fates: list[Fate], first: Fate) -> bool:
    """Whether the wreck's account has a sentence on the first cars that was not understood."""
    if any(fate.train is train and 1 in fate.part.places for fate in fates):
        return False
    return any(
        1 in read_part(found, found.nothing, train.described.consist).places
        for sentence in report.paragraph_up_to(first.verb).tail(60).sentences()
        if not sentence.find(r"steel|wood\w*|safe\w*")
        and not any(sentence.sentence.holds(fate.verb) for fate in fates)
        for found in names_of_parts(sentence.until("was|were|[a-z]{3,}ed").head(8))
    )


def _has_none_off(fate: Fate) -> bool:
    is_of_rest = fate.part.words.sentence.find("other|remaining|except|exception|rest")
    return fate.has_stayed and not is_of_rest
