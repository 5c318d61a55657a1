"""The one writer of a database.

Files are read into *readings*, keyed by their bytes. A reading holds *copies* of reports. Each
transaction changes some copies and then brings `reports` into line with them, so the rows depend
on which files are there and not on the order in which they came.
"""

from .answers import ReportToRead
from .corrections import Entry, Kept
from .facts import Fact
from .lines import Line, Seen
from .store import Store, open_store
from .tracing import Effect, Traced
from .values import (
    Extractor,
    FoundReport,
    GivenCorrection,
    Outcome,
    Packed,
    PageRange,
    Reading,
    RecordError,
    SourceState,
)

__all__ = [
    "Effect",
    "Entry",
    "Extractor",
    "Fact",
    "FoundReport",
    "GivenCorrection",
    "Kept",
    "Line",
    "Outcome",
    "Packed",
    "PageRange",
    "Reading",
    "RecordError",
    "ReportToRead",
    "Seen",
    "SourceState",
    "Store",
    "Traced",
    "open_store",
]
