"""The other values of a report that hold the same name, so that one decision can mend them all."""

import re
from collections.abc import Iterator

from ...schema.records import correction_field, rows_of
from .visit import Row, Visit

_PLACES = {"place", "to_place", "instead_of", "station", "line_from", "line_to", "stations.name"}
_KINDS_OF_NAME = [
    _PLACES | {"district", "division"},
    {"people.name", "signer"},
    {"railroad_id", "railroad"},
]
"""Columns that hold one kind of name. An engineman may bear the same name as a station."""
_RUNNING_TEXT = {"cause", "text", "subject", "reference", "failure"}


def values_with_name(visit: Visit, item: Row, name: object) -> list[Row]:
    """Each has its `field` and `row`, and as `parts` its value cut at every place of the name."""
    own = item["table_name"], item["row_id"], item["column_name"]
    kind = next((k for k in _KINDS_OF_NAME if _is_among(own[0], own[2], k)), None)
    if not (kind and isinstance(name, str)):
        return []
    decided, doubted = (
        set(map(tuple, visit.connection.execute(query, item)))
        for query in (
            _cells("corrections") + " and status = 'applied'",
            _cells("doubts"),
        )
    )
    pattern = re.compile(rf"(?<!\w)(?:{re.escape(name)}|{re.escape(name.upper())})(?!\w)")
    found = []
    for table, row, column in _texts(visit, item, kind | _RUNNING_TEXT):
        cell, parts = (table, row["id"], column), pattern.split(" ".join(row[column].split()))
        if len(parts) > 1 and cell != own and cell not in decided:
            field = correction_field(table, row["id"].partition("/")[2], column)
            found.append(
                {"field": field, "row": row, "value": row[column], "parts": parts}
                | {"is_whole": not any(parts), "is_doubted": cell in doubted}
            )
    return found


def _cells(table: str) -> str:
    return f"select table_name, row_id, column_name from {table} where report_id = :report_id"


def _is_among(table: str, column: str, names: set[str]) -> bool:
    return column in names or f"{table}.{column}" in names


def _texts(visit: Visit, item: Row, wanted: set[str]) -> Iterator[tuple[str, Row, str]]:
    """The table, row and column of each such value of the report that can be corrected."""
    for table, editable in (visit.host.desk.editable if visit.host.desk else {}).items():
        if columns := [column for column in editable if _is_among(table, column, wanted)]:
            own = "id = :report_id" if table == "reports" else rows_of(":report_id")
            for row in visit.rows(f'select * from "{table}" where {own} order by rowid', item):
                yield from ((table, row, c) for c in columns if isinstance(row[c], str))
