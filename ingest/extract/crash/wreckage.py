"""Reads the sentences about the wreck: what happened to which part of which train."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from ...language.patterns import any_of, run_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..report_text import FACTS, ReportText
from ..rule import rule
from ..trains.involved import trains_of
from ..trains.matching import Meant
from ..trains.references import train_meant
from ..trains.subjects import NAMES_TRAIN
from ..trains.train import Train
from .car_lists import OF_TRAIN, Part, names_of_parts, places_of_type, read_part

_WERE = r"(?:was|were|being|be|been|became) (?:(?:also|all|both|then|likewise|not|\w+ly) )*"
_RAILS = "(?:the )?(?:rails?|track)"
_NEW_CLAUSE = "SPEED|TIME|when|while|where|;|after|before|that(?! of|(?: [a-z]+)? (?:car|train))"
_OTHER_VERB = any_of(
    "was|were|had|did|being|came|went|broke|ran|left|struck|fell|lay|kept|held|stood|tore|overrode",
    "(?<!the )(?<!NUMBER )[a-z]{3,}ed(?! cars| [a-z]+ cars)|(?:crush|strik|com|go|fall)ing",
)
_WHICH = ", (?:(?:NUMBER|all|both|some) of )?which"
ALL_BUT = "all (?:of )?(?:(?:the|its) )?(?:cars )?(?:of TRAIN )?(?:but|except)"
_NO_NOUN = run_of(r"and|but|,|also|then|it|they|both|all|in turn|did|\w+ly")
_AS_WELL = (
    f"(?:{up_to(4)}|{up_to(9)}, )(?:as well as|as (?:was|were|did)|together with|followed by"
    "|(?:carry|tak|dragg|pull)ing with it)"
    " (?P<too>[^;\n]+)"
)
_NO_EQUIPMENT = (
    "(?:none of (?:its|the) (?:other )?|no (?:other )?|not a )(?:equipment|part|portion|wheel)"
)
_OF_FREIGHT = "caboose|freight (?:engine|locomotive)|(?:freight|coal|box|ballast|stock|tank) cars?"
_NOT_ITSELF = "(?:tenders?|cab|pilot|behind|by|into|against|upon|ahead of)(?: of)?(?: the)?"


class State(Enum):
    DERAILED = "derailed"
    WRECKED = "off the rails, though it may have been counted already"
    ON_THE_RAILS = "not derailed"
    TELESCOPED = "telescoped"
    NOT_TELESCOPED = "not telescoped"
    DAMAGED = "damaged, on the rails or off"


_STATES = {"derailed": State.DERAILED, "wrecked": State.WRECKED, "telescoped": State.TELESCOPED}
"""Under the names of the groups in the wordings below."""
_DENIED = {State.DERAILED: State.ON_THE_RAILS, State.TELESCOPED: State.NOT_TELESCOPED}


class Damage(NamedTuple):
    meant: Meant
    part: Part
    state: State
    verb: Phrase

    @property
    def words(self) -> Phrase:
        first, last = sorted([self.part.words, self.verb], key=lambda words: words.first)
        return first.through(last)

    @property
    def is_off(self) -> bool:
        return self.state in (State.DERAILED, State.WRECKED)


def _stores(examples: dict[str, tuple[bool | None, int | None]]) -> dict:
    return {
        words: {"trains.4.engine_derailed": engine, "trains.4.cars_derailed": cars}
        for words, (engine, cars) in examples.items()
    }


@rule(
    f"(?P<stayed>(?:remained|stayed|kept|held) (?:upright )?(?:and )?(?:on |upon |to )?the"
    f" (?:rails|track)|(?:with {up_to(4)}wheels|and) on the rails"
    "|(?:but|and) (?:not|neither) derailed|escaped derailment"
    "|(?:was|were) not (?:disturbed|involved in the (?:wreckage|derailment)))",
    f"(?P<derailed>(?<!to ){_WERE}derailed|to be derailed(?! was| were)"
    "|(?:(?<=, )|(?<=together and ))derailed(?= and| ,| \\Z)"
    "|(?:(?<=car )|(?<=cars )|(?<=then )|(?<=units )|(?<=unit )|(?<=locomotive ))derailed"
    f"|(?:was|were) the only {up_to(6)}derailed)",
    f"(?P<derailed>(?:left|leaving|(?:did not )?leave|jumped) {_RAILS}"
    f"|(?:thrown|knocked|dragged|forced|pulled|pushed) (?:off|from|clear of) {_RAILS}"
    f"|(?:{_WERE}|ran |went |followed (?:it|them) )off {_RAILS}"
    f"|(?:had|with) {up_to(16)}(?:trucks?|wheels|drivers) (?:derailed|off {_RAILS}))",
    f"(?P<wrecked>{_WERE}(?:demolished|destroyed)|(?:turn|roll)(?:ed|ing) over|overturn(?:ed|ing)"
    "|reduced to kindling|split open|cut in NUMBER|jackknifed|piled up|broken (?:up|to pieces)"
    f"|(?:stopped|came to rest|coming to rest|lay|lying|landed|thrown|turned|fell) {up_to(3)}"
    r"(?:on (?:its|their) (?:\w+ )?sides?|down (?:the|an?) (?:embankment|bank|fill)|bottom up"
    r"|crosswise|across the (?:\w+ ){0,2}tracks?|at right angles|leaning)"
    "|followed (?:the (?:engine|locomotive|tender)|(?:it|them) (?:down|over|into))"
    "|(?:went|going|rolled|plunged) (?:down|over the (?:engine|locomotive|tender|bank))"
    f"|(?:dropped|fell|plunged) into {up_to(3)}(?:water|river|creek|stream))",
    f"(?P<telescoped>(?P<passive>{_WERE})?telescop(?:ed|ing))|{_WERE}damaged",
    within=FACTS,
    also=Context.DENIED,
    reads=_stores(
        {
            "The engine of No. 4 stayed on the rails, but its second car left the rails.": (
                False,
                1,
            ),
            "The 3rd to 7th cars, inclusive, and the caboose of No. 4 were derailed.": (False, 6),
            "None of the equipment of No. 4 was derailed.": (False, 0),
            "Not one of the cars of No. 4 was derailed.": (None, 0),
            "Of the first 9 cars of No. 4 only 2 were derailed.": (None, 2),
            "All but the first two cars of No. 4 remained on the rails.": (None, 2),
            "Four cars of No. 4, two of which were empty, were derailed.": (None, 4),
            "Engine 915 did not leave the rails, but two cars were derailed.": (False, 2),
            "Engine 915 was split open.": (True, None),
        }
    )
    | {"The second car of No. 4 telescoped the third car.": {"trains.4.telescoped": True}},
)
def told_of_the_wreck(verb: Phrase, report: ReportText) -> Iterator[Damage]:
    subject = verb.lead if verb.lead.ending(", both") else _subject(verb.lead)
    is_of_make_up = subject.find(r"consist\w+|hauled|of (?:them|these|which)(?! cars)")
    if is_of_make_up or report.opening.holds(verb):
        return
    state = _state(verb)
    if verb.ending("telescoping") and verb.follows("escaped|any|no"):
        meant = train_meant(verb.lead.find_last(OF_TRAIN)["train"] or verb, report)
        yield Damage(meant, Part(verb, unplaced=None), state, verb)
        return
    is_active = verb["telescoped"] and not verb["passive"]
    as_well = verb.rest.starting(_AS_WELL)["too"].until(f"except|{_OTHER_VERB}")
    for words in (verb.rest.until("[,;]|and") if is_active else subject, as_well):
        for meant, part in _parts(words, report):
            damage = Damage(meant, part, state, verb)
            yield _all_but(damage) if part.words.follows(f"{ALL_BUT}(?: the)?") else damage


def _all_but(damage: Damage) -> Damage:
    """In "all but the last two cars were derailed", the verb is about the other cars."""
    if damage.state == State.ON_THE_RAILS:
        return damage._replace(state=State.DERAILED)
    train, part = damage.meant.train, damage.part
    if not (train and train.cars and part.places):
        return damage._replace(part=Part(part.words, unplaced=None))
    places = range(1, train.cars.value + 1)
    others = (p for p in places if not {p, p - len(places) - 1} & part.places)
    return damage._replace(part=Part(part.words, places=frozenset(others)))


def _state(verb: Phrase) -> State:
    if verb["stayed"]:
        return State.ON_THE_RAILS
    state = next((state for group, state in _STATES.items() if verb[group]), State.DAMAGED)
    return _DENIED.get(state, State.DAMAGED) if verb.is_in(Context.DENIED) else state


def _subject(lead: Phrase) -> Phrase:
    """In "the car broke away, ran on and overturned" the last verb has the subject of the first."""
    lead = lead.without_ending(f"{_WHICH} [^,]* ,")
    lead = lead.after(lead.find_last(_NEW_CLAUSE))
    verb = lead.find_last(_OTHER_VERB)
    own = lead.after(verb)
    if which := own.find("(?:, )?which"):
        named = list(names_of_parts(own.before(which)))
        return named[-1].through(own) if named else own
    if not verb:
        return own
    if (aside := verb.follows(_WHICH)) and own.find(", and (?:the|NUMBER)"):
        return _subject(lead.before(aside)).through(own)  # A, which was of wood, and B
    own = own if verb.words == "had" and own.starting("NUMBER") else _after_the_joint(own)
    return own or _subject(lead.before(verb))


def _after_the_joint(words: Phrase) -> Phrase:
    """A new subject, among the words between two verbs: "... over, and | the first car | was"."""
    joint = words.find(", (?:and|but)") if words.words.count(",") == 1 else words.nothing
    joint = joint or words.find("and|but|,")
    own = words.after(joint) if joint else words.nothing
    is_remark = own.ending(",") and not own.ending("inclusive ,|TRAIN ,")
    return words.nothing if is_remark or own.is_all(_NO_NOUN) or own.ending("and|but") else own


def _parts(subject: Phrase, report: ReportText) -> Iterator[tuple[Meant, Part]]:
    if nothing := subject.find(_NO_EQUIPMENT):
        told = nothing.previous_sentence.through(nothing) if nothing.find("other") else nothing
        is_engine = not told.find("engines?|locomotives?|units?|ENGINE")
        whole = Part(nothing, is_engine, unplaced=None, is_every_car=True)
        yield from ((meant, whole) for meant in _owners(nothing, subject, report))
        return
    # both engines were damaged, that of the freight train being thrown ...
    if (that := subject.find("that(?= of)")) and that.lead.find("engines|locomotives"):
        yield from ((meant, Part(that, True)) for meant in _owners(that, subject, report))
        return
    named = [found for found in names_of_parts(subject) if not _is_only_the_whole(found)]
    # Twelve cars, the 31st to the 42nd, are not twenty-four.
    if len(named) == 2 and named[0]["some"] and not subject.before(named[1]).find("and|with"):
        named = named[:1] if named[1]["bare"] or named[1]["listed"] else named
    for found in named:
        for meant in () if found.follows(_NOT_ITSELF) else _owners(found, subject, report):
            consist = meant.train.consist if meant.train else []
            yield meant, read_part(found, found.lead_in_paragraph.tail(80), consist)


def _is_only_the_whole(part: Phrase) -> bool:
    """As in "of the first 15 cars only 6", "two of the nine cars" and "all cars but the last"."""
    if part["all"] and part.through(part.rest).starting(ALL_BUT):
        return True
    return bool(part.find("NUMBER") and part.follows("(?:\n|NUMBER) of (?:the|its)"))


def _owners(part: Phrase, subject: Phrase, report: ReportText) -> list[Meant]:
    trains = trains_of(report)
    owner = subject.after(part).find(OF_TRAIN) or subject.before(part).find_last(OF_TRAIN)
    if owner and owner.first < part.first and part.rest.starting("in"):
        return [Meant()]  # It is set against another train's cars, in words not understood.
    if part.words == "ENGINE":
        having = [train for train in trains if any(map(train.has_engine, filter(None, part.value)))]
        return [*map(Meant, having)] if having[1:] else [train_meant(part, report)]
    is_both = part.is_all("engines|locomotives") and part.follows(
        "both(?: of the)?|the(?: NUMBER)?"
    )
    if owner["each"] or (is_both and not owner):
        return [Meant(train) for train in trains]
    if part.rest.starting("of (?:that|the latter) train"):
        return [train_meant(part.lead.find_last(NAMES_TRAIN) or part, report)]
    if owner:
        return [train_meant(owner["train"], report)]
    having = _trains_having(part, subject, trains)
    meant = Meant(having[0]) if len(having) == 1 else train_meant(part, report)
    return [Meant(trains[0]) if len(trains) == 1 and not meant.is_outsider else meant]


def _trains_having(part: Phrase, subject: Phrase, trains: list[Train]) -> list[Train]:
    """Those that can have had such a part: a diner, a caboose, "the passenger engine"."""
    if having := [train for train in trains if places_of_type(part, train.consist)]:
        return having
    if part.follows("passenger") or part.find("passenger"):
        return [train for train in trains if train.service == "passenger"]
    if subject.find(_OF_FREIGHT):
        return [train for train in trains if train.service != "passenger"]
    return []
