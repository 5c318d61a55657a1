"""The `corrections` table, which outlasts the rows that it corrects."""

import sqlite3
from collections.abc import Callable

from ..records import Correction, Value, row_id
from .values import GivenCorrection

_PARSERS: dict[str, Callable[[str], Value]] = {"INTEGER": int, "BOOLEAN": int, "FLOAT": float}
THE_VALUE = "(report_id, table_name, row_id, column_name) = (:report, :table, :row, :column)"
WAS_DOUBTED = (
    f"EXISTS (SELECT 1 FROM doubts WHERE {THE_VALUE}"
    f" UNION ALL SELECT 1 FROM corrections WHERE {THE_VALUE} AND was_doubted)"
)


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
            parse = _PARSERS.get(self._types[table].get(column, ""), str)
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

    def given(self, report_id: str, field: str) -> GivenCorrection | None:
        """The correction that is kept for a field."""
        query = "SELECT reason FROM corrections WHERE report_id = ? AND field = ?"
        for correction in self.of(report_id):
            if correction.field == field:
                (reason,) = self._execute(query, [report_id, field]).fetchone()
                return GivenCorrection(report_id, correction, reason)
        return None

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
            " (report_id, table_name, row_id, column_name, field, value, reason, status,"
            " was_doubted)"
            f" VALUES (:report, :table, :row, :column, :field, :value, :reason, 'unmatched',"
            f" {WAS_DOUBTED})",
            {
                "report": report_id,
                "table": correction.table,
                "row": row_id(report_id, correction.key),
                "column": correction.column,
                "field": correction.field,
                "value": _as_text(correction.value),
                "reason": reason,
            },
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
            "UPDATE corrections SET status = 'unmatched', extracted_value = NULL, is_confirmed ="
            " NULL"
            " WHERE report_id = ?",
            [report_id],
        )
        for correction, extracted in replaced.items():
            self._execute(
                "UPDATE corrections SET status = 'applied', extracted_value = ?, is_confirmed = ?"
                " WHERE report_id = ? AND field = ?",
                [
                    _as_text(extracted),
                    _is_same(correction.value, extracted),
                    report_id,
                    correction.field,
                ],
            )


def _is_same(value: Value, extracted: Value) -> bool:
    """A correction is written on one line."""
    return value == (" ".join(extracted.split()) if isinstance(extracted, str) else extracted)


def _as_text(value: Value) -> str | None:
    if value is None:
        return None
    return str(int(value) if isinstance(value, bool) else value)
