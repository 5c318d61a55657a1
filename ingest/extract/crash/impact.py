"""Which train moved into which."""

from ...language.phrase import Phrase
from ..claims import Claims, Stated, doubted
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..report_text import ReportText
from ..rule import rule
from ..trains.involved import trains_of
from ..trains.train import STANDING, Train

_OTHER = {"striking": "struck", "struck": "striking"}


@rule(
    reads={
        "[trains] No. 4 was standing when it was struck by No. 9.": {
            "trains.impact": ["struck", "striking"]
        },
        "[trains] No. 4, moving at 9 m.p.h., was struck by No. 9.": {
            "trains.impact": ["striking", "striking"]
        },
    }
)
def impact(_: Phrase, report: ReportText) -> Claims:
    trains, kind = trains_of(report), stated_kind(report)
    if kind == GRADE_CROSSING or (len(trains) < 2 and not kind.endswith("collision")):
        return
    parts = [_own_part(train, kind) for train in trains]
    if len(trains) == 2:
        parts = _by_speeds(trains) if kind == "rear-end collision" and not any(parts) else parts
        parts = _by_each_other(parts, kind)
    for train, part in zip(trains, _with_the_wreck(parts), strict=True):
        if part:
            claims = train.row.claims(part.words, part.rule, impact=part.value)
            yield from doubted(claims, train.doubts.get(part.words))


def _own_part(train: Train, kind: str) -> Stated | None:
    speed, told = train.speed, train.impact
    if speed and speed.value == STANDING:
        return speed._replace(value="struck")
    if kind != "head-end collision":
        return told
    # Whichever the sentence makes its subject, each of two opposing trains that moved was striking.
    if speed:
        return speed._replace(value="striking")
    return told if told and told.value == "striking" else None


def _by_speeds(trains: list[Train]) -> list[Stated | None]:
    """Only the faster can have overtaken."""
    speeds = [train.speed for train in trains]
    return [
        ours._replace(value="striking")
        if ours
        and theirs
        and theirs.value[1] is not None
        and (ours.value[0] or 0) > theirs.value[1]
        else None
        for ours, theirs in (speeds, speeds[::-1])
    ]


def _by_each_other(parts: list[Stated | None], kind: str) -> list[Stated | None]:
    """One train's part gives the other's. But head-on, both may have been striking."""
    known = parts[0] or parts[1]
    if known and (known.value == "struck" or kind in ("rear-end collision", "side collision")):
        return [part or known._replace(value=_OTHER[known.value]) for part in parts]
    return parts


def _with_the_wreck(parts: list[Stated | None]) -> list[Stated | None]:
    """Where a train ran into derailed cars, the one train that is left over was struck."""
    wreck = next((p for p in parts if p and p.words.rest.head(3).find("wreckage|derailed")), None)
    if wreck and parts.count(None) == 1:
        return [part or wreck._replace(value="struck") for part in parts]
    return parts
