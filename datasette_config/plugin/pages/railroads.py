"""The index of railroads, and a page for each."""

from ..listing import OVERVIEW_COLUMNS, entries
from ..overview import overview
from ..visit import MissingError, Page, Visit

_PAGE_SIZE = 50


def index(visit: Visit) -> Page:
    order = "accidents desc, name" if visit.text("sort") == "accidents" else "name collate nocase"
    railroads = visit.rows(
        f"""
        select railroads.id, name, count(*) as accidents, sum(killed) as killed,
          substr(min(accident_date), 1, 4) as first, substr(max(accident_date), 1, 4) as last
        from (select distinct railroad_id, report_id from report_railroads)
        join railroads on railroads.id = railroad_id
        join reports on reports.id = report_id
        group by railroads.id order by {order}
        """
    )
    return Page("railroads", {"railroads": railroads})


def page(visit: Visit) -> Page:
    railroad_id = visit.text("id")
    names = visit.column("select name from railroads where id = ?", [railroad_id])
    if not names:
        raise MissingError(f"There is no railroad {railroad_id} in this database.")
    reports = visit.rows(
        f"""
        select {OVERVIEW_COLUMNS}, max(role = 'line') as on_own_line
        from report_railroads join reports on reports.id = report_id
        where railroad_id = ? group by reports.id order by accident_date nulls last, reports.id
        """,
        [railroad_id],
    )
    pager = visit.pager(len(reports), _PAGE_SIZE)
    return Page(
        "railroad",
        {
            "railroad": {"id": railroad_id, "name": names[0]},
            "overview": overview(visit, reports),
            "elsewhere": sum(not report["on_own_line"] for report in reports),
            "reports": entries(visit, [report["id"] for report in pager.cut(reports)]),
            "pager": pager,
        },
    )
