"""The `_facts` table: the values that corrections and samples belong to, and where each is now.

Whenever a report is written, its facts are looked for by their marks, and the marks are renewed.
"""

import hashlib
import json
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

from ...identity import Copy
from ...records import ADD, ROW, RowValues, Value, correction_field, row_id, rows_of
from .accident_marks import AccidentMark, CandidateReport
from .row_marks import PARENTS, RowMark, UncorrectedRows

_ADD_TO = f"{ADD} to "
_PARSERS: dict[str, Callable[[str], Value]] = {"INTEGER": int, "BOOLEAN": int, "FLOAT": float}
_SELECT = """
    SELECT f.id, f.report_id, f.table_name, key, f.column_name, f.status, accident, row, link, value
    FROM _facts f LEFT JOIN corrections ON fact_id = f.id
"""


class Status(StrEnum):
    FOUND = "found"
    NO_ROW = "no row"
    NO_REPORT = "no report"


@dataclass
class TrackedFact:
    """One column of one row of one accident. One that is not found keeps its last id and key."""

    id: str
    report_id: str
    table: str
    key: str
    column: str
    status: str = Status.FOUND
    accident: AccidentMark | None = None
    row: RowMark | None = None
    """It is None until the report is next written. Till then the key is taken as it stands."""
    link: RowMark | None = None
    """The row that its correction names: an added row's parent, or a person."""
    corrected: Value = None

    @property
    def field(self) -> str:
        return correction_field(self.table, self.key, self.column)

    @property
    def row_id(self) -> str:
        return row_id(self.report_id, self.key)

    @property
    def is_found(self) -> bool:
        return self.status == Status.FOUND

    @property
    def is_of_added_row(self) -> bool:
        """Whether its row is one that a researcher added, and the rules do not read."""
        return bool(self.key and self.row and self.row.values is None)

    def move_to(self, report_id: str | None) -> None:
        """Note which report is of its accident, if any is. Its row is looked for afterwards."""
        if not report_id:
            self.status = Status.NO_REPORT
        elif self.status == Status.NO_REPORT:
            self.status = Status.NO_ROW
        self.report_id = report_id or self.report_id

    def __str__(self) -> str:
        row = f"; {self.row.describe(self.table)}" if self.key and self.row else ""
        return f"{self.accident or f'report {self.report_id}'}{row}"


class FactTracker:
    def __init__(self, connection: sqlite3.Connection, types: dict[str, dict[str, str]]) -> None:
        self._execute = connection.execute
        self._types = types

    def get(self, fact_id: str) -> TrackedFact | None:
        return next(iter(self._select("f.id = ?", fact_id)), None)

    def of(self, report_id: str) -> list[TrackedFact]:
        """The facts that bear this report's id. Those that are found come first."""
        return self._select("f.report_id = ?", report_id)

    def at(self, report_id: str, table: str, key: str, column: str) -> TrackedFact | None:
        """The fact that these names stand for at present, if it is kept."""
        condition = "(f.report_id, f.table_name, key, f.column_name, f.status) = (?, ?, ?, ?, ?)"
        return next(iter(self._select(condition, report_id, table, key, column, "found")), None)

    def ensure(self, report_id: str, table: str, key: str, column: str) -> TrackedFact:
        """The fact that these names stand for at present, which is made if it is not yet kept."""
        return self.at(report_id, table, key, column) or self.new(report_id, table, key, column)

    def new(self, report_id: str, table: str, key: str, column: str) -> TrackedFact:
        fact_id = f"{report_id} {table} {key} {column}"
        while self.get(fact_id := hashlib.sha256(fact_id.encode()).hexdigest()[:12]):
            pass  # an earlier fact was made under the same names
        fact = TrackedFact(fact_id, report_id, table, key, column)
        self.save(fact)
        return fact

    def save(self, fact: TrackedFact) -> None:
        marks = (mark and json.dumps(mark) for mark in (fact.accident, fact.row, fact.link))
        self._execute(
            "INSERT OR REPLACE INTO _facts (id, report_id, table_name, key, column_name, status,"
            " accident, row, link) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [fact.id, fact.report_id, fact.table, fact.key, fact.column, fact.status, *marks],
        )

    def drop_if_unused(self, fact_id: str) -> None:
        uses = (
            f"SELECT 1 FROM {t} WHERE fact_id = :id" for t in ("corrections", "samples", "_lines")
        )
        self._execute(
            f"DELETE FROM _facts WHERE id = :id AND NOT EXISTS ({' UNION ALL '.join(uses)})",
            {"id": fact_id},
        )

    def row_keys(self, report_id: str, table: str) -> set[str]:
        """The keys of a report's rows in a table, with removed ones. The report's own is empty."""
        own = "id = :id" if table == "reports" else rows_of(":id")
        ids = self._execute(
            f'SELECT id FROM "{table}" WHERE {own} UNION SELECT row_id FROM corrections'
            " WHERE (report_id, table_name, status) = (:id, :table, 'applied')",
            {"id": report_id, "table": table},
        )
        return {found.partition("/")[2] for (found,) in ids}

    def typed(self, table: str, column: str, text: str | None) -> Value:
        """A value that is kept as text, in the type of its column."""
        return text and _PARSERS.get(self._types[table].get(column, ""), str)(text)

    def find_reports(
        self,
        former_ids: Iterable[str],
        reports: dict[str, list[Copy]],
        candidate: Callable[[str], CandidateReport],
    ) -> dict[str, tuple[str, str | None]]:
        """Find among `reports` the accidents of the former reports' facts, and of those that wait.

        By the id of each fact concerned, give its report's former id and its present one. The
        present one is None if the accident has just been lost.
        """
        facts = self._select("f.status = ?", Status.NO_REPORT)
        facts += [f for old in former_ids for f in self.of(old) if f.status != Status.NO_REPORT]
        homes = {}
        for group in _grouped(facts, lambda fact: fact.accident):
            new_id = _find_report(group, reports, candidate)
            for fact in (f for f in group if new_id or f.status != Status.NO_REPORT):
                homes[fact.id] = fact.report_id, new_id
                fact.move_to(new_id)
                self.save(fact)
        return homes

    def find_rows(
        self, facts: list[TrackedFact], accident: AccidentMark, rows: UncorrectedRows
    ) -> None:
        """Look for a report's facts among its rows, and renew the marks of those that are found."""
        keys: dict[str, str | None] = {}
        for group in _grouped(facts, _row_of):
            table, mark = group[0].table, group[0].row
            key = rows.find(table, mark, _corrected(group)) if mark else group[0].key
            keys |= {fact.id: key for fact in group}
        added_keys = {(f.table, f.key): keys[f.id] for f in facts if f.is_of_added_row}
        taken = set()
        # Where two rows have become one, a fact that has not moved comes before one that has.
        for fact in sorted(facts, key=lambda fact: (not fact.is_found, keys[fact.id] != fact.key)):
            key, fact.accident, fact.status = keys[fact.id], accident, Status.NO_ROW
            is_free = key is not None and (fact.table, key, fact.column) not in taken
            if is_free and self._follow_link(fact, rows, added_keys):
                fact.key, fact.status = str(key), Status.FOUND
                fact.row = rows.mark(fact.table, fact.key)
                taken.add((fact.table, key, fact.column))
            self.save(fact)

    def linked_row(self, fact: TrackedFact) -> tuple[str, str] | None:
        """The table and key of the row that the fact's correction names, if it names one."""
        value = str(fact.corrected or "")
        if fact.column == ROW and value.startswith(_ADD_TO):
            link = next(column for column in self._types[fact.table] if column in PARENTS)
            return PARENTS[link], value.removeprefix(_ADD_TO)
        return ("people", value) if fact.column == "person_id" and value else None

    def _follow_link(
        self,
        fact: TrackedFact,
        rows: UncorrectedRows,
        added_keys: dict[tuple[str, str], str | None],
    ) -> bool:
        """Bring the key in a correction's value up to date. False if its row is not found."""
        if not (linked := self.linked_row(fact)):
            return True
        table, key = linked
        if fact.link and fact.link.values is None:
            key = added_keys.get(linked, key if rows.mark(table, key).values is None else None)
        elif fact.link:
            key = rows.find(table, fact.link, {})
        if key:
            fact.link = rows.mark(table, key)
            value = _ADD_TO * (fact.column == ROW) + key
            self._execute("UPDATE corrections SET value = ? WHERE fact_id = ?", [value, fact.id])
        return bool(key)

    def _select(self, condition: str, *parameters: str) -> list[TrackedFact]:
        query = f"{_SELECT} WHERE {condition} ORDER BY f.status, f.id"
        facts = []
        for *names, accident, row, link, value in self._execute(query, parameters):
            fact = TrackedFact(*names)
            fact.accident = accident and AccidentMark(*json.loads(accident))
            fact.row = row and RowMark.from_json(json.loads(row))
            fact.link = link and RowMark.from_json(json.loads(link))
            fact.corrected = self.typed(fact.table, fact.column, value)
            facts.append(fact)
        return facts


def _find_report(
    facts: list[TrackedFact],
    reports: dict[str, list[Copy]],
    candidate: Callable[[str], CandidateReport],
) -> str | None:
    """The report of these facts, which share one accident."""
    if not (mark := facts[0].accident):
        return None
    near = [key for key, copies in reports.items() if mark.shares_something_with(copies)]
    corrected = _corrected(fact for fact in facts if fact.table == "reports")
    return mark.find({report_id: candidate(report_id) for report_id in near}, corrected)


def _row_of(fact: TrackedFact) -> object:
    """The same for facts of one row. A key is not enough, as a waiting fact keeps its last one."""
    return fact.table, fact.key, fact.row and (fact.row.values, fact.row.quotations)


def _grouped(
    facts: list[TrackedFact], shared: Callable[[TrackedFact], object]
) -> Iterable[list[TrackedFact]]:
    groups = defaultdict(list)
    for fact in facts:
        groups[json.dumps(shared(fact), sort_keys=True)].append(fact)
    return groups.values()


def _corrected(facts: Iterable[TrackedFact]) -> RowValues:
    return {f.column: f.corrected for f in facts if f.column != ROW and f.corrected is not None}
