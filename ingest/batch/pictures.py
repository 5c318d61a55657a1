"""Pictures of pages, drawn from a source file if its bytes are still those that were read."""

import glob
import io
import os
from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path

from ..errors import SourceError
from ..read import show_page
from ..read.files import SourceFile, find_files
from .executors import LocalPool
from .jobs import is_large_pdf
from .page_runs import with_runs_joined
from .plan import content_hash
from .worker import WorkerError

_SECONDS = 60
_KEPT_PICTURES = 32
_QUALITY = 60


class PagePictures:
    """Draws in a worker process, so that a damaged file cannot end the site."""

    def __init__(self) -> None:
        self._pool = LocalPool(1, _SECONDS)
        self._hash = lru_cache(64)(content_hash)  # a file's size and time are part of the key
        self._drawn = lru_cache(_KEPT_PICTURES)(self._draw)

    def has(self, paths: Sequence[str], sha256: str) -> bool:
        """Whether any of the files is there. Its bytes are checked only when a page is drawn."""
        return any(map(_holders, paths))

    def picture(self, paths: Sequence[str], sha256: str, page: int, side: int) -> bytes | None:
        """A page, from 1, as a JPEG of at most `side` pixels a side; None if it cannot be had."""
        for path in paths:
            found = find_files(_holders(path)).files
            files = with_runs_joined(found) if "*" in path else found
            try:
                for file in files:
                    if file.path == path and self._hash(file) == sha256:
                        one = (file.pages[page - 1], 0) if file.pages else (file, page - 1)
                        return self._drawn(*one, side)
            except (SourceError, WorkerError):
                continue
        return None

    def close(self) -> None:
        self._pool.close()

    def _draw(self, file: SourceFile, page: int, side: int) -> bytes:
        return self._pool.run(partial(_as_jpeg, file, page, side))


def _holders(path: str) -> list[str]:
    """The file itself, the files of its run of pages, or the zip that it lies in."""
    if "*" in path and (pages := glob.glob(glob.escape(path).replace("[*]", "*"))):  # noqa: PTH207
        return pages
    return [str(part) for part in (Path(path), *Path(path).parents) if os.path.isfile(part)]  # noqa: PTH113


def _as_jpeg(file: SourceFile, page: int, side: int) -> bytes:
    content = file.location if is_large_pdf(file) else file.read_bytes()
    picture = show_page(file.path, content, page, side)
    jpeg = io.BytesIO()
    (picture if picture.mode == "L" else picture.convert("RGB")).save(
        jpeg, "JPEG", quality=_QUALITY
    )
    return jpeg.getvalue()
