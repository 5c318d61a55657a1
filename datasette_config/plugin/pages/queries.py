"""The list of saved queries, and the page on which each gives its answer."""

from collections import defaultdict
from dataclasses import replace
from datetime import date

from ..basis import SWITCH, Basis, doubted_ids, query_basis, report_of, switch_is_on
from ..queue import doubts_and_failures
from ..scope import scope_of
from ..visit import Page, Row, Visit

_PAGE_SIZE = 200


def page(visit: Visit) -> Page:
    return Page("queries", {"queries": visit.saved_queries})


def answer(visit: Visit) -> Page:
    query = visit.saved_queries[visit.text("saved_query")]
    is_undoubted = switch_is_on(visit.arguments)
    parameters = {name: visit.text(name) for name in query["params"] if name != SWITCH}
    arguments = parameters | {SWITCH: "1" if is_undoubted else ""}
    rows = visit.rows(query["sql"], arguments)
    pager = visit.pager(len(rows), _PAGE_SIZE)
    [counts] = visit.rows("select total(invented) as invented, count(*) as reports from reports")
    basis = query_basis(visit.connection, query, is_undoubted)
    return Page(
        "answer",
        {
            "query": query,
            "parameters": parameters,
            "arguments": arguments,
            "rows": pager.cut(rows),
            "pager": pager,
            "in_doubt": _in_doubt(visit, query, {row.get("report") for row in pager.cut(rows)}),
            "basis": basis,
            "needs_review": _needs_review(visit, query, parameters, basis),
            "counts": counts,
            "url": visit.url,
            "today": date.today().isoformat(),
        },
    )


def _needs_review(visit: Visit, query: Row, parameters: Row, basis: Basis) -> bool:
    """Whether the desk holds anything for this question. The queue is slow, so it is asked last."""
    if basis.all_fields.doubted or basis.all_fields.in_failed_checks:
        return True
    at_desk = replace(visit, arguments=parameters | {"query": query["name"]})
    return bool(doubts_and_failures(at_desk, scope_of(at_desk)))


def _in_doubt(visit: Visit, query: Row, shown: set[str | None]) -> dict[str, list[str]]:
    """For each report that is shown, those of its doubted fields that the query reads."""
    fields = defaultdict(list)
    for field in query["reads"]:
        for report_id in set(map(report_of, doubted_ids(visit.connection, field))) & shown:
            fields[report_id].append(field)
    return dict(fields)
