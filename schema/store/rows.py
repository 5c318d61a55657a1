"""Writing and removing the rows of one report."""

import sqlite3
from functools import cache
from typing import Any

from ..records import ReportRecord, RowValues, Value, row_id, rows_of
from .values import RecordError

LOCAL_KEYS = frozenset(
    {"id", "train_id", "signal_id", "order_id", "person_id", "check_id", "row_id"}
)
_ROWS_PER_STATEMENT = (64, 8, 1)
_MISFITS = (sqlite3.IntegrityError, sqlite3.ProgrammingError, OverflowError, UnicodeError)


class ReportRows:
    """Columns are read from the database itself, which spares importing the models."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self.types: dict[str, dict[str, str]] = {}
        """Each table's declared type by column. Parents come before their children."""
        for table, column, declared in connection.execute(
            "SELECT t.name, c.name, c.type FROM sqlite_master t, pragma_table_info(t.name) c"
            " WHERE t.type = 'table' ORDER BY t.rowid, c.cid"
        ):
            self.types.setdefault(table, {})[column] = declared
        self._owned: list[str] = []
        """The tables that belong to `reports`, or to one that does."""
        for table, parent in connection.execute(
            'SELECT t.name, k."table" FROM sqlite_master t, pragma_foreign_key_list(t.name) k'
            " WHERE t.type = 'table' ORDER BY t.rowid"
        ):
            if (parent == "reports" or parent in self._owned) and table not in self._owned:
                self._owned.append(table)

    def write(self, report_id: str, record: ReportRecord) -> None:
        """Add a report. Raises `RecordError` if its rows do not fit the tables."""
        if unknown := record.rows.keys() - {"railroads", *self._owned}:
            raise RecordError(f"there is no table {min(unknown)}")
        railroads = record.rows.get("railroads", [])
        try:
            self._insert("reports", report_id, [record.report | {"id": ""}])
            self._connection.executemany(
                "INSERT INTO _railroad_spellings (railroad_id, name, report_id) VALUES (?, ?, ?)",
                {(railroad["id"], railroad["name"], report_id) for railroad in railroads},
            )
            self._name_railroads([railroad["id"] for railroad in railroads])
            for table in self._owned:
                if rows := record.rows.get(table):
                    self._insert(table, report_id, rows)
        except _MISFITS as error:
            raise RecordError(str(error)) from error

    def remove(self, report_id: str) -> None:
        """Remove a report, if it is there, and the railroads that only it names."""
        execute = self._connection.execute
        if not execute("SELECT 1 FROM reports WHERE id = ?", [report_id]).fetchone():
            return
        named = execute(
            "SELECT railroad_id FROM _railroad_spellings WHERE report_id = ?", [report_id]
        ).fetchall()
        for table in reversed(self._owned):
            own = "report_id = :id" if "report_id" in self.types[table] else rows_of(":id")
            execute(f'DELETE FROM "{table}" WHERE {own}', {"id": report_id})
        execute("DELETE FROM reports WHERE id = ?", [report_id])
        self._name_railroads([railroad_id for (railroad_id,) in named])

    def _insert(self, table: str, report_id: str, rows: list[RowValues]) -> None:
        columns = self.types[table]
        given = {"report_id"}.intersection(columns).union(*rows)
        if unknown := given - columns.keys():
            raise RecordError(f"{table} has no column {min(unknown)}")
        width = len(columns)
        values: list[Value] = [None] * (len(rows) * width)
        for index, column in enumerate(columns):
            if column in given:
                values[index::width] = _column_values(report_id, column, rows)
        # Many rows to a statement is a third quicker. Few sizes keep the statements cached.
        start = 0
        for size in _ROWS_PER_STATEMENT:
            while start + size * width <= len(values):
                chunk = values[start : start + size * width]
                self._connection.execute(_insert_statement(table, width, size), chunk)
                start += len(chunk)

    def _name_railroads(self, railroad_ids: list[Value]) -> None:
        """Give each the last of its spellings in sort order, which is not the one in capitals."""
        execute = self._connection.execute
        for railroad_id in railroad_ids:
            (name,) = execute(
                "SELECT max(name) FROM _railroad_spellings WHERE railroad_id = ?", [railroad_id]
            ).fetchone()
            if name is None:
                execute("DELETE FROM railroads WHERE id = ?", [railroad_id])
            else:
                execute(
                    "INSERT INTO railroads (id, name) VALUES (?, ?)"
                    " ON CONFLICT (id) DO UPDATE SET name = excluded.name",
                    [railroad_id, name],
                )


@cache
def _insert_statement(table: str, width: int, size: int) -> str:
    row = f"({', '.join('?' * width)})"
    # Two rules may read one value from the same words.
    on_repeat = "ON CONFLICT DO NOTHING" if table == "evidence" else ""
    return f"INSERT INTO {table} VALUES {', '.join([row] * size)} {on_repeat}"


def _column_values(report_id: str, column: str, rows: list[RowValues]) -> list[Any]:
    if column == "report_id":
        return [report_id] * len(rows)
    values: list[Any] = [row.get(column) for row in rows]
    if column in LOCAL_KEYS:
        ids = {key: row_id(report_id, key) for key in set(values) if key is not None}
        return list(map(ids.get, values))
    return values
