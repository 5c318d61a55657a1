"""What is stored: tables, opening and writing a database, versions, exports."""

from typing import TYPE_CHECKING

from .errors import DatabaseError, IccdbError, UsageError
from .lazy import lazy_names

if TYPE_CHECKING:
    from .database import open_database
    from .export import export as export_database
    from .queries import FailedCheck, failed_checks

__all__ = [
    "DatabaseError",
    "FailedCheck",
    "IccdbError",
    "UsageError",
    "export_database",
    "failed_checks",
    "open_database",
]

__getattr__ = lazy_names(
    __name__,
    {
        "FailedCheck": ".queries:FailedCheck",
        "export_database": ".export:export",
        "failed_checks": ".queries:failed_checks",
        "open_database": ".database:open_database",
    },
)
