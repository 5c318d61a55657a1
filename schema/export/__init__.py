"""Exporting a database as CSV or Parquet files with a Frictionless datapackage.json."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Literal

from ..database import StrPath, explained_errors, format_version, open_database
from ..errors import UsageError
from ..migration import in_this_format
from ..sampling import sample_rates
from . import datapackage
from .datasets import Dataset, all_datasets
from .formats import Rows, write_csv, write_parquet
from .staging import staged

__all__ = ["ExportError", "export"]

_WRITERS = {"csv": write_csv, "parquet": write_parquet}


class ExportError(UsageError):
    """The export could not be written. The folder is as it was."""


def export(
    db: StrPath,
    folder: StrPath,
    format: Literal["csv", "parquet"] = "csv",
    *,
    undoubted: bool = False,
    excel: bool = False,
) -> list[Path]:
    """Write every table, a flat `accidents` table and datapackage.json; return the files.

    The files show the database at one moment, even during an ingest. They replace an earlier
    export only once all are whole, and never replace other files. With `undoubted`, each doubted
    value is left empty. With `excel`, CSV starts with the mark by which Excel knows UTF-8.
    Raises `DatabaseError` if the database cannot be read, `ExportError` if they cannot be written.
    """
    if format not in _WRITERS:
        raise ExportError(f"the format must be csv or parquet, not {format!r}")
    folder = Path(folder)
    write = (
        partial(write_csv, encoding="utf-8-sig") if excel and format == "csv" else _WRITERS[format]
    )
    files = {f"{dataset.table.name}.{format}": dataset for dataset in all_datasets(undoubted)}
    targets = [folder / name for name in (*files, datapackage.FILE_NAME)]
    if undoubted:
        _require_doubts(db)
    with (
        in_this_format(db) as current,
        closing(open_database(current)) as connection,
        explained_errors(db),
    ):
        connection.execute("BEGIN")  # one snapshot for all the queries
        try:
            _refuse_to_overwrite(folder, targets, format)
            with staged(folder) as draft:
                for name, dataset in files.items():
                    write(draft / name, dataset.table, _batches(connection, dataset))
                tables = [dataset.table for dataset in files.values()]
                datapackage.write_datapackage(draft, tables, format, sample_rates(connection))
        except OSError as error:
            cause = error.strerror or error
            raise ExportError(f"{folder}: nothing was exported: {cause}") from error
    return targets


def _require_doubts(db: StrPath) -> None:
    """Format 1 has no doubts, so all of its values would pass for undoubted."""
    with closing(open_database(db)) as connection:
        if format_version(connection) == 1:
            raise ExportError(f"{db}: of an earlier format, without doubts; run `iccdb ingest`")


def _refuse_to_overwrite(folder: Path, targets: list[Path], format: str) -> None:
    """A user's own corrections.csv, for one, has the name of a table."""
    if folder.is_file():
        raise ExportError(f"{folder}: this is a file; give a folder")
    if datapackage.has_datapackage(folder):
        is_same_format = (folder / f"reports.{format}").exists()
        targets = [] if is_same_format else [path for path in targets if path.suffix != ".json"]
    for path in targets:
        if path.exists():
            raise ExportError(f"{path}: exists, and is not from an export; give another folder")


def _batches(connection: sqlite3.Connection, dataset: Dataset) -> Iterator[Rows]:
    cursor = connection.execute(dataset.query)
    while rows := cursor.fetchmany(dataset.rows_at_once):
        yield rows
