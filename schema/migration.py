"""Bringing a database of an earlier format up to this one.

So far a format has only added tables, and columns that may be NULL. Every row stays as it is, and
the next extraction fills what is new.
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
_COLUMNS = "SELECT name, type FROM pragma_table_info(?)"


def is_outdated(connection: sqlite3.Connection) -> bool:
    return format_version(connection) < FORMAT_VERSION


def migrate(connection: sqlite3.Connection) -> None:
    """Add what the database lacks, within the caller's transaction."""
    with closing(sqlite3.connect(":memory:")) as model:
        model.deserialize(empty_database())
        present = {name for name, _, _ in connection.execute(_OBJECTS)}
        for name, kind, definition in model.execute(_OBJECTS).fetchall():
            if name not in present:
                connection.execute(definition)
            elif kind == "table":
                columns = dict(connection.execute(_COLUMNS, [name]))
                for column, declared in model.execute(_COLUMNS, [name]):
                    if column not in columns:
                        connection.execute(f'ALTER TABLE {name} ADD COLUMN "{column}" {declared}')
    connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def copy_database(source: sqlite3.Connection, path: Path) -> None:
    """A snapshot in this format, as one file that can be read from a read-only disk."""
    with closing(sqlite3.connect(path)) as copy:
        source.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")
        if is_outdated(copy):
            migrate(copy)


@contextmanager
def in_this_format(db: StrPath) -> Iterator[Path]:
    """The database itself; or, since a reader never changes one, a copy for the while."""
    with ExitStack() as stack:
        path = Path(db)
        with closing(open_database(db)) as source, explained_errors(db):
            if is_outdated(source):
                path = Path(stack.enter_context(tempfile.TemporaryDirectory("-iccdb")), "icc.db")
                copy_database(source, path)
        yield path
