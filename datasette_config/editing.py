"""Stands before the site under `iccdb review`: takes decisions, and keeps other sites out."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from datasette.utils.asgi import Request, Response

from ..schema.errors import DatabaseError, IccdbError
from .plugin.host import Desk

App = Callable[[Any, Any, Any], Awaitable[None]]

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
        try:
            report_id = await asyncio.wrap_future(self._writer.submit(work))
        except IccdbError as error:
            status = 409 if isinstance(error, DatabaseError) else 400
            return Response.json({"error": f"Nothing was changed: {error}."}, status=status)
        return Response.json({"report": report_id})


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


def _decision(body: bytes) -> tuple[str, dict[str, str], str, list[str] | None] | None:
    try:
        sent = json.loads(body)
        json.dumps(sent, ensure_ascii=False).encode()  # half a surrogate pair cannot be stored
    except ValueError:
        return None
    match sent:
        case {"report": str(report), "changes": dict(changes), "reason": str(reason)} if changes:
            sampled = sent.get("sampled")
            is_cell = sampled is None or (
                isinstance(sampled, list) and list(map(type, sampled)) == [str] * 3
            )
            if is_cell and all(isinstance(text, str) for text in changes.values()):
                return report, changes, reason, sampled
    return None
