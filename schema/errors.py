"""Errors that end a command. Each class carries its exit status."""


class IccdbError(Exception):
    """The work cannot go on. The message says why, and what to try."""

    exit_status = 1


class UsageError(IccdbError):
    """An argument cannot be used as given."""

    exit_status = 2


class DatabaseError(IccdbError):
    """The database cannot be used: it is missing, foreign, too new, busy, damaged or full."""

    exit_status = 3
