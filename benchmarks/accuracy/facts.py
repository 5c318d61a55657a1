"""Labels and stored rows, as facts of one shape: for each field, a list of tuples."""

import sqlite3
from pathlib import PurePath
from typing import Any, NamedTuple

Fact = tuple[Any, ...]


class Field(NamedTuple):
    kinds: str
    """How each item is compared: the names of functions in `likeness`."""
    columns: str
    rows: str = "reports"
    """SQL for the rows, in which the first table's ids start with the report's."""
    key: int = 0
    """Labels cover only some rows: those that agree with one in this many leading items."""


FIELDS = {
    "investigation_number": Field("exact", "investigation_number"),
    "date": Field("exact", "accident_date"),
    "time": Field("exact", "accident_time"),
    "report_date": Field("exact", "report_date"),
    "place": Field("exact", "place"),
    "state": Field("exact", "state"),
    "kind": Field("exact", "kind"),
    "weather": Field("phrase", "weather"),
    "tracks": Field("exact", "main_tracks"),
    "division": Field("exact", "division"),
    "district": Field("exact", "district"),
    "line_from": Field("exact", "line_from"),
    "line_to": Field("exact", "line_to"),
    "line_miles": Field("exact", "line_length_miles"),
    "trains_per_day": Field("exact", "trains_per_day"),
    "methods": Field("exact", "method", "operation_methods"),
    "curvature": Field("exact", "round(curvature_degrees, 3)"),
    "grade": Field("exact", "grade_percent"),
    "grade_descends": Field("exact", "grade_descends"),
    "curves": Field(
        "exact exact exact exact exact",
        "approach_from, nullif(kind, 'grade'), round(length_feet), curvature_degrees, turn",
        "track_features",
    ),
    "killed": Field("exact", "killed"),
    "injured": Field("exact", "injured"),
    "cause": Field("prose", "cause"),
    "cause_codes": Field("exact", "code", "cause_codes"),
    "railroads": Field(
        "exact", "name", "report_railroads JOIN railroads r ON r.id = railroad_id AND role = 'line'"
    ),
    "casualties": Field("exact exact exact", "outcome, category, sum(count)", "casualties"),
    "trains": Field("train", "designation", "trains"),
    "engines": Field(
        "train exact", "designation, number", "engines JOIN trains t ON t.id = train_id", key=1
    ),
    "direction": Field("train exact", "designation, direction", "trains", key=1),
    "cars": Field("train exact", "designation, cars", "trains", key=1),
    "speed": Field(
        "train exact exact", "designation, speed_min_mph, speed_max_mph", "trains", key=1
    ),
    "consists": Field(
        "train exact exact",
        "designation, count, car_type",
        "consist_cars JOIN trains t ON t.id = train_id",
        key=1,
    ),
    "movements": Field(
        "train exact exact exact exact exact",
        "designation, action, coalesce(signal, place), time, minutes_late, indication_category",
        "movements JOIN trains t ON t.id = train_id",
        key=1,
    ),
    "aspects": Field(
        "phrase exact prose exact",
        "designation, aspect, indication, name",
        "signal_aspects JOIN signals s ON s.id = signal_id",
    ),
    "orders": Field("exact exact prose", "number, form, text", "train_orders"),
    "instructions": Field(
        "exact exact train train exact",
        "number, action, train, other_train, place",
        "order_instructions JOIN train_orders o ON o.id = order_id AND action != 'other'",
    ),
    "stations": Field("exact exact", "name, miles_to_next", "stations"),
    "distances": Field(
        "exact exact exact phrase phrase",
        "value, unit, direction, subject, reference",
        "distances",
        key=3,
    ),
    "people": Field("phrase exact", "name, role", "people"),
    "checks": Field("exact exact", "name, status", "checks", key=1),
}
_OF_TRAINS = ("engines", "direction", "cars", "speed")
# A row states a fact only if this item of it was read; for other fields, the first.
_NEEDED_ITEM = dict.fromkeys([*_OF_TRAINS, "curves", "aspects", "instructions"], 1) | {"orders": 2}


def labelled_facts(labels: dict[str, Any]) -> dict[str, list[Fact]]:
    """The facts of each field that the labels speak of."""
    listed = {field: labels[field] for field in FIELDS if field in labels}
    if "checks" in listed:
        listed["checks"] = list(labels["checks"].items())
    if "trains" in listed:
        trains = {t["designation"]: t for t in labels["trains"] if "designation" in t}
        listed["trains"] = list(trains)
        for field in _OF_TRAINS:
            listed[field] = [
                (name, *_items(value))
                for name, train in trains.items()
                if field in train
                for value in (train[field] if field == "engines" else [train[field]])
            ]
    return {field: list(map(_items, _items(value))) for field, value in listed.items()}


def stored_facts(connection: sqlite3.Connection, file_name: str, field: str) -> list[Fact]:
    """What the database says of one field, for the report that was read from a file."""
    sources = connection.execute(
        "SELECT path, report_id FROM sources JOIN report_sources ON source_id = id"
    )
    report = next((report for path, report in sources if PurePath(path).name == file_name), None)
    _, columns, rows, _ = FIELDS[field]
    groups = "GROUP BY 1, 2" if field == "casualties" else ""
    own = f"{rows.split()[0]}.id || '/' LIKE ? || '/%'"
    found = connection.execute(f"SELECT {columns} FROM {rows} WHERE {own} {groups}", [report])
    return list({row: None for row in found if row[_NEEDED_ITEM.get(field, 0)] is not None})


def hide_doubted(connection: sqlite3.Connection) -> None:
    """Take out each doubted value: its row, unless that is a report's or a train's."""
    for table, row, column in connection.execute(
        "SELECT table_name, row_id, column_name FROM doubts"
    ).fetchall():
        is_cell = table in ("reports", "trains")
        change = f'UPDATE {table} SET "{column}" = NULL' if is_cell else f"DELETE FROM {table}"
        connection.execute(f"{change} WHERE id = ?", [row])


def _items(value: Any) -> Fact:
    return tuple(value) if isinstance(value, list | tuple) else (value,)
