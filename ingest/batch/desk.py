"""A reviewer's decisions. Each is a correction, and is stored before it is answered."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from ... import data
from ...schema.database import check_database
from ...schema.dictionary import TABLES
from ...schema.errors import UsageError
from ...schema.store import Cell, GivenCorrection, Store
from ..corrections import (
    CorrectionsFileError,
    correctable_columns,
    edit_corrections,
    listed_values,
    parse_correction,
)
from .api import open_with_rules
from .rules import Rules

Changes = dict[str, GivenCorrection | None]


class _Decision(NamedTuple):
    report_id: str
    before: Changes
    sampled: Cell | None


class Desk:
    """Holds the database only while it writes, so an ingest can run between two decisions.

    Use it from one thread. Its methods raise `IccdbError`, with nothing changed.
    """

    def __init__(self, db: Path, file: Path | None = None) -> None:
        self._db, self._file, self._rules = db, file, Rules()
        self._decisions: list[_Decision] = []
        self.editable = {
            name: {c: listed_values(name, table.columns[c]) for c in correctable_columns(name)}
            for name, table in TABLES.items()
        }
        """Each table's correctable columns, with the values of those that have a list."""
        self.parents = {
            name: table.parent.references
            for name, table in TABLES.items()
            if table.parent and table.parent.references
        }
        """For the parts of a train, signal or order, the table of that."""

    def open(self, sample: int = 0) -> None:
        """Draw a sample if one is asked for, and load what the first decision would wait for."""
        check_database(self._db)
        with open_with_rules(self._db, self._rules) as store:
            if sample:
                store.draw_sample(sample)
        if self._file and not self._file.exists():
            self._edit_file("", {})
        for path in data.SAMPLES.iterdir():
            self._rules.locate(self._rules.extract(path.read_text("utf-8"), None, (), (), None))

    def decide(
        self, report_id: str, typed: Mapping[str, str], reason: str, sampled: list[str] | None
    ) -> None:
        """Correct these fields. `sampled` is the table, row and column that the sample drew."""
        try:
            corrections = [parse_correction(field, text) for field, text in typed.items()]
        except ValueError as error:
            raise UsageError(str(error)) from error
        changes: Changes = {c.field: GivenCorrection(report_id, c, reason) for c in corrections}
        cell = Cell(report_id, *sampled) if sampled else None
        with open_with_rules(self._db, self._rules) as store:
            before = {field: store.corrections.given(report_id, field) for field in changes}
            self._amend(store, report_id, changes, cell, store.samples.judge)
        self._decisions.append(_Decision(report_id, before, cell))

    def undo(self) -> str:
        """Take back the last decision, and give its report's id."""
        if not self._decisions:
            raise UsageError("there is nothing to undo since the review was started")
        report_id, before, cell = self._decisions[-1]
        with open_with_rules(self._db, self._rules) as store:
            self._amend(store, report_id, before, cell, store.samples.reopen)
        return self._decisions.pop().report_id

    def _amend(
        self,
        store: Store,
        report_id: str,
        changes: Changes,
        cell: Cell | None,
        note: Callable[[Cell], None],
    ) -> None:
        def then() -> None:
            if cell:
                note(cell)
            self._edit_file(report_id, changes)

        store.amend(report_id, changes, then)

    def _edit_file(self, report_id: str, changes: Changes) -> None:
        lines = {field: g and (g.correction.value, g.reason) for field, g in changes.items()}
        try:
            if self._file:
                edit_corrections(self._file, report_id, lines)
        except CorrectionsFileError as error:
            raise UsageError(str(error)) from error
