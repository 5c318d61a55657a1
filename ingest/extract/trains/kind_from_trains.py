"""The kind of accident and the trains' directions, where either can only be had from the other."""

from ...language.phrase import Phrase
from ..claims import REPORT, Claims, doubted
from ..heading.kind import stated_kind
from ..report_text import ReportText
from ..rule import Doubted, rule
from ..terms import CRASHED, OPPOSITE
from .involved import trains_of

_IN_LINE = ("head-end collision", "rear-end collision")
_REVERSED = "backing|backed|backward|reverse (?:movement|direction)"
_LOST = "[opening] To the Commission: qx zzv"


@rule(
    reads={
        f"{_LOST} [trains] No. 4 was derailed at Elk.": {"kind": "derailment"},
        _LOST: {"kind": Doubted("head-end collision")},
    }
)
def described_kind(_: Phrase, report: ReportText) -> Claims:
    told = [] if stated_kind(report) else trains_of(report)
    crash = next(filter(None, (s.find(CRASHED) for train in told for s in train.sentences)), None)
    ways = [train.direction for train in told if train.direction]
    if crash and crash.is_all("derailed") and len(told) == 1:
        yield from REPORT.claims(crash, kind="derailment")
    elif crash and len(ways) == len(told) == 2 and OPPOSITE[ways[0]] == ways[1]:
        claims = REPORT.claims(crash, kind="head-end collision")
        yield from doubted(claims, "It is inferred from the trains' opposite directions.")


@rule(
    rank=2,
    reads={
        "[trains] No. 4 struck Extra 9 West.": {"trains.direction": ["east", "west"]},
        "[trains] No. 4 struck Extra 9 West, which was backing.": {"trains.direction": "west"},
    },
)
def direction_from_kind(_: Phrase, report: ReportText) -> Claims:
    """Trains that met head-on had opposite directions, and one that was overtaken had the same."""
    trains, kind = trains_of(report), stated_kind(report)
    on_the_road = [train for train in trains if train.name and train.service != "work"]
    if len(trains) != 2 or on_the_road != trains or kind not in _IN_LINE:
        return
    for ours, theirs in (trains, trains[::-1]):
        stated = theirs.stated("direction") or theirs.stated("name")
        if stated and theirs.direction and not ours.direction and not report.whole.find(_REVERSED):
            way = OPPOSITE[theirs.direction] if kind == _IN_LINE[0] else theirs.direction
            yield from ours.row.claims(stated.words, direction=way)
