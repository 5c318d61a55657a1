"""Applies a researcher's corrections to a report's claims, before they are checked.

rows     adds and removes rows
derived  lets what derives from a corrected value follow it
"""

from collections.abc import Sequence

from ...schema.records import ROW, Correction, Value
from ..checks.facts import Facts
from ..extract.claims import Row
from .derived import follow, follow_totals
from .rows import add_rows, can_link, drop_incomplete, name_railroads, remove_rows

__all__ = ["amend"]


def amend(facts: Facts, corrections: Sequence[Correction]) -> dict[Correction, Value]:
    """Give the extracted value under each correction that matched a row."""
    of_rows = [correction for correction in corrections if correction.column == ROW]
    replaced: dict[Correction, Value] = dict.fromkeys(add_rows(facts, of_rows))
    for correction in corrections:
        extracted = facts.value(Row(correction.table, correction.key), correction.column)
        if correction.column != ROW and can_link(facts, correction) and facts.correct(correction):
            replaced[correction] = extracted
    follow(facts, replaced)
    dropped = drop_incomplete(facts, [added for added in of_rows if added in replaced])
    replaced = {c: value for c, value in replaced.items() if (c.table, c.key) not in dropped}
    replaced |= dict.fromkeys(remove_rows(facts, of_rows))
    name_railroads(facts, replaced)
    follow_totals(facts, replaced)
    return replaced
