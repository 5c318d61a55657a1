"""Changing lines of a corrections file. Its other lines, comments and columns stay as they are."""

import codecs
import csv
import io
import shutil
from pathlib import Path

from ...schema.spreadsheet import safe_cell
from .file import COLUMNS, CorrectionsFileError, parse_text, read_text

_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


class FileEditor:
    """Collects changes until `save`. Raises `CorrectionsFileError`, with the file as it was."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.text = text_if_any(self._path)
        text = (self.text or "").rstrip("\n") or ",".join(COLUMNS)
        self.file, self._layout = parse_text(text, path)
        self._lines: list[str | None] = list(text.split("\n"))
        self._is_changed = self.text is None

    def write(self, number: int | None, **cells: str | None) -> bool:
        """Set these cells of a line, or of a new last one. Say whether it has room for a reason."""
        written = self._layout.lines[number] if number else None
        columns = written.columns if written else self._layout.last_columns
        row: list[object] = [*(written.cells if written else []), *[""] * len(columns)]
        row = [
            safe_cell(cells[name]) if name in cells else row[i] for i, name in enumerate(columns)
        ]
        self._put(number, row)
        return "reason" in columns

    def delete(self, number: int, why: str) -> None:
        """Remove a line, unless it has cells of the researcher's own. Then it becomes a comment."""
        columns, cells, _ = self._layout.lines[number]
        if any(cell for name, cell in zip(columns, cells, strict=False) if name not in COLUMNS):
            self.comment_out(number, why)
        else:
            self._put(number, None)

    def comment_out(self, number: int, why: str) -> None:
        first, *others = self._layout.lines[number].cells
        self._put(number, [f"# {why}: {first}", *others])

    def save(self) -> None:
        if not self._is_changed:
            return
        if text_if_any(self._path) != self.text:
            raise CorrectionsFileError(f"{self._path}: it was saved just now; try again")
        self.text = "".join(f"{line}\n" for line in self._lines if line is not None)
        _replace(self._path, self.text)

    def _put(self, number: int | None, row: list[object] | None) -> None:
        text = io.StringIO()
        csv.writer(text, delimiter=self._layout.delimiter, lineterminator="\n").writerow(row or [])
        line, self._is_changed = text.getvalue().removesuffix("\n") if row else None, True
        if number:
            last = self._layout.lines[number].last_line
            self._lines[number - 1 : last] = [line, *[None] * (last - number)]
        else:
            self._lines.append(line)


def text_if_any(path: Path) -> str | None:
    return read_text(path) if path.exists() else None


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
