"""The investigation number against the date: the Commission's numbers rise with the years."""

from bisect import bisect_left
from itertools import product

from ....data import vocabulary
from ....schema.records import Value
from ...extract.claims import REPORT, Claim, Doubt
from ..facts import CORRECTION, Facts

_NUMBERS, _DATES = zip(*vocabulary("series")["known"], strict=True)
_OUT_OF_ORDER_MONTHS = 3
_OFF_THE_PACE_MONTHS = 18


def judge_series(facts: Facts) -> None:
    """Doubt each number that fits no stated date, and each date that fits no stated number."""
    numbers, dates = (facts.claims(REPORT, c) for c in ("investigation_number", "accident_date"))
    number, date = (facts.value(REPORT, c) for c in ("investigation_number", "accident_date"))
    if not number or not date or facts.value(REPORT, "kind") == "other":
        return
    pairs = product(_legible(numbers), _legible(dates))
    fitting = {claim for n, d in pairs if fits_series(n.value, d.value) for claim in (n, d)}
    doubt = Doubt(f"No. {number} does not fit {date} in the Commission's series.", is_of_ink=True)
    # What is stated again and again is not blamed for what is stated once.
    are_firm = [_is_firm(number, numbers), _is_firm(date, dates)]
    for claims, is_firm in zip((numbers, dates), are_firm, strict=True):
        if fitting or not is_firm or all(are_firm):
            claims[:] = [claim if claim in fitting else _doubted(claim, doubt) for claim in claims]


def fits_series(number: Value, date: Value) -> bool:
    """Whether an accident of this date can have had this number."""
    serial = int(number or 0)
    if not _NUMBERS[0] <= serial <= _NUMBERS[-1]:
        return True
    after = max(bisect_left(_NUMBERS, serial), 1)
    first, last, month = map(_month, (_DATES[after - 1], _DATES[after], str(date)))
    share = (serial - _NUMBERS[after - 1]) / (_NUMBERS[after] - _NUMBERS[after - 1])
    is_in_order = first - _OUT_OF_ORDER_MONTHS <= month <= last + _OUT_OF_ORDER_MONTHS
    return is_in_order and abs(first + share * (last - first) - month) <= _OFF_THE_PACE_MONTHS


def _legible(claims: list[Claim]) -> list[Claim]:
    return [claim for claim in claims if claim.is_legible and claim.value]


def _doubted(claim: Claim, doubt: Doubt) -> Claim:
    return claim if claim.doubt or claim.rule == CORRECTION else claim._replace(doubt=doubt)


def _is_firm(value: Value, claims: list[Claim]) -> bool:
    agreeing = [claim for claim in claims if claim.value == value and not claim.doubt]
    return len(agreeing) > 1 or any(claim.rule == CORRECTION for claim in agreeing)


def _month(date: str) -> int:
    return 12 * int(date[:4]) + int(date[5:7])
