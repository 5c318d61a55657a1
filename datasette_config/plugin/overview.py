"""Totals, charts and a map of a set of reports, for the home page and each railroad's."""

from collections import defaultdict
from typing import Any

from .figures import charts
from .figures.map import STATES, marks
from .visit import Row, Visit


def overview(visit: Visit, reports: list[Row]) -> dict[str, Any]:
    causes = defaultdict(list)
    for row in visit.rows("select distinct report_id, cause_group from cause_codes"):
        causes[row["report_id"]].append(row["cause_group"])
    return {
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
