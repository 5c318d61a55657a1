"""The review desk: the next value that needs a human eye, beside the words it was read from."""

from collections.abc import Iterator
from textwrap import shorten

from ....schema.records import ROW, correction_field
from ....schema.words import hull
from ..listing import OVERVIEW_COLUMNS
from ..offered_blame import offer_of
from ..queue import CELL, doubts_and_failures, unjudged_sample
from ..same_name import values_with_name
from ..scans import Scan
from ..scope import scope_of
from ..unmatched import edition, unmatched_corrections
from ..visit import Page, Row, Visit
from ..wording import plain

_MOST_PLACES = 3
_CONTEXT = 110  # characters on each side
_IS_OF_ITEM = f"({CELL}) = (:report_id, :table_name, :row_id, :column_name)"


def page(visit: Visit) -> Page:
    skip, scope = visit.number("skip") or 0, scope_of(visit)
    # The sample is of the whole database, so it has no part in a narrower question.
    sample = [] if scope.arguments else unjudged_sample(visit)
    queue = doubts_and_failures(visit, scope)
    item = next(iter((sample + queue)[skip:]), None)
    return Page(
        "desk",
        {
            "item": item and _described(visit, item),
            "is_sampled": skip < len(sample),
            "skip": skip,
            "scope": scope,
            "left_in_sample": len(sample),
            "left_in_queue": len(queue),
            "all_but_settled": sum(waiting["is_all_but_settled"] for waiting in queue),
            "unmatched": unmatched_corrections(visit),
            "editing": visit.host.desk,
        },
    )


def _described(visit: Visit, item: Row) -> Row:
    table, column, report_id = item["table_name"], item["column_name"], item["report_id"]
    key = item["row_id"].partition("/")[2]
    [report] = visit.rows(f"select {OVERVIEW_COLUMNS}, text from reports where id = ?", [report_id])
    rows = [] if column == ROW else visit.rows(f'select * from "{table}" where id = :row_id', item)
    doubts = visit.rows(f"select * from doubts where {_IS_OF_ITEM}", item)
    sides = visit.rows(
        "select * from check_sides where check_id = :check_id and comparison = :comparison"
        " order by rowid",
        item,
    )
    evidence = visit.rows(f"select *, null as part from evidence where {_IS_OF_ITEM}", item)
    readings = _readings(visit, item, rows[0][column] if rows else None, sides, doubts)
    desk, offer = visit.host.desk, offer_of(visit, item)
    places = [offer["words"]] if offer else _both_readings(visit, item) + sides or evidence
    places = [place for place in places if place["start_char"] is not None][:_MOST_PLACES]
    if item["is_all_but_settled"]:
        places += _stated_elsewhere(evidence, places)
    return item | {
        "report": report,
        "edition": edition(visit, report_id),
        "row": rows[0] if rows else None,
        "field": correction_field(table, key, column),
        "row_field": key and correction_field(table, key, ROW),
        **readings,
        "same_name": values_with_name(visit, item, readings["written"]),
        "choices": desk.editable.get(table, {}).get(column, []) if desk else [],
        "doubts": doubts,
        "checks": visit.rows("select * from checks where id = :check_id", item),
        "times_stated": len(evidence),
        "places": list(_places(visit, report, places)),
        "offer": offer,
    }


def _readings(visit: Visit, item: Row, stored: object, sides: list[Row], doubts: list[Row]) -> Row:
    """The value as it is stored and as a reader would write it, and the other reading if any."""
    value = written = None if stored is None else plain(stored)
    others = [s["value"] for s in sides if all(s[n] == item[n] for n in ("row_id", "column_name"))]
    others += [doubt["alternative"] for doubt in doubts]
    other = next((other for other in others if other not in (None, value)), None)
    if item["column_name"] == "railroad_id":
        names = visit.column("select name from railroads where id = ?", [value])
        written = next(iter(names), value)
        other = other and other.replace("-and-", " & ").replace("-", " ").title()
    return {"value": value, "written": written, "other": other}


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


def _stated_elsewhere(evidence: list[Row], shown: list[Row]) -> list[Row]:
    """The places that state the stored value, apart from those that are shown already."""
    return [
        place | {"part": "the stored value again"}
        for place in evidence
        if not any(
            place["start_char"] < other["end_char"] and other["start_char"] < place["end_char"]
            for other in shown
        )
    ]


def _places(visit: Visit, report: Row, places: list[Row]) -> Iterator[Row]:
    """Each with its words in their context and, for a scan, a cutting from each of its pages."""
    scan, text = Scan.of(visit.connection, report["id"]), report["text"].replace("\f", "\n")
    scan = scan if scan and scan.can_be_drawn(visit.host.pictures) else None
    for place in places:
        start, end = place["start_char"], place["end_char"]
        before = text[text.rfind(" ", 0, max(0, start - _CONTEXT)) + 1 : start]
        after = text[end : end + _CONTEXT].rpartition(" ")[0]
        place["words"] = before, text[start:end], after
        place["last_page"] = place["page"] and place["page"] + report["text"].count(
            "\f", start, end
        )
        place["cuttings"] = list(_cuttings(visit, report, scan, start, end)) if scan else []
        yield place


def _cuttings(visit: Visit, report: Row, scan: Scan, start: int, end: int) -> Iterator[Row]:
    lines = scan.boxes(report["text"].rfind("\n", 0, start) + 1, end)
    for number, boxes in sorted(scan.boxes(start, end).items()):
        address = visit.links.picture(report["id"], number, scan.sha256)
        line_left, *_ = hull(lines[number])
        yield {"address": address, "boxes": boxes, "hull": hull(boxes), "line_left": line_left}
