"""What the site cannot do by itself, and is given by the command that serves it.

That is drawing the pictures of pages, and storing what is decided at the desk.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from ...schema.records import Shown

PICTURES_FOLDER = "page-images"
"""The folder of a published site that holds the pictures of its pages."""


class Pictures(Protocol):
    def has(self, paths: Sequence[str], sha256: str) -> bool: ...

    def picture(self, paths: Sequence[str], sha256: str, page: int, side: int) -> bytes | None:
        """Give a JPEG of a page of the file with this hash, or None. The first page is 1."""
        ...


class Desk(Protocol):
    editable: dict[str, dict[str, list[str]]]
    parents: dict[str, str]

    def decide(
        self,
        report_id: str,
        typed: Mapping[str, str],
        reason: str,
        sampled: list[str] | None,
        shown: Shown | None,
        settles: str | None,
    ) -> None: ...

    def take_notes(self) -> list[str]: ...

    def undo(self) -> str: ...


class Host(NamedTuple):
    pictures: Pictures | None = None
    desk: Desk | None = None


class WrittenPictures:
    """The pictures that `iccdb site --pages` has written. They come in only one size."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def path(self, sha256: str, page: int) -> Path:
        return self._folder / sha256[:16] / f"{page}.jpg"

    def has(self, paths: Sequence[str], sha256: str) -> bool:
        return self.path(sha256, 1).parent.is_dir()

    def picture(self, paths: Sequence[str], sha256: str, page: int, side: int) -> bytes | None:
        path = self.path(sha256, page)
        return path.read_bytes() if path.is_file() else None
