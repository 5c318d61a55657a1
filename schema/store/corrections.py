"""The `corrections` table, which outlasts the rows that it corrects."""

import sqlite3
from collections.abc import Callable

from ..records import Correction, Value, row_id
from .values import GivenCorrection

_PARSERS: dict[str, Callable[[str], Value]] = {"INTEGER": int, "BOOLEAN": int, "FLOAT": float}


class Corrections:
    def __init__(self, connection: sqlite3.Connection, types: dict[str, dict[str, str]]) -> None:
        self._execute = connection.execute
        self._types = types

    def of(self, report_id: str) -> list[Correction]:
        """The corrections kept for a report, with their values in the columns' types."""
        corrections = []
        for table, row, column, text in self._execute(
            "SELECT table_name, row_id, column_name, value FROM corrections"
            " WHERE report_id = ? ORDER BY field",
            [report_id],
        ):
            parse = _PARSERS.get(self._types[table][column], str)
            key = row.removeprefix(report_id).removeprefix("/")
            corrections.append(Correction(table, key, column, text and parse(text)))
        return corrections

    def is_applied(self, given: GivenCorrection) -> bool:
        """Whether this very value and reason stand in the report."""
        report_id, correction, reason = given
        stored = self._execute(
            "SELECT value, reason, status FROM corrections WHERE report_id = ? AND field = ?",
            [report_id, correction.field],
        ).fetchone()
        return stored == (_as_text(correction.value), reason, "applied")

    def fields(self, report_id: str) -> list[str]:
        query = "SELECT field FROM corrections WHERE report_id = ? ORDER BY field"
        return [field for (field,) in self._execute(query, [report_id])]

    def unmatched(self) -> list[tuple[str, str]]:
        """The report and field of each correction whose row has gone."""
        return self._execute(
            "SELECT report_id, field FROM corrections WHERE status = 'unmatched' ORDER BY 1, 2"
        ).fetchall()

    def keep(self, given: GivenCorrection) -> None:
        """Add a correction, in place of any other for the same field."""
        report_id, correction, reason = given
        self._execute(
            "INSERT OR REPLACE INTO corrections"
            " (report_id, field, table_name, row_id, column_name, value, reason, status)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, 'unmatched')",
            [
                report_id,
                correction.field,
                correction.table,
                row_id(report_id, correction.key),
                correction.column,
                _as_text(correction.value),
                reason,
            ],
        )

    def drop(self, report_id: str, field: str) -> None:
        self._execute(
            "DELETE FROM corrections WHERE report_id = ? AND field = ?", [report_id, field]
        )

    def follow(self, old_id: str, new_id: str) -> None:
        """Keep the corrections with a report whose id has changed."""
        self._execute(
            "UPDATE OR IGNORE corrections SET report_id = :new,"
            " row_id = :new || substr(row_id, length(:old) + 1) WHERE report_id = :old",
            {"old": old_id, "new": new_id},
        )

    def record_effect(self, report_id: str, replaced: dict[Correction, Value]) -> None:
        """Note which of a report's corrections matched a row, and what they replaced."""
        self._execute(
            "UPDATE corrections SET status = 'unmatched', extracted_value = NULL"
            " WHERE report_id = ?",
            [report_id],
        )
        for correction, extracted in replaced.items():
            self._execute(
                "UPDATE corrections SET status = 'applied', extracted_value = ?"
                " WHERE report_id = ? AND field = ?",
                [_as_text(extracted), report_id, correction.field],
            )


def _as_text(value: Value) -> str | None:
    if value is None:
        return None
    return str(int(value) if isinstance(value, bool) else value)
