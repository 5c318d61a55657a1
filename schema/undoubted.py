"""SQL that leaves doubted values out. The exports, the saved queries and the charts all use it."""

from collections.abc import Iterable, Mapping

WORKED_OUT_FROM = {
    "reports.year": "accident_date",
    "reports.weather_category": "weather",
    "reports.latitude": "place",
    "reports.longitude": "place",
    "cause_codes.cause_group": "code",
    "movements.indication_category": "indication",
    "trains.has_wooden_cars": "construction",
}
"""A value is no surer than the one that it follows from."""

_NEVER_DOUBTED = ("id", "report_id", "train_id", "order_id", "signal_id")


def doubted_rows(table: str, column: str, doubts: str = "doubts") -> str:
    """SQL for the ids of the rows in which this column is doubted."""
    columns = "', '".join(filter(None, [column, WORKED_OUT_FROM.get(f"{table}.{column}")]))
    return (
        f"select row_id from {doubts} where table_name = '{table}' and column_name in ('{columns}')"
    )


def without_doubted(columns: Mapping[str, Iterable[str]], when: str = "true") -> str:
    """A `with` clause to put before a query, so that it sees NULL for each doubted value.

    `columns` lists what the query reads, by table. The clause hides each of those tables behind a
    copy of the same name. `when` is a condition in SQL; while it is false, nothing is left out.
    """
    copies = [f"left_out as not materialized (select * from doubts where {when})"]
    for table, names in columns.items():
        values = ["rowid", *(_value(table, name) for name in dict.fromkeys(["id", *names]))]
        select = ",\n  ".join(values)
        copies.append(f"{table} as not materialized (select {select}\n  from main.{table})")
    return "with " + ",\n".join(copies) + "\n"


def _value(table: str, column: str) -> str:
    if column in _NEVER_DOUBTED:
        return column
    return f'iif(id in ({doubted_rows(table, column, "left_out")}), null, "{column}") as "{column}"'
