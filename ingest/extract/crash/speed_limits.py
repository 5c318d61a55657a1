"""The speed that each train was allowed at the point of accident."""

from collections.abc import Iterator
from typing import NamedTuple

from ....data import word_set
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claims, Doubt
from ..report_text import ReportText, sentences_on
from ..terms import BOUND, DIRECTION, EVENT, POINT_OF_ACCIDENT
from ..trains.accounts import SERVICE
from ..trains.involved import Train
from ..trains.references import train_told_of, trains_meant
from ..voice import is_fact

_CUE = r"maximum|authoriz\w+|permi\w+|allow\w+|limit\w*|restrict\w+|required|exceed\w*|slow|held to"
# Where the line is described, a cue is enough. Elsewhere it takes one of these.
_SETS_LIMIT = any_of(
    "maximum (?:(?:authorized|permissible|allowable|permitted) )?speeds?(?! attained| reached)",
    "(?:authorized|permissible|allowable) speeds?|speed (?:limit|restriction)s?|slow order",
    "maximum (?:of SPEED|for)",
    f"(?:speeds?|trains|movements|TRAIN) {up_to(24)}(?:restricted|limited) {up_to(20)}to",
    f"(?:restrict|limit|allow|permit)(?:s|t?ed|t?ing)? (?:the )?(?:speed|{up_to(4)}trains)",
    f"speed of SPEED {up_to(2)}(?:authorized|permitted|allowed)|required the speed of {up_to(3)}to",
    f"trains {up_to(12)}(?:(?:are|were) (?:not )?(?:allowed|permitted)|not (?:to )?exceed)",
)
# What a signal may require holds only for a train that was shown it.
_OF_SIGNALS = r"indicat\w+|aspects?|proceed|prepared to stop|short of|(?:caution|approach) signal"
_NOT_IN_FORCE = any_of(
    "annulled|train exceeding|formerly|since the accident|safe|overturning|equilibrium",
    "vehicles?|vehicular|motorists?|highway traffic|on the (?:highway|street)|circuits?",
    "(?:medium|restricted|slow|limited|yard) speed|a speed not exceeding",
)
# passenger trains / the north-bound train / No. 4
_WHOSE = any_of(
    f"TRAIN|(?:NAME |(?:(?:{BOUND}|{SERVICE}|and) )+)trains?(?! order)",
    "(?:track )?motor ?cars?|light engines",
)
_NARROW_CLASSES = word_set("milk stock coal ore troop excursion suburban")
_ACTUAL = "(?<!trains )(?:moving|running|traveling)(?! backward)|estimated|attained|faster"
_ROUTE = "turnouts?|crossovers?|sidings?"
# on curves / through turnouts / over the Elm Street crossing
_PLACE = (
    "(?:on|over|through|around|across|at|within|in) (?:[^ ,]+ ){0,3}?"
    f"(?:(?P<alignment>tangents?|(?<!the )curves(?! of))|(?P<route>{_ROUTE})"
    "|(?P<any>(?<=on )curves|crossings|bridges|switches)"
    "|curves?|crossing|bridge|trestle|switch|limits)"
)
_IF_SO_MADE_UP = any_of(
    "when|while|backing|backward|against the current",
    "handling|hauling|hauled by|trains (?:which|consisting)",
)
_HERE = any_of(
    POINT_OF_ACCIDENT,
    f"{EVENT} occurred|involved|(?:this|that) (?:curve|point|territory|one was)|vicinity",
)
_ELSEWHERE = any_of(
    f"DISTANCE {DIRECTION} of the {POINT_OF_ACCIDENT}|(?:bridge|trestle|crossing) at NAME|elsewhere"
)
_NEXT_LIMIT = (
    f"but|;|except|, and|, while|, which was|and {SERVICE} trains to",
    f"and(?= (?:SPEED|to|for|of|that|the|it|when|all|{SERVICE}|TRAIN) )",
    "and|,",
)
# A speed that the rules name, and what a signal shows that calls for it.
_NAMED_SPEEDS = {
    "restricted": "stop (?:and |, )?(?:then )?proceed|restricting|, then proceeded",
    "medium": "approach",
}
_MAY_NOT_HOLD = "It is not plain that this limit held for the train at that place."


class Limit(NamedTuple):
    speed: Phrase
    trains: list[Train]
    is_sure: bool
    """Whether the words show that it held for that train at that place."""
    is_narrow: bool = False
    """It is for milk or troop trains, say, and so sets aside the limit of their wider class."""


def extract_speed_limits(report: ReportText, trains: list[Train], is_curve: bool | None) -> Claims:
    limits = [
        limit
        for sentence in sentences_on(report.narrative, "SPEED")
        if sentence.find(_CUE)
        and (report.section_of(sentence) == "location" or sentence.find(_SETS_LIMIT))
        and not sentence.find(_NOT_IN_FORCE)
        and is_fact(report, sentence)
        for limit in _limits(report, sentence, trains, is_curve)
    ]
    for train in trains:
        own = [limit for limit in limits if train in limit.trains]
        own = [limit for limit in own if limit.is_narrow] or own
        shown = _signals_limit(report, train)
        own += [Limit(shown, [train], is_sure=False)] if shown else []
        if lowest := min(own, key=lambda limit: limit.speed.value, default=None):
            mph = lowest.speed.value[1]
            sure = [limit.speed.value[1] for limit in own if limit.is_sure]
            doubt = None if mph in sure else Doubt(_MAY_NOT_HOLD, min(sure, default=None))
            for claim in train.row.claims(lowest.speed, "speed_limit", speed_limit_mph=mph):
                yield claim._replace(doubt=doubt)


def _limits(
    report: ReportText, sentence: Phrase, trains: list[Train], is_curve: bool | None
) -> Iterator[Limit]:
    meant, is_narrow = trains, False
    for speed, clause in _clauses(sentence):
        before, after = clause.before(speed), clause.after(speed)
        if sentence.before(speed).find(_OF_SIGNALS) and not sentence.find("TRAIN"):
            return
        whose = after.starting("for") and after.find(_WHOSE)
        if whose := whose or before.find_last(_WHOSE) or after.find(_WHOSE):
            meant, is_narrow = _of_class(whose, trains), bool(_narrow_class(whose))
        is_actual = before.tail(8).find(_ACTUAL)
        if not speed.value or is_actual or clause.find(_ELSEWHERE):
            continue
        place, is_here = after.find(_PLACE) or before.find(_PLACE), bool(clause.find(_HERE))
        if (make_up := clause.find(_IF_SO_MADE_UP)) and not is_here:
            if _comes_up_again(report, make_up.rest.until("SPEED|are|were|must|may|shall|to")):
                yield Limit(speed, meant, False, is_narrow)
        elif place["route"] and not is_here:
            yield Limit(speed, [train for train in meant if _was_on_route(train)], True)
        elif place["alignment"] and not place.rest.head(8).find(f"{_HERE}|and on curves"):
            if is_curve == bool(place.ending("curves")):
                yield Limit(speed, meant, True, is_narrow)
        elif is_here or not place["any"]:
            yield Limit(speed, meant, is_here or not place, is_narrow)


def _comes_up_again(report: ReportText, equipment: Phrase) -> bool:
    """A limit for trains with a derrick can bear on a report only if it speaks of one again."""
    name = equipment.without_ending("cars|trucks|equipment|trains|they|it").tail(2)
    return bool(name) and report.whole.words.count(f" {name.words} ") > 1


def _clauses(sentence: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """Each figure, with the words that go with it."""
    speeds, rest = list(sentence.find_all("SPEED")), sentence
    for speed, following in zip(speeds, [*speeds[1:], sentence.nothing], strict=True):
        between = rest.after(speed).before(following)
        joints = map(between.find, _NEXT_LIMIT if following else _NEXT_LIMIT[:1])
        joint = next(filter(None, joints), following)
        yield speed, rest.before(joint)
        rest = joint.through(rest)


def _of_class(whose: Phrase, trains: list[Train]) -> list[Train]:
    if whose.ending("(?:motor)?cars?"):
        return [t for t in trains if (kind := t.stated("service")) and "motor" in kind.value]
    meant = trains_meant(whose, trains)
    if narrow := _narrow_class(whose):
        return [t for t in meant if any(s.find(narrow) for s in t.described.sentences[:1])]
    return meant


def _narrow_class(whose: Phrase) -> str:
    return next((word for word in whose.norms if word in _NARROW_CLASSES), "")


def _was_on_route(train: Train) -> bool:
    """Whether it was going through a turnout or crossover as it crashed."""
    crash = train.described.impact
    if not crash or not train_told_of(crash.words, [train]):
        return False
    return bool(crash.words.lead.tail(20).find(f"(?:through|entering) the (?:{_ROUTE})"))


def _signals_limit(report: ReportText, train: Train) -> Phrase:
    """The speed that the last signal it passed called for, where the rules give its figure."""
    told = [s for s in train.described.sentences if s.find("(?:passed|stopped at) SIGNAL")]
    shown = told[-1].after(told[-1].find_last("SIGNAL")).head(8) if told else report.nothing
    for name, indication in _NAMED_SPEEDS.items() if shown else ():
        if shown.find(indication):
            defined = f"{name} speed \n? ?{up_to(36)}not (?:exceeding|to exceed) (?P<speed>SPEED)"
            return report.whole.find(defined)["speed"]
    return report.nothing
