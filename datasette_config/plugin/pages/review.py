"""What needs a human eye: failed checks, doubts and unread fields, and how much was read."""

import json
from collections import Counter, defaultdict

from ....schema.records import correction_field
from ....schema.sampling import sample_rates
from ..visit import Page, Row, Visit

_PAGE_SIZE = 50
_DOUBTS_SHOWN = 3

_COLUMNS = (
    "investigation_number",
    "accident_date",
    "accident_time",
    "report_date",
    "place",
    "state",
    "kind",
    "weather",
    "operation",
    "main_tracks",
    "killed",
    "injured",
    "cause",
)
_TABLES = {"railroad": "report_railroads", "trains": "trains", "cause_code": "cause_codes"}
_IS_READ = {
    **{column: f"{column} is not null" for column in _COLUMNS},
    **{field: f"id in (select report_id from {table})" for field, table in _TABLES.items()},
    "coordinates": "latitude is not null",
}
"""The fields that every report should have, each with the SQL that says whether it does."""

_DECISIONS = """
    select case when status != 'applied' then status
      when is_confirmed or table_name = 'checks' then 'confirmed'
      when value is null then 'left empty' else 'corrected' end
    from corrections order by 1
"""


def page(visit: Visit) -> Page:
    reports = _reports(visit)
    wanted = {"check": visit.text("check"), "field": visit.text("field")}
    doubtful = [
        report
        for report in reports
        if (report["failed"] or report["doubts"] or report["unread"])
        and wanted["check"] in ("", *(check["name"] for check in report["failed"]))
        and wanted["field"] in ("", *report["unread"])
    ]
    doubtful.sort(
        key=lambda row: (-len(row["failed"]), -row["doubts"], -len(row["unread"]), row["id"])
    )
    pager = visit.pager(len(doubtful), _PAGE_SIZE)
    shown = pager.cut(doubtful)
    for report in shown:
        report["doubted"] = _first_doubts(visit, report["id"])
    checks = visit.rows(
        "select name, sum(status = 'fail') as fail, sum(status = 'pass') as pass,"
        " sum(status = 'skip') as skip from checks group by name order by fail desc, name"
    )
    return Page(
        "review",
        {
            "reports": shown,
            "pager": pager,
            "wanted": wanted,
            "checks": checks,
            "doubts": sum(report["doubts"] for report in reports),
            "rates": sample_rates(visit.connection),
            "fields": list(_IS_READ),
            "coverage": _coverage(reports),
            "failed_files": visit.column("select count(*) from sources where status = 'failed'")[0],
            "decisions": Counter(visit.column(_DECISIONS)),
        },
    )


def _reports(visit: Visit) -> list[Row]:
    failed = defaultdict(list)
    for check in visit.rows("select * from checks where status = 'fail' order by name"):
        failed[check["report_id"]].append(check)
    reports = visit.rows(
        "select id, accident_date, place, state, place_relation, kind, legibility,"
        " (select count(*) from doubts where report_id = reports.id) as doubts,"
        f" json_array({', '.join(_IS_READ.values())}) as is_read from reports"
    )
    for report in reports:
        flags = zip(_IS_READ, json.loads(report["is_read"]), strict=True)
        report["unread"] = [field for field, is_read in flags if not is_read]
        report["failed"] = failed[report["id"]]
    return reports


def _first_doubts(visit: Visit, report_id: str) -> list[Row]:
    doubts = visit.rows(
        "select * from doubts where report_id = ? order by table_name != 'reports' limit ?",
        [report_id, _DOUBTS_SHOWN],
    )
    for doubt in doubts:
        key = doubt["row_id"].partition("/")[2]
        doubt["field"] = correction_field(doubt["table_name"], key, doubt["column_name"])
        query = f"select * from {doubt['table_name']} where id = :row_id"
        doubt["row"] = next(iter(visit.rows(query, doubt)), None)
    return doubts


def _coverage(reports: list[Row]) -> dict[str, tuple[int, Counter[str]]]:
    """For each decade and for all, the number of reports and how many lack each field."""
    decades = defaultdict(list)
    for report in reports:
        day = report["accident_date"]
        decades[f"{day[:3]}0s" if day else "Undated"].append(report)
    groups = dict(sorted(decades.items())) | {"All": reports}
    return {
        label: (len(members), Counter(field for report in members for field in report["unread"]))
        for label, members in groups.items()
        if members
    }
