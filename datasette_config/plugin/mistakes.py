"""Answers to a visitor's mistakes, such as a wrong address or bad SQL.

Datasette's own handler prints a traceback for each, which holds up the whole site for as much as
a second where the rich library is installed.
"""

from datasette.app import Datasette
from datasette.utils import add_cors_headers
from datasette.utils.asgi import Base400, Request, Response
from datasette.views.base import DatasetteError
from markupsafe import Markup

Mistake = Base400 | DatasetteError


async def answer(datasette: Datasette, request: Request, mistake: Mistake) -> Response:
    """The same JSON that Datasette gives, or its error page."""
    details = {"ok": False, "error": str(mistake), "status": mistake.status, "title": None}
    if isinstance(mistake, DatasetteError):
        message = Markup(mistake.message) if mistake.message_is_html else mistake.message
        details = mistake.error_dict | details | {"error": message, "title": mistake.title}
    headers: dict[str, str] = {}
    if datasette.cors:
        add_cors_headers(headers)
    if request.path.endswith(".json"):
        return Response.json(details, status=mistake.status, headers=headers)
    html = await datasette.render_template("error.html", details)
    return Response.html(html, status=mistake.status, headers=headers)
