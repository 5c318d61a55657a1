"""Checks of the summary against the description, train by train."""

from ..extract.claims import Claim, Row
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
        listed, described = (
            [c for c in statements if c.rule == rule]
            for rule in ("summary_engine", "described_engine")
        )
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
        lows, highs = facts.claims(train, "speed_min_mph"), facts.claims(train, "speed_max_mph")
        if any(claim.rule == CORRECTION for claim in lows + highs):
            yield AGREED
        elif len(lows) == len(highs) == 2:
            listed, described = zip(lows, highs, strict=True)
            sides = tuple(side(facts, low, _mph(low, high)) for low, high in (listed, described))
            agrees = _is_within(listed, described) or _is_within(described, listed)
            yield Comparison(agrees, f"The speed of {_name(facts, train)}", sides)


def _is_within(inner: tuple[Claim, Claim], outer: tuple[Claim, Claim]) -> bool:
    """The same range, or one figure that lies in the other's range."""
    (low, high), (least, most) = (
        [float(claim.value or 0) for claim in ends] for ends in (inner, outer)
    )
    return (low, high) == (least, most) or least <= low == high <= most


def _mph(low: Claim, high: Claim) -> str:
    figures = "-".join(dict.fromkeys([shown(low.value), shown(high.value)]))
    return "standing" if figures == "0" else f"{figures} m.p.h."


def consist_count(facts: Facts) -> Comparisons:
    for train in facts.rows("trains"):
        yield from every_statement(
            facts, facts.claims(train, "cars"), f"The number of cars in {_name(facts, train)}"
        )
