"""The store's operations. Each is one transaction; with nothing to do, it writes nothing."""

import hashlib
import sqlite3
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from ..database import StrPath
from ..errors import UsageError
from ..records import Question, Tally
from .answers import Answers
from .corrections import Corrections
from .merge import Merge
from .rows import ReportRows
from .samples import Samples
from .session import transaction, writing
from .sources import Original, Sources
from .values import Extractor, GivenCorrection, Outcome, PageRange

_DESCRIBED_AT_ONCE = 50


class Store:
    def __init__(self, connection: sqlite3.Connection, extractor: Extractor) -> None:
        self._connection = connection
        self._extractor = extractor
        self._rows = ReportRows(connection)
        self.sources = Sources(connection)
        self.corrections = Corrections(connection, self._rows.types)
        self.samples = Samples(connection)
        self.answers = Answers(connection)
        self.renamed: dict[str, str] = {}
        """The new id of each report whose id has changed since the store was opened."""

    def save(self, outcomes: Sequence[Outcome], forget: Sequence[str] = ()) -> None:
        """Record what came of files, and forget paths that are no more.

        Raises `RecordError`, with nothing stored, if a report's rows do not fit the tables.
        """
        if outcomes or forget:
            with self._merging() as merge:
                for outcome in outcomes:
                    merge.save(outcome)
                for path in forget:
                    merge.forget(path)

    def keep_pages(self, ranges: Sequence[PageRange]) -> None:
        """Keep the finished pages of files that are still being read, until they are saved."""
        if ranges:
            with transaction(self._connection):
                for finished in ranges:
                    self.sources.keep_pages(finished)

    def describe(self, originals: dict[str, Original]) -> None:
        """Note what a catalogue says of these paths, and write their reports again by it."""
        known = self.sources.originals() if originals else {}
        changed = [path for path, said in originals.items() if known.get(path, said) != said]
        for start in range(0, len(changed), _DESCRIBED_AT_ONCE):
            with self._merging() as merge:
                for path in changed[start : start + _DESCRIBED_AT_ONCE]:
                    self.sources.describe(path, originals[path])
                    for report_id in self.sources.report_ids(path):
                        merge.rewrite(report_id)

    def correct(self, given: Sequence[GivenCorrection]) -> list[GivenCorrection]:
        """Keep and apply corrections. Return those that match nothing, which are not kept."""
        new = [line for line in given if not self.corrections.is_applied(line)]
        if not new:
            return []
        kept_before = set(self.corrections.unmatched())
        with self._merging() as merge:
            for line in new:
                self.corrections.keep(line)
            for report_id in sorted({line.report_id for line in new}):
                merge.rewrite(report_id)
            unmatched = set(self.corrections.unmatched())
            for report_id, field in unmatched - kept_before:
                self.corrections.drop(report_id, field)
        return [line for line in new if (line.report_id, line.correction.field) in unmatched]

    def withdraw(self, report_id: str, field: str) -> None:
        """Drop a correction, so that the extracted value stands again."""
        with self._merging() as merge:
            self.corrections.drop(report_id, field)
            merge.rewrite(report_id)

    def amend(
        self,
        report_id: str,
        changes: Mapping[str, GivenCorrection | None],
        then: Callable[[], None],
    ) -> None:
        """Set or drop the corrections of these fields, and call `then`: all of this, or nothing."""
        with self._merging() as merge:
            for field, given in changes.items():
                if given:
                    self.corrections.keep(given)
                else:
                    self.corrections.drop(report_id, field)
            merge.rewrite(report_id)
            unmatched = self.corrections.unmatched()
            if any((report_id, field) in unmatched for field in changes):
                raise UsageError(
                    f"report {report_id} has no such row, or it lacks a required value"
                )
            then()

    def keep_answer(
        self, model: str, question: Question, answer: Any, is_preferred: bool
    ) -> dict[str, Tally | None]:
        """Keep a model's answer and apply it. Give the tally of each report that has the text."""
        with self._merging() as merge:
            self.answers.keep(model, question, answer)
            self._use_answers(merge, model, question.text_hash, is_preferred)
        return merge.tallies

    def use_answers(self, model: str, text_hash: str, is_preferred: bool) -> None:
        """Make the model's kept answers on a text the ones that count."""
        with self._merging() as merge:
            self._use_answers(merge, model, text_hash, is_preferred)

    def _use_answers(self, merge: Merge, model: str, text_hash: str, is_preferred: bool) -> None:
        self.answers.put_in_force(model, text_hash, is_preferred)
        for report_id in self.answers.report_ids(text_hash):
            merge.rewrite(report_id)

    def forget_answers(self, model: str) -> int:
        """Remove all that a model said, and give the number of texts that it had read."""
        with self._merging() as merge:
            texts = self.answers.forget(model)
            for text_hash in sorted(texts):
                for report_id in self.answers.report_ids(text_hash):
                    merge.rewrite(report_id)
        return len(texts)

    def draw_sample(self, size: int) -> None:
        with transaction(self._connection):
            self.samples.draw(size)

    def attach(self, name: str, content: bytes) -> None:
        """Keep a user's file for later runs, in place of any other of that name."""
        sha256 = hashlib.sha256(content).hexdigest()
        if sha256 != self.attachment_hash(name):
            with transaction(self._connection):
                self._connection.execute(
                    "INSERT OR REPLACE INTO _attachments (name, sha256, content) VALUES (?, ?, ?)",
                    [name, sha256, zlib.compress(content, level=1)],
                )

    def attachment_hash(self, name: str) -> str:
        """Empty if no such file is kept."""
        query = "SELECT sha256 FROM _attachments WHERE name = ?"
        return (self._connection.execute(query, [name]).fetchone() or [""])[0]

    def attachment(self, name: str) -> bytes | None:
        query = "SELECT content FROM _attachments WHERE name = ?"
        row = self._connection.execute(query, [name]).fetchone()
        return zlib.decompress(row[0]) if row else None

    def report_ids(self) -> set[str]:
        return {report_id for (report_id,) in self._connection.execute("SELECT id FROM reports")}

    def count_failed_checks(self) -> int:
        query = "SELECT count(*) FROM checks WHERE status = 'fail'"
        return self._connection.execute(query).fetchone()[0]

    def count_doubts(self) -> int:
        return self._connection.execute("SELECT count(*) FROM doubts").fetchone()[0]

    def mend_search_index(self) -> None:
        """The index goes by rowid, which a VACUUM by another program is free to renumber."""
        (is_astray,) = self._connection.execute(
            "SELECT (SELECT count(*) FROM reports) != (SELECT count(*) FROM reports_fts_docsize)"
            " OR EXISTS (SELECT rowid FROM reports EXCEPT SELECT id FROM reports_fts_docsize)"
        ).fetchone()
        if is_astray:
            with transaction(self._connection):
                self._connection.execute("INSERT INTO reports_fts (reports_fts) VALUES ('rebuild')")

    @contextmanager
    def _merging(self) -> Iterator[Merge]:
        merge = Merge(self._connection, self._rows, self._extractor)
        with transaction(self._connection):
            yield merge
            merge.finish()
        self.renamed = {old: merge.renamed.get(new, new) for old, new in self.renamed.items()}
        self.renamed |= merge.renamed


@contextmanager
def open_store(db: StrPath, extractor: Extractor) -> Iterator[Store]:
    """Open a database to write, making it if need be. Raises `DatabaseError`."""
    with writing(db) as connection:
        store = Store(connection, extractor)
        store.mend_search_index()
        yield store
