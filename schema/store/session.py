"""Holding a database as its only writer.

The file is in write-ahead mode only while it is being changed, so that readers carry on
meanwhile, and a finished database is one file that opens from a read-only folder.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ..database import (
    BUSY_SECONDS,
    IN_USE,
    READER_WAIT_SECONDS,
    StrPath,
    check_database,
    connect,
    create_database,
    error_code,
    explained_errors,
    is_vacant,
)
from ..errors import DatabaseError
from ..migration import is_outdated, migrate

_CACHE_KILOBYTES = 16_000
_CHECKPOINT_PAGES = 8_000


@contextmanager
def writing(db: StrPath) -> Iterator[sqlite3.Connection]:
    """A connection to the database, made or migrated if need be, while no other ingest has one."""
    if not is_vacant(db):
        check_database(db)
    with explained_errors(db), _only_writer(db):
        if is_vacant(db):
            create_database(db)
        with closing(connect(db, "rw")) as connection:
            connection.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
            connection.execute("PRAGMA temp_store = MEMORY")
            with _after_readers(connection):  # to refuse now, and not after an hour of reading
                connection.executescript("BEGIN EXCLUSIVE; ROLLBACK")
            try:
                if is_outdated(connection):
                    connection.execute("PRAGMA foreign_keys = OFF")
                    with transaction(connection):
                        migrate(connection)
                    connection.execute("PRAGMA foreign_keys = ON")
                yield connection
            except BaseException:
                with suppress(sqlite3.Error):
                    _make_one_file(connection)
                raise
            _make_one_file(connection)


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    """All of the changes made inside, or none."""
    if not _is_write_ahead(connection):
        _start_write_ahead(connection)
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute(f"PRAGMA wal_autocheckpoint = {_CHECKPOINT_PAGES}")
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        yield


def _start_write_ahead(connection: sqlite3.Connection) -> None:
    with _after_readers(connection):
        # By way of MEMORY, a kill leaves no rollback journal, which readers could not play back.
        connection.execute("PRAGMA journal_mode = MEMORY")
        if connection.execute("PRAGMA journal_mode = WAL").fetchone() != ("wal",):
            connection.execute("PRAGMA journal_mode = DELETE")


@contextmanager
def _after_readers(connection: sqlite3.Connection) -> Iterator[None]:
    """Wait a little for queries that are under way, which keep a file out of write-ahead mode."""
    connection.execute(f"PRAGMA busy_timeout = {READER_WAIT_SECONDS * 1000:.0f}")
    try:
        yield
    except sqlite3.OperationalError as error:
        if error_code(error) != sqlite3.SQLITE_BUSY:
            raise
        _, _, path = connection.execute("PRAGMA database_list").fetchone()
        raise DatabaseError(f"{path}: {IN_USE}") from error
    finally:
        connection.execute(f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000}")


def _is_write_ahead(connection: sqlite3.Connection) -> bool:
    return connection.execute("PRAGMA journal_mode").fetchone() == ("wal",)


def _make_one_file(connection: sqlite3.Connection) -> None:
    connection.rollback()
    if not _is_write_ahead(connection):
        return
    connection.execute("PRAGMA busy_timeout = 1000")
    connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    try:
        connection.execute("PRAGMA journal_mode = MEMORY")
    except sqlite3.OperationalError as error:
        # While the site has it open, the mode must stay. The next ingest tries again.
        if error_code(error) != sqlite3.SQLITE_BUSY:
            raise


@contextmanager
def _only_writer(db: StrPath) -> Iterator[None]:
    """Hold a lock file. SQLite's own locks work on every system, and end with the process."""
    path = Path(f"{Path(db).resolve()}.lock")
    taken = DatabaseError(f"{db}: another ingest is writing to it; try again when that has ended")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        opened = path.stat()
    except OSError as error:
        raise DatabaseError(f"{db}: its folder cannot be written: {error.strerror}") from error
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as lock:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error_code(error) == sqlite3.SQLITE_BUSY:
                raise taken from None
            raise
        # An ingest that was just ending may have removed the file that this one has locked.
        if not path.exists() or not os.path.samestat(opened, path.stat()):
            raise taken
        try:
            yield
        finally:
            with suppress(OSError):
                path.unlink()
