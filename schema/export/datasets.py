"""What an export holds: every public table, the reports' text, and the flat table of accidents."""

from dataclasses import dataclass, replace

from ..dictionary import TABLES, Column, Table
from ..records import file_name, rows_of
from ..undoubted import without_doubted

_TEXT_ROWS_AT_ONCE = 100


@dataclass(frozen=True)
class Dataset:
    """One file of an export."""

    table: Table
    query: str
    rows_at_once: int = 25_000


def all_datasets(undoubted: bool = False) -> list[Dataset]:
    reports = TABLES["reports"]
    facts = {name: column for name, column in reports.columns.items() if name != "text"}
    tables = TABLES | {"reports": replace(reports, columns=facts)}
    datasets = [_accidents(facts), *map(_stored, tables.values())]
    if undoubted:
        clause = without_doubted({t.name: t.columns for t in tables.values() if _may_be_doubted(t)})
        datasets = [replace(one, query=clause + one.query) for one in datasets]
    return [*datasets, _report_texts(reports)]


def _may_be_doubted(table: Table) -> bool:
    return table.name == "reports" or table.is_of_reports


def _stored(table: Table) -> Dataset:
    # A report's rows are stored in the report's own order, which their ids would lose.
    order = ("substr(id, 1, instr(id, '/'))", "rowid") if table.is_of_reports else table.primary_key
    columns = ", ".join(
        file_name(name) if name == "path" else f'"{name}"' for name in table.columns
    )
    return Dataset(table, f"SELECT {columns} FROM {table.name} ORDER BY {', '.join(order)}")


def _report_texts(reports: Table) -> Dataset:
    report_id = Column("report_id", "string", "The report.", references="reports")
    table = Table(
        "report_texts",
        "The text of each report, kept apart because it is too long for a spreadsheet's cell.",
        {"report_id": report_id, "text": reports.columns["text"]},
        ("report_id",),
    )
    return Dataset(table, "SELECT id, text FROM reports ORDER BY id", _TEXT_ROWS_AT_ONCE)


def _listed(value: str, table: str, condition: str = "TRUE", order: str = "min(rowid)") -> str:
    """SQL for the different values among a report's rows, as `A; B`."""
    own = (
        "report_id = reports.id" if "report_id" in TABLES[table].columns else rows_of("reports.id")
    )
    return f"""(
        SELECT group_concat(item, '; ') FROM (
            SELECT {value} AS item FROM {table} WHERE {own} AND {condition}
            GROUP BY item ORDER BY {order}
        )
    )"""


def _over(aggregate: str, column: str, table: str = "trains") -> str:
    return f"(SELECT {aggregate}({column}) FROM {table} WHERE report_id = reports.id)"


_RAILROAD = "(SELECT name FROM railroads WHERE id = railroad_id)"
_CORRECTION = (
    "field || ': ' || coalesce(extracted_value, 'NULL') || ' -> ' || coalesce(value, 'NULL')"
)
_REPORTS_OWN_FIRST = "row_id != report_id, item"
_FIELD = (
    "iif(table_name = 'reports', '', table_name || '.' || substr(row_id, length(report_id) + 2)"
    " || '.') || column_name"
)

_GATHERED = {
    Column("railroads", "string", "The railroads on whose track it happened."): (
        _listed(_RAILROAD, "report_railroads", "role = 'line'")
    ),
    Column("other_railroads", "string", "Railroads that only had a train in it."): (
        _listed(_RAILROAD, "report_railroads", "role = 'train'")
    ),
    Column("trains", "string", "The designations of the trains."): _listed("designation", "trains"),
    Column("engines", "string", "The numbers of the engines."): _listed("number", "engines"),
    Column("operation_methods", "string", "The methods of operation, as categories."): (
        _listed("method", "operation_methods")
    ),
    Column("cause_codes", "string", "The FRA cause codes."): _listed("code", "cause_codes"),
    Column("cause_groups", "string", "Their groups."): _listed("cause_group", "cause_codes"),
    Column("failed_checks", "string", "The cross-checks that the report fails."): (
        _listed("name", "checks", "status = 'fail'")
    ),
    Column("corrections", "string", "What was corrected, as `field: extracted -> corrected`."): (
        _listed(_CORRECTION, "corrections", "status = 'applied' AND is_confirmed IS NOT TRUE")
    ),
    Column("doubts", "string", "The doubted fields, as a corrections file names them."): (
        _listed(_FIELD, "doubts", order=_REPORTS_OWN_FIRST)
    ),
    Column("agreed", "string", "The fields on which a second reader agrees with the rules."): (
        _listed(_FIELD, "second_readings", "verdict = 'agrees'", order=_REPORTS_OWN_FIRST)
    ),
    Column("not_agreed", "string", "The other fields that were compared, as `field: verdict`."): (
        _listed(
            f"{_FIELD} || ': ' || verdict",
            "second_readings",
            "(verdict IN ('differs', 'omits') OR is_stored)",
            order=_REPORTS_OWN_FIRST,
        )
    ),
    Column("confirmed", "string", "The fields that a reviewer has confirmed."): (
        _listed("field", "corrections", "is_confirmed")
    ),
    Column(
        "mph_over_limit",
        "number",
        "The most by which a train's lowest estimated speed passed its limit; 0 if those with a"
        " known limit all kept it, and NULL where the limit lies within an estimate.",
    ): (
        "(SELECT CASE WHEN max(speed_min_mph - speed_limit_mph) > 0"
        " THEN max(speed_min_mph - speed_limit_mph)"
        " WHEN max(speed_max_mph - speed_limit_mph) <= 0 THEN 0 END"
        " FROM trains WHERE report_id = reports.id)"
    ),
    Column("cars_derailed", "integer", "The sum over the trains for which it is told."): _over(
        "sum", "cars_derailed"
    ),
    Column("telescoped", "boolean", "Whether any car was telescoped."): _over("max", "telescoped"),
    Column("construction", "string", "Of the trains' cars."): _listed("construction", "trains"),
    Column("view_feet", "number", "The shortest view."): _over("min", "distance_feet", "views"),
    Column("blamed", "string", "The positions of those expressly faulted."): (
        _listed("position", "responsibilities")
    ),
    Column("broken_rules", "string", "The rules not obeyed."): _listed("number", "broken_rules"),
    Column("safeguards", "string", "Devices, as `device: stance`."): (
        _listed("device || ': ' || stance", "safeguards")
    ),
}


def _accidents(facts: dict[str, Column]) -> Dataset:
    table = Table(
        "accidents",
        "One row for each accident, for use without joins. Semicolons part the items of a list.",
        facts
        | {"id": replace(facts["id"], references="reports")}
        | {column.name: column for column in _GATHERED},
        ("id",),
    )
    values = ", ".join([*facts, *_GATHERED.values()])
    return Dataset(table, f"SELECT {values} FROM reports ORDER BY accident_date NULLS LAST, id")
