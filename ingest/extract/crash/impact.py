"""Which train moved into which."""

from ..claims import Claims, Stated
from ..trains.involved import Train

_OTHER = {"striking": "struck", "struck": "striking"}


def extract_impact(trains: list[Train], kind: str) -> Claims:
    """For trains that met other rail equipment."""
    parts = [_part(train, kind) for train in trains]
    if len(trains) == 2:
        is_rear_end = kind == "rear-end collision"
        parts = _by_speeds(trains) if is_rear_end and parts == [None, None] else parts
        known = next(filter(None, parts), None)
        # Head-on, a train that struck the other may have been struck by it too.
        if known and (known.value == "struck" or is_rear_end or kind == "side collision"):
            other = known._replace(value=_OTHER[known.value])
            parts = [parts[0] or other, parts[1] or other]
    wreck = next((p for p in parts if p and p.words.rest.head(3).find("wreckage|derailed")), None)
    for train, part in zip(trains, parts, strict=True):
        if part := part or (
            wreck and sum(not p for p in parts) == 1 and wreck._replace(value="struck")
        ):
            yield from train.row.claims(part.words, part.rule, impact=part.value)


def _part(train: Train, kind: str) -> Stated | None:
    speed = train.stated("speed")
    if speed and speed.value == (0, 0):
        return speed._replace(value="struck")
    if kind != "head-end collision":
        return train.described.impact
    # Whichever the sentence makes its subject, each of two opposing trains that moved was striking.
    told = train.described.impact
    if speed:
        return speed._replace(value="striking")
    return told if told and told.value == "striking" else None


def _by_speeds(trains: list[Train]) -> list[Stated | None]:
    """Only the faster can have overtaken."""
    first, second = (train.stated("speed") for train in trains)
    if first and second and first.value[0] > second.value[1]:
        return [first._replace(value="striking"), None]
    if first and second and second.value[0] > first.value[1]:
        return [None, second._replace(value="striking")]
    return [None, None]
