"""A report follows its accident within two years, so a date that says otherwise is misread."""

from datetime import date, timedelta

from ...extract.claims import Claim, Doubt
from .series import fits_series

_LONGEST_INVESTIGATION = timedelta(days=730)
_UNFIT = "A report follows its accident, within two years; these dates do not."


def judge_dates(claims: list[Claim]) -> list[Claim]:
    """The claims, with no vote for a date that fits none of the other kind."""
    happened, issued, numbers = (
        {str(claim.value) for claim in claims if claim.column == column}
        for column in ("accident_date", "report_date", "investigation_number")
    )
    unfit = _unfit(happened, issued, numbers) if happened and issued else {}
    return [
        claim._replace(is_legible=False, doubt=Doubt(_UNFIT, alternative, is_of_ink=True))
        if unfit and (alternative := unfit.get((claim.column, str(claim.value))))
        else claim
        for claim in claims
    ]


def _unfit(happened: set[str], issued: set[str], numbers: set[str]) -> dict[tuple[str, str], str]:
    """Each column and date that must give way, with the date to offer for it."""
    fitting = [(day, later) for day in happened for later in issued if _can_follow(later, day)]
    if fitting:
        days, laters = map(set, zip(*fitting, strict=True))
        unfit = {("accident_date", day): day for day in happened - days}
        return unfit | {("report_date", day): day for day in issued - laters}
    # The report's date is stated less often, so it gives way unless the number bears it out.
    meant = {day: _last_before(min(issued), day) for day in happened}
    if any(fits_series(n, meant[day]) > fits_series(n, day) for n in numbers for day in happened):
        return {("accident_date", day): meant[day] for day in happened}
    return {("report_date", day): day for day in issued}


def _last_before(issued: str, accident: str) -> str:
    """The accident's month and day, in the year that the report's date calls for."""
    return f"{int(issued[:4]) - (accident[4:] >= issued[4:])}{accident[4:]}"


def _can_follow(issued: str, accident: str) -> bool:
    interval = date.fromisoformat(issued) - date.fromisoformat(accident)
    return timedelta() < interval < _LONGEST_INVESTIGATION
