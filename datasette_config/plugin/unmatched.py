"""The corrections that wait for their facts, with the rows that each could be given to."""

from textwrap import shorten

from ...schema.records import EDITION, REMOVE, ROW, correction_field, plain, rows_of
from .listing import OVERVIEW_COLUMNS
from .visit import Row, Visit

_MOST_SHOWN = 20
_LABEL_CHARACTERS = 90


def unmatched_corrections(visit: Visit) -> list[Row]:
    """The first few. Each has the number of them all as `total`."""
    corrections = visit.rows(
        "select *, count(*) over () as total from corrections where status = 'unmatched'"
        " order by report_id, field limit ?",
        [_MOST_SHOWN],
    )
    for correction in corrections:
        query = f"select {OVERVIEW_COLUMNS} from reports where id = ?"
        correction["report"] = next(iter(visit.rows(query, [correction["report_id"]])), None)
        correction["edition"] = edition(visit, correction["report_id"])
        correction["targets"] = _targets(visit, correction)
    return corrections


def edition(visit: Visit, report_id: str) -> str:
    """What a decision carries, so that it is refused if the report has been read again."""
    return "".join(visit.column(EDITION, [report_id]))


def _targets(visit: Visit, correction: Row) -> list[Row]:
    """The rows of its table in the report that now bears its id."""
    table, column = correction["table_name"], correction["column_name"]
    editable = visit.host.desk.editable.get(table) if visit.host.desk else None
    if not editable or (column == ROW and correction["value"] != REMOVE):
        return []
    own = "id = :report_id" if table == "reports" else rows_of(":report_id")
    targets = []
    for row in visit.rows(f'select * from "{table}" where {own} order by rowid', correction):
        key = row["id"].partition("/")[2]
        values = [plain(row[name]) for name in editable if row[name] is not None]
        shown = "" if row.get(column) is None else plain(row[column])
        label = ", ".join(values) if key else f"this report, in place of {shown or 'nothing'}"
        targets.append(
            {"field": correction_field(table, key, column), "shown": shown}
            | {"label": shorten(label, _LABEL_CHARACTERS, placeholder="…")}
        )
    return targets
