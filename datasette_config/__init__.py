"""The site: a Datasette plugin with its templates and static files."""

from os import PathLike
from pathlib import Path

__all__ = ["serve", "write_site"]


def serve(db: str | PathLike[str] = "icc.db", host: str = "127.0.0.1", port: int = 8001) -> None:
    """Serve the database read-only until interrupted.

    Raises `DatabaseError` if the database cannot be used, and `OSError` if the address cannot.
    """
    from . import server  # Datasette takes half a second to import.

    server.run(Path(db), host, port)


def write_site(db: str | PathLike[str], folder: str | PathLike[str]) -> None:
    """Write a folder that plain `datasette FOLDER` serves as the site.

    An earlier site there is replaced. Raises `FileExistsError` if the folder holds something
    else, and `DatabaseError` if the database cannot be used.
    """
    from . import publish

    publish.write_folder(Path(db), Path(folder))
