"""The reports and fields that a question rests on, for the link "Review these"."""

from dataclasses import dataclass, replace
from typing import Any

from ...schema.undoubted import WORKED_OUT_FROM
from .basis import SWITCH
from .pages import search
from .visit import MissingError, Visit

_LISTED_FIELDS = [
    "reports.accident_date",
    "reports.place",
    "reports.state",
    "reports.kind",
    "reports.killed",
    "reports.injured",
    "reports.cause",
    "cause_codes.code",
    "report_railroads.railroad_id",
]
"""What a list of reports and its charts show. Most of the search's filters read only these."""
_FIELDS_OF_FILTER = {
    "blamed": ["responsibilities.position"],
    "safeguard": ["safeguards.device"],
    "construction": ["trains.construction"],
    "how": [
        "trains.speed_min_mph",
        "trains.speed_limit_mph",
        "trains.telescoped",
        "trains.brakes",
    ],
}


@dataclass(frozen=True)
class Scope:
    """What the desk is narrowed to. Fields are written `table.column`."""

    arguments: dict[str, Any]
    """Those of the desk's address that ask for it. With none, the desk is not narrowed."""
    title: str = ""
    address: str = ""
    """The page that asks the question."""
    listed_reports: frozenset[str] = frozenset()
    shown_fields: frozenset[str] | None = None
    """What counts in the reports that the page lists. None stands for every field."""
    weighed_reports: frozenset[str] = frozenset()
    deciding_fields: frozenset[str] = frozenset()
    """What counts even in a report that is not listed, since a misread value may be the reason."""

    def holds(self, report_id: str, fields: list[str]) -> bool:
        """Whether any of these fields of a report is within it."""
        if not self.arguments:
            return True
        if report_id in self.weighed_reports and self.deciding_fields.intersection(fields):
            return True
        is_shown = self.shown_fields is None or not self.shown_fields.isdisjoint(fields)
        return is_shown and report_id in self.listed_reports


def scope_of(visit: Visit) -> Scope:
    scope = _of_saved_query(visit) if visit.text("query") else _of_search(visit)
    if scope.arguments and visit.text("fields") == "all":
        return replace(scope, arguments=scope.arguments | {"fields": "all"}, shown_fields=None)
    return scope


def _of_search(visit: Visit) -> Scope:
    """A railroad's page is the search for that railroad."""
    arguments = search.filters_of(visit) | {"q": visit.text("q")}
    if not (arguments := {name: value for name, value in arguments.items() if value}):
        return Scope({})
    fields = [field for name in arguments for field in _FIELDS_OF_FILTER.get(name, [])]
    title, address = "your search", visit.links.search(**arguments)
    if list(arguments) == ["railroad"]:
        for name in visit.column("select name from railroads where id = :railroad", arguments):
            title, address = name, visit.links.railroad(arguments["railroad"])
    found = frozenset(search.matching_ids(visit))
    return Scope(arguments, title, address, found, frozenset(_LISTED_FIELDS + fields))


def _of_saved_query(visit: Visit) -> Scope:
    name = visit.text("query")
    if "reads" not in (query := visit.saved_queries.get(name, {})):
        raise MissingError(f"There is no saved query {name} whose fields are known.")
    parameters = {key: visit.text(key) for key in query["params"] if key != SWITCH}
    condition = query.get("only", {}).get("reports", "true")
    weighed = frozenset(visit.column(f"select id from reports where {condition}"))
    answer = visit.rows(query["sql"], parameters | {SWITCH: ""})
    gives_totals = bool(answer) and "report" not in answer[0]
    return Scope(
        arguments={"query": name, **parameters},
        title=f"“{query['title']}”",
        address=visit.links.table(name, **parameters),
        listed_reports=weighed if gives_totals else frozenset(row["report"] for row in answer),
        shown_fields=_with_sources(query["reads"]),
        weighed_reports=weighed,
        deciding_fields=_with_sources(query["needs"]),
    )


def _with_sources(fields: list[str]) -> frozenset[str]:
    """With the fields that these are worked out from, such as the date for the year."""
    worked_out = [field for field in fields if field in WORKED_OUT_FROM]
    sources = [f"{field.partition('.')[0]}.{WORKED_OUT_FROM[field]}" for field in worked_out]
    return frozenset(fields + sources)
