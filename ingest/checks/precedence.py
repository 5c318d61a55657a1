"""Which claims have a say in a value, before they vote on it."""

from collections.abc import Callable
from typing import Any

from ..extract.claims import Claim

_Parted = tuple[list[Claim], list[tuple[Claim, str]]]

_BRAKING = ("emergency", "service", "none")
_ORDER_OF_PRECEDENCE: dict[str, tuple[Callable[[Any], Any], str]] = {
    "speed_limit_mph": (lambda mph: mph, "a lower limit held"),
    "brakes": (_BRAKING.index, "the brakes were also applied harder"),
    "engine_derailed": (lambda is_so: not is_so, "another of its engines was derailed"),
    "telescoped": (lambda is_so: not is_so, "another of its cars was telescoped"),
    "hours_of_service_broken": (lambda is_so: not is_so, "someone else broke the law"),
}
"""Columns in which claims do not contradict each other: one value takes in all the rest."""


def take_precedence(claims: list[Claim]) -> _Parted:
    """The claims that count, in order of authority, and the others, each with the reason."""
    legible = [claim for claim in claims if claim.is_legible]
    if not legible:
        return claims, []
    best_rank = min(claim.rank for claim in legible)
    outranked = [(c, "a rule of higher rank read the value") for c in claims if c.rank > best_rank]
    standing = [claim for claim in claims if claim.rank <= best_rank]
    # The first wins a tie. A catalogue's title was typed, and so is not misread.
    standing.sort(key=lambda claim: (not claim.is_from_title, not claim.is_from_summary))
    if claims[0].column not in _ORDER_OF_PRECEDENCE:
        return standing, outranked
    standing, taken_in = _the_one_that_takes_in_the_rest(standing)
    return standing, outranked + taken_in


def _the_one_that_takes_in_the_rest(claims: list[Claim]) -> _Parted:
    """If that one is doubted, its alternative is the next that is not."""
    order, reason = _ORDER_OF_PRECEDENCE[claims[0].column]
    in_order = sorted((c for c in claims if c.is_legible), key=lambda claim: order(claim.value))
    others = [claim for claim in in_order if claim.value != in_order[0].value]
    next_sure = next((claim.value for claim in others if not claim.doubt), None)
    standing = [
        claim._replace(doubt=claim.doubt._replace(alternative=next_sure))
        if claim.doubt and claim.doubt.alternative is None
        else claim
        for claim in claims
        if claim not in others
    ]
    return standing, [(claim, reason) for claim in others]
