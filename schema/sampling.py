"""The share of a random sample that was right as extracted.

The published site shows it too, so this module needs only the standard library.
"""

import math
import sqlite3
from typing import NamedTuple

_Z = 1.96  # 95 percent


class Rate(NamedTuple):
    """`share` is of those judged right or wrong. `low` and `high` are its Wilson interval."""

    drawn: int
    right: int
    wrong: int
    unreadable: int
    share: float | None = None
    low: float | None = None
    high: float | None = None


def sample_rates(connection: sqlite3.Connection) -> dict[str, Rate]:
    """For `undoubted` and `doubted` values; empty if no sample has been drawn."""
    rows = connection.execute(
        "SELECT was_doubted, count(*), sum(verdict IS 'right'), sum(verdict IS 'wrong'),"
        " sum(verdict IS 'unreadable') FROM samples"
        " WHERE position IS NOT NULL AND is_unmatched IS NOT TRUE GROUP BY 1"
    )
    counts = {bool(was_doubted): figures for was_doubted, *figures in rows}
    groups = {"undoubted": False, "doubted": True} if counts else {}
    return {name: _rate(*counts.get(key, (0, 0, 0, 0))) for name, key in groups.items()}


def _rate(drawn: int, right: int, wrong: int, unreadable: int) -> Rate:
    if not (judged := right + wrong):
        return Rate(drawn, right, wrong, unreadable)
    centre = (right + _Z**2 / 2) / (judged + _Z**2)
    half = _Z * math.sqrt(right * wrong / judged + _Z**2 / 4) / (judged + _Z**2)
    shares = (right / judged, abs(centre - half), centre + half)
    return Rate(drawn, right, wrong, unreadable, *(round(share, 4) for share in shares))
