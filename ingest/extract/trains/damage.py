"""What became of each train: its engines and cars derailed, and whether any was telescoped."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.phrase import Phrase
from ..claims import PART_OF_LIST, Claims, Rows, doubted
from ..report_text import ReportText, sentences_on
from ..terms import BOUND, any_of, up_to
from ..voice import is_fact
from .accounts import SERVICE
from .car_lists import CABOOSE_PLACE, Part, parts_named
from .involved import Train, train_in_view, trains_meant

_WERE = r"(?:was|were|being|be|been|became) (?:(?:also|all|both|then|likewise|\w+ly) )*"
_FATE = any_of(
    "(?P<stayed>(?:was|were) not derailed|(?:remained|stayed|kept) (?:on )?the (?:rails|track))",
    f"(?P<derailed>{_WERE}derailed|left the (?:rails|track)|(?:(?<=car )|(?<=cars ))derailed"
    f"|(?:was|were) the only {up_to(6)}derailed)",
    # These show that it was off the rails, but tell of cars that may have been counted already.
    f"(?P<wrecked>{_WERE}(?:demolished|destroyed|overturned)|turned over|overturned"
    f"|(?:stopped|came to rest|lay|landed|thrown|turned)"
    f" {up_to(3)}(?:on (?:its|their) (?:\\w+ )?sides?"
    "|down (?:the|an) (?:embankment|bank))|(?:went|rolled|plunged) down)",
    f"(?P<telescoped>(?P<passive>{_WERE})?telescop(?:ed|ing))",
    f"{_WERE}damaged",
)
_ALL_STAYED = (
    "(?:none of (?:its|the) equipment|no (?:equipment|part|portion))"
    " (?P<owner>of [^,;\n]{1,40} )?was derailed"
)
_BEFORE_SUBJECT = "SPEED|TIME|when|while|but|;|was|were|passed|left|after|before|that(?! of)|which"
_OWNER = any_of(
    "of (?P<each>each train|both trains)",
    f"(?:of|in) (?:RAILROAD )?(?:TRAIN|ENGINE|the (?:(?:{BOUND}|{SERVICE}) )+train|the extra)",
)
_STEMS = """
    derailed rails remained demolished destroyed overturned turned side down telescop damaged
"""


class Fate(NamedTuple):
    train: Train
    part: Part
    verb: Phrase


def extract_damage(report: ReportText, trains: list[Train]) -> Claims:
    fates: list[Fate] = []
    for sentence in sentences_on(report.account if trains else [], _STEMS):
        if (
            sentence.find(_FATE)
            and not report.opening.holds(sentence)
            and is_fact(report, sentence)
        ):
            if stayed := sentence.find(_ALL_STAYED):
                yield from _none_derailed(report, stayed, trains)
            fates += _fates(report, sentence.after(stayed), trains)
    for train in trains:
        own = [fate for fate in fates if fate.train is train]
        yield from _engine(train, own)
        yield from _cars(
            train, [fate for fate in own if not fate.part.is_engine or fate.part.is_every_car]
        )
        for _, part, verb in own:
            if verb["telescoped"] and not part.is_engine:
                yield from train.row.claims(verb, "damage", telescoped=not _is_denied(part, verb))


def _none_derailed(report: ReportText, words: Phrase, trains: list[Train]) -> Claims:
    owner = words["owner"]
    meant = trains_meant(owner, trains) if owner else [train_in_view(report, words, trains)]
    for train in filter(None, meant if len(meant) == 1 or owner.find("either") else []):
        yield from train.row.claims(words, "damage", engine_derailed=False, cars_derailed=0)


def _fates(report: ReportText, sentence: Phrase, trains: list[Train]) -> Iterator[Fate]:
    subject, done = sentence.nothing, sentence.nothing
    for verb in sentence.find_all(_FATE):
        before = sentence.after(done).before(verb)
        before = before.after(before.find_last(_BEFORE_SUBJECT))
        has_own = before.without_ending("and|,|, and").find("(?!badly|slightly)[a-zA-Z]+")
        subject, done = before if has_own else subject, verb
        also = verb.rest.starting(
            f"{up_to(4)}(?:as well as|as (?:was|were)|together with) (?P<too>[^,;\n]+)"
        )
        hit = verb.rest.until("[,;]|and") if verb["telescoped"] and not verb["passive"] else subject
        for words in (hit, also["too"]) if not subject.find(r"consist\w+|hauled|of them") else ():
            for part in _parts(words):
                for train in _owners(report, part, words, trains):
                    yield Fate(train, part, verb)


def _parts(words: Phrase) -> list[Part]:
    """In "both engines were damaged, that of the freight train being thrown" it is an engine."""
    that = words.find("that(?= of)")
    is_engine = that and that.lead.find("engines|locomotives")
    parts = [Part(that, is_engine=True)] if is_engine else list(parts_named(words))
    return [
        part
        for part in parts
        if not part.words.follows("(?:tenders?|cab|pilot|behind)(?: of)?(?: the)?")
    ]


def _owners(report: ReportText, part: Part, subject: Phrase, trains: list[Train]) -> list[Train]:
    owner = subject.after(part.words).find(_OWNER)
    is_named = part.words.words == "ENGINE" or (not owner and part.words.find("freight|passenger"))
    if (owner["each"] and not is_named) or (
        not owner and part.is_engine and part.words.follows("both(?: of the)?")
    ):
        return trains
    meant = trains_meant(part.words if is_named else owner, trains) if is_named or owner else []
    if len(meant) == 1 or (owner.find("TRAIN") and not meant):
        return meant
    return [train] if (train := train_in_view(report, part.words, trains)) else []


def _is_denied(part: Part, verb: Phrase) -> bool:
    return bool(
        part.words.follows("no|neither(?: the)?|nor(?: the)?|none of(?: the)?")
        or verb.follows("not")
    )


def _is_off(fate: Fate) -> bool:
    return bool(fate.verb["derailed"] or fate.verb["wrecked"]) and not _is_denied(
        fate.part, fate.verb
    )


def _engine(train: Train, fates: list[Fate]) -> Claims:
    engines = [fate for fate in fates if fate.part.is_engine]
    off = next(filter(_is_off, engines), None)
    stayed = next(
        (f for f in engines if f.verb["stayed"] or (f.verb["derailed"] and not _is_off(f))), None
    )
    # A train's wreck is told from its front, so cars further back with no word of it leave it out.
    cars = [fate for fate in fates if _is_off(fate)]
    is_behind = cars and not engines and cars[0].part.places and 1 not in cars[0].part.places
    if told := off or stayed or (cars[0] if is_behind else None):
        yield from train.row.claims(
            told.part.words.through(told.verb), "damage", engine_derailed=bool(off)
        )


def _cars(train: Train, fates: list[Fate]) -> Claims:
    off = [fate for fate in fates if _is_off(fate)]
    counted = [fate for fate in off if fate.verb["derailed"] or fate.part.places]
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
    words = (
        first.part.words.through(last.verb)
        if first.part.words.first < last.verb.first
        else first.verb
    )
    claims = train.row.claims(
        words, "damage", cars_derailed=len(places) + sum(n or 0 for n in unplaced)
    )
    is_part = unplaced and (
        len(counted) < len(off)
        and off[0] is not first
        or first.part.words.follows("next|following")
    )
    yield from doubted(claims, PART_OF_LIST if is_part else None)
    rows, start = Rows("consist_cars"), 1
    for position, car in enumerate(train.described.consist if length and not unplaced else [], 1):
        own = (
            {CABOOSE_PLACE}
            if car.is_caboose
            else set(range(start, start := start + (car.size or 0)))
        )
        yield from rows.new(train.row.key, position).claims(
            words, "damage", derailed=len(own & places)
        )
