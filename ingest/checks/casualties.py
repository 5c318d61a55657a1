"""Checks of the killed and injured."""

import re

from ..extract.casualties import OUTCOMES, UNCOUNTED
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
        total = next(
            (claim for claim in claims if facts.part(claim) in ("summary", CORRECTION)), None
        )
        groups = [row for row in facts.rows("casualties") if facts.value(row, "outcome") == outcome]
        counts = [facts.chosen(row, "count") for row in groups]
        # The narrative has a total only if its statement is whole, or has been corrected.
        as_read = facts.overruled.get((REPORT, outcome), claims)
        whole = [claim for claim in as_read if facts.part(claim) != "summary"]
        known = [count for count in counts if count and count.value is not None]
        is_mended = any(count.rule == CORRECTION for count in known)
        if total and total.value is not None and len(known) == len(counts) and (whole or is_mended):
            added = sum(int(count.value or 0) for count in known)
            words, as_total = spanning(whole or known), total._replace(value=added)
            narrative = Side("opening", f"{added} {outcome}", words, as_total)
            sides = side(facts, total, f"{total.value} {outcome}"), narrative
            yield Comparison(total.value == added, f"The number {outcome}", sides)


def casualty_roles(facts: Facts) -> Comparisons:
    for outcome in OUTCOMES:
        crew = [
            claim
            for row in facts.rows("people")
            for claim in facts.claims(row, "outcome")[-1:]
            if claim.value == outcome
            and claim.rule != "person_hurt"
            and not _NOT_EMPLOYEES.search(str(facts.value(row, "role")))
        ]
        employees = _employee_counts(facts, outcome)
        if not crew or employees is None or Row(UNCOUNTED, outcome) in facts.rows(UNCOUNTED):
            continue
        # The description lists the train crews, and may or may not go on to other employees.
        everyone = sum(int(count.value or 0) for count, _ in employees)
        crews = sum(int(count.value or 0) for count, is_crew in employees if is_crew)
        in_service = sum(
            int(c.value or 0)
            for c, _ in employees
            if "service" in str(facts.value(c.row, "description"))
        )
        counted = Side(
            "opening",
            f"{in_service or crews} employees {outcome}",
            spanning([count for count, _ in employees]),
        )
        roles = [
            claim
            for hurt in crew
            for claim in facts.claims(hurt.row, "role")
            if claim.rule == "crew_hurt"
        ]
        listed = Side(facts.part(crew[0]), f"{len(crew)} listed by role", spanning(crew + roles))
        yield Comparison(
            len(crew) in (everyone, crews, in_service),
            f"The number of employees {outcome}",
            (counted, listed),
        )


def _employee_counts(facts: Facts, outcome: str) -> list[tuple[Claim, bool]] | None:
    """Each group of employees, and whether it may be train crew. None if any is illegible."""
    groups = [
        (facts.chosen(row, "count"), not _NOT_CREW.search(str(facts.value(row, "description"))))
        for row in facts.rows("casualties")
        if (facts.value(row, "outcome"), facts.value(row, "category")) == (outcome, "employee")
    ]
    counted = [(count, is_crew) for count, is_crew in groups if count and count.value is not None]
    return counted if len(counted) == len(groups) and facts.rows("casualties") else None
