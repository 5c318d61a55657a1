"""What Datasette is told about the database: descriptions, facets, saved queries, settings."""

import tomllib
from pathlib import Path
from typing import Any

from ..schema.dictionary import TABLES, Table
from .plugin import DATABASE, PLUGIN
from .saved_queries import saved_queries

PACKAGE = Path(__file__).parent

LOADER_NAME = "iccdb-site.py"
"""The name of the plugin's file in a published folder. Datasette knows the plugin by it."""

SETTINGS = {
    "sql_time_limit_ms": 5000,
    "facet_time_limit_ms": 1000,
    "suggest_facets": False,
    "truncate_cells_html": 300,
    "default_cache_ttl": 0,
    "max_csv_mb": 500,
}


def metadata() -> dict[str, Any]:
    """The contents of Datasette's metadata.json."""
    options = _read_toml("tables.toml")
    tables = {name: _describe(table) | options.get(name, {}) for name, table in TABLES.items()}
    return {
        "title": "ICC railroad accident reports",
        "source": "Interstate Commerce Commission",
        "plugins": {PLUGIN: {"enabled": True}},
        "databases": {
            DATABASE: {
                "title": "The tables",
                "description": "An empty value could not be read from the report; 0 means none.",
                "tables": options | tables,
                "queries": saved_queries(_read_toml("queries.toml")),
            }
        },
    }


def _describe(table: Table) -> dict[str, Any]:
    """Describe a table and its columns. Datasette shows plain text, so backticks are removed."""
    return {
        "description": table.description.replace("`", ""),
        "columns": {
            name: column.description.replace("`", "") for name, column in table.columns.items()
        },
    }


def _read_toml(name: str) -> dict[str, Any]:
    return tomllib.loads((PACKAGE / name).read_text(encoding="utf-8"))
