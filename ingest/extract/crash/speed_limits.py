"""The speeds that each train was allowed at the point of accident. The lowest is stored."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Claims, doubted
from ..line.curves import is_on_a_curve
from ..named_railroads import railroads_of
from ..report_text import ReportText
from ..rule import Doubted, SetAside, rule
from ..terms import BOUND, DIRECTION, EVENT, POINT_OF_ACCIDENT
from ..trains.involved import trains_of
from ..trains.references import train_meant, trains_fitting
from ..trains.train import SERVICE, Train

# What a signal may require holds only for a train that was shown it.
_OF_SIGNALS = r"indicat\w+|aspects?|proceed|prepared to stop|short of|(?:caution|approach) signal"
# passenger trains / the north-bound train / No. 4
_WHOSE = any_of(
    f"TRAIN|(?:(?:NAME|RAILROAD|{BOUND}|{SERVICE}) (?:and )?)+trains?(?! order)",
    "(?:track )?motor ?cars?|light engines",
    r"(?P<road>(?<!bar )trucks?|motortrucks?|automobiles?|vehic\w+|motorists?|bus(?:s?es)?"
    "|(?:highway|street|avenue|road)(?! (?:grade )?crossings? ))",
)
_NARROW_CLASS = "milk|stock|coal|ore|troop|excursion|suburban"
_ACTUAL = "(?<!trains )(?:moving|running|traveling)(?! backward)|estimated|attained|actual"
_LIMITS = any_of(
    r"(?:authoriz|permi|allow|limit|restrict|requir|prescrib)\w*",
    "maximum|exceed|order|held|may|reduce",
)
_ROUTE = "turnouts?|crossovers?|sidings?"
# on curves / through turnouts / over the Elm Street crossing
_PLACE = (
    "(?:on|over|through|around|across|at|within|in) (?:[^ ,]+ ){0,3}?"
    f"(?:(?P<alignment>tangents?|(?<!the )curves(?! of))|(?P<route>{_ROUTE})"
    "|(?P<any>(?<=on )curves|crossings|bridges|switches)"
    "|curves?|crossing|bridge|trestle|switch|limits)"
)
_IF_SO_MADE_UP = any_of(
    "when|(?<!, )while|backing|backward|against the current",
    "handling|hauling|hauled by|trains (?:which|consisting)",
)
_HERE = any_of(
    POINT_OF_ACCIDENT,
    f"{EVENT} occurred|involved|(?:this|that) (?:curve|point|territory|one was)|vicinity",
)
_ELSEWHERE = any_of(
    f"DISTANCE (?:{DIRECTION} of|from) the {POINT_OF_ACCIDENT}",
    "(?:bridge|trestle|crossing) at NAME|elsewhere",
)
_JOINTS = (
    f"but|although|;|except|, and|, while|, which was|and {SERVICE} trains to",
    f"and(?= (?:SPEED|to|for|of|that|the|it|when|all|{SERVICE}|TRAIN) )",
    "and|,|in excess of|above|over|than",
)
"""What may part one limit from the next, the plainest first."""
_MAY_NOT_HOLD = "It is not plain that this limit held for the train at that place."


def _limits(*expected: object) -> dict:
    """For an example: the limits of its freight train and of its passenger train, if any."""
    return {"trains.speed_limit_mph": list(expected)}


@rule(
    "maximum (?:(?:authorized|permissible|allowable|permitted) )?speeds?(?! attained| reached)"
    "|maximum (?:of SPEED|for)",
    "(?:authorized|permissible|allowable) speeds?|speed (?:limit|restriction)s?|slow order",
    f"(?:speeds?|trains|movements|TRAIN) {up_to(24)}(?:restricted|limited|held)(?= .*to )",
    f"(?:restrict|limit|allow|permit)(?:s|t?ed|t?ing)? (?:the )?(?:speed|{up_to(4)}trains)"
    f"|SPEED {up_to(2)}(?:authorized|permitted|allowed|prescribed|limit)|limit (?:of|was|is) SPEED"
    f"|required the speed of {up_to(3)}to",
    f"trains {up_to(12)}(?:(?:are|were) (?:not )?(?:allowed|permitted|required)|not (?:to )?exceed"
    "|may run|(?:will|must) reduce speed)",
    also=Context,
    unless={
        "that limit was not in force": "annulled|cancel+ed|removed|lifted|safe",
        "it is what an engine could do": "capable|designed|geared",
        "it defines a term": "(?:medium|restricted|slow|limited|yard) speed|circuits?"
        "|train exceeding|a speed not exceeding",
    },
    reads={
        "The maximum speed was 60 m.p.h. for passenger trains and 35 m.p.h. for freight"
        " trains.": _limits(35, 60),
        "A slow order called for 10 m.p.h. at the point of accident.": _limits(10, 10),
        "The speed of freight trains is restricted to 30 miles per hour.": _limits(30),
        "The time table allows passenger trains 50 miles an hour.": _limits(50),
        "Freight trains are not permitted to exceed 25 miles an hour.": _limits(25),
        "A slow order for 10 m.p.h. was annulled. The speed limit on the highway is 45 m.p.h."
        " The maximum for slow speed is 15 m.p.h.": _limits(),
        "The engine was geared for a maximum of 90 m.p.h.": _limits(),
    },
)
def sentence_on_limits(found: Phrase, report: ReportText) -> Iterator[Phrase]:
    if found.follows("no(?: [a-z]+)?"):
        return
    if not report.is_from_rule_book(found) or found.sentence.find(_HERE):
        yield found.sentence


@rule(
    "SPEED",
    within=sentence_on_limits,
    also=(Context.DENIED, Context.QUOTED_RULE),
    reads={
        "All trains are limited to 50 m.p.h., but to 25 m.p.h. on the curve involved.": _limits(
            25, 25
        ),
        "Freight trains are limited to 40 m.p.h., and to 15 m.p.h. when hauling a derrick. Stock"
        " trains are allowed 35 m.p.h. Passenger trains are restricted to 10 m.p.h. over a trestle"
        " 3 miles east of the point of accident.": _limits(40),
        "Freight trains are limited to 20 m.p.h. over the bridge.": _limits(Doubted(20)),
        "The restricting indication limits the speed to 15 miles per hour.": _limits(),
    },
)
def speed_limit(speed: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    clause, quantity = _clause_of(speed), quantity_of(speed)
    is_actual = clause.before(speed).tail(8).find(_ACTUAL)
    is_of_a_limit = speed.lead.through(clause).find(_LIMITS)
    if quantity.bound == Bound.DIFFERENCE or is_actual or not is_of_a_limit:
        return
    if speed.lead.find(_OF_SIGNALS) and not speed.sentence.find("TRAIN"):
        yield SetAside(speed, "it is what a signal may require")
        return
    words = quantity.words if quantity.bound == Bound.AT_MOST else speed
    claims: list[Claim] = []
    for train in _trains_limited(speed, clause, report) if speed.value else ():
        if (is_sure := _holds(speed, clause, train, report)) is not None:
            own = train.row.claims(words, speed_limit_mph=speed.value[1])
            claims += doubted(own, None if is_sure else _MAY_NOT_HOLD)
    yield from claims or [SetAside(speed, "it is a limit for other trains, or for another place")]


def _clause_of(speed: Phrase) -> Phrase:
    """The words that go with one figure of a sentence that may have several."""
    earlier, following = speed.lead.find_last("SPEED"), speed.rest.find("SPEED")
    end = _joint(speed.rest.before(following)) if following else speed.rest.find(_JOINTS[0])
    clause = speed.sentence.before(end or following)
    return (_joint(speed.lead.after(earlier)) or speed).through(clause) if earlier else clause


def _joint(between: Phrase) -> Phrase:
    return next(filter(None, map(between.find, _JOINTS)), between.nothing)


def _trains_limited(speed: Phrase, clause: Phrase, report: ReportText) -> list[Train]:
    """Those of the class that its clause names, or else that the clause before it names."""
    trains = trains_of(report)
    if speed.sentence.find("respectively"):
        classes, place = list(speed.sentence.find_all(_WHOSE)), len(speed.lead.mentions("SPEED"))
        return trains_fitting(classes[place], report) if classes[place:] else []
    after = clause.after(speed).find(_WHOSE)
    is_for = clause.after(speed).starting("for") and after
    whose = is_for or clause.before(speed).find_last(_WHOSE) or after
    if not whose:
        earlier = speed.lead.find_last("SPEED")
        return _trains_limited(earlier, _clause_of(earlier), report) if earlier else trains
    if whose["road"]:
        return []
    if whose.ending("(?:motor)?cars?"):
        return [train for train in trains if "motor" in (train.service or "")]
    narrow = whose.find(_NARROW_CLASS).words
    return [
        train
        for train in trains_fitting(whose, report)
        if not narrow or any(sentence.find(narrow) for sentence in train.sentences[:1])
    ]


def _holds(speed: Phrase, clause: Phrase, train: Train, report: ReportText) -> bool | None:
    """True if the limit held for the train at the accident, False if it may have, else None."""
    place = clause.after(speed).find(_PLACE) or clause.before(speed).find(_PLACE)
    if clause.find(_ELSEWHERE) or _is_on_another_railroad(clause, train, report):
        return None
    if place["alignment"] and not place.rest.head(8).find(f"{_HERE}|and on curves"):
        return is_on_a_curve(report) == bool(place.ending("curves")) or None
    if clause.find(_HERE):
        return True
    if make_up := clause.find(_IF_SO_MADE_UP):
        return False if _comes_up_again(make_up.rest, report) else None
    if place["route"]:
        crash = train.impact.words.lead.tail(20) if train.impact else report.nothing
        route = crash.find(f"(?:through|enter(?:ed|ing)) the (?:{_ROUTE})")
        return (bool(route) and train_meant(route, report).train is train) or None
    return None if place["any"] else not place


def _is_on_another_railroad(clause: Phrase, train: Train, report: ReportText) -> bool:
    road, own = clause.find("on (?:the )?(?P<road>RAILROAD)")["road"], train.value("railroad")
    resolve = railroads_of(report).resolve
    return bool(road and own) and resolve(road.value) != resolve(own)


def _comes_up_again(equipment: Phrase, report: ReportText) -> bool:
    """A limit for trains with a derrick can bear on a report only if it speaks of one again."""
    name = equipment.until("SPEED|are|were|must|may|shall|to")
    name = name.without_ending("cars|trucks|equipment|trains|they|it").tail(2)
    return bool(name) and report.whole.words.count(f" {name.words} ") > 1


# A speed that the rules name, and what a signal shows that calls for it.
_NAMED_SPEEDS = {
    "restricted": "stop (?:and |, )?(?:then )?proceed|restricting|, then proceeded",
    "medium": "approach",
}


@rule(
    "(?P<name>restricted|medium) speed",
    also=Context,
    reads={
        "[location] Medium speed is a speed not exceeding 30 miles per hour. [description] No. 4"
        " passed signal 12, which displayed approach.": _limits(Doubted(30))
    },
)
def speed_limit_of_signal(found: Phrase, report: ReportText) -> Claims:
    """The speed that the last signal passed called for, where the rules give its figure."""
    definition = found.through(found.rest or found.next_sentence)
    speed = definition.find("not (?:exceeding|to exceed) SPEED")
    for train in trains_of(report) if speed and speed.find("SPEED").value else ():
        told = [s for s in train.sentences if s.find("(?:passed|stopped at) SIGNAL")]
        shown = told[-1].after(told[-1].find_last("SIGNAL")).head(8) if told else report.nothing
        if shown.find(_NAMED_SPEEDS[found["name"].words]):
            claims = train.row.claims(speed, speed_limit_mph=speed.find("SPEED").value[1])
            yield from doubted(claims, _MAY_NOT_HOLD)
