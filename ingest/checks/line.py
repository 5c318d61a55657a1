"""Checks of stated distances against the diagram's station list."""

import re

from ...schema.records import Value
from ..extract.claims import REPORT, Claim
from ..extract.line.landmarks import ACCIDENT
from ..language.prose import Context
from .comparison import Comparison, Comparisons, Side, shown, side, spanning
from .facts import Facts, spelled_alike

_ROUNDING = 1e-6


def line_length(facts: Facts) -> Comparisons:
    ends = facts.value(REPORT, "line_from"), facts.value(REPORT, "line_to")
    stated = facts.chosen(REPORT, "line_length_miles")
    yield from _against_list(
        facts, stated, *ends, f"The length of the line from {ends[0]} to {ends[1]}"
    )


def station_distances(facts: Facts) -> Comparisons:
    for row in facts.rows("distances") if facts.rows("stations") else []:
        is_of_accident = facts.value(row, "context") in (Context.ACCIDENT, Context.TESTIMONY)
        if facts.value(row, "unit") == "miles" and is_of_accident:
            ends = facts.value(row, "subject"), facts.value(row, "reference")
            subject = f"The distance from {ends[0]} to {ends[1]}".replace(
                ACCIDENT, f"the {ACCIDENT}"
            )
            yield from _against_list(facts, facts.chosen(row, "value"), *ends, subject)


def _against_list(
    facts: Facts, stated: Claim | None, start: Value, end: Value, subject: str
) -> Comparisons:
    legs = _legs_between(facts, start, end)
    if stated and stated.value is not None and legs:
        added = round(sum(float(leg.value or 0) for leg in legs), 3)
        tolerance = max(stated.tolerance, *(leg.tolerance for leg in legs))
        sides = (
            side(facts, stated, f"{shown(stated.value)} miles"),
            Side("station list", f"{shown(added)} miles", spanning(legs)),
        )
        yield Comparison(abs(float(stated.value) - added) <= tolerance + _ROUNDING, subject, sides)


def _legs_between(facts: Facts, start: Value, end: Value) -> list[Claim]:
    """The list's figures from one station to the other; none if either is missing or unread."""
    stations = facts.rows("stations")
    places = []
    for name in (start, end):
        wanted = spelled_alike(re.sub(r"^station (?:at |sign at )?| station$", "", str(name)))
        named = [
            i
            for i, row in enumerate(stations)
            if spelled_alike(facts.value(row, "name")) in (wanted, spelled_alike(name))
        ]
        places += named if len(named) == 1 else []
    if len(places) < 2:
        return []
    legs = [facts.chosen(row, "miles_to_next") for row in stations[min(places) : max(places)]]
    known = [leg for leg in legs if leg and leg.value is not None]
    return known if len(known) == len(legs) else []
