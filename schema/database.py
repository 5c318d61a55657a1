"""Creating, recognising and opening a database file."""

import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from .errors import DatabaseError

APPLICATION_ID = int.from_bytes(b"ICCR")
FORMAT_VERSION = 3

BUSY_SECONDS = 30
READER_WAIT_SECONDS = 6.0
"""How long a writer waits for a query to end. The site gives up its own queries after five."""
IN_USE = (
    "another program is in the middle of reading or changing it; nothing was lost. Let that"
    " program finish, or close its cursor, and try again"
)

StrPath = str | os.PathLike[str]

_SEARCH_INDEX = """
    CREATE VIRTUAL TABLE reports_fts USING fts5(text, content="reports");
    CREATE TRIGGER reports_fts_insert AFTER INSERT ON reports BEGIN
        INSERT INTO reports_fts (rowid, text) VALUES (new.rowid, new.text);
    END;
    CREATE TRIGGER reports_fts_delete AFTER DELETE ON reports BEGIN
        INSERT INTO reports_fts (reports_fts, rowid, text) VALUES ('delete', old.rowid, old.text);
    END;
"""

_KEPT = "What was stored before is intact"
_CAUSES = {
    sqlite3.SQLITE_FULL: f"the disk is full. {_KEPT}: free some space and run again",
    sqlite3.SQLITE_IOERR: f"the disk is full or failing. {_KEPT}: free some space and run again",
    sqlite3.SQLITE_BUSY: "another program has the database locked; try again when it has finished",
    sqlite3.SQLITE_READONLY: "cannot be written; check the permissions of the file and its folder",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened; check the permissions of the file and its folder",
    sqlite3.SQLITE_NOTADB: "not an iccdb database; it was left untouched",
    sqlite3.SQLITE_CORRUPT: "the database is damaged; ingest the files into a new one",
}


def create_database(db: StrPath) -> None:
    """Make an empty database. It appears whole or not at all."""
    path = Path(db).resolve()
    if not is_vacant(path):
        raise DatabaseError(f"{db}: the file exists; it was left untouched")
    draft = path.with_name(f"{path.name}.new")
    try:
        with draft.open("wb") as file:
            file.write(empty_database())
            os.fsync(file.fileno())
        put_in_place(draft, path)
    except OSError as error:
        raise DatabaseError(f"{db}: cannot be created: {error.strerror}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def put_in_place(draft: Path, path: Path) -> None:
    """Make a finished database the one at `path`. The draft is used up.

    A file that is already there may be open in another program. Renaming over it would leave two
    databases that share one log, so SQLite itself copies the draft into it, in one transaction.
    """
    if not path.exists():
        for suffix in "-wal", "-shm", "-journal":  # or a deleted database's log is played into it
            Path(f"{path}{suffix}").unlink(missing_ok=True)
        draft.replace(path)
        return

    def refuse_if_busy(status: int, _remaining: int, _total: int) -> None:
        if status == sqlite3.SQLITE_BUSY:  # Python would try again for ever
            raise DatabaseError(f"{path}: {IN_USE}")

    with (
        explained_errors(path),
        closing(sqlite3.connect(draft)) as source,
        closing(sqlite3.connect(path, timeout=READER_WAIT_SECONDS)) as target,
    ):
        source.backup(target, progress=refuse_if_busy)
    draft.unlink()


def open_database(db: StrPath) -> sqlite3.Connection:
    """Open a database to read. Raises `DatabaseError` unless this version of iccdb knows it."""
    return connect(db, "ro")


def connect(db: StrPath, mode: str) -> sqlite3.Connection:
    """Open a database in SQLite's mode `ro` or `rw`, with transactions left to the caller."""
    check_database(db)
    with explained_errors(db):
        connection = sqlite3.connect(
            _uri(db, f"mode={mode}"), uri=True, timeout=BUSY_SECONDS, isolation_level=None
        )
        try:
            # The write-ahead log can hold a later header than the file does.
            _check_header(db, connection)
            connection.execute("PRAGMA foreign_keys = ON")
        except BaseException:
            connection.close()
            raise
    return connection


def check_database(db: StrPath) -> None:
    """Refuse a missing, foreign or newer file, without changing it or making files beside it."""
    if not os.path.exists(db):  # noqa: PTH110 (never raises)
        raise DatabaseError(f"{db}: no such database; build it with `iccdb ingest`")
    if not Path(db).is_file():
        raise DatabaseError(f"{db}: not a file, so not an iccdb database")
    with explained_errors(db), closing(sqlite3.connect(_uri(db, "immutable=1"), uri=True)) as peek:
        # Read the header even if the file is shorter than it says, as it is during a checkpoint.
        peek.execute("PRAGMA writable_schema = ON")
        _check_header(db, peek)


def is_vacant(db: StrPath) -> bool:
    """Whether a database can be made here without losing anything."""
    path = Path(db)
    return not os.path.exists(path) or (path.is_file() and not path.stat().st_size)  # noqa: PTH110


@contextmanager
def explained_errors(db: StrPath) -> Iterator[None]:
    """Turn SQLite's complaints about the file or the disk into a `DatabaseError`."""
    try:
        yield
    except sqlite3.Error as error:
        raise DatabaseError(f"{db}: {_CAUSES.get(error_code(error), error)}") from error


def format_version(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def error_code(error: sqlite3.Error) -> int:
    """SQLite's primary result code."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _check_header(db: StrPath, connection: sqlite3.Connection) -> None:
    (application_id,) = connection.execute("PRAGMA application_id").fetchone()
    version = format_version(connection)
    if application_id != APPLICATION_ID or version < 1:
        raise DatabaseError(f"{db}: {_CAUSES[sqlite3.SQLITE_NOTADB]}")
    if version > FORMAT_VERSION:
        raise DatabaseError(
            f"{db}: made by a newer iccdb (format version {version}; this one reads"
            f" {FORMAT_VERSION}); it was left untouched. Upgrade iccdb to use it"
        )


def _uri(db: StrPath, options: str) -> str:
    return f"{without_host(Path(db).resolve().as_uri())}?{options}"


def without_host(uri: str) -> str:
    """Rewrite the address of a file on a Windows share as SQLite needs it: file:////nas/a/icc.db."""
    return re.sub("^file://(?=[^/])", "file:////", uri)


def empty_database() -> bytes:
    """Build the bytes of a new database file, with every table and no rows."""
    # SQLModel takes half a second to import, and only a new database needs it.
    from sqlalchemy.dialects import sqlite
    from sqlalchemy.schema import CreateIndex, CreateTable
    from sqlmodel import SQLModel

    from .tables import MODELS, bookkeeping

    own = [*MODELS.values(), *vars(bookkeeping).values()]
    own_tables = {model.__table__ for model in own if hasattr(model, "__table__")}
    with closing(sqlite3.connect(":memory:")) as connection:
        # Parents come before their children: the store writes the tables in this order.
        for table in filter(own_tables.__contains__, SQLModel.metadata.sorted_tables):
            indexes = sorted(table.indexes, key=lambda index: str(index.name))
            for statement in (CreateTable(table), *map(CreateIndex, indexes)):
                connection.execute(str(statement.compile(dialect=sqlite.dialect())))
        connection.executescript(_SEARCH_INDEX)
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        return connection.serialize()
