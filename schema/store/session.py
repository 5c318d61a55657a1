"""Holding a database as its only writer.

The file is in write-ahead mode only while it is being changed, so that readers carry on
meanwhile, and a finished database is one file that opens from a read-only folder.
"""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ..database import (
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

_READER_GRACE_MS = 2000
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
        _step_round_readers(db)
        with closing(connect(db, "rw")) as connection:
            connection.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
            connection.execute("PRAGMA temp_store = MEMORY")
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
        # By way of MEMORY, a kill leaves no rollback journal, which readers could not play back.
        connection.execute("PRAGMA journal_mode = MEMORY")
        if connection.execute("PRAGMA journal_mode = WAL").fetchone() != ("wal",):
            connection.execute("PRAGMA journal_mode = DELETE")
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute(f"PRAGMA wal_autocheckpoint = {_CHECKPOINT_PAGES}")
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        yield


def _step_round_readers(db: StrPath) -> None:
    """A reader in mid-query keeps the file from going into write-ahead mode.

    So it is left the file that it has open, and a copy takes the name.
    """
    path = Path(db).resolve()
    with closing(connect(db, "rw")) as probe:
        probe.execute(f"PRAGMA busy_timeout = {_READER_GRACE_MS}")
        if _is_write_ahead(probe) or not _is_busy(probe, "BEGIN EXCLUSIVE"):
            return
        probe.execute("BEGIN IMMEDIATE")  # fails if it is another writer that has the file
        draft = path.with_name(f"{path.name}.new")
        try:
            with closing(connect(db, "ro")) as old, closing(sqlite3.connect(draft)) as new:
                old.backup(new)
            shutil.copymode(path, draft)
            draft.replace(path)
        except OSError as error:  # Windows lets no open file be replaced
            raise DatabaseError(f"{db}: another program is reading it; close that first") from error
        finally:
            draft.unlink(missing_ok=True)


def _is_busy(connection: sqlite3.Connection, statement: str) -> bool:
    try:
        connection.execute(statement)
    except sqlite3.OperationalError as error:
        return error_code(error) == sqlite3.SQLITE_BUSY
    return False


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
