"""A report follows its accident within two years, so a date that says otherwise is misread."""

from datetime import date, timedelta

from ...extract.claims import Claim, Doubt

_LONGEST_INVESTIGATION = timedelta(days=730)
_UNFIT = "A report follows its accident, within two years; these dates do not."


def judge_dates(claims: list[Claim]) -> list[Claim]:
    """The claims, with no vote for a date that fits none of the other kind."""
    happened = {str(claim.value) for claim in claims if claim.column == "accident_date"}
    issued = {str(claim.value) for claim in claims if claim.column == "report_date"}
    fitting = [(day, later) for day in happened for later in issued if _can_follow(later, day)]
    # If no pair fits, it is the report's date that gives way, since it is stated less often.
    unfit = {("accident_date", day) for day in happened - {day for day, _ in fitting} if fitting}
    unfit |= {("report_date", day) for day in issued - {day for _, day in fitting} if happened}
    if not unfit:
        return claims
    return [
        claim._replace(is_legible=False, doubt=Doubt(_UNFIT, claim.value, is_of_ink=True))
        if (claim.column, claim.value) in unfit
        else claim
        for claim in claims
    ]


def _can_follow(issued: str, accident: str) -> bool:
    interval = date.fromisoformat(issued) - date.fromisoformat(accident)
    return timedelta() < interval < _LONGEST_INVESTIGATION
