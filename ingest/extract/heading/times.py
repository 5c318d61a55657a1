"""The time of the accident, which a report gives among many other times."""

from collections.abc import Iterator

from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import BY_A_WITNESS, REPORT, Claim, Claims, as_last_resort, doubted, within
from ..report_text import FACTS, ReportText, opening_sentence
from ..rule import Doubted, SetAside, rule
from ..summary import summary_cell
from ..terms import ABOUT, CRASHED, EVENT, OCCURRED

_WITNESS_MINUTES = 3
"""Watches differ, so a witness's time agrees with the Commission's within this."""
_AT = f"(?:at |as |{ABOUT} |, )*"
_DID_OCCUR = rf"(?:\w+ly |in fact )?{OCCURRED}"
# What a time can be the time of.
_ACTION = any_of(
    CRASHED,
    r"left|leave|leaving|passed|passing|departed|arriv\w+|stopped|stop",
    "due|until|received|reported|issued|having|had been",
)

_CRASHED_THERE = (
    f"(?P<crashed>{CRASHED}) (?:{TERM} ){{0,8}}?(?<!beyond )(?:there|that (?:tower|station|point))"
)


@rule(
    "TIME",
    within=summary_cell("time"),
    reads={"[summary] Time: 4:10 p. m.": {"accident_time": "16:10"}},
)
def summary_time(found: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(found, accident_time=found.value)


@rule(
    within=opening_sentence,
    reads={
        "[opening] On May 3, 1926, at 2 a. m., there was a derailment.": {"accident_time": "02:00"}
    },
)
def opening_time(opening: Phrase, report: ReportText) -> Claims:
    time = opening.find("TIME")
    yield from REPORT.claims(time, accident_time=time.value)


@rule(
    f"(?<!where the )(?<!\n a ){EVENT} (?:, )?(?:which )?{_DID_OCCUR}"
    f" {up_to(12)}{_AT}(?P<time>TIME)",
    f"(?:(?<=; )|(?<=but ))it {_DID_OCCUR} {_AT}(?P<time>TIME)",
    f"it was (?:just |{ABOUT} )?(?P<time>TIME) when (?:the {EVENT} {OCCURRED}|{up_to(3)}{CRASHED})",
    f"time of (?:the )?{EVENT} (?:was |being )?{_AT}(?P<time>TIME)",
    also=Context.TESTIMONY,
    reads={
        "It was dark at the time of the accident, which occurred about 9.20 p.m.": {
            "accident_time": "21:20"
        },
        "The time was not as he says; it occurred at 4 p.m.": {"accident_time": "16:00"},
        "It was half past two in the morning when No. 4 struck.": {"accident_time": "02:30"},
        "The time of the collision was 3:10 p. m.": {"accident_time": "15:10"},
        "The accident occurred at dusk, the sun having set at 5 p.m.": {"accident_time": None},
        "The accident occurred some time after 5 p.m.": {"accident_time": Doubted("17:00")},
    },
)
def accident_time(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    claims = REPORT.claims(found["time"], accident_time=found["time"].value)
    if found.before(found["time"]).find(_ACTION):
        yield SetAside(found, "it is the time of something else")
    elif found.is_in(Context.TESTIMONY):
        yield from within(doubted(claims, BY_A_WITNESS), _WITNESS_MINUTES)
    elif found.section == "evidence":
        yield from within(claims, _WITNESS_MINUTES)
    else:
        yield from claims


@rule(
    "TIME",
    within=FACTS,
    reads={
        "No. 4 left Elk at 8.50 p.m. and was derailed at about 9.20 p.m.": {
            "accident_time": "21:20"
        },
        "No. 4 passed Elk at 8.50 p.m., and at 9.20 p.m. struck a rock.": {
            "accident_time": "21:20"
        },
        "No. 4 left Elk at 8.50 p.m., and struck a rock.": {"accident_time": None},
        "At 9.20 p.m. the two trains met head-on.": {"accident_time": "21:20"},
        "No. 4 got away from Elk at 8.50 p.m., and was derailed.": {"accident_time": None},
        "No. 4 passed Elk at 8.50 p.m., and was derailed there.": {"accident_time": "20:50"},
    },
)
def time_of_impact(time: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """A time goes with the verb before it, unless it opens a clause."""
    verb = time.lead.find_last(_ACTION)
    is_before_any_verb = not verb and not time.lead.find(r"was|were|had|\w+ed")
    if is_before_any_verb or time.follows(f"(?:and|but|when) {_AT}(?:at|{ABOUT})"):
        # Before ", and was derailed", the time belongs to a verb that is not known here.
        verb = time.rest.until(f"and (?:it |then |was |were )*{_ACTION}").find(_ACTION)
    if verb.is_all("passed") and len(time.sentence.mentions("TIME")) == 1:
        verb = verb.rest.until("DISTANCE").find(_CRASHED_THERE)["crashed"] or verb
    if verb.is_all(CRASHED):
        yield from as_last_resort(REPORT.claims(time, accident_time=time.value))
    elif verb:
        yield SetAside(time, f'it goes with "{verb.text}"')
