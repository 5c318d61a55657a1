"""The Frictionless descriptor of an export: its files, with their types, meanings and keys."""

import json
from pathlib import Path
from typing import Any

from ..dictionary import Table
from ..sampling import Rate

FILE_NAME = "datapackage.json"

_NAME = "iccdb"
_MEDIA_TYPES = {"csv": "text/csv", "parquet": "application/vnd.apache.parquet"}
_GEONAMES = {"title": "GeoNames (coordinates, CC BY 4.0)", "path": "https://www.geonames.org/"}


def write_datapackage(
    folder: Path, tables: list[Table], format: str, rates: dict[str, Rate]
) -> None:
    package: dict[str, Any] = {
        "name": _NAME,
        "title": "Railroad accidents investigated by the Interstate Commerce Commission",
        "description": (
            "Read from the Commission's reports by rule. Investigated accidents are a selected"
            " sample: counts of them are not accident rates. An empty value could not be read;"
            " 0 means none."
        ),
        "sources": [{"title": "Interstate Commerce Commission accident reports"}, _GEONAMES],
        "resources": [_resource(table, format) for table in tables],
    }
    if rates:
        about = "The share of a random sample that was right as extracted, with its 95% interval."
        package["sample"] = {"description": about} | {k: r._asdict() for k, r in rates.items()}
    (folder / FILE_NAME).write_text(json.dumps(package, indent=2) + "\n", "utf-8")


def has_datapackage(folder: Path) -> bool:
    """Whether the folder holds the descriptor of an earlier export, and not someone else's."""
    try:
        return json.loads((folder / FILE_NAME).read_bytes())["name"] == _NAME
    except (OSError, ValueError, LookupError, TypeError):
        return False


def _resource(table: Table, format: str) -> dict[str, Any]:
    columns = table.columns.values()
    resource = {
        "name": table.name,
        "description": table.description,
        "path": f"{table.name}.{format}",
        "format": format,
        "mediatype": _MEDIA_TYPES[format],
        "schema": {
            "fields": [
                {"name": column.name, "type": column.type, "description": column.description}
                for column in columns
            ],
            "primaryKey": list(table.primary_key),
        },
    }
    if foreign_keys := [
        {"fields": [column.name], "reference": {"resource": column.references, "fields": ["id"]}}
        for column in columns
        if column.references
    ]:
        resource["schema"]["foreignKeys"] = foreign_keys
    if format == "csv":
        # Stated, so that no reader has to guess them from the text of a report.
        resource["encoding"] = "utf-8"
        resource["dialect"] = {"delimiter": ",", "doubleQuote": True, "skipInitialSpace": False}
    return resource
