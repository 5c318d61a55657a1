"""What every check yields: comparisons, each with the sides that it set against each other."""

from collections.abc import Iterator
from typing import NamedTuple

from ...schema.records import Value
from ..extract.claims import Claim
from ..layout.spans import Span
from .facts import CORRECTION, Facts, are_compatible


class Side(NamedTuple):
    part: str
    stated: str
    span: Span | None
    claim: Claim | None = None
    """What it would make of a stored value, where it speaks of one."""


class Comparison(NamedTuple):
    agrees: bool
    subject: str = ""
    """What was compared, as the start of a sentence: "The engine of No. 44"."""
    sides: tuple[Side, ...] = ()


Comparisons = Iterator[Comparison]
AGREED = Comparison(agrees=True)


def shown(value: Value) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def side(facts: Facts, claim: Claim, stated: str | None = None) -> Side:
    return Side(facts.part(claim), stated or shown(claim.value), claim.span, claim)


def spanning(claims: list[Claim]) -> Span | None:
    """From the first of the claims' words to the last."""
    spans = [claim.span for claim in claims if claim.span]
    return Span(min(spans).start, max(span.end for span in spans)) if spans else None


def every_statement(facts: Facts, claims: list[Claim], subject: str) -> Comparisons:
    """Compare all statements of one value. A correction settles the matter."""
    if any(claim.rule == CORRECTION for claim in claims):
        yield AGREED
    elif len(claims) > 1:
        distinct: list[Claim] = []
        for claim in claims:
            if not any(are_compatible(known, claim) for known in distinct):
                distinct.append(claim)
        yield Comparison(
            len(distinct) == 1, subject, tuple(side(facts, claim) for claim in distinct)
        )
