"""What `iccdb diff` prints: the changes column by column, and then their counts."""

from collections import Counter, defaultdict
from itertools import groupby
from typing import get_args

from ...schema.diff import Change, Diff, Kind, Side
from .display import say

_QUOTED_CHARACTERS = 200


def show_diff(diff: Diff, *, counts_only: bool = False) -> None:
    if not counts_only:
        for field, changes in groupby(diff.changes, lambda change: change.field):
            say(field, bold=True)
            say("\n".join(map(_describe, changes)) + "\n")
        for old_id, new_id in diff.reports_renamed.items():
            say(f"Report {old_id} is now {new_id}.")
        for report_id in diff.reports_lost:
            say(f"Report {report_id} is lost: only the old database has it.")
        for report_id in diff.reports_gained:
            say(f"Report {report_id} is gained: only the new database has it.")
    if diff.changes:
        _show_counts(diff.changes)
    else:
        say("No value or doubt differs in the reports compared.")
    say(
        f"Reports: {diff.reports_compared:,} compared, {len(diff.reports_gained):,} gained,"
        f" {len(diff.reports_lost):,} lost, {len(diff.reports_renamed):,} with a new id.",
        bold=True,
    )


def _show_counts(changes: list[Change]) -> None:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for change in changes:
        counts[change.field][change.kind] += 1
    counts["all columns"] = Counter(change.kind for change in changes)
    width, kinds = max(map(len, counts)), get_args(Kind)
    say("  ".join(["column".ljust(width), *(f"{kind:>7}" for kind in kinds)]), bold=True)
    for field, count in counts.items():
        figures = (f"{count[kind]:,}".rjust(max(7, len(kind))) for kind in kinds)
        say("  ".join([field.ljust(width), *figures]))


def _describe(change: Change) -> str:
    """A line for the change, and under it one for each passage behind the old and new values."""
    old, new = change.old, change.new
    if change.kind == "changed" and old and new:
        was_called = f" (was {old.row_id})" if old.row_id != new.row_id else ""
        heading = f"{new.row_id}{was_called}: {_value(old)} -> {_value(new)}"
        quotations = _quotations("old: ", old) + _quotations("new: ", new)
    else:
        side = new if change.kind.endswith("gained") else old
        assert side
        reason = f"  {side.doubt}" if change.kind.startswith("doubt") else ""
        heading = f"{side.row_id}: {_value(side)}{reason}"
        quotations = _quotations("", side)
    return "\n      ".join([f"  {change.kind}  {heading}", *quotations])


def _value(side: Side) -> str:
    value = side.value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    shown = "NULL" if value is None else " ".join(str(value).split())
    return f"{shown} (doubted)" if side.doubt else shown


def _quotations(label: str, side: Side) -> list[str]:
    lines = (f'{label}"{_shortened(words)}"  [{rule}]' for words, rule in side.quotations)
    return list(dict.fromkeys(lines))


def _shortened(words: str) -> str:
    words = " ".join(words.split())
    half = _QUOTED_CHARACTERS // 2
    return words if len(words) <= _QUOTED_CHARACTERS else f"{words[:half]} ... {words[-half:]}"
