"""The site: a Datasette plugin with its templates and static files."""

from os import PathLike
from pathlib import Path

from .plugin.host import Desk, Host, Pictures

__all__ = ["serve", "write_site"]


def serve(
    db: str | PathLike[str] = "icc.db",
    host: str = "127.0.0.1",
    port: int = 8001,
    *,
    pages: Pictures | None = None,
) -> None:
    """Serve the database read-only until interrupted, with page images if `pages` can draw them.

    Raises `DatabaseError` if the database cannot be used, and `OSError` if the address cannot.
    """
    from . import server  # Datasette takes half a second to import.

    server.run(Path(db), host, port, Host(pages))


def review(db: Path, port: int, desk: Desk, pages: Pictures) -> None:
    """Serve the site to this machine only, with editing on."""
    from . import server

    server.run(db, "127.0.0.1", port, Host(pages, desk))


def write_site(
    db: str | PathLike[str], folder: str | PathLike[str], *, pages: Pictures | None = None
) -> list[str]:
    """Write a folder that plain `datasette FOLDER` serves as the site.

    An earlier site there is replaced. Returns the files of which `pages` could not draw all.
    Raises `FileExistsError` if the folder holds something else, and `DatabaseError` if the
    database cannot be used.
    """
    from . import publish

    return publish.write_folder(Path(db), Path(folder), pages)
