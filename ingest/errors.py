"""Why a file could not be turned into reports."""


class SourceError(Exception):
    """One file cannot be used; the message gives the cause, and the caller adds the file's name."""


class NotAReportError(SourceError):
    """The file was read, but holds no ICC accident report."""
