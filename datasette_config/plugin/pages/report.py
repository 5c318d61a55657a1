"""A report: its facts beside its text."""

from collections import defaultdict

from ....schema.records import rows_of
from ..facts import Facts
from ..figures.lamps import lamps
from ..figures.line import diagrams
from ..scans import Scan
from ..text_pane import Span, segmented
from ..unmatched import edition
from ..visit import MissingError, Page, Row, Visit

_TABLES = {
    "report_railroads": "role, rowid",
    "operation_methods": "rowid",
    "casualties": "rowid",
    "people": "rowid",
    "findings": "position",
    "cause_codes": "code",
    "quoted_rules": "rowid",
    "sections": "start_char",
    "trains": "position",
    "engines": "position",
    "consist_cars": "position",
    "road_vehicles": "rowid",
    "movements": "position",
    "train_orders": "rowid",
    "order_deliveries": "rowid",
    "order_instructions": "position",
    "stations": "position",
    "signals": "rowid",
    "signal_aspects": "rowid",
    "distances": "rowid",
    "track_features": "rowid",
    "undelivered_orders": "rowid",
    "views": "rowid",
    "responsibilities": "rowid",
    "broken_rules": "rowid",
    "safeguards": "rowid",
    "statements": "start_char",
    "checks": "name",
    "check_sides": "comparison, rowid",
    "evidence": "start_char",
    "corrections": "field",
    "doubts": "table_name != 'reports', table_name, row_id, column_name",
    "second_readings": "model",
}
"""The tables that the page shows, each with the order of its rows."""

_WITHOUT_IDS = ("evidence", "corrections", "doubts", "second_readings")


def page(visit: Visit) -> Page:
    report = _find(visit, visit.text("id"))
    rows = {table: _rows(visit, table, report["id"]) for table in _TABLES}
    asked, scan = visit.span("words"), Scan.of(visit.connection, report["id"])
    spans: list[Span] = [asked] if asked else []
    spans += [
        (row["start_char"], row["end_char"])
        for row in rows["evidence"] + rows["check_sides"] + rows["sections"] + rows["statements"]
        if None not in (row["start_char"], row["end_char"])
    ]
    railroads = visit.rows(
        "select railroads.id, name from railroads join report_railroads"
        " on railroads.id = railroad_id where report_id = ?",
        [report["id"]],
    )
    sources = visit.rows(
        "select path, read_method, is_chosen, url, doi from sources join report_sources"
        " on sources.id = source_id where report_id = ? order by is_chosen desc, path",
        [report["id"]],
    )
    is_typed = any(source["is_chosen"] and source["read_method"] == "text" for source in sources)
    namesakes = visit.column(
        "select id from reports where investigation_number = ? and id != ? order by id",
        [report["investigation_number"], report["id"]],
    )
    return Page(
        "report",
        {
            "report": report,
            "rows": rows,
            "facts": Facts(report["id"], rows),
            "doubted": _doubted(report, rows),
            "text": segmented(report["text"], spans, has_markup=is_typed),
            "asked_words": visit.text("words") if asked else "",
            "scan": scan if visit.host.pictures else None,
            "has_file": scan and scan.can_be_drawn(visit.host.pictures),
            "editing": visit.host.desk,
            "edition": edition(visit, report["id"]),
            "railroad_names": {row["id"]: row["name"] for row in railroads},
            "sources": sources,
            "namesakes": namesakes,
            "diagrams": diagrams(report, rows),
            "lamps": lamps,
            "casualties": _casualty_table(rows["casualties"]),
            "narrative_totals": _narrative_totals(rows["casualties"]),
            "url": visit.url,
        },
    )


def _find(visit: Visit, report_id: str) -> Row:
    """Find a report by its id, or else by its investigation number.

    An id changes when its number turns out to be shared, and old links must still work.
    """
    found = visit.rows("select * from reports where id = lower(?)", [report_id]) or visit.rows(
        "select * from reports where investigation_number = ? order by id limit 1",
        [visit.number("id")],
    )
    if not found:
        raise MissingError(f"There is no report {report_id} in this database.")
    return found[0] | {"table": "reports"}


def _rows(visit: Visit, table: str, report_id: str) -> list[Row]:
    own = "report_id = :id" if table in _WITHOUT_IDS else rows_of(":id")
    return visit.rows(
        f"select *, '{table}' as \"table\" from {table} where {own} order by {_TABLES[table]}",
        {"id": report_id},
    )


def _doubted(report: Row, rows: dict[str, list[Row]]) -> list[tuple[Row, Row]]:
    """Each doubt, with the row that it is about."""
    tables = rows | {"reports": [report]}
    return [
        (doubt, row)
        for doubt in rows["doubts"]
        for row in tables.get(doubt["table_name"], ())
        if row["id"] == doubt["row_id"]
    ]


def _casualty_table(casualties: list[Row]) -> dict[str, dict[str, list[Row]]]:
    """The narrative's groups by category, then by outcome."""
    table: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for group in casualties:
        table[group["category"] or "not legible"][group["outcome"]].append(group)
    return table


def _narrative_totals(casualties: list[Row]) -> dict[str, int | None]:
    """Add up the narrative's killed and its injured.

    A total is None if a group's figure could not be read, or if no group has that outcome.
    """
    totals = {}
    for outcome in ("killed", "injured"):
        counts = [group["count"] for group in casualties if group["outcome"] == outcome]
        totals[outcome] = sum(counts) if counts and None not in counts else None
    return totals
