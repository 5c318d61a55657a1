"""Bringing a database of an earlier format up to this one.

A format may add tables, add columns that can be NULL, and change a column's declared type. Every
row stays, as does whatever the user has added. The next extraction fills what is new.
"""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from .database import (
    FORMAT_VERSION,
    StrPath,
    empty_database,
    explained_errors,
    format_version,
    open_database,
)

_OBJECTS = "SELECT name, type, sql FROM sqlite_master WHERE sql IS NOT NULL ORDER BY rowid"
_ATTACHED = (
    "SELECT sql FROM sqlite_master"
    " WHERE tbl_name = ? AND type IN ('index', 'trigger') AND sql IS NOT NULL"
)
_COLUMNS = "SELECT name, type FROM pragma_table_info(?)"


def is_outdated(connection: sqlite3.Connection) -> bool:
    return format_version(connection) < FORMAT_VERSION


def migrate(connection: sqlite3.Connection) -> None:
    """Give the database this format's tables.

    The caller has turned foreign keys off and begun a transaction.
    """
    with closing(sqlite3.connect(":memory:")) as model:
        model.deserialize(empty_database())
        present = {name for name, _, _ in connection.execute(_OBJECTS)}
        for name, kind, definition in model.execute(_OBJECTS).fetchall():
            if name not in present:
                connection.execute(definition)
            elif kind == "table":
                _reshape(connection, name, definition, dict(model.execute(_COLUMNS, [name])))
    connection.execute("UPDATE reports SET year = CAST(substr(accident_date, 1, 4) AS INTEGER)")
    connection.execute(
        "UPDATE trains SET has_wooden_cars = construction = 'wood' WHERE construction != 'mixed'"
    )
    connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def _reshape(
    connection: sqlite3.Connection, table: str, definition: str, wanted: dict[str, str]
) -> None:
    """Give a table the wanted columns and types. SQLite changes a type only in a new table."""
    execute = connection.execute
    present = dict(execute(_COLUMNS, [table]))
    if all(wanted.get(column, declared) == declared for column, declared in present.items()):
        _add_columns(connection, table, wanted)
        return
    indexes_and_triggers = execute(_ATTACHED, [table]).fetchall()
    columns = ", ".join(map(_quoted, present))
    # The search index goes by rowid.
    execute(f"CREATE TABLE _migrating AS SELECT rowid AS _rowid, {columns} FROM {table}")
    execute(f"DROP TABLE {table}")
    execute(definition)
    _add_columns(connection, table, present)  # any that the user has added
    execute(f"INSERT INTO {table} (rowid, {columns}) SELECT * FROM _migrating")
    execute("DROP TABLE _migrating")
    for (statement,) in indexes_and_triggers:
        execute(statement)


def _add_columns(connection: sqlite3.Connection, table: str, columns: dict[str, str]) -> None:
    present = dict(connection.execute(_COLUMNS, [table]))
    for column, declared in columns.items():
        if column not in present:
            connection.execute(f"ALTER TABLE {table} ADD COLUMN {_quoted(column)} {declared}")


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def copy_database(source: sqlite3.Connection, path: Path) -> None:
    """Write a snapshot in the present format, as one file that works on a read-only disk."""
    with closing(sqlite3.connect(path)) as copy:
        source.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")
        if is_outdated(copy):
            with copy:
                copy.execute("BEGIN")
                migrate(copy)


@contextmanager
def in_this_format(db: StrPath) -> Iterator[Path]:
    """Give the path of a database in the present format.

    Reading never changes a database, so one of an earlier format is migrated in a temporary copy.
    """
    with ExitStack() as stack:
        path = Path(db)
        with closing(open_database(db)) as source, explained_errors(db):
            if is_outdated(source):
                path = Path(stack.enter_context(tempfile.TemporaryDirectory("-iccdb")), "icc.db")
                copy_database(source, path)
        yield path
