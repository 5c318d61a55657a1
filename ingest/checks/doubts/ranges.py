"""Figures against the range that their column declares."""

from ....schema.dictionary import TABLES
from ...extract.claims import Claim, Doubt
from ..comparison import shown

_RANGES = {
    (table.name, name): column.range
    for table in TABLES.values()
    for name, column in table.columns.items()
    if column.range
}


def judge_range(claim: Claim) -> Claim:
    """An impossible figure has no vote, and an unlikely one is doubted."""
    bounds, figure = _RANGES.get((claim.row.table, claim.column)), claim.value
    if not bounds or not isinstance(figure, int | float) or bounds.least <= figure <= bounds.likely:
        return claim
    if (
        bounds.least <= figure <= bounds.most
        or TABLES[claim.row.table].columns[claim.column].required
    ):
        doubt = claim.doubt or Doubt(f"A figure above {bounds.likely:,} is unlikely here.")
        return claim._replace(doubt=doubt._replace(is_of_ink=True))
    reason = f"It was read as {shown(figure)}, which is not possible."
    return claim._replace(is_legible=False, doubt=Doubt(reason, figure, is_of_ink=True))
