"""Cells that a spreadsheet shows as they are, instead of running them as formulas."""

import re
from typing import TypeVar

Cell = TypeVar("Cell")

# Spreadsheets pass over leading white space before they look for a formula.
_FORMULA_START = re.compile(r"[\t\r]|\s*[=+\-@]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")


def safe_cell(value: Cell) -> Cell | str:
    """The value for a CSV cell: text that could start a formula gets an apostrophe before it.

    Numbers pass unchanged, and so does text that is only a negative number, like `-87.5`.
    """
    if (
        isinstance(value, str)
        and _FORMULA_START.match(value)
        and not _NEGATIVE_NUMBER.fullmatch(value)
    ):
        return f"'{value}"
    return value
