"""The investigation number against the date: the Commission's numbers rise with the years."""

from bisect import bisect_left

from ....data import vocabulary
from ...extract.claims import REPORT, Claim, Doubt
from ..facts import CORRECTION, Facts

_NUMBERS, _DATES = zip(*vocabulary("series")["known"], strict=True)
_OUT_OF_ORDER_MONTHS = 3
_OFF_THE_PACE_MONTHS = 18


def judge_series(facts: Facts) -> None:
    """Doubt each number that fits no stated date, and each date that fits no stated number."""
    numbers, dates = (facts.claims(REPORT, c) for c in ("investigation_number", "accident_date"))
    pairs = [
        (n, d)
        for n in numbers
        for d in dates
        if n.is_legible and d.is_legible and n.value and d.value
    ]
    if not pairs or facts.value(REPORT, "kind") == "other":
        return
    fitting = {claim for pair in pairs if _fits(*pair) for claim in pair}
    number, date = (facts.chosen(REPORT, claims[0].column) for claims in (numbers, dates))
    if not number or not date or not number.value or not date.value:
        return
    reason = f"No. {number.value} does not fit {date.value} in the Commission's series."
    doubt = Doubt(reason, is_of_ink=True)
    # What is stated again and again is not blamed for what is stated once.
    are_firm = [_is_firm(chosen, claims) for chosen, claims in ((number, numbers), (date, dates))]
    for claims, is_firm in zip((numbers, dates), are_firm, strict=True):
        if fitting or not is_firm or all(are_firm):
            claims[:] = [
                claim
                if claim in fitting or claim.doubt or claim.rule == CORRECTION
                else claim._replace(doubt=doubt)
                for claim in claims
            ]


def _is_firm(chosen: Claim, claims: list[Claim]) -> bool:
    agreeing = [claim for claim in claims if claim.value == chosen.value and not claim.doubt]
    return chosen.rule == CORRECTION or len(agreeing) > 1


def _fits(number: Claim, date: Claim) -> bool:
    serial = int(number.value or 0)
    if not _NUMBERS[0] <= serial <= _NUMBERS[-1]:
        return True
    after = max(bisect_left(_NUMBERS, serial), 1)
    first, last, month = map(_month, (_DATES[after - 1], _DATES[after], str(date.value)))
    share = (serial - _NUMBERS[after - 1]) / (_NUMBERS[after] - _NUMBERS[after - 1])
    is_in_order = first - _OUT_OF_ORDER_MONTHS <= month <= last + _OUT_OF_ORDER_MONTHS
    return is_in_order and abs(first + share * (last - first) - month) <= _OFF_THE_PACE_MONTHS


def _month(date: str) -> int:
    return 12 * int(date[:4]) + int(date[5:7])
