"""Writing a table's rows, a batch at a time, as CSV or Parquet."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from ..dictionary import ColumnType, Table
from ..records import Value
from ..spreadsheet import safe_cell

Rows = Sequence[Sequence[Value]]

# Nullable types: with NumPy's, one NULL would turn a column of integers into floats.
_DTYPES: dict[ColumnType, Any] = {
    "string": pd.StringDtype("pyarrow"),
    "integer": pd.Int64Dtype(),
    "number": pd.Float64Dtype(),
    "boolean": pd.BooleanDtype(),
    "date": pd.ArrowDtype(pa.date32()),
}


def write_csv(path: Path, table: Table, batches: Iterable[Rows], encoding: str = "utf-8") -> None:
    with path.open("w", encoding=encoding, newline="") as file:
        _frame(table, []).to_csv(file, index=False, lineterminator="\r\n")
        for rows in batches:
            frame = _frame(table, [tuple(map(safe_cell, row)) for row in rows])
            frame.to_csv(file, index=False, header=False, lineterminator="\r\n")


def write_parquet(path: Path, table: Table, batches: Iterable[Rows]) -> None:
    schema = pa.Schema.from_pandas(_frame(table, []), preserve_index=False)
    with path.open("wb") as file, pq.ParquetWriter(file, schema) as writer:
        for rows in batches:
            writer.write_table(pa.Table.from_pandas(_frame(table, rows), schema, nthreads=1))


def _frame(table: Table, rows: Rows) -> pd.DataFrame:
    return pd.DataFrame(
        {
            column.name: _array([row[index] for row in rows], column.type)
            for index, column in enumerate(table.columns.values())
        }
    )


def _array(values: list[Value], column_type: ColumnType) -> Any:
    if column_type == "date":  # stored as ISO text
        return pd.array(values, _DTYPES["string"]).astype(_DTYPES["date"])
    return pd.array(values, _DTYPES[column_type])
