"""Search: the full text and the names read from it, narrowed by filters."""

import json
import re
from typing import Any

from .. import fulltext
from ..basis import chosen_values, switch_is_on
from ..listing import entries
from ..visit import Page, Row, Visit
from ..wording import sentence, state_name

_PAGE_SIZE = 20
_UNKNOWN = "unknown"
"""Given as the `kind`, `state` or `cause`, this finds the reports in which that was not read."""

_HOW = {
    "overspeed": ("Over the speed limit", "speed_min_mph > speed_limit_mph"),
    "telescoped": ("A car telescoped", "telescoped"),
    "unbraked": ("Brakes not applied", "brakes = 'none'"),
}
_LISTS = {
    "blamed": "select distinct position from responsibilities order by 1",
    "safeguard": "select distinct device from safeguards order by 1",
    "construction": "select distinct construction from trains where construction != '' order by 1",
}
_FILTERS = {
    "from": "year >= :from",
    "to": "year <= :to",
    "state": f"coalesce(state, '{_UNKNOWN}') = :state collate nocase",
    "kind": f"coalesce(kind, '{_UNKNOWN}') = :kind collate nocase",
    "railroad": """id in (
        select report_id from report_railroads join railroads on railroads.id = railroad_id
        where :railroad collate nocase in (railroads.id, name))""",
    "cause": f"""(id in (
        select report_id from cause_codes
        where cause_group = lower(:cause) or instr(code, upper(:cause)) = 1)
        or :cause = '{_UNKNOWN}'
          and id not in (select report_id from cause_codes where code is not null))""",
    "county": "county = :county collate nocase",
    "blamed": "id in (select report_id from responsibilities where position = :blamed)",
    "safeguard": "id in (select report_id from safeguards where device = :safeguard)",
    "construction": "id in (select report_id from trains where construction = :construction)",
    "how": "id in (select report_id from trains where case :how {} end)".format(
        " ".join(f"when '{name}' then {condition}" for name, (_, condition) in _HOW.items())
    ),
    "area": "latitude >= :south and latitude < :north and longitude >= :west and longitude < :east",
}
_FILTERED_COLUMNS = {
    "reports": "year accident_date state kind county latitude longitude killed injured",
    "report_railroads": "report_id railroad_id",
    "cause_codes": "report_id code cause_group",
    "responsibilities": "report_id position",
    "safeguards": "report_id device",
    "trains": "report_id construction speed_min_mph speed_limit_mph telescoped brakes",
}
"""What the filters and orders read. A chart leads here, so its doubted values can be left out."""
_AREA = re.compile(",".join([r"(-?[0-9]{1,3}(?:\.[0-9]+)?)"] * 4))

_ORDERS = {
    "oldest": "accident_date nulls last, id",
    "newest": "accident_date desc, id",
    "deadliest": "killed desc, injured desc, id",
}
_MOST_RANKED = 1000
"""Words found in more reports than this cannot tell them apart, and are slow to rank."""

_IS_ASKED = "{0} = :plain collate nocase or {0} glob '*[^ -~]*' and unaccented({0}) = :plain"
"""SQL for a name that is the query, whatever its accents. Few names have any."""
_NAMED = f"""
    select id as report_id, 'Investigation ' || investigation_number as label from reports
      where investigation_number = :q
    union all
    select id, 'Place: ' || place from reports where {_IS_ASKED.format("place")}
    union all
    select id, 'Weather: ' || coalesce(weather, :plain) from reports where weather_category = :plain
    union all
    select report_id, 'Engine ' || number from engines
      join trains on trains.id = train_id where number = upper(:engine)
    union all
    select report_id, name || coalesce(', ' || role, '') from people
      where rowid in (select rowid from people where {_IS_ASKED.format("name")})
"""
_STATEMENTS = """
    select name, role, min(start_char) as start_char, end_char
    from statements join people on people.id = person_id
    where statements.report_id = ? and name = ? collate nocase group by person_id
"""


def page(visit: Visit) -> Page:
    query = visit.text("q")
    expression = fulltext.match_expression(query)
    filters = filters_of(visit)
    sort = visit.text("sort") if visit.text("sort") in _ORDERS else ""
    found = _filtered(visit, filters, _ORDERS[sort or "oldest"])
    named = _named(visit, query) if expression else {}
    if expression:
        found = _matching(visit, expression, found, named, rank=not sort)
    pager = visit.pager(len(found), _PAGE_SIZE)
    results = entries(visit, [report["id"] for report in pager.cut(found)])
    rowids = [result["rowid"] for result in results]
    snippets = fulltext.snippets(visit, expression, rowids) if expression else {}
    for result in results:
        result["named"] = named.get(result["id"])
        result["statements"] = (
            visit.rows(_STATEMENTS, [result["id"], query.split()[-1]]) if query else []
        )
        result["snippet"] = snippets.get(result["rowid"])
    return Page(
        "search",
        {
            "query": query,
            "has_words": bool(expression),
            "filters": filters,
            "sort": sort,
            "is_undoubted": switch_is_on(visit.arguments),
            "choices": _choices(visit),
            "results": results,
            "pager": pager,
        },
    )


def matching_ids(visit: Visit) -> list[str]:
    """The ids of all the reports that the search finds."""
    found = _filtered(visit, filters_of(visit), "id")
    if expression := fulltext.match_expression(visit.text("q")):
        found = _matching(visit, expression, found, _named(visit, visit.text("q")), rank=False)
    return [report["id"] for report in found]


def filters_of(visit: Visit) -> dict[str, Any]:
    """The filters that were given a usable value."""
    values: dict[str, Any] = {name: visit.text(name) for name in _FILTERS}
    values |= {"from": visit.number("from"), "to": visit.number("to")}
    if not _AREA.fullmatch(values["area"]):
        del values["area"]
    return {name: value for name, value in values.items() if value}


def _filtered(visit: Visit, filters: dict[str, Any], order: str) -> list[Row]:
    parameters = dict(filters)
    if "area" in filters:
        edges = map(float, filters["area"].split(","))
        parameters.update(zip(("south", "west", "north", "east"), edges, strict=True))
    conditions = " and ".join(_FILTERS[name] for name in filters) or "true"
    sql = f"select rowid, id from reports where {conditions} order by {order}"
    columns = {table: names.split() for table, names in _FILTERED_COLUMNS.items()}
    return visit.rows(chosen_values(visit, columns) + sql, parameters)


def _matching(
    visit: Visit, expression: str, reports: list[Row], named: dict[str, str], rank: bool
) -> list[Row]:
    """Keep the reports whose text matches the query, or that `_named` has found.

    If they are ranked, the named ones come first.
    """
    matches = "from reports_fts where reports_fts match ?"
    scores = dict.fromkeys(visit.column(f"select rowid {matches}", [expression]), 0.0)
    found = [report for report in reports if report["rowid"] in scores or report["id"] in named]
    if not rank:
        return found
    if len(scores) <= _MOST_RANKED:
        ranks = visit.rows(f"select rowid, rank {matches}", [expression])
        scores = {row["rowid"]: row["rank"] for row in ranks}
    return sorted(found, key=lambda row: (row["id"] not in named, scores.get(row["rowid"], 0.0)))


def _named(visit: Visit, query: str) -> dict[str, str]:
    """Reports whose number, place, weather, engine, person or railroad is the query, and which.

    This finds corrected values, and railroads that the text spells in another way.
    """
    name = query.strip('"“”').replace("’", "'")
    engine = re.sub(r"(?i)^(engine|locomotive|eng\.?)\s+(no\.?\s*)?", "", name)
    railroads = [
        railroad["id"]
        for railroad in visit.rows("select id, name from railroads")
        if _letters(name) in _railroad_names(railroad["name"])
    ]
    asked = {"q": name, "plain": fulltext.unaccented(name), "engine": engine}
    rows = visit.rows(_NAMED, asked) + visit.rows(
        "select report_id, name as label from report_railroads"
        " join railroads on railroads.id = railroad_id"
        " where railroad_id in (select value from json_each(?))",
        [json.dumps(railroads)],
    )
    return {row["report_id"]: row["label"] for row in reversed(rows)}


def _railroad_names(name: str) -> set[str]:
    """The ways to type a railroad: its name, and its initials if they hold an ampersand (`b&o`)."""
    initials = "".join(word[0] for word in name.lower().split())
    return {_letters(name), initials} if "&" in initials else {_letters(name)}


def _letters(name: str) -> str:
    return re.sub(r"[^\w&]", "", name.lower().replace(" and ", "&"))


def _choices(visit: Visit) -> dict[str, dict[str, str]]:
    """The choices in each filter's menu, as a label for each value."""
    pairs = visit.rows("select distinct state, kind from reports")
    states = sorted({row["state"] for row in pairs} - {None}, key=state_name)
    kinds = sorted({row["kind"] for row in pairs} - {None})
    railroads = visit.rows(
        "select id, name from railroads"
        " where id in (select railroad_id from report_railroads) order by name collate nocase"
    )
    causes = {}
    for row in visit.rows("select * from cause_codes group by code order by code"):
        causes[row["cause_group"]] = f"{sentence(row['cause_group'])}: any"
        causes[row["code"]] = f"{row['code']} {row['description']}"
    return {
        "state": {code: state_name(code) for code in states} | {_UNKNOWN: "Not read"},
        "railroad": {row["id"]: row["name"] for row in railroads},
        "kind": {kind: sentence(kind) for kind in kinds} | {_UNKNOWN: "Not read"},
        "cause": causes | {_UNKNOWN: "Not coded"},
        "how": {name: label for name, (label, _) in _HOW.items()},
        **{name: {v: sentence(v) for v in visit.column(sql)} for name, sql in _LISTS.items()},
    }
