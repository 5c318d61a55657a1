"""The files, their readings, and the copies of reports that those hold."""

import hashlib
import sqlite3
from typing import NamedTuple

from ..identity import Copy, best_copy
from .corrections.accident_marks import CandidateReport
from .values import Outcome, Packed, PageRange, Reading, SourceState

Original = tuple[str | None, str | None, str | None]
"""What a catalogue says of a file: its address, DOI and title."""
_READING_COLUMNS = ", ".join(Reading._fields)
_COPY_COLUMNS = ", ".join(Copy._fields)


class Placing(NamedTuple):
    """The report that a copy was last counted to."""

    report_id: str | None
    is_chosen: bool


class Sources:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._execute = connection.execute

    def states(self) -> dict[str, SourceState]:
        rows = self._execute("SELECT path, sha256, error, reports_sha256 FROM sources")
        return {path: SourceState(*state) for path, *state in rows}

    def readings(self) -> dict[str, Reading]:
        rows = self._execute(f"SELECT {_READING_COLUMNS} FROM _readings")
        return {row[0]: Reading(*row) for row in rows}

    def packed(self, reading_id: str) -> Packed:
        """Without text if the reading has none, or is gone."""
        query = "SELECT text, words FROM _readings WHERE id = ?"
        return Packed(*self._execute(query, [reading_id]).fetchone() or ())

    def without_words(self) -> set[str]:
        """The readings of pages that a release made which kept no boxes or doubts."""
        query = "SELECT id FROM _readings WHERE pages AND text IS NOT NULL AND words IS NULL"
        return {reading_id for (reading_id,) in self._execute(query)}

    def finished_pages(self, reading_id: str, reader: str) -> list[PageRange]:
        query = "SELECT * FROM _finished_pages WHERE reading_id = ? AND reader = ? ORDER BY start"
        return [PageRange(*row) for row in self._execute(query, [reading_id, reader])]

    def keep_pages(self, finished: PageRange) -> None:
        stale = "DELETE FROM _finished_pages WHERE reading_id = ? AND reader != ?"
        self._execute(stale, [finished.reading_id, finished.reader])
        marks = ", ".join("?" * len(finished))
        self._execute(f"INSERT OR REPLACE INTO _finished_pages VALUES ({marks})", finished)

    def copies(self, column: str, value: str | int) -> dict[Copy, Placing]:
        """The copies that have this value in an indexed column."""
        rows = self._execute(
            f"SELECT {_COPY_COLUMNS}, report_id, is_chosen FROM _copies WHERE {column} = ?", [value]
        )
        return {Copy(*row[:-2]): Placing(row[-2], bool(row[-1])) for row in rows}

    def candidate(self, copies: list[Copy], text: str | None = None) -> CandidateReport:
        """The report of these copies, with its files. `text` is that of their best's reading."""
        best = best_copy(copies)
        text = text or self.packed(best.reading_id).unpack()[0]
        query = "SELECT id FROM sources WHERE reports_sha256 = ?"
        ids = {found for c in copies for (found,) in self._execute(query, [c.reading_id])}
        return CandidateReport(copies, sorted(ids), text[best.start_char : best.end_char])

    def readings_of(self, path: str) -> set[str]:
        """The readings that a path keeps in use."""
        query = "SELECT sha256, reports_sha256 FROM sources WHERE id = ?"
        return set(filter(None, self._execute(query, [_source_id(path)]).fetchone() or ()))

    def save(self, outcome: Outcome) -> None:
        reading = self._reading(outcome.sha256)
        # A failed attempt never takes the place of a reading that reports were stored from.
        if outcome.reading and (outcome.reading.is_extracted or not reading.is_extracted):
            reading = outcome.reading
            self._replace_reading(reading, outcome)
        if outcome.reading:
            self._execute("DELETE FROM _finished_pages WHERE reading_id = ?", [outcome.sha256])
        status = "failed" if outcome.error else "ok"
        self._connection.executemany(
            "INSERT OR IGNORE INTO sources (id, path, status) VALUES (?, ?, ?)",
            [(_source_id(path), path, status) for path in outcome.paths],
        )
        values = [
            outcome.sha256,
            status,
            outcome.error,
            reading.method,
            reading.pages or None,
            reading.ocr_pages if reading.pages else None,
            reading.id if reading.is_extracted else None,
        ]
        self._connection.executemany(
            "UPDATE sources SET sha256 = ?, status = ?, error = ?, read_method = ?, pages = ?,"
            " ocr_pages = ?, reports_sha256 = coalesce(?, reports_sha256) WHERE id = ?",
            [[*values, _source_id(path)] for path in self.paths_concerned(outcome)],
        )

    def paths_concerned(self, outcome: Outcome) -> set[str]:
        """The outcome's paths, and the others that hold the same bytes."""
        twins = self._execute("SELECT path FROM sources WHERE sha256 = ?", [outcome.sha256])
        return {*outcome.paths, *(path for (path,) in twins)}

    def forget(self, path: str) -> None:
        self._execute("DELETE FROM report_sources WHERE source_id = ?", [_source_id(path)])
        self._execute("DELETE FROM sources WHERE id = ?", [_source_id(path)])

    def drop_if_unused(self, reading_id: str) -> None:
        query = "SELECT 1 FROM sources WHERE sha256 = :id OR reports_sha256 = :id"
        if not self._execute(query, {"id": reading_id}).fetchone():
            self._drop_reading(reading_id)

    def place(self, report_id: str, copies: list[Copy], chosen: Copy) -> None:
        """Count these copies to a report."""
        self._connection.executemany(
            "UPDATE _copies SET report_id = ?, is_chosen = ?"
            " WHERE reading_id = ? AND start_char = ?",
            [(report_id, copy == chosen, copy.reading_id, copy.start_char) for copy in copies],
        )

    def list_files(self, report_id: str) -> None:
        """List every file that holds a copy. Of identical files, the first by path is chosen."""
        files = self._execute(
            "SELECT s.id FROM _copies c JOIN sources s ON s.reports_sha256 = c.reading_id"
            " WHERE c.report_id = ? GROUP BY s.id ORDER BY max(c.is_chosen) DESC, s.path",
            [report_id],
        ).fetchall()
        self._execute("DELETE FROM report_sources WHERE report_id = ?", [report_id])
        self._connection.executemany(
            "INSERT INTO report_sources (report_id, source_id, is_chosen) VALUES (?, ?, ?)",
            [(report_id, source_id, rank == 0) for rank, (source_id,) in enumerate(files)],
        )

    def title_of(self, reading_id: str) -> str | None:
        """The catalogue's title for a reading. That of a volume says nothing of its reports."""
        return self._execute(
            "SELECT min(title) FROM sources WHERE reports_sha256 = :id"
            " AND (SELECT count(*) FROM _copies WHERE reading_id = :id) = 1",
            {"id": reading_id},
        ).fetchone()[0]

    def originals(self) -> dict[str, Original]:
        rows = self._execute("SELECT path, url, doi, title FROM sources")
        return {path: (url, doi, title) for path, url, doi, title in rows}

    def describe(self, path: str, original: Original) -> None:
        query = "UPDATE sources SET url = ?, doi = ?, title = ? WHERE id = ?"
        self._execute(query, [*original, _source_id(path)])

    def report_ids(self, path: str) -> list[str]:
        query = "SELECT report_id FROM report_sources WHERE source_id = ? ORDER BY 1"
        return [report_id for (report_id,) in self._execute(query, [_source_id(path)])]

    def _reading(self, sha256: str | None) -> Reading:
        query = f"SELECT {_READING_COLUMNS} FROM _readings WHERE id = ?"
        row = self._execute(query, [sha256]).fetchone()
        return Reading(*row) if row else Reading(id="", ocr="")

    def _replace_reading(self, reading: Reading, outcome: Outcome) -> None:
        self._drop_reading(reading.id)
        self._execute(
            f"INSERT INTO _readings ({_READING_COLUMNS}, text, words)"
            f" VALUES ({'?, ' * len(reading)}?, ?)",
            [*reading, *outcome.packed],
        )
        self._connection.executemany(
            f"INSERT INTO _copies ({_COPY_COLUMNS}, is_chosen)"
            f" VALUES ({'?, ' * len(Copy._fields)}FALSE)",
            [found.copy for found in outcome.reports],
        )

    def _drop_reading(self, reading_id: str) -> None:
        self._execute("DELETE FROM _copies WHERE reading_id = ?", [reading_id])
        self._execute("DELETE FROM _readings WHERE id = ?", [reading_id])


def _source_id(path: str) -> str:
    return hashlib.sha256(path.encode()).hexdigest()[:16]
