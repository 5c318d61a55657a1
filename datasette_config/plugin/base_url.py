"""A repair to Datasette 0.65, whose sort, facet and download links hold the `base_url` twice."""

from datasette.app import Datasette
from datasette.url_builder import Urls
from datasette.utils import PrefixedUrlString


class _PrefixOnce(Urls):
    def path(self, path: str, format: str | None = None) -> PrefixedUrlString:
        # Those links are built from the request's path, which has the prefix already.
        if path.startswith(self.ds.setting("base_url")):
            path = PrefixedUrlString(path)
        return super().path(path, format)


def prefix_links_once(datasette: Datasette) -> None:
    """Mend the links of this one Datasette.

    Its `urls` is a property, which cannot be set, so the instance is given a class of its own.
    """
    if datasette.setting("base_url") != "/":
        members = {"urls": property(_PrefixOnce)}
        datasette.__class__ = type("Datasette", (type(datasette),), members)
