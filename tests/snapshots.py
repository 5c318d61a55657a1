"""Looking into a database, for the tests of the store, the batch and the commands."""

import sqlite3
from contextlib import closing


def query(db, sql, *parameters):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute(sql, parameters).fetchall()


def column(db, sql, *parameters):
    return [value for (value,) in query(db, sql, *parameters)]


def report_ids(db):
    return column(db, "SELECT id FROM reports ORDER BY id")


def snapshot(db):
    """Every table's rows, in no particular order. The search index's layout does not count."""
    tables = column(
        db, "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'reports_fts%'"
    )
    return {table: sorted(query(db, f"SELECT * FROM {table}"), key=repr) for table in tables}


def assert_sound(db):
    with closing(sqlite3.connect(db)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert connection.execute("PRAGMA foreign_key_check").fetchall() == []
        # With a rank of 1 this compares the index with the reports, and raises if they differ.
        connection.execute(
            "INSERT INTO reports_fts (reports_fts, rank) VALUES ('integrity-check', 1)"
        )
        connection.rollback()
