"""What the plugin tells Datasette.

Datasette's plugins are global to a process, so each hook does nothing for an instance whose
metadata has not turned the site on.
"""

import sqlite3
from collections.abc import Callable, Generator
from typing import Any

from datasette import hookimpl
from datasette.app import Datasette
from datasette.utils.asgi import Request
from markupsafe import Markup

from . import DATABASE, PLUGIN, downloads, fulltext, mistakes
from .base_url import prefix_links_once
from .links import Links
from .pages import desk, home, people, queries, railroads, report, review, scan, search
from .rendering import Renderer

__all__ = ["handle_exception", "prepare_connection", "register_routes", "render_cell", "startup"]

_PAGES = {
    r"/$": home.page,
    r"/search$": search.page,
    r"/report/(?P<id>[^/]+)$": report.page,
    r"/report/(?P<id>[^/]+)/page/(?P<number>\d+)\.jpg$": scan.picture,
    r"/report/(?P<id>[^/]+)/boxes\.json$": scan.boxes,
    r"/railroads$": railroads.index,
    r"/railroad/(?P<id>[^/]+)$": railroads.page,
    r"/people$": people.page,
    r"/review$": review.page,
    r"/review/desk$": desk.page,
    r"/queries$": queries.page,
}


def _is_site(datasette: Datasette) -> bool:
    return PLUGIN in (datasette.metadata("plugins") or {})


@hookimpl
def startup(datasette: Datasette) -> None:
    if _is_site(datasette):
        prefix_links_once(datasette)


@hookimpl
def register_routes(datasette: Datasette) -> list[tuple[str, Callable[..., Any]]]:
    if not _is_site(datasette):
        return []
    renderer = Renderer(datasette)
    pages = _PAGES | {_saved_query_route(datasette): queries.answer}
    return [(route, renderer.view(page)) for route, page in pages.items()] + downloads.ROUTES


def _saved_query_route(datasette: Datasette) -> str:
    """A query that the site's owner has added, or has restricted, keeps Datasette's own page."""
    saved = datasette.metadata("queries", database=DATABASE) or {}
    names = [name for name, query in saved.items() if "needs" in query and "allow" not in query]
    return rf"/{DATABASE}/(?P<saved_query>{'|'.join(names)})$"


@hookimpl(trylast=True)
def prepare_connection(conn: sqlite3.Connection, datasette: Datasette) -> None:
    """The search box on Datasette's own pages reads a query as the site's does."""
    if _is_site(datasette):
        conn.create_function("escape_fts", 1, lambda text: fulltext.match_expression(text) or '""')
        conn.create_function("unaccented", 1, fulltext.unaccented, deterministic=True)


@hookimpl(hookwrapper=True)
def handle_exception(
    datasette: Datasette, request: Request, exception: Exception
) -> Generator[None, Any, None]:
    handlers = yield
    if _is_site(datasette) and isinstance(exception, mistakes.Mistake) and exception.status < 500:
        handlers.force_result([mistakes.answer(datasette, request, exception)])


@hookimpl
def render_cell(
    row: Any, value: Any, column: str, table: str | None, database: str, datasette: Datasette
) -> Markup | None:
    """On Datasette's own pages, turn a report's id or text into a link to the report's page."""
    if database != DATABASE or not isinstance(value, str):
        return None
    if (table, column) == (None, "statement") and _is_site(datasette):
        return Markup.escape(value)  # whole, where Datasette would cut it short
    if (table, column) == (None, "report"):
        report_id, label = value, value
    elif (table, column) == ("reports", "text"):
        report_id, label = row["id"], "Read the report"
    else:
        return None
    if not _is_site(datasette):
        return None
    return Markup('<a href="{}">{}</a>').format(Links(datasette).report(report_id), label)
