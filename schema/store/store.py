"""The store's operations. Each is one transaction; with nothing to do, it writes nothing."""

import hashlib
import sqlite3
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ..database import StrPath
from ..records import EDITION, Question, RowValues, Tally
from .answers import Answers
from .corrections.facts import FactTracker
from .corrections.first_marks import FirstMarks
from .corrections.kept import Corrections, ValueAndReason
from .corrections.lines import KnownLine, Lines
from .corrections.tracing import Effect, TracedLine, Tracer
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
        self.corrections = Corrections(connection)
        self.facts = FactTracker(connection, self._rows.types)
        self.lines = Lines(connection)
        self.tracer = Tracer(connection, self.facts)
        self._first_marks = FirstMarks(connection, self.facts)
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

    def correct(
        self, given: Sequence[GivenCorrection], file: str
    ) -> tuple[list[TracedLine], list[KnownLine]]:
        """Apply the lines of a file. Give what came of each, and the lines that it has lost.

        A new line that matches nothing is not kept.
        """
        traced, gone = self.tracer.trace(file, given)
        if changes := [line for line in traced if self.tracer.is_change(line)]:
            with self._merging() as merge:
                self._apply(changes, merge)
                self._remember(file, traced)
        elif self.lines.held_by(file) != self.tracer.lines_to_remember(traced):
            with transaction(self._connection):
                self._remember(file, traced)
        return traced, gone

    def _apply(self, lines: list[TracedLine], merge: Merge) -> None:
        entries = {}
        for line in lines:
            line.fact_id = line.fact_id or self.facts.new(*line.names).id
            line.before, entries[line.fact_id] = self.corrections.entry(line.fact_id), line.entry
        self._set(entries, merge)
        # Only by writing its report can we learn that a new line matches nothing.
        waiting = {key for key, kept in self.corrections.all().items() if not kept.is_applied}
        failed = [n for n in lines if n.is_new and not n.before and n.fact_id in waiting]
        self._set({str(line.fact_id): None for line in failed}, merge)
        for line in failed:
            self.facts.drop_if_unused(str(line.fact_id))
            line.fact_id, line.effect = None, Effect.NO_MATCH

    def _remember(self, file: str, traced: list[TracedLine]) -> None:
        self.lines.remember(file, self.tracer.lines_to_remember(traced))

    def withdraw(self, fact_id: str) -> None:
        """Drop a correction, so that the extracted value stands again."""
        with self.deciding() as decide:
            decide({fact_id: None})
            self.facts.drop_if_unused(fact_id)

    @contextmanager
    def deciding(self) -> Iterator[Callable[[Mapping[str, ValueAndReason | None]], None]]:
        """One transaction, and a function that sets or drops the corrections of facts in it.

        What is decided so outranks the lines that files gave earlier.
        """
        with self._merging() as merge:

            def decide(entries: Mapping[str, ValueAndReason | None]) -> None:
                self._set(entries, merge)
                for fact_id, entry in entries.items():
                    self.lines.overrule(fact_id, entry)

            yield decide

    def _set(self, entries: Mapping[str, ValueAndReason | None], merge: Merge) -> None:
        facts = [fact for fact_id in entries if (fact := self.facts.get(fact_id))]
        for fact in facts:
            self.corrections.set(fact, entries[fact.id])
            self.facts.save(replace(fact, link=None))
        for report_id in sorted({fact.report_id for fact in facts}):
            merge.rewrite(report_id)

    def edition(self, report_id: str) -> str | None:
        """See `records.EDITION`. None if there is no such report."""
        return (self._connection.execute(EDITION, [report_id]).fetchone() or [None])[0]

    def row(self, table: str, row_id: str) -> RowValues | None:
        """A stored row, as it stands with its corrections."""
        query = f'SELECT * FROM "{table}" WHERE id = ?'
        found = self._connection.execute(query, [row_id]).fetchone()
        return found and dict(zip(self._rows.types[table], found, strict=True))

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
        self.mark_facts()

    def mark_facts(self) -> None:
        """Give facts to the corrections and samples that lack them, before any row changes."""
        if report_ids := self._first_marks.reports():
            with transaction(self._connection):
                for report_id in report_ids:
                    self._first_marks.give(report_id)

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
        store.mark_facts()
        yield store
