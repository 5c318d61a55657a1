"""Downloads of Datasette's tables and queries: never cut in silence, and safe in a spreadsheet.

Datasette 0.65 has no hook for CSV, so its views are subclassed. They still parse the request and
check permissions; only the writing is ours.
"""

import csv
import io
import sqlite3
from collections.abc import AsyncIterator, Iterable, Sequence
from contextlib import closing
from dataclasses import asdict
from typing import Any

from datasette.app import Datasette
from datasette.database import QueryInterrupted
from datasette.utils import InvalidSql, sqlite_timelimit
from datasette.utils.asgi import AsgiStream, Request, Response
from datasette.views.base import DatasetteError, DataView
from datasette.views.database import DatabaseView
from datasette.views.row import RowView
from datasette.views.table import TableView

from ...schema.spreadsheet import safe_cell
from .basis import SWITCH, query_basis, switch_is_on

_MOST_JSON_ROWS = 50_000
_MEGABYTE = 1024 * 1024
_TIME_LIMIT_FACTOR = 5
"""A whole download may take this many times the limit on a page's SQL."""


class _CutError(Exception):
    """Why the rest of a download is missing."""


class _CsvView(DataView):
    ds: Any

    async def as_csv(self, request: Request, database: str) -> Any:
        request = _for_download(request)
        first = await self._first_page(request)
        if isinstance(first, Response):
            return first

        async def write(stream: Any) -> None:
            if request.args.get("_header") != "off":
                await stream.write(_line(_headings(first)))
            count = 0
            try:
                async for lines in self._batches(request, first):
                    await stream.write("".join(lines))
                    count += len(lines)
            except _CutError as reason:
                note = f"CUT HERE: this download stops after {count} rows, because {reason}."
                await stream.write(_line([note] + [""] * (len(_headings(first)) - 1)))

        headers = {"Access-Control-Allow-Origin": "*"} if self.ds.cors else {}
        name = request.url_vars.get("table", database)
        headers["Content-Disposition"] = f'attachment; filename="{name}.csv"'
        return AsgiStream(write, headers=headers, content_type="text/csv; charset=utf-8")

    async def _first_page(self, request: Request) -> Any:
        try:
            answer = await self.data(request)
        except QueryInterrupted as error:
            raise DatasetteError("The query took too long.", status=400) from error
        except (sqlite3.OperationalError, InvalidSql) as error:
            raise DatasetteError(str(error), title="Invalid SQL", status=400) from error
        if isinstance(answer, Response):
            return answer
        page = answer[0]
        if page.get("error"):
            raise DatasetteError(page["error"], title="Invalid SQL", status=400)
        if "rows" not in page:
            raise DatasetteError("Name a table or a query to download.", status=400)
        return page

    async def _batches(self, request: Request, page: dict[str, Any]) -> AsyncIterator[list[str]]:
        budget = _Budget(self.ds.setting("max_csv_mb"))
        may_stream = self.ds.setting("allow_csv_stream")
        if may_stream and page.get("truncated") and "table" not in page:
            lines, reason = await self._whole_query(page, budget)
            yield lines
            if reason:
                raise reason
            return
        one_page = request.args.get("_size") != "max" and not request.args.get("_stream")
        while True:
            lines = [_line(_cells(row, page)) for row in page["rows"]]
            yield lines
            if not page.get("next") and ("table" in page or not page.get("truncated")):
                return
            if not may_stream:
                raise _CutError("this site gives one page of rows at a time")
            if one_page:
                raise _CutError("_size in the address asks for no more")
            budget.spend(lines)
            try:
                page, *_ = await self.data(request, _next=page["next"])  # type: ignore[call-arg]
            except (QueryInterrupted, sqlite3.Error) as error:
                raise _CutError("the next rows could not be read in time") from error

    async def _whole_query(
        self, page: dict[str, Any], budget: "_Budget"
    ) -> tuple[list[str], _CutError | None]:
        """Runs a query again without Datasette's limit on rows, since it cannot be paged."""
        query = page["query"]

        def read(connection: sqlite3.Connection) -> tuple[list[str], _CutError | None]:
            lines: list[str] = []
            time_limit = sqlite_timelimit(
                connection, self.ds.sql_time_limit_ms * _TIME_LIMIT_FACTOR
            )
            try:
                with time_limit, closing(connection.execute(query["sql"], query["params"])) as rows:
                    for row in rows:
                        budget.spend(lines[-1:])
                        lines.append(_line(row))
            except _CutError as reason:
                return lines, reason
            except sqlite3.Error as error:
                return lines, _CutError(f"the query failed or ran out of time ({error})")
            return lines, None

        return await self.ds.get_database(page["database"]).execute_fn(read)


class _JsonView(DataView):
    ds: Any

    async def data(self, request: Request, **options: Any) -> Any:
        answer = await self._rows(request, **options)
        if not isinstance(answer, Response):
            await self._add_basis(request, answer[0])
        return answer

    async def _add_basis(self, request: Request, page: dict[str, Any]) -> None:
        """Say what a saved query rests on, as its page does."""
        name = request.url_vars.get("table")
        query = await self.ds.get_canned_query(page["database"], name, request.actor)
        if query and "needs" in query:
            is_undoubted = switch_is_on({SWITCH: request.args.get(SWITCH) or ""})
            basis = await self.ds.get_database(page["database"]).execute_fn(
                lambda db: query_basis(db, query, is_undoubted)
            )
            page["rests_on"] = asdict(basis) | {"sentence": basis.sentence}

    async def _rows(self, request: Request, **options: Any) -> Any:
        """Fetch a page of rows, or every row if the shape has nowhere to say that more follow."""
        is_bare = request.args.get("_shape") in ("array", "arrayfirst", "object")
        if not is_bare or request.args.get("_size") or request.args.get("_next"):
            return await super().data(request, **options)
        request = _for_download(request)
        answer: Any = await super().data(request, **options)
        if isinstance(answer, Response) or "rows" not in (page := answer[0]):
            return answer
        rows, more = list(page["rows"]), page.get("next")
        if page.get("truncated") and "table" not in page:
            query, database = page["query"], self.ds.get_database(page["database"])
            sql = f"select * from ({query['sql'].rstrip('; ')}\n) limit {_MOST_JSON_ROWS + 1}"
            rows = (await database.execute(sql, query["params"])).rows
        while more and len(rows) <= _MOST_JSON_ROWS:
            later: Any = await super().data(request, _next=more)  # type: ignore[call-arg]
            rows, more = rows + list(later[0]["rows"]), later[0].get("next")
        if len(rows) > _MOST_JSON_ROWS:
            raise DatasetteError(f"Over {_MOST_JSON_ROWS:,} rows: take them as CSV.", status=400)
        page.update(rows=rows, next=None, next_url=None, truncated=False)
        return answer


class _Budget:
    """Stops a download when it reaches Datasette's `max_csv_mb`, where 0 means no limit."""

    def __init__(self, megabytes: int) -> None:
        self._megabytes = megabytes
        self._spent = 0

    def spend(self, lines: list[str]) -> None:
        self._spent += sum(map(len, lines))
        if self._megabytes and self._spent > self._megabytes * _MEGABYTE:
            raise _CutError(f"it reached the site's limit of {self._megabytes} MB")


def _for_download(request: Request) -> Request:
    """Change a request so that it asks for the largest pages, and for no facets or counts."""
    defaults = {"_nofacet": "1", "_nocount": "1", "_size": "max"}
    added = [f"{name}={value}" for name, value in defaults.items() if not request.args.get(name)]
    query = "&".join([*added, request.query_string]).encode("latin-1")
    return Request(dict(request.scope, query_string=query), request.receive)


def _headings(page: dict[str, Any]) -> list[str]:
    labelled = page.get("expanded_columns") or ()
    return [
        heading
        for column in page["columns"]
        for heading in ([column, f"{column}_label"] if column in labelled else [column])
    ]


def _cells(row: Sequence[Any], page: dict[str, Any]) -> list[Any]:
    labelled = page.get("expanded_columns") or ()
    cells = []
    for column, cell in zip(page["columns"], row, strict=True):
        if column not in labelled:
            cells.append(cell)
        elif isinstance(cell, dict):
            cells += [cell["value"], cell["label"]]
        else:
            cells += [cell, None]
    return cells


def _line(cells: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(
        cell.hex() if isinstance(cell, bytes) else safe_cell(cell) for cell in cells
    )
    return line.getvalue()


def _route(path: str, view: type[DataView], format: str = "csv") -> tuple[str, Any]:
    our_view = type(view.__name__, (_CsvView if format == "csv" else _JsonView, view), {})

    async def respond(datasette: Datasette, request: Request) -> Any:
        return await our_view(datasette).dispatch_request(request)

    return rf"/(?!-/)(?P<database>[^/.]+){path}\.(?P<format>{format})$", respond


ROUTES = [
    _route("", DatabaseView),
    _route("/(?P<table>[^/.]+)", TableView),
    _route("", DatabaseView, "json"),
    _route("/(?P<table>[^/.]+)", TableView, "json"),
    _route("/(?P<table>[^/]+)/(?P<pks>[^/]+)", RowView),
]
