"""The `samples` table: stored values drawn at random, and the verdicts on them."""

import hashlib
import heapq
import sqlite3
from typing import NamedTuple

from ..records import REMOVE, ROW
from .corrections import THE_VALUE, WAS_DOUBTED

_SEED = "iccdb"
_SPARE = 2
"""Some evidence is for a value that was left NULL, so more is drawn than is wanted."""


class Cell(NamedTuple):
    report: str
    table: str
    row: str
    column: str


class Samples:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._execute = connection.execute

    def draw(self, size: int) -> None:
        """The values with the lowest hashes, so that a larger draw holds every smaller one."""
        (drawn,) = self._execute("SELECT count(position) FROM samples").fetchone()
        size = max(size, drawn)
        cells = self._execute(
            "SELECT DISTINCT report_id, table_name, row_id, column_name FROM evidence"
            " UNION SELECT report_id, table_name, row_id, column_name FROM samples"
            " WHERE verdict IS NOT NULL AND report_id IN (SELECT id FROM reports)"
        )
        lowest = heapq.nsmallest(_SPARE * size + 50, cells, _hash)
        self._execute("UPDATE samples SET position = NULL")
        for position, cell in enumerate(
            [c for c in map(Cell._make, lowest) if self._was_stored(c)][:size], 1
        ):
            self._execute(
                "INSERT INTO samples (report_id, table_name, row_id, column_name, position,"
                " was_doubted)"
                f" VALUES (:report, :table, :row, :column, :position, {WAS_DOUBTED})"
                " ON CONFLICT DO UPDATE SET position = :position",
                cell._asdict() | {"position": position},
            )
        self._execute("DELETE FROM samples WHERE position IS NULL AND verdict IS NULL")

    def judge(self, cell: Cell) -> None:
        """Give the verdict that the value's correction implies."""
        self._execute(
            f"""
            UPDATE samples SET verdict = coalesce(
              (SELECT 'wrong' FROM corrections
               WHERE (report_id, table_name, row_id, column_name, value)
                 = (:report, :table, :row, '{ROW}', '{REMOVE}')),
              (SELECT iif(is_confirmed, 'right', iif(value IS NULL, 'unreadable', 'wrong'))
               FROM corrections WHERE {THE_VALUE}))
            WHERE {THE_VALUE}
            """,
            cell._asdict(),
        )

    def reopen(self, cell: Cell) -> None:
        self._execute(f"UPDATE samples SET verdict = NULL WHERE {THE_VALUE}", cell._asdict())

    def _was_stored(self, cell: Cell) -> bool:
        """Whether the rules gave it a value. Links between rows are no values."""
        if cell.column.endswith("_id") and cell.column != "railroad_id":
            return False
        query = f"""
            SELECT 1 FROM samples WHERE {THE_VALUE}
            UNION ALL SELECT extracted_value IS NOT NULL FROM corrections WHERE {THE_VALUE}
            UNION ALL SELECT "{cell.column}" IS NOT NULL FROM "{cell.table}" WHERE id = :row
        """
        return (self._execute(query, cell._asdict()).fetchone() or [False])[0]


def _hash(cell: tuple[str, ...]) -> bytes:
    return hashlib.sha256(" ".join((_SEED, *cell)).encode()).digest()
