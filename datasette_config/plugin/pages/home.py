"""The home page: what the archive holds."""

import heapq

from ..listing import entries
from ..overview import charted_reports, overview
from ..visit import Page, Visit

_FEATURED = 6


def page(visit: Visit) -> Page:
    reports = charted_reports(visit)
    deadliest = heapq.nlargest(_FEATURED, reports, lambda row: (row["killed"] or 0, row["id"]))
    [railroad_count] = visit.column("select count(distinct railroad_id) from report_railroads")
    return Page(
        "home",
        {
            "overview": overview(visit, reports),
            "railroad_count": railroad_count,
            "deadliest": entries(visit, [report["id"] for report in deadliest]),
        },
    )
