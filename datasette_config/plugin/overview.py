"""Totals, charts and a map of a set of reports, for the home page and each railroad's."""

from collections import defaultdict
from typing import Any

from .basis import Census, chosen_values, switch_is_on
from .figures import charts
from .figures.map import STATES, marks
from .listing import OVERVIEW_COLUMNS
from .visit import Row, Visit

_NEEDS = {
    "total": ["reports.killed", "reports.injured"],
    "by_year": ["reports.year", "reports.killed"],
    "by_kind": ["reports.kind", "reports.killed"],
    "by_cause": ["cause_codes.cause_group", "reports.killed"],
    "by_decade": ["reports.year", "cause_codes.cause_group"],
    "marks": ["reports.latitude"],
    "by_state": ["reports.state"],
}
"""The fields that each figure rests on."""


def charted_reports(visit: Visit, railroad_id: str | None = None) -> list[Row]:
    """All the reports, or one railroad's, without their doubted values if the visitor so asks."""
    columns = {
        "reports": OVERVIEW_COLUMNS.removeprefix("reports.").split(", "),
        "report_railroads": ["report_id", "railroad_id"],
    }
    return visit.rows(
        f"""{chosen_values(visit, columns)}
        select {OVERVIEW_COLUMNS} from reports where :railroad is null
          or id in (select report_id from report_railroads where railroad_id = :railroad)
        """,
        {"railroad": railroad_id},
    )


def overview(visit: Visit, reports: list[Row]) -> dict[str, Any]:
    causes = defaultdict(list)
    for row in visit.rows(
        chosen_values(visit, {"cause_codes": ["report_id", "cause_group"]})
        + "select distinct report_id, cause_group from cause_codes where cause_group is not null"
    ):
        causes[row["report_id"]].append(row["cause_group"])
    is_undoubted = switch_is_on(visit.arguments)
    census = Census(visit.connection, is_undoubted, [report["id"] for report in reports])
    return {
        "is_undoubted": is_undoubted,
        "rests_on": {figure: census.basis(needs) for figure, needs in _NEEDS.items()},
        "total": charts.total(reports),
        "invented": sum(bool(report["invented"]) for report in reports),
        "by_year": charts.YearChart.of(reports),
        "by_kind": charts.tally_by(reports, lambda report: [report["kind"]]),
        "by_cause": charts.tally_by(reports, lambda report: causes.get(report["id"], [None])),
        "by_decade": charts.by_decade(reports, lambda report: causes.get(report["id"], [])),
        "by_state": charts.tally_by(reports, lambda report: [report["state"]]),
        "marks": marks(reports),
        "states": STATES,
    }
