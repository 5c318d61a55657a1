"""The review desk: the next value that needs a human eye, beside the words it was read from."""

from collections.abc import Iterator
from textwrap import shorten

from ....schema.records import ROW, correction_field
from ....schema.words import hull
from ..listing import OVERVIEW_COLUMNS
from ..scans import Scan
from ..unmatched import edition, unmatched_corrections
from ..visit import Page, Row, Visit
from ..wording import plain

_MOST_PLACES = 3
_CONTEXT = 110  # characters on each side
_MATTERS_MOST = (
    "killed injured accident_date investigation_number place state kind railroad_id cause"
    " designation count accident_time speed_min_mph speed_max_mph name cars number"
)
_CELL = "report_id, table_name, row_id, column_name"
_IS_OF_ITEM = f"({_CELL}) = (:report_id, :table_name, :row_id, :column_name)"
_SAMPLE = f"""
    select {_CELL}, null as check_id, null as comparison, position as rank from samples
    where verdict is null and position and is_unmatched is not true
    and report_id in (select id from reports)
"""
# A failed comparison stands for the value that its first side speaks of; else for the check.
_QUEUE = f"""
    with failed as (
      select checks.report_id, coalesce(table_name, 'checks') as table_name,
        coalesce(row_id, replace(checks.id, '_', '-')) as row_id,
        coalesce(column_name, '{ROW}') as column_name, checks.id as check_id, comparison
      from checks left join check_sides on check_id = checks.id and check_sides.id like '%-1'
      where status = 'fail'
    ), waiting as (
      select {_CELL}, max(check_id) as check_id, comparison from failed where not exists (
        select 1 from corrections c where c.report_id = failed.report_id and c.status = 'applied'
        and (c.table_name, c.row_id, c.column_name)
          = (failed.table_name, failed.row_id, failed.column_name))
      group by {_CELL}
    )
    select *, coalesce(nullif(instr(' {_MATTERS_MOST} ', ' ' || column_name || ' '), 0),
      iif(table_name in ('reports', 'trains', 'checks'), 998, 999)) as rank
    from (
      select * from waiting
      union all select {_CELL}, null, null from doubts where not exists (
        select 1 from waiting w where (w.report_id, w.table_name, w.row_id, w.column_name)
          = (doubts.report_id, doubts.table_name, doubts.row_id, doubts.column_name))
    )
"""


def page(visit: Visit) -> Page:
    skip = visit.number("skip") or 0
    order = f"order by rank, check_id is null, {_CELL} limit ?"
    sample, queue = (
        visit.rows(f"select *, count(*) over () as total from ({items}) {order}", [skip + 1])
        for items in (_SAMPLE, _QUEUE)
    )
    item = next(iter((sample + queue)[skip:]), None)
    waiting = {"sample": sample and sample[0]["total"], "queue": queue[0]["total"] if queue else 0}
    context = {"item": item and _described(visit, item), "skip": skip, "waiting": waiting}
    context |= {"unmatched": unmatched_corrections(visit)}
    return Page("desk", context | {"is_sampled": skip < len(sample), "editing": visit.host.desk})


def _described(visit: Visit, item: Row) -> Row:
    table, column, report_id = item["table_name"], item["column_name"], item["report_id"]
    key = item["row_id"].partition("/")[2]
    [report] = visit.rows(f"select {OVERVIEW_COLUMNS}, text from reports where id = ?", [report_id])
    rows = (
        []
        if column == ROW
        else visit.rows(f'select * from "{table}" where id = ?', [item["row_id"]])
    )
    value = rows[0][column] if rows else None
    doubts = visit.rows(f"select * from doubts where {_IS_OF_ITEM}", item)
    sides = visit.rows(
        "select * from check_sides where check_id = :check_id and comparison = :comparison"
        " order by rowid",
        item,
    )
    others = [s["value"] for s in sides if all(s[n] == item[n] for n in ("row_id", "column_name"))]
    others += [doubt["alternative"] for doubt in doubts]
    evidence = visit.rows(f"select *, null as part from evidence where {_IS_OF_ITEM}", item)
    desk = visit.host.desk
    return item | {
        "report": report,
        "edition": edition(visit, report_id),
        "field": correction_field(table, key, column),
        "row_field": key and correction_field(table, key, ROW),
        "has_value": bool(rows),
        "value": None if value is None else plain(value),
        "other": next((other for other in others if other not in (None, plain(value))), None),
        "choices": desk.editable.get(table, {}).get(column, []) if desk else [],
        "doubts": doubts,
        "checks": visit.rows("select * from checks where id = :check_id", item),
        "places": list(_places(visit, report, _both_readings(visit, item) + sides or evidence)),
    }


def _both_readings(visit: Visit, item: Row) -> list[Row]:
    """Where a second reader has another value, the words of each reader."""
    query = f"select * from second_readings where {_IS_OF_ITEM} and verdict in ('differs', 'adds')"
    return [
        {name: reading[prefix + name] for name in ("start_char", "end_char", "page")}
        | {"part": f"{reader} read {shorten(reading[prefix + 'value'], 80, placeholder='…')}"}
        for reading in visit.rows(query, item)
        for reader, prefix in (("the rules", "rules_"), (f"the model {reading['model']}", ""))
        if reading[prefix + "value"] is not None
    ]


def _places(visit: Visit, report: Row, places: list[Row]) -> Iterator[Row]:
    """Each with its words in their context and, for a scan, its boxes on the page."""
    scan, text = Scan.of(visit.connection, report["id"]), report["text"]
    scan = scan if scan and scan.can_be_drawn(visit.host.pictures) else None
    for place in [place for place in places if place["start_char"] is not None][:_MOST_PLACES]:
        start, end = place["start_char"], place["end_char"]
        before = text[text.rfind(" ", 0, max(0, start - _CONTEXT)) + 1 : start]
        after = text[end : end + _CONTEXT].rpartition(" ")[0]
        place["words"], place["cutting"] = (before, text[start:end], after), None
        if scan and (found := scan.boxes(start, end)):
            number, boxes = min(found.items())
            address = visit.links.picture(report["id"], number, scan.sha256)
            place["cutting"] = {"address": address, "boxes": boxes, "hull": hull(boxes)}
        yield place
