"""The one writer of a database.

Files are read into *readings*, keyed by their bytes. A reading holds *copies* of reports. Each
transaction changes some copies and then brings `reports` into line with them, so the rows depend
on which files are there and not on the order in which they came.
"""

from .answers import ReportToRead
from .corrections.facts import TrackedFact
from .corrections.kept import KeptCorrection, ValueAndReason
from .corrections.lines import KnownLine, Line
from .corrections.tracing import Effect, TracedLine
from .store import Store, open_store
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
    "Extractor",
    "FoundReport",
    "GivenCorrection",
    "KeptCorrection",
    "KnownLine",
    "Line",
    "Outcome",
    "Packed",
    "PageRange",
    "Reading",
    "RecordError",
    "ReportToRead",
    "SourceState",
    "Store",
    "TracedLine",
    "TrackedFact",
    "ValueAndReason",
    "open_store",
]
