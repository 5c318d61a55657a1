"""Checks of the killed and injured."""

import re
from collections.abc import Iterable

from ..extract.casualties.counts import OUTCOMES
from ..extract.casualties.people_hurt import UNCOUNTED, crew_hurt
from ..extract.claims import REPORT, Claim, Row
from .comparison import Comparison, Comparisons, Side, side, spanning
from .facts import CORRECTION, Facts

_NOT_EMPLOYEES = re.compile(r"mail clerk|postal|messenger|pullman|driver")
_NOT_CREW = re.compile(
    r"dining|lounge|porter|waiter|cook|laborer|off duty|maintenance", re.IGNORECASE
)


def casualty_totals(facts: Facts) -> Comparisons:
    for outcome in OUTCOMES:
        claims = facts.claims(REPORT, outcome)
        total = next((c for c in claims if facts.part(c) in ("summary", CORRECTION)), None)
        counts = _counts(facts, _groups(facts, outcome))
        if not total or total.value is None or counts is None:
            continue
        # The narrative has a total only if its statement is whole, or has been corrected.
        as_read = facts.overruled.get((REPORT, outcome), claims)
        whole = [claim for claim in as_read if facts.part(claim) != "summary"]
        if whole or any(count.rule == CORRECTION for count in counts):
            added = _sum(counts)
            words, as_total = spanning(whole or counts), total._replace(value=added)
            narrative = Side("opening", f"{added} {outcome}", words, as_total)
            sides = side(facts, total, f"{total.value} {outcome}"), narrative
            yield Comparison(total.value == added, f"The number {outcome}", sides)


def casualty_roles(facts: Facts) -> Comparisons:
    for outcome in OUTCOMES:
        crew = _listed_crew(facts, outcome)
        groups = _groups(facts, outcome)
        counts = _counts(facts, [r for r in groups if facts.value(r, "category") == "employee"])
        is_uncounted = Row(UNCOUNTED, outcome) in facts.rows(UNCOUNTED)
        if not crew or counts is None or is_uncounted or not facts.rows("casualties"):
            continue
        # The description lists the train crews, and may or may not go on to other employees.
        worded = [(count, str(facts.value(count.row, "description"))) for count in counts]
        crews = _sum(count for count, words in worded if not _NOT_CREW.search(words))
        in_service = _sum(count for count, words in worded if "service" in words)
        counted = Side("opening", f"{in_service or crews} employees {outcome}", spanning(counts))
        roles = [c for hurt in crew for c in facts.claims(hurt.row, "role") if _is_listed(c)]
        listed = Side(facts.part(crew[0]), f"{len(crew)} listed by role", spanning(crew + roles))
        agrees = len(crew) in (_sum(counts), crews, in_service)
        yield Comparison(agrees, f"The number of employees {outcome}", (counted, listed))


def _groups(facts: Facts, outcome: str) -> list[Row]:
    return [row for row in facts.rows("casualties") if facts.value(row, "outcome") == outcome]


def _counts(facts: Facts, groups: list[Row]) -> list[Claim] | None:
    """Each group's count, or None if any of them is illegible."""
    chosen = (facts.chosen(row, "count") for row in groups)
    known = [count for count in chosen if count and count.value is not None]
    return known if len(known) == len(groups) else None


def _sum(counts: Iterable[Claim]) -> int:
    return sum(int(count.value or 0) for count in counts)


def _listed_crew(facts: Facts, outcome: str) -> list[Claim]:
    """The outcome of each employee whom the description lists."""
    people = facts.rows("people")
    employees = (r for r in people if not _NOT_EMPLOYEES.search(str(facts.value(r, "role"))))
    outcomes = (next(filter(_is_listed, facts.claims(row, "outcome")), None) for row in employees)
    return [claim for claim in outcomes if claim and claim.value == outcome]


def _is_listed(claim: Claim) -> bool:
    return claim.rule in (crew_hurt.name, CORRECTION)
