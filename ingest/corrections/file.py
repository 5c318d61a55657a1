"""Reading a researcher's corrections file: lines of report, field, value and reason."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...schema.records import Correction, slug
from ..errors import SourceError
from ..read.text import decode
from .values import parse_correction, parse_field

MAX_FILE_BYTES = 20_000_000

COLUMNS = ["report", "field", "value", "reason"]
_OTHER_HEADINGS = {
    "report-id": "report",
    "new-value": "value",
    "corrected-value": "value",
    "note": "reason",
    "comment": "reason",
}
_DELIMITERS = ",;\t|"
_ROWS_TO_TELL_DELIMITER = 200
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]?$|\d)|(?i:sep=)")  # but #N/A and #12 are not comments
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class CorrectionsFileError(Exception):
    """The corrections file as a whole cannot be used. The message names it and the cause."""


class CorrectionLine(NamedTuple):
    line: int
    report_id: str
    correction: Correction
    reason: str | None


class Problem(NamedTuple):
    line: int
    cause: str


class CorrectionsFile(NamedTuple):
    lines: list[CorrectionLine]
    problems: list[Problem]


class WrittenLine(NamedTuple):
    """A good line's cells, under the header that stands above it."""

    columns: list[str]
    cells: list[str]
    last_line: int


class Layout(NamedTuple):
    delimiter: str
    last_columns: list[str]
    lines: dict[int, WrittenLine]
    """By the number of the line that each starts on."""


class _Row(NamedTuple):
    line: int
    cells: list[str]
    error: str | None = None
    last_line: int = 0


def read_corrections(path: str | Path) -> CorrectionsFile:
    """The file's good lines and its problems, both in the file's order.

    Raises `CorrectionsFileError` if the file is unreadable or is no corrections file.
    """
    return parse_text(read_text(Path(path)), Path(path))[0]


def parse_text(text: str, path: Path) -> tuple[CorrectionsFile, Layout]:
    delimiter = _delimiter(text)
    rows = list(_rows(text, delimiter))
    if rows and not any(map(_is_recognised, rows)) and not any(map(_starts_with_report, rows)):
        raise CorrectionsFileError(
            f"{path}: not a corrections file; its columns should be {', '.join(COLUMNS)}"
        )
    columns, file, written = COLUMNS, CorrectionsFile([], []), {}
    for row in _without_title(rows):
        if header := _header(row):
            columns = header
            continue
        try:
            file.lines.append(_parse_row(row, columns, delimiter))
            written[row.line] = WrittenLine(columns, row.cells, row.last_line)
        except ValueError as error:
            file.problems.append(Problem(row.line, str(error)))
    return file, Layout(delimiter, columns, written)


def _delimiter(text: str) -> str:
    def recognised(mark: str) -> int:
        return sum(map(_is_recognised, islice(_rows(text, mark), _ROWS_TO_TELL_DELIMITER)))

    return max(_DELIMITERS, key=recognised)


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise CorrectionsFileError(f"{path}: {error.strerror}") from error
    if len(content) > MAX_FILE_BYTES:
        raise CorrectionsFileError(f"{path}: larger than {MAX_FILE_BYTES // 10**6} MB")
    if content.startswith(_WORKBOOK_STARTS):
        raise CorrectionsFileError(f"{path}: this is a workbook; save it as CSV")
    try:
        return decode(content) if content.removeprefix(b"\xef\xbb\xbf") else ""
    except SourceError as error:
        raise CorrectionsFileError(f"{path}: not a text file; save it as CSV") from error


def _rows(text: str, delimiter: str) -> Iterator[_Row]:
    """The rows that hold something, each with the line it starts on. Comments are left out."""
    # Blanks after a closing quote would be an error to the strict reader.
    text = re.sub(rf'" +(?=[{delimiter}\n]|\Z)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        line = reader.line_num + 1
        try:
            cells = [cell.strip() for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            lost = f"; nothing is read up to line {reader.line_num}" * (reader.line_num > line)
            yield _Row(line, [], f"a quotation mark is stray or not closed{lost}")
            continue
        if any(cells) and not _COMMENT.match(cells[0]):
            yield _Row(line, cells, last_line=reader.line_num)


def _header(row: _Row) -> list[str] | None:
    names = [_OTHER_HEADINGS.get(name, name) for name in map(slug, row.cells)]
    return names if {"report", "field", "value"} <= set(names) else None


def _is_recognised(row: _Row) -> bool:
    """Whether the row is the header, or names a field where a file without a header would."""
    if len(row.cells) >= 3:
        with suppress(ValueError):
            return bool(_header(row) or parse_field(row.cells[1]))
    return False


def _starts_with_report(row: _Row) -> bool:
    return len(row.cells) in (3, 4) and row.cells[0].isdigit()


def _without_title(rows: list[_Row]) -> list[_Row]:
    """Drop the lone cells above the header, such as a sheet's title."""
    header_line = next((row.line for row in rows if _header(row)), 0)
    return [row for row in rows if row.line >= header_line or sum(map(bool, row.cells)) != 1]


def _parse_row(row: _Row, columns: list[str], delimiter: str) -> CorrectionLine:
    if row.error:
        raise ValueError(row.error)
    cells = dict(zip(columns, row.cells, strict=False))
    for name in ("report", "field"):
        if not cells.get(name):
            raise ValueError(f"the {name} is missing; a line is {delimiter.join(columns)}")
    if "value" not in cells:
        raise ValueError(f"the value is missing; a line is {delimiter.join(columns)}")
    surplus = [cell for cell in row.cells[len(columns) :] if cell]
    reason = f"{delimiter} ".join(filter(None, [cells.get("reason"), *surplus]))
    split_value = ValueError(f"too many cells; put quotes round text that holds {delimiter!r}")
    if surplus and columns[-1] != "reason":
        raise split_value
    correction = parse_correction(cells["field"], cells["value"])
    # Unquoted commas in a reason are harmless, unless they may as well belong to the value.
    if surplus and _may_be_cut(correction, cells["value"]):
        raise split_value
    if delimiter == "," and cells["value"].isdigit() and cells.get("reason", "").isdigit():
        raise split_value
    return CorrectionLine(row.line, _report_id(cells["report"]), correction, reason or None)


def _may_be_cut(correction: Correction, written: str) -> bool:
    """Whether the value is free text, which could have run on into the next cell."""
    return correction.value == written and not any(map(str.isdigit, written[-1:]))


def _report_id(text: str) -> str:
    if number := re.fullmatch(r"(?:no\.? ?|#)?(\d+(?:,\d{3})?)(?:[.,]0+)?", text.lower()):
        return number[1].replace(",", "")
    if not re.fullmatch(r"[\w-]+", text):
        raise ValueError(f"{text!r} is not a report's id")
    return text.lower()
