"""Serves the picture of a scanned page, and the boxes that mark given words on it."""

from collections.abc import Callable

from datasette.utils.asgi import Response

from ..scans import Scan
from ..visit import MissingError, Visit

_SIDE, _LARGE_SIDE = 1500, 3000  # pixels


def picture(visit: Visit) -> Callable[[], Response]:
    """Look the page up now, and leave the drawing for later, so that it holds up no other page."""
    scan, page, pictures = _scan(visit), visit.number("number") or 0, visit.host.pictures
    if page not in scan.pages or not pictures:
        raise MissingError("There is no such page.")
    side = _LARGE_SIDE if visit.text("size") == "large" else _SIDE

    def draw() -> Response:
        if not (jpeg := pictures.picture(scan.paths, scan.sha256, page, side)):
            raise MissingError("The source file has gone, or is no longer the one that was read.")
        # The address holds the file's hash, so the picture may be kept.
        return Response(jpeg, headers={"Cache-Control": "max-age=3600"}, content_type="image/jpeg")

    return draw


def boxes(visit: Visit) -> Response:
    return Response.json(_scan(visit).boxes(*visit.span("words") or (0, 0)))


def _scan(visit: Visit) -> Scan:
    if not (scan := Scan.of(visit.connection, visit.text("id"))):
        raise MissingError(f"There are no pages of report {visit.text('id')}.")
    return scan
