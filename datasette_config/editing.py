"""Stands before the site under `iccdb review`: takes decisions, and keeps other sites out."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from datasette.utils.asgi import Request, Response

from ..schema.errors import DatabaseError, IccdbError
from ..schema.records import Shown
from .plugin.host import Desk

App = Callable[[Any, Any, Any], Awaitable[None]]

_MOST_NOTES = 5
_OWN_NAMES = ("127.0.0.1", "localhost")
_NOT_FOR_OTHER_SITES = [
    (b"x-frame-options", b"DENY"),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"x-content-type-options", b"nosniff"),
]


class Editing:
    def __init__(self, site: App, desk: Desk) -> None:
        self._site, self._desk = site, desk
        self._writer = ThreadPoolExecutor(1)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            return await self._site(scope, receive, send)

        async def send_guarded(message: dict[str, Any]) -> None:
            if message["type"] == "http.response.start":
                message = message | {"headers": [*message["headers"], *_NOT_FOR_OTHER_SITES]}
            await send(message)

        request = Request(scope, receive)
        if not _is_from_this_site(request):
            answer = Response.text("Only the review's own pages may ask this.", status=403)
        elif request.method == "POST" and request.path in ("/review/decide", "/review/undo"):
            answer = await self._write(request)
        else:
            return await self._site(scope, receive, send_guarded)
        return await answer.asgi_send(send_guarded)

    async def _write(self, request: Request) -> Response:
        work: Callable[[], str | None] = self._desk.undo
        if request.path.endswith("decide"):
            if not (decision := _decision(await request.post_body())):
                return Response.json({"error": "That is not a decision."}, status=400)
            work = partial(self._desk.decide, *decision)
        return await asyncio.wrap_future(self._writer.submit(self._answer, work))

    def _answer(self, work: Callable[[], str | None]) -> Response:
        try:
            answer, status = {"report": work()}, 200
        except IccdbError as error:
            answer = {"error": f"Nothing was changed: {error}."}
            status = 409 if isinstance(error, DatabaseError) else 400
        notes = self._desk.take_notes()
        if len(notes) > _MOST_NOTES:
            notes[_MOST_NOTES:] = [f"There were {len(notes) - _MOST_NOTES} more such changes."]
        return Response.json({**answer, "notes": notes}, status=status)


def _is_from_this_site(request: Request) -> bool:
    """A foreign Host is a name that was made to point here. Links from elsewhere are harmless."""
    headers = request.headers
    host, origin = headers.get("host", ""), headers.get("origin")
    if host.partition(":")[0] not in _OWN_NAMES or origin not in (None, f"http://{host}"):
        return False
    if request.method not in ("GET", "HEAD"):
        return origin is not None
    is_ours = headers.get("sec-fetch-site", "none") in ("none", "same-origin")
    return is_ours or headers.get("sec-fetch-dest") == "document"


def _decision(body: bytes) -> tuple[Any, ...] | None:
    """The arguments of `Desk.decide`, if that is what the body holds."""
    try:
        sent = json.loads(body)
        json.dumps(sent, ensure_ascii=False).encode()  # half a surrogate pair cannot be stored
    except ValueError:
        return None
    optional = {"sampled": None, "edition": None, "shown": {}, "settles": None}
    match optional | sent if isinstance(sent, dict) else None:
        case {
            "report": str(report),
            "changes": dict(changes),
            "reason": str(reason),
            "sampled": None | [str(), str(), str()] as sampled,
            "edition": None | str() as edition,
            "shown": dict(shown),
            "settles": None | str() as settles,
        } if changes or settles:
            if all(isinstance(text, str) for text in (*changes.values(), *shown.values())):
                return report, changes, reason, sampled, Shown(edition, shown), settles
    return None
