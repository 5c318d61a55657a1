"""Fetches what is shown of a report in a list, such as the results of a search."""

import json

from .visit import Row, Visit

OVERVIEW_COLUMNS = (
    "reports.id, accident_date, place, state, place_relation, kind, killed, injured,"
    " latitude, longitude, invented"
)
"""The columns that are needed to count, chart, map and name a report."""


def entries(visit: Visit, report_ids: list[str]) -> list[Row]:
    """The reports in the order given, each with its railroads and its number of failed checks."""
    return visit.rows(
        f"""
        select {OVERVIEW_COLUMNS}, reports.rowid, cause,
          (select group_concat(name, '; ') from report_railroads
           join railroads on railroads.id = railroad_id where report_id = reports.id) as railroads,
          (select count(*) from checks
           where report_id = reports.id and status = 'fail') as failed_checks
        from json_each(?) as wanted cross join reports on reports.id = wanted.value
        order by wanted.key
        """,
        [json.dumps(report_ids)],
    )
