"""Bringing `reports` into line with the copies, within one transaction."""

import sqlite3
from collections.abc import Iterable
from functools import cache, lru_cache

from ..identity import Copy, best_copy, group_copies
from ..records import Correction, ReportRecord, Tally, Value
from ..words import doubts_within
from .answers import Answers
from .corrections.accident_marks import AccidentMark, CandidateReport
from .corrections.facts import FactTracker, Status
from .corrections.kept import Corrections
from .corrections.row_marks import UncorrectedRows
from .rows import ReportRows
from .samples import Samples
from .sources import Placing, Sources
from .values import Extractor, FoundReport, Outcome

_NUMBER = "investigation_number"


class Merge:
    """Change files through `save` and `forget`, and then `finish`."""

    def __init__(
        self, connection: sqlite3.Connection, rows: ReportRows, extractor: Extractor
    ) -> None:
        self._execute = connection.execute
        self._rows = rows
        self._extractor = extractor
        self._sources = sources = Sources(connection)
        self._corrections = Corrections(connection)
        self._facts = FactTracker(connection, rows.types)
        self._samples = Samples(connection)
        self._answers = Answers(connection)
        self._unpacked = lru_cache(2)(lambda reading_id: sources.packed(reading_id).unpack())
        self._touched: dict[str, dict[Copy, Placing]] = {}  # each reading's copies beforehand
        self._fresh: dict[Copy, FoundReport] = {}
        self._numbers: set[int | None] = set()  # those that reports have taken or given up
        self.renamed: dict[str, str] = {}
        self.tallies: dict[str, Tally | None] = {}

    def save(self, outcome: Outcome) -> None:
        self._touch([outcome.sha256] if outcome.sha256 else [])
        for path in self._sources.paths_concerned(outcome):
            self._touch(self._sources.readings_of(path))
        self._sources.save(outcome)
        self._fresh |= {found.copy: found for found in outcome.reports}

    def forget(self, path: str) -> None:
        self._touch(self._sources.readings_of(path))
        self._sources.forget(path)

    def rewrite(self, report_id: str) -> None:
        """Write a report again from its best copy, with its corrections as they now stand."""
        copies = list(self._sources.copies("report_id", report_id))
        if copies:
            self._write(report_id, copies)
            self._sources.list_files(report_id)
        else:
            self._record_effect(report_id, {})

    def finish(self) -> None:
        for reading_id in self._touched:
            self._sources.drop_if_unused(reading_id)
        self._regroup()
        for number in sorted(filter(None, self._numbers)):
            self._flag_if_shared(number)

    def _touch(self, reading_ids: Iterable[str]) -> None:
        for reading_id in set(reading_ids) - self._touched.keys():
            self._touched[reading_id] = self._sources.copies("reading_id", reading_id)

    def _regroup(self) -> None:
        former = {c: placing for copies in self._touched.values() for c, placing in copies.items()}
        current = self._with_relatives([*former, *self._fresh])
        reports = group_copies(current)
        self._remove_others(current | former, reports)
        with_facts = self._move_facts(current | former, reports)
        for report_id, copies in sorted(reports.items()):
            chosen = best_copy(copies)
            self._sources.place(report_id, copies, chosen)
            is_changed = current[chosen] != (report_id, True) or report_id in with_facts
            if is_changed or report_id in self.renamed.values():
                self._write(report_id, copies)
            self._sources.list_files(report_id)

    def _with_relatives(self, changed: list[Copy]) -> dict[Copy, Placing]:
        """The stored copies that a chain of shared numbers, dates or texts ties to these."""
        found: dict[Copy, Placing] = {}
        searched = set()
        pending = list(changed)
        while pending:
            copy = pending.pop()
            for tie in ("number", copy.number), ("date", copy.date), ("text_hash", copy.text_hash):
                column, value = tie
                if value is not None and tie not in searched:
                    searched.add(tie)
                    relatives = self._sources.copies(column, value)
                    pending += relatives.keys() - found.keys()
                    found |= relatives
        return found

    def _remove_others(self, before: dict[Copy, Placing], reports: dict[str, list[Copy]]) -> None:
        """Remove the reports that have no copy left, or now go by another id."""
        homes = {copy.text_hash: new_id for new_id, copies in reports.items() for copy in copies}
        # Where the copies part ways, the report goes on in the one that it was stored from.
        for copy, (old_id, _) in sorted(before.items(), key=lambda item: not item[1].is_chosen):
            if old_id is None or old_id in reports or old_id in self.renamed:
                continue
            self._remove(old_id)
            if new_id := homes.get(copy.text_hash):
                self.renamed[old_id] = new_id

    def _move_facts(self, before: dict[Copy, Placing], reports: dict[str, list[Copy]]) -> set[str]:
        """Give each corrected or sampled fact to its accident's report. Name those to write."""
        former_ids = sorted({report_id for report_id, _ in before.values() if report_id})
        candidate = cache(lambda report_id: self._candidate(reports[report_id]))
        moves = self._facts.find_reports(former_ids, reports, candidate) if before else {}
        moved = [fact_id for fact_id, (old_id, new_id) in moves.items() if old_id != new_id]
        self._corrections.set_aside(moved)
        self._samples.set_aside(moved)
        for old_id, new_id in set(moves.values()):
            if old_id in reports or old_id not in former_ids:
                continue
            if new_id:
                self.renamed.setdefault(old_id, new_id)
            self._record_effect(old_id, {})
        return {report_id for move in moves.values() for report_id in move if report_id}

    def _candidate(self, copies: list[Copy]) -> CandidateReport:
        return self._sources.candidate(copies, self._unpacked(best_copy(copies).reading_id)[0])

    def _remove(self, report_id: str) -> None:
        stored = self._execute(f"SELECT {_NUMBER} FROM reports WHERE id = ?", [report_id])
        self._numbers.update(stored.fetchone() or ())
        self._rows.remove(report_id)

    def _write(self, report_id: str, copies: list[Copy]) -> None:
        record = self._record(best_copy(copies), [])
        if facts := [f for f in self._facts.of(report_id) if f.status != Status.NO_REPORT]:
            self._facts.find_rows(
                facts, AccidentMark.of(self._candidate(copies)), UncorrectedRows(record)
            )
            if corrections := self._corrections.to_apply(self._facts.of(report_id)):
                record = self._record(best_copy(copies), corrections)
        self.tallies[report_id] = record.tally
        is_the_models = record.report[_NUMBER] != (record.by_rules or record).report[_NUMBER]
        if not is_the_models and not any(c.field == _NUMBER for c in record.replaced):
            numbers = (copy.number for copy in copies if copy.number is not None)
            record.report[_NUMBER] = next(numbers, None)
        record.report["number_shared"] = False
        day = record.report.get("accident_date")
        record.report["year"] = int(str(day)[:4]) if day else None
        self._extractor.locate(record)
        self._remove(report_id)
        self._rows.write(report_id, record)
        if isinstance(number := record.report[_NUMBER], int):
            self._numbers.add(number)
        self._record_effect(report_id, record.replaced)

    def _record_effect(self, report_id: str, replaced: dict[Correction, Value]) -> None:
        facts = self._facts.of(report_id)
        self._corrections.record_effect(facts, replaced)
        self._samples.follow(facts)

    def _record(self, copy: Copy, corrections: list[Correction]) -> ReportRecord:
        title, answers = self._sources.title_of(copy.reading_id), self._answers.of(copy)
        if copy in self._fresh and not (corrections or title or answers):
            return self._fresh[copy].record()
        (text, words), start, end = self._unpacked(copy.reading_id), copy.start_char, copy.end_char
        doubts = doubts_within(words.doubts, start, end)
        return self._extractor.extract(
            text[start:end], copy.first_page, corrections, doubts, title, answers
        )

    def _flag_if_shared(self, number: int) -> None:
        """Go by the corrected numbers, so that mending a misread one clears the flag."""
        query = f"SELECT id, number_shared FROM reports WHERE {_NUMBER} = ?"
        bearers = self._execute(query, [number]).fetchall()
        for report_id, is_flagged in bearers:
            if len(bearers) > 1 and not is_flagged:
                self._flag(report_id, number)
            elif len(bearers) == 1 and is_flagged:
                self.rewrite(report_id)

    def _flag(self, report_id: str, number: int) -> None:
        detail = f"Another report in this database also bears No. {number}; one may be misread."
        self._execute("UPDATE reports SET number_shared = TRUE WHERE id = ?", [report_id])
        self._execute(
            "UPDATE checks SET status = 'fail',"
            " detail = iif(status = 'fail', detail || ' ' || :detail, :detail)"
            " WHERE report_id = :id AND name = :name",
            {"detail": detail, "id": report_id, "name": _NUMBER},
        )
