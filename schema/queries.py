"""Reading reports and their failed checks back out of a database."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from .database import StrPath, explained_errors, open_database
from .errors import UsageError
from .records import rows_of


@dataclass(frozen=True)
class CheckSide:
    """What one part of a report says, in a check that failed.

    The sides that have the same number in `comparison` are those that disagree with each other.
    """

    comparison: int
    part: str
    stated: str
    words: str | None
    page: int | None


@dataclass(frozen=True)
class FailedCheck:
    """A cross-check that a report fails."""

    report_id: str
    name: str
    detail: str | None
    sides: list[CheckSide]


def failed_checks(db: StrPath = "icc.db", report: str | int | None = None) -> list[FailedCheck]:
    """The failed cross-checks of one report, or of all, with the sides that disagree."""
    with closing(open_database(db)) as connection, explained_errors(db):
        connection.execute("BEGIN")  # one view of the database, even during an ingest
        if report is not None:
            require_report(connection, str(report))
        checks = connection.execute(
            "SELECT c.id, report_id, name, detail FROM checks c JOIN reports r ON r.id = report_id"
            " WHERE status = 'fail' AND report_id = coalesce(?, report_id)"
            " ORDER BY accident_date, report_id, name",
            [None if report is None else str(report)],
        ).fetchall()
        return [
            FailedCheck(report_id, name, detail, _sides(connection, check_id))
            for check_id, report_id, name, detail in checks
        ]


def require_report(connection: sqlite3.Connection, report_id: str) -> None:
    """Raise `UsageError` unless there is such a report."""
    query = "SELECT id FROM reports WHERE id = :id OR investigation_number = :id ORDER BY id"
    ids = [found for (found,) in connection.execute(query, {"id": report_id})]
    if report_id not in ids:
        hint = f"; that number is borne by {' and '.join(ids)}" if ids else ""
        raise UsageError(f"there is no report {report_id}{hint}")


def whole_reports(db: StrPath) -> list[dict[str, Any]]:
    """Read every report as one dictionary: its columns, its rows by table, and last its text."""
    from .dictionary import TABLES

    def rows(table: str, clause: str, report_id: str | None = None) -> list[dict[str, Any]]:
        columns = TABLES[table].columns
        query = f"SELECT {', '.join(columns)} FROM {table} {clause}"
        return [
            {
                name: bool(value) if column.type == "boolean" and value is not None else value
                for (name, column), value in zip(columns.items(), row, strict=True)
                if name != "report_id"
            }
            for row in connection.execute(query, {"id": report_id})
        ]

    owned = [name for name, table in TABLES.items() if table.is_of_reports]
    clauses = {
        "railroads": "WHERE id IN (SELECT railroad_id FROM report_railroads WHERE report_id = :id)",
        **dict.fromkeys(owned, f"WHERE {rows_of(':id')} ORDER BY rowid"),
        "doubts": "WHERE report_id = :id",
        "evidence": "WHERE report_id = :id",
    }
    with closing(open_database(db)) as connection, explained_errors(db):
        reports = rows("reports", "ORDER BY first_page, accident_date, id")
        for report in reports:
            text = report.pop("text")
            report |= {name: rows(name, clause, report["id"]) for name, clause in clauses.items()}
            report["text"] = text
    return reports


def _sides(connection: sqlite3.Connection, check_id: str) -> list[CheckSide]:
    rows = connection.execute(
        "SELECT comparison, part, stated, substr(text, start_char + 1, end_char - start_char), page"
        " FROM check_sides s JOIN reports r ON r.id = report_id WHERE check_id = ?"
        " ORDER BY comparison, s.rowid",
        [check_id],
    )
    return [CheckSide(*row) for row in rows]
