"""Marks for the corrections and samples that have none: an earlier format's, and a new draw.

They are taken from the stored rows, since the rules that made those rows may be gone.
"""

import sqlite3
from typing import Any

from ...records import ADD, ROW, ReportRecord, RowValues, rows_of
from ..rows import LOCAL_KEYS
from ..samples import Cell, lot_of
from ..sources import Sources
from .accident_marks import AccidentMark
from .facts import FactTracker, Status, TrackedFact
from .lines import Lines
from .row_marks import NAMING_COLUMNS, UncorrectedRows

_UNMARKED = """
    SELECT report_id FROM corrections WHERE fact_id IS NULL
    UNION SELECT report_id FROM samples WHERE fact_id IS NULL
"""


class FirstMarks:
    def __init__(self, connection: sqlite3.Connection, facts: FactTracker) -> None:
        self._execute = connection.execute
        self._facts, self._sources, self._lines = facts, Sources(connection), Lines(connection)

    def reports(self) -> list[str]:
        """The ids of those that need them."""
        return [report_id for (report_id,) in self._execute(_UNMARKED)]

    def give(self, report_id: str) -> None:
        copies = list(self._sources.copies("report_id", report_id))
        accident = AccidentMark.of(self._sources.candidate(copies)) if copies else None
        rows = UncorrectedRows(self._uncorrected(report_id)) if copies else None
        for table in "corrections", "samples":
            for row in self._select(table, "report_id = :id AND fact_id IS NULL", report_id):
                cell = Cell(report_id, row["table_name"], row["row_id"], row["column_name"])
                fact = self._fact(cell, accident, rows, row.get("value"))
                query = f"UPDATE {table} SET fact_id = ? WHERE rowid = ?"
                self._execute(query, [fact.id, row["rowid"]])
                self._complete(table, row, fact, cell)

    def _fact(
        self,
        cell: Cell,
        accident: AccidentMark | None,
        rows: UncorrectedRows | None,
        value: str | None,
    ) -> TrackedFact:
        names = cell.report, cell.table, cell.key, cell.column
        if fact := self._facts.at(*names):
            return fact
        fact = self._facts.new(*names)
        fact.accident, fact.corrected = accident, value
        if rows:
            linked = self._facts.linked_row(fact)
            fact.row, fact.link = rows.mark(cell.table, cell.key), linked and rows.mark(*linked)
        else:  # its report had gone already, so nothing says which accident it was of
            fact.status = Status.NO_REPORT
        self._facts.save(fact)
        return fact

    def _complete(self, table: str, row: dict[str, Any], fact: TrackedFact, cell: Cell) -> None:
        if table == "corrections":
            query = "UPDATE corrections SET made_against = ? WHERE fact_id = ?"
            self._execute(query, [str(fact), fact.id])
            self._lines.assume(fact, row["value"], row["reason"])
        else:
            query = "UPDATE samples SET lot = ?, is_unmatched = ? WHERE fact_id = ?"
            self._execute(query, [lot_of(cell), not fact.is_found, fact.id])

    def _uncorrected(self, report_id: str) -> ReportRecord:
        """The stored rows with their corrections taken back. A removed row has only its key."""
        (report,) = self._select("reports", "id = :id", report_id)
        tables = {
            table: {row["id"]: row for row in self._local_rows(table, rows_of(":id"), report_id)}
            for table in [*NAMING_COLUMNS, "cause_codes", "operation_methods", "safeguards"]
        }
        corrections = self._local_rows("corrections", "report_id = :id", report_id)
        for correction in corrections:
            if correction["table_name"] in tables and not self._is_known_lost(correction):
                self._take_back(correction, tables)
        for correction in corrections:
            if correction["column_name"] == ROW and correction["value"].startswith(ADD):
                tables.get(correction["table_name"], {}).pop(correction["row_id"], None)
        rows = {table: list(own.values()) for table, own in tables.items()}
        rows["evidence"] = self._local_rows("evidence", "report_id = :id", report_id)
        return ReportRecord(report, rows)

    def _is_known_lost(self, correction: dict[str, Any]) -> bool:
        return correction["fact_id"] is not None and correction["status"] == "unmatched"

    def _take_back(
        self, correction: dict[str, Any], tables: dict[str, dict[str, RowValues]]
    ) -> None:
        table, key, column = (correction[n] for n in ("table_name", "row_id", "column_name"))
        row = tables[table].setdefault(key, {"id": key})
        if column not in row:
            return
        extracted = self._facts.typed(table, column, correction["extracted_value"])
        if (table, column) == ("trains", "designation") and row[column]:
            for other in (other for rows in tables.values() for other in rows.values()):
                other |= {
                    c: extracted for c in ("train", "other_train") if other.get(c) == row[column]
                }
        row[column] = extracted

    def _local_rows(self, table: str, condition: str, report_id: str) -> list[dict[str, Any]]:
        """With keys in place of ids, as extraction gives them."""
        rows = self._select(table, condition, report_id)
        for row in rows:
            del row["rowid"]
            row |= {c: row[c].partition("/")[2] for c in LOCAL_KEYS & row.keys() if row[c]}
        return rows

    def _select(self, table: str, condition: str, report_id: str) -> list[dict[str, Any]]:
        rowid = "NULL" if table == "evidence" else "rowid"
        cursor = self._execute(
            f"SELECT {rowid} AS rowid, * FROM {table} WHERE {condition}", {"id": report_id}
        )
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor]
