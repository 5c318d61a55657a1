"""A researcher's corrections, as they are written.

file    reads the CSV file into lines
values  which fields can be corrected, and how their values may be spelled
"""

from .file import CorrectionsFile, CorrectionsFileError, read_corrections

__all__ = ["CorrectionsFile", "CorrectionsFileError", "read_corrections"]
