"""Changing lines of a corrections file. Its other lines, comments and columns stay as they are."""

import codecs
import csv
import io
import shutil
from collections.abc import Mapping
from pathlib import Path

from ...schema.records import Value
from ...schema.spreadsheet import safe_cell
from .file import CorrectionsFileError, outline, read_text

_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def edit_corrections(
    path: Path, report_id: str, changes: Mapping[str, tuple[Value, str | None] | None]
) -> None:
    """Give each field a line with this value and reason, or no line. The file is made if need be.

    Raises `CorrectionsFileError`, with the file as it was.
    """
    text = (path.exists() and read_text(path).rstrip("\n")) or "report,field,value,reason"
    delimiter, columns, places = outline(text)
    outdated = {line for field in changes for line in places.get((report_id, field), ())}
    edited = io.StringIO()
    edited.writelines(f"{line}\n" for n, line in enumerate(text.split("\n")) if n not in outdated)
    writer = csv.writer(edited, delimiter=delimiter, lineterminator="\n")
    for field, change in changes.items():
        if change:
            cells = {"report": report_id, "field": field, "value": change[0], "reason": change[1]}
            writer.writerow(safe_cell(cells.get(name)) for name in columns)
    _replace(path, edited.getvalue())


def _replace(path: Path, text: str) -> None:
    """Whole or not at all, as UTF-8, with the mark and line ends that the file had."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.new")
    try:
        old = target.read_bytes() if target.exists() else b""
        encoding = "utf-8-sig" if old.startswith(_MARKS) else "utf-8"
        draft.write_text(text, encoding, newline="\r\n" if b"\r" in old else "\n")
        if old:
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise CorrectionsFileError(f"{path}: cannot be written: {error.strerror}") from error
