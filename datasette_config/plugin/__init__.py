"""The Datasette plugin.

`iccdb site` copies this package to hosts that have only Datasette, so it may import nothing of
iccdb but the modules of `schema` that `publish.py` lists.
"""

DATABASE = "icc"
"""The database's name in addresses, whatever its file is called."""

PLUGIN = "iccdb"
"""The key under `plugins` in the metadata that turns the site on for a Datasette instance."""
