"""The speed that each train was allowed at the point of accident."""

from collections.abc import Iterator

from ...language.phrase import Phrase
from ..claims import Claims, doubted
from ..report_text import ReportText, sentences_on
from ..terms import BOUND, EVENT, POINT_OF_ACCIDENT, any_of, up_to
from ..voice import is_fact
from .accounts import SERVICE
from .involved import Train, trains_meant

_SETS_LIMIT = any_of(
    "maximum (?:(?:authorized|permissible|allowable|permitted) )?speeds?(?! attained| reached)",
    "(?:authorized|permissible|allowable) speeds?|speed (?:limit|restriction)s?",
    f"speeds? {up_to(24)}(?:restricted|limited) (?:by {up_to(5)})?(?:{up_to(16)})?to",
    f"(?:restrict|limit)(?:s|ed|ing)? (?:the )?(?:speed|{up_to(2)}trains)",
    f"speed of SPEED {up_to(2)}(?:authorized|permitted|allowed)",
    f"required the speed of {up_to(3)}to|trains {up_to(3)}(?:restricted|limited) to",
)
# passenger trains / the north-bound train / No. 4
_WHOSE = f"TRAIN|(?:(?:{BOUND}|{SERVICE}|and) )+trains?(?! order)|(?:track )?motor ?cars?"
# on curves / through turnouts / over the Elm Street crossing / when backing
_CONDITION = any_of(
    "(?:on|over|through|around|across|at|within|in) (?:[^ ,]+ ){0,3}?"
    "(?:tangents?|curves?|turnouts?|crossovers?|crossings?|bridges?|switch(?:es)?|sidings?|limits)",
    "when|while|backing|backward|handling|hauling|against the current",
)
_HERE = (
    f"{POINT_OF_ACCIDENT}|{EVENT} occurred|involved|(?:this|that) (?:curve|point|territory)"
    f"|vicinity"
)


def extract_speed_limits(report: ReportText, trains: list[Train]) -> Claims:
    limits = [
        limit
        for sentence in sentences_on(report.narrative, "SPEED")
        if sentence.find("maximum|authorized|permi\\w+|allow\\w+|limit\\w*|restrict\\w+|required")
        and sentence.find(_SETS_LIMIT)
        # What a signal may require holds only for a train that was shown it.
        and (sentence.find("TRAIN") or not sentence.find("indicat\\w+|aspects?"))
        and is_fact(report, sentence)
        for limit in _limits(sentence, trains)
    ]
    for train in trains:
        own = [(speed, is_here) for speed, meant, is_here in limits if train in meant]
        lowest = min((s for s, is_here in own if is_here), key=lambda s: s.value, default=None)
        if lowest:
            claims = train.row.claims(lowest, "speed_limit", speed_limit_mph=lowest.value[1])
            has_lower = any(speed.value < lowest.value for speed, _ in own)
            yield from doubted(
                claims, "A lower limit may have applied there." if has_lower else None
            )


def _limits(sentence: Phrase, trains: list[Train]) -> Iterator[tuple[Phrase, list[Train], bool]]:
    """Each figure, the trains that it is for, and whether it surely held where it happened."""
    speeds, meant = list(sentence.find_all("SPEED")), trains
    is_named_after = speeds[0].rest.starting("for")
    for index, speed in enumerate(speeds):
        before = sentence.after(speeds[index - 1] if index else sentence.nothing).before(speed)
        after = speed.rest.before(
            speeds[index + 1] if index + 1 < len(speeds) else sentence.nothing
        )
        after = after.until("but|;|and (?:for|to|of|the|that|it)|, and|, which was")
        before = (
            before.after(before.find_last("but|;|, and|and (?:for|to|of)")) if index else before
        )
        if whose := (after if is_named_after else before).find(_WHOSE) or before.find(_WHOSE):
            meant = (
                _motor_cars(trains)
                if whose.ending("(?:motor)?cars?")
                else trains_meant(whose, trains)
            )
        is_actual = speed.lead.tail(8).find(
            "moving|running|traveling|estimated|operated at|attained"
        )
        if speed.value and not is_actual:
            is_bound = after.find(_CONDITION) or (not index and before.find(_CONDITION))
            yield (
                speed,
                meant,
                not is_bound
                or bool(after.find(_HERE) or (before.find(_HERE) and not after.find(_CONDITION))),
            )


def _motor_cars(trains: list[Train]) -> list[Train]:
    return [t for t in trains if (service := t.stated("service")) and "motor" in service.value]
