"""The site's addresses, under whatever `base_url` it is served."""

from urllib.parse import quote, urlencode

from datasette.app import Datasette

from . import DATABASE


class Links:
    def __init__(self, datasette: Datasette) -> None:
        self._base = str(datasette.setting("base_url"))

    def page(self, path: str = "", /, **arguments: object) -> str:
        """A path within the site, with those of the arguments that are not empty."""
        query = urlencode({name: value for name, value in arguments.items() if value})
        return f"{self._base}{path}?{query}" if query else f"{self._base}{path}"

    def search(self, **arguments: object) -> str:
        return self.page("search", **arguments)

    def report(self, report_id: str, start: int | None = None, end: int | None = None) -> str:
        """A report's page, opened at the words between two offsets if they are given."""
        words = None if start is None else f"{start}-{end}"
        return self.page(f"report/{quote(report_id, safe='')}", words=words)

    def picture(self, report_id: str, page: int | str, sha256: str) -> str:
        return self.page(f"report/{quote(report_id, safe='')}/page/{page}.jpg", of=sha256[:8])

    def railroad(self, railroad_id: str) -> str:
        return self.page(f"railroad/{quote(railroad_id, safe='')}")

    def table(self, name: str, /, **filters: object) -> str:
        """Datasette's own page for a table or a saved query."""
        return self.page(f"{DATABASE}/{name}", **filters)
