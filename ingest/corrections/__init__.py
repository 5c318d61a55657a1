"""A researcher's corrections, as they are written.

file    reads the CSV file into lines
edit    changes lines of that file, and leaves the rest as it is
values  which fields can be corrected, and how their values may be spelled
"""

from .edit import FileEditor, text_if_any
from .file import CorrectionsFile, CorrectionsFileError, read_corrections
from .values import correctable_columns, listed_values, parse_correction, parse_field

__all__ = [
    "CorrectionsFile",
    "CorrectionsFileError",
    "FileEditor",
    "correctable_columns",
    "listed_values",
    "parse_correction",
    "parse_field",
    "read_corrections",
    "text_if_any",
]
