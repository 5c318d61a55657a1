"""The reports and fields that a question rests on, for the link "Review these"."""

from dataclasses import dataclass, replace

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
    """What the desk is narrowed to. None stands for all reports, or for all fields."""

    arguments: dict[str, object]
    """Those of the desk's address that ask for it."""
    title: str = ""
    address: str = ""
    """The page that asks the question."""
    report_ids: list[str] | None = None
    fields: list[str] | None = None
    """Each as `table.column`."""


def scope_of(visit: Visit) -> Scope:
    scope = _of_saved_query(visit) if visit.text("query") else _of_search(visit)
    if visit.text("fields") == "all":
        return replace(scope, arguments=scope.arguments | {"fields": "all"}, fields=None)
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
    return Scope(arguments, title, address, search.matching_ids(visit), _LISTED_FIELDS + fields)


def _of_saved_query(visit: Visit) -> Scope:
    """The reports that it lists; or, if it gives totals, those that it counts."""
    name = visit.text("query")
    if "reads" not in (query := visit.saved_queries.get(name, {})):
        raise MissingError(f"There is no saved query {name} whose fields are known.")
    parameters = {key: visit.text(key) for key in query["params"] if key != SWITCH}
    cursor = visit.connection.execute(query["sql"], parameters | {SWITCH: ""})
    columns = [description[0] for description in cursor.description]
    if "report" in columns:
        report_ids = sorted({row[columns.index("report")] for row in cursor})
    else:
        condition = query.get("only", {}).get("reports", "true")
        report_ids = visit.column(f"select id from reports where {condition}")
    cursor.close()
    sources = [
        f"{field.partition('.')[0]}.{WORKED_OUT_FROM[field]}"
        for field in query["reads"]
        if field in WORKED_OUT_FROM
    ]
    address = visit.links.table(name, **parameters)
    arguments: dict[str, object] = {"query": name, **parameters}
    return Scope(arguments, f"“{query['title']}”", address, report_ids, query["reads"] + sources)
