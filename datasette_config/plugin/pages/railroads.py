"""The index of railroads, and a page for each."""

from ..basis import Census, chosen_values, doubted_ids, switch_is_on
from ..listing import entries
from ..overview import charted_reports, overview
from ..visit import MissingError, Page, Visit

_PAGE_SIZE = 50
_ON_OWN_LINE = "select report_id from report_railroads where railroad_id = ? and role = 'line'"
_INDEX_READS = {"reports": ["year", "killed"], "report_railroads": ["report_id", "railroad_id"]}
_INDEX_NEEDS = ["report_railroads.railroad_id", "reports.killed"]


def index(visit: Visit) -> Page:
    order = "accidents desc, name" if visit.text("sort") == "accidents" else "name collate nocase"
    railroads = visit.rows(
        f"""{chosen_values(visit, _INDEX_READS)}
        select railroads.id, name, count(*) as accidents, sum(killed) as killed,
          count(*) - count(killed) as killed_unread, min(year) as first, max(year) as last
        from (select distinct railroad_id, report_id from report_railroads)
        join railroads on railroads.id = railroad_id
        join reports on reports.id = report_id
        group by railroads.id order by {order}
        """
    )
    basis = Census(visit.connection, switch_is_on(visit.arguments)).basis(_INDEX_NEEDS)
    return Page("railroads", {"railroads": railroads, "basis": basis, "sort": visit.text("sort")})


def page(visit: Visit) -> Page:
    railroad_id = visit.text("id")
    names = visit.column("select name from railroads where id = ?", [railroad_id])
    if not names:
        raise MissingError(f"There is no railroad {railroad_id} in this database.")
    reports = charted_reports(visit, railroad_id)
    reports.sort(key=lambda row: (not row["accident_date"], row["accident_date"], row["id"]))
    on_own_line = set(visit.column(_ON_OWN_LINE, [railroad_id]))
    links_to_it = visit.column(
        "select id from report_railroads where railroad_id = ?", [railroad_id]
    )
    doubted = doubted_ids(visit.connection, "report_railroads.railroad_id").intersection(
        links_to_it
    )
    pager = visit.pager(len(reports), _PAGE_SIZE)
    return Page(
        "railroad",
        {
            "railroad": {"id": railroad_id, "name": names[0]},
            "overview": overview(visit, reports),
            "elsewhere": sum(report["id"] not in on_own_line for report in reports),
            "doubted_names": len(doubted),
            "reports": entries(visit, [report["id"] for report in pager.cut(reports)]),
            "pager": pager,
        },
    )
