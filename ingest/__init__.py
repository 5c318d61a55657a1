"""How text becomes rows."""

from typing import TYPE_CHECKING

from ..schema.lazy import lazy_names

if TYPE_CHECKING:
    from .batch.api import extract_file, ingest, read_file, withdraw_correction
    from .batch.pictures import PagePictures
    from .batch.summary import IngestSummary

__all__ = [
    "IngestSummary",
    "PagePictures",
    "extract_file",
    "ingest",
    "read_file",
    "withdraw_correction",
]

__getattr__ = lazy_names(
    __name__,
    {
        "IngestSummary": ".batch.summary:IngestSummary",
        "PagePictures": ".batch.pictures:PagePictures",
        "extract_file": ".batch.api:extract_file",
        "ingest": ".batch.api:ingest",
        "read_file": ".batch.api:read_file",
        "withdraw_correction": ".batch.api:withdraw_correction",
    },
)
