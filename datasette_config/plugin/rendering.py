"""Turns a page function into a Datasette view."""

import asyncio
import sqlite3
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import unquote

from datasette.app import Datasette
from datasette.utils.asgi import Request, Response
from jinja2 import Environment, StrictUndefined

from . import DATABASE, wording
from .host import PICTURES_FOLDER, Host, WrittenPictures
from .links import Links
from .visit import MissingError, Page, Visit

SlowWork = Callable[[], Response]
"""What a page has left to do once it needs the database no longer, such as drawing a scan."""
PageFunction = Callable[[Visit], Page | Response | SlowWork]

_SLOW_THREADS = 4


class Renderer:
    """Runs a page's queries and fills in its template.

    Both are done in Datasette's SQL threads. There are few of those, so slow work has its own.
    """

    def __init__(self, datasette: Datasette) -> None:
        self._datasette = datasette
        self._links = Links(datasette)
        self._slow_threads = ThreadPoolExecutor(_SLOW_THREADS)
        folder = datasette.config_dir and datasette.config_dir / PICTURES_FOLDER
        self._host = Host(WrittenPictures(folder) if folder and folder.is_dir() else None)
        self._templates = Environment(
            loader=datasette.jinja_env.loader, autoescape=True, undefined=StrictUndefined
        )
        self._templates.filters.update(wording.FILTERS)
        self._templates.globals.update(links=self._links, urls=datasette.urls)
        # Compiling takes longer than rendering: the first visitor should not wait for it.
        for name in self._templates.list_templates(filter_func=lambda name: "site/" in name):
            self._templates.get_template(name)

    def view(self, page: PageFunction) -> Callable[[Request], Awaitable[Response]]:
        async def respond(request: Request) -> Response:
            datasette = self._datasette
            await datasette.ensure_permissions(
                request.actor, [("view-database", DATABASE), "view-instance"]
            )
            arguments = {name: request.args[name] for name in request.args}
            arguments |= {name: unquote(value) for name, value in request.url_vars.items()}
            path = request.scope.get("route_path", request.path)
            url = datasette.absolute_url(request, self._links.page(path.removeprefix("/")))
            queries = await datasette.get_canned_queries(DATABASE, request.actor)
            host = getattr(datasette, "iccdb_host", self._host)

            def read(connection: sqlite3.Connection) -> Response | SlowWork:
                return self._answer(
                    page, Visit(connection, self._links, arguments, url, queries, host)
                )

            try:
                answer = await datasette.get_database(DATABASE).execute_fn(read)
                if isinstance(answer, Response):
                    return answer
                return await asyncio.wrap_future(self._slow_threads.submit(answer))
            except MissingError as error:
                return self._render(Page("missing", {"message": str(error)}), status=404)

        return respond

    def _answer(self, page: PageFunction, visit: Visit) -> Response | SlowWork:
        # One transaction: an ingest may replace a report between two of a page's queries.
        visit.connection.execute("begin")
        try:
            content = page(visit)
        finally:
            visit.connection.rollback()
        return self._render(content) if isinstance(content, Page) else content

    def _render(self, page: Page, status: int = 200) -> Response:
        template = self._templates.get_template(f"site/{page.template}.html")
        return Response.html(template.render(page.context), status=status)
