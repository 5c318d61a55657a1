"""The kind of accident, where the opening is lost and only the trains' own story tells it."""

from ...language.phrase import Phrase
from ..claims import REPORT, Claims, doubted
from ..heading.kind import stated_kind
from ..report_text import ReportText
from ..rule import Doubted, rule
from ..terms import CRASHED, OPPOSITE
from .involved import trains_of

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
