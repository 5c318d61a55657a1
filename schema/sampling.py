"""The share of a random sample that was right as extracted.

The published site shows it too, so this module needs only the standard library.
"""

import math
import sqlite3
from typing import NamedTuple

_Z = 1.96  # 95 percent
_SAMPLED = """
    SELECT samples.was_doubted, coalesce(samples.verdict, ''), second.verdict, is_stored,
        corrections.value, rules_value, second.value
    FROM samples
    LEFT JOIN second_readings AS second USING (report_id, table_name, row_id, column_name)
    LEFT JOIN corrections ON corrections.fact_id = samples.fact_id AND status = 'applied'
    WHERE position IS NOT NULL AND is_unmatched IS NOT TRUE
"""
_VERDICTS = {
    "agrees": "both readers agree",
    "omits": "only the rules read",
    "adds": "only the model read",
}
_DIFFERING = ("the rules, where the readers differ", "the model, where the readers differ")


class Rate(NamedTuple):
    """The verdicts on one group of sampled values.

    `share` is the share that was right, of those judged right or wrong. `low` and `high` are the
    ends of its 95% Wilson interval.
    """

    drawn: int
    right: int
    wrong: int
    unreadable: int
    share: float | None = None
    low: float | None = None
    high: float | None = None


def sample_rates(connection: sqlite3.Connection) -> dict[str, Rate]:
    """For `undoubted` and `doubted` values, and for each verdict of a second reader, if any.

    It is empty if no sample has been drawn.
    """
    groups: dict[str, list[str]] = {}
    for (
        was_doubted,
        judged,
        verdict,
        is_models,
        decided,
        rules_value,
        models_value,
    ) in connection.execute(_SAMPLED):
        groups.setdefault("doubted" if was_doubted else "undoubted", []).append(judged)
        if verdict == "differs":
            # The reader whose value was not stored is right if the researcher has put it in.
            other = rules_value if is_models else models_value
            is_put_in = (decided or "").removesuffix(".0") == other
            of_other = {"right": "wrong", "wrong": "right" if is_put_in else "wrong"}
            stored, not_stored = _DIFFERING[::-1] if is_models else _DIFFERING
            groups.setdefault(stored, []).append(judged)
            groups.setdefault(not_stored, []).append(of_other.get(judged) or judged)
        elif verdict:
            groups.setdefault(_VERDICTS[verdict], []).append(judged)
    names = [name for name in (*_VERDICTS.values(), *_DIFFERING) if name in groups]
    return {
        name: _rate(groups.get(name, [])) for name in ["undoubted", "doubted", *names] if groups
    }


def _rate(judgements: list[str]) -> Rate:
    drawn = len(judgements)
    right, wrong, unreadable = map(judgements.count, ("right", "wrong", "unreadable"))
    if not (judged := right + wrong):
        return Rate(drawn, right, wrong, unreadable)
    centre = (right + _Z**2 / 2) / (judged + _Z**2)
    half = _Z * math.sqrt(right * wrong / judged + _Z**2 / 4) / (judged + _Z**2)
    shares = (right / judged, abs(centre - half), centre + half)
    return Rate(drawn, right, wrong, unreadable, *(round(share, 4) for share in shares))
