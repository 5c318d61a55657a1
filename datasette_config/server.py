"""Serving the site straight from a database file, which an ingest may be writing."""

import gc
import ipaddress
import logging
import os
import socket
import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import uvicorn
from datasette.app import Datasette
from datasette.database import Database
from datasette.plugins import pm
from datasette.utils.asgi import Request, Response

from ..schema.database import open_database
from ..schema.migration import in_this_format
from .configuration import LOADER_NAME, PACKAGE, SETTINGS, metadata
from .editing import App, Editing
from .plugin import DATABASE, hooks
from .plugin.host import Host


class _ReadOnlyDatabase(Database):
    """Opens the file itself, since Datasette cannot open a name with `?`, `#` or `%` in it."""

    def __init__(self, site: Datasette, path: Path) -> None:
        super().__init__(site, str(path))
        self._file, self._first = path, path.stat()

    def connect(self, write: bool = False) -> sqlite3.Connection:
        return open_database(self._file)

    async def execute_fn(self, fn: Callable[[sqlite3.Connection], Any]) -> Any:
        """Run a query on the file that now has the name, in case the user has replaced it."""

        def on_present_file(kept: sqlite3.Connection) -> Any:
            if not self._file.exists() or os.path.samestat(self._first, self._file.stat()):
                return fn(kept)
            with closing(self.connect()) as fresh:
                self.ds._prepare_connection(fresh, self.name)
                return fn(fresh)

        return await super().execute_fn(on_present_file)


def open_site(db: Path, lent: Host | None = None) -> Datasette:
    """The site as a Datasette instance, with the database named `icc`."""
    open_database(db).close()
    # Under the name that a written folder uses, so that one process never holds the plugin twice.
    if not pm.has_plugin(LOADER_NAME):
        pm.register(hooks, name=LOADER_NAME)
    site = Datasette(
        metadata=metadata(),
        settings=SETTINGS,
        template_dir=str(PACKAGE / "templates"),
        static_mounts=[("static", str(PACKAGE / "static"))],
    )
    vars(site)["iccdb_host"] = lent or Host()
    site.remove_database("_memory")
    site.add_database(_ReadOnlyDatabase(site, db.resolve()), name=DATABASE)
    return site


def run(db: Path, host: str, port: int, lent: Host) -> None:
    """Serve the site until interrupted."""
    with in_this_format(db) as current:
        _serve(current, host, port, lent, is_copy=current != db)


def _serve(db: Path, host: str, port: int, lent: Host, is_copy: bool) -> None:
    site = open_site(db, lent)
    app = Editing(site.app(), lent.desk) if lent.desk else site.app()
    gc.freeze()  # Or a page now and then waits 100 ms while the libraries' objects are swept.
    with _listen(host, port) as listener, suppress(KeyboardInterrupt):
        bound_address, bound_port = listener.getsockname()[:2]
        is_private = _is_loopback(bound_address)
        app = for_this_machine_only(app, host) if is_private else app
        server = uvicorn.Server(uvicorn.Config(app, lifespan="on", access_log=False))
        log = logging.getLogger("uvicorn.error")
        address = f"[{host}]" if ":" in host else host
        first_page = "review/desk" if lent.desk else ""
        log.info("Serving at http://%s:%s/%s (Ctrl-C to stop)", address, bound_port, first_page)
        if not is_private:
            log.warning(
                "Anyone who can reach this machine can read the whole database, with the paths of"
                " your files. To publish it without them, use `iccdb site`"
            )
        if is_copy:
            log.info(
                "This is a copy, as the database is of an earlier format; an ingest updates it"
            )
        server.run(sockets=[listener])


def for_this_machine_only(app: App, own_name: str) -> App:
    """Refuse requests that are addressed to any other name than this machine's own.

    A web page can point its own name at 127.0.0.1, and so read a site that listens only there.
    """

    async def guarded(scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] == "http":
            name = _without_port(Request(scope, receive).headers.get("host", ""))
            if name not in ("localhost", own_name.lower()) and not _is_loopback(name):
                refusal = Response.text("This site answers only as localhost.", status=403)
                return await refusal.asgi_send(send)
        return await app(scope, receive, send)

    return guarded


def _without_port(host_header: str) -> str:
    try:
        return urlsplit(f"//{host_header}").hostname or ""
    except ValueError:
        return ""


def _is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return False


def _listen(host: str, port: int) -> socket.socket:
    """Bind the port here, because uvicorn would end the process if it could not."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        raise OSError(f"cannot serve on {host}, port {port}: {error}") from error
    # Connections inherit this; without it each answer waits 40 ms between headers and body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
