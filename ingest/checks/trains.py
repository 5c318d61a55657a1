"""Checks of the summary against the description, train by train."""

from ..extract.claims import Claim, Row
from ..extract.trains.rows import speeds_agree
from .comparison import (
    AGREED,
    Comparison,
    Comparisons,
    Side,
    every_statement,
    shown,
    side,
    spanning,
)
from .facts import CORRECTION, Facts


def _name(facts: Facts, train: Row) -> str:
    designation = str(facts.value(train, "designation") or "the unnumbered train")
    return f"No. {designation}" if designation[0].isdigit() else designation


def train_numbers(facts: Facts) -> Comparisons:
    for train in facts.rows("trains"):
        yield from every_statement(facts, facts.claims(train, "designation"), "A train's number")


def engine_numbers(facts: Facts) -> Comparisons:
    for train in facts.rows("trains"):
        engines = [
            facts.claims(row, "number")
            for row in facts.rows("engines")
            if facts.value(row, "train_id") == train.key
        ]
        for claims in engines:
            yield from every_statement(facts, claims, f"An engine of {_name(facts, train)}")
        statements = [claim for claims in engines for claim in claims]
        listed = [claim for claim in statements if claim.is_from_summary]
        described = [claim for claim in statements if claim.rule.startswith("described_")]
        if (
            listed
            and described
            and len(listed) != len(described)
            and all(c.rule != CORRECTION for c in statements)
        ):
            sides = tuple(
                Side(
                    facts.part(claims[0]),
                    ", ".join(str(claim.value) for claim in claims),
                    spanning(claims),
                )
                for claims in (listed, described)
            )
            yield Comparison(False, f"The list of engines of {_name(facts, train)}", sides)


def speed(facts: Facts) -> Comparisons:
    for train in facts.rows("trains"):
        claims = facts.claims(train, "speed_min_mph") + facts.claims(train, "speed_max_mph")
        listed = [claim for claim in claims if claim.is_from_summary]
        in_prose = [claim for claim in claims if not claim.is_from_summary]
        described = [claim for claim in in_prose if claim.span == in_prose[0].span]
        if any(claim.rule == CORRECTION for claim in claims):
            yield AGREED
        elif listed and described:
            sides = tuple(side(facts, ends[0], _mph(*_range(ends))) for ends in (listed, described))
            agrees = speeds_agree(_range(listed), _range(described))
            yield Comparison(agrees, f"The speed of {_name(facts, train)}", sides)


def _range(ends: list[Claim]) -> tuple[float | None, float | None]:
    figures = {claim.column: float(claim.value or 0) for claim in ends}
    return figures.get("speed_min_mph"), figures.get("speed_max_mph")


def _mph(low: float | None, high: float | None) -> str:
    if low is None or high is None:
        return f"at most {shown(high)} m.p.h." if low is None else f"at least {shown(low)} m.p.h."
    figures = "-".join(dict.fromkeys([shown(low), shown(high)]))
    return "standing" if figures == "0" else f"{figures} m.p.h."


def consist_count(facts: Facts) -> Comparisons:
    for train in facts.rows("trains"):
        yield from every_statement(
            facts, facts.claims(train, "cars"), f"The number of cars in {_name(facts, train)}"
        )
