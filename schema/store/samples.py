"""The `samples` table: stored values drawn at random, and the verdicts on them."""

import hashlib
import heapq
import sqlite3
from collections.abc import Iterable
from typing import NamedTuple

from ..records import REMOVE, ROW
from .corrections.facts import TrackedFact
from .corrections.kept import THE_VALUE, WAS_DOUBTED

_SEED = "iccdb"
_SPARE = 2
"""Some evidence is for a value that was left NULL, so more is drawn than is wanted."""
_CELL = "report_id, table_name, row_id, column_name"
_IMPLIED_VERDICT = f"""coalesce(
    (SELECT 'wrong' FROM corrections c
     WHERE (c.report_id, c.table_name, c.row_id, c.column_name, c.value, c.status)
       = (samples.report_id, samples.table_name, samples.row_id, '{ROW}', '{REMOVE}', 'applied')),
    (SELECT iif(is_confirmed, 'right', iif(value IS NULL, 'unreadable', 'wrong'))
     FROM corrections c WHERE c.fact_id = samples.fact_id AND status = 'applied'))
"""


class Cell(NamedTuple):
    report: str
    table: str
    row: str
    column: str

    @property
    def key(self) -> str:
        return self.row.partition("/")[2]


class Samples:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._execute = connection.execute

    def draw(self, size: int) -> None:
        """The values with the lowest lots, so that a larger draw holds every smaller one."""
        (drawn,) = self._execute("SELECT count(position) FROM samples").fetchone()
        size = max(size, drawn)
        rows = self._execute(f"SELECT {_CELL}, lot FROM samples WHERE NOT is_unmatched")
        lots = {row[:-1]: row[-1] for row in rows}
        cells = self._execute(
            f"SELECT DISTINCT {_CELL} FROM evidence"
            f" UNION SELECT {_CELL} FROM samples WHERE verdict IS NOT NULL AND NOT is_unmatched"
        )
        lowest = heapq.nsmallest(_SPARE * size + 50, cells, lambda c: lots.get(c) or lot_of(c))
        self._execute("UPDATE samples SET position = NULL")
        for position, cell in enumerate(
            [c for c in map(Cell._make, lowest) if self._was_stored(c)][:size], 1
        ):
            self._execute(
                f"INSERT INTO samples ({_CELL}, position, was_doubted)"
                f" VALUES (:report, :table, :row, :column, :position, {WAS_DOUBTED})"
                " ON CONFLICT DO UPDATE SET position = :position",
                cell._asdict() | {"position": position},
            )
        self._execute("DELETE FROM samples WHERE position IS NULL AND verdict IS NULL")

    def judge(self, fact_id: str) -> None:
        """Give the verdict that the value's correction implies."""
        query = f"UPDATE samples SET verdict = {_IMPLIED_VERDICT} WHERE fact_id = ?"
        self._execute(query, [fact_id])

    def reopen(self, fact_id: str) -> None:
        self._execute("UPDATE samples SET verdict = NULL WHERE fact_id = ?", [fact_id])

    def set_aside(self, fact_ids: Iterable[str]) -> None:
        """Give these samples stand-in names, since others may be about to take theirs."""
        for fact_id in fact_ids:
            self._execute("UPDATE samples SET row_id = fact_id WHERE fact_id = ?", [fact_id])

    def follow(self, facts: list[TrackedFact]) -> None:
        """Name one report's samples after their facts, and keep their verdicts true.

        A verdict changes with its correction, so that one which is withdrawn opens the item again.
        """
        self.set_aside(fact.id for fact in facts)
        for fact in facts:
            is_read = fact.is_found and not fact.is_of_added_row
            row_id = fact.row_id if is_read else f"{fact.row_id}~{fact.id}"
            self._execute(
                "UPDATE samples SET report_id = ?, row_id = ?, is_unmatched = ? WHERE fact_id = ?",
                [fact.report_id, row_id, not is_read, fact.id],
            )
            self._execute(
                f"UPDATE samples SET verdict = {_IMPLIED_VERDICT}"
                " WHERE fact_id = ? AND verdict IS NOT NULL AND NOT is_unmatched",
                [fact.id],
            )

    def _was_stored(self, cell: Cell) -> bool:
        """Whether the rules gave it a value. Links between rows are no values."""
        if cell.column.endswith("_id") and cell.column != "railroad_id":
            return False
        query = f"""
            SELECT 1 FROM samples WHERE {THE_VALUE}
            UNION ALL SELECT extracted_value IS NOT NULL FROM corrections
              WHERE {THE_VALUE} AND status = 'applied'
            UNION ALL SELECT "{cell.column}" IS NOT NULL FROM "{cell.table}" WHERE id = :row
        """
        return (self._execute(query, cell._asdict()).fetchone() or [False])[0]


def lot_of(cell: tuple[str, ...]) -> str:
    return hashlib.sha256(" ".join((_SEED, *cell)).encode()).hexdigest()[:16]
