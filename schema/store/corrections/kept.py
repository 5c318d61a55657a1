"""The `corrections` table. Each row belongs to a fact, and takes its names from where that is."""

import sqlite3
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...records import Correction, Value
from .facts import TrackedFact

THE_VALUE = "(report_id, table_name, row_id, column_name) = (:report, :table, :row, :column)"
WAS_DOUBTED = (
    f"EXISTS (SELECT 1 FROM doubts WHERE {THE_VALUE} UNION ALL SELECT 1 FROM corrections"
    f" WHERE {THE_VALUE} AND was_doubted AND status = 'applied')"
)


class ValueAndReason(NamedTuple):
    """What a researcher has said of a fact. The value is kept as text."""

    value: str | None
    reason: str | None

    @classmethod
    def of(cls, value: Value, reason: str | None) -> "ValueAndReason":
        return cls(as_text(value), reason or None)


class KeptCorrection(NamedTuple):
    """A correction as it stands."""

    report_id: str
    field: str
    entry: ValueAndReason
    is_applied: bool
    extracted_value: str | None
    made_against: str | None


class Corrections:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._execute = connection.execute

    def all(self, report_id: str | None = None) -> dict[str, KeptCorrection]:
        """Every correction, or those that bear one report's id, by the id of its fact."""
        rows = self._execute(
            "SELECT fact_id, report_id, field, value, reason, status = 'applied', extracted_value,"
            f" made_against FROM corrections WHERE {'report_id = :id' if report_id else 'TRUE'}"
            " ORDER BY report_id, field",
            {"id": report_id},
        )
        return {
            fact_id: KeptCorrection(
                report, field, ValueAndReason(value, reason), bool(is_applied), *others
            )
            for fact_id, report, field, value, reason, is_applied, *others in rows
        }

    def entry(self, fact_id: str) -> ValueAndReason | None:
        query = "SELECT value, reason FROM corrections WHERE fact_id = ?"
        return next(map(ValueAndReason._make, self._execute(query, [fact_id])), None)

    def unmatched(self) -> list[tuple[str, str]]:
        """The report and field of each correction that waits for its fact."""
        return self._execute(
            "SELECT report_id, field FROM corrections WHERE status = 'unmatched' ORDER BY 1, 2"
        ).fetchall()

    def to_apply(self, facts: Iterable[TrackedFact]) -> list[Correction]:
        found = (fact for fact in facts if fact.is_found and self.entry(fact.id))
        corrections = (Correction(f.table, f.key, f.column, f.corrected) for f in found)
        return sorted(corrections, key=lambda correction: correction.field)

    def set(self, fact: TrackedFact, entry: ValueAndReason | None) -> None:
        """Give a fact this correction, or none. It counts once its report has been written."""
        names = {"id": fact.id, "report": fact.report_id, "table": fact.table}
        names |= {"row": fact.row_id, "column": fact.column}
        if entry is None:
            self._execute("DELETE FROM corrections WHERE fact_id = :id", names)
        elif self.entry(fact.id):
            query = "UPDATE corrections SET value = :value, reason = :reason WHERE fact_id = :id"
            self._execute(query, names | entry._asdict())
        else:
            self._execute(
                "INSERT INTO corrections (fact_id, report_id, table_name, row_id, column_name,"
                " field, value, reason, status, was_doubted) VALUES (:id, :report, :table, :row,"
                f" :column, :id, :value, :reason, 'unmatched', {WAS_DOUBTED})",
                names | entry._asdict(),
            )

    def set_aside(self, fact_ids: Iterable[str]) -> None:
        """Give these corrections stand-in names, since others may be about to take theirs."""
        for fact_id in fact_ids:
            self._execute("UPDATE corrections SET field = fact_id WHERE fact_id = ?", [fact_id])

    def record_effect(self, facts: list[TrackedFact], replaced: dict[Correction, Value]) -> None:
        """Name one report's corrections after their facts, and note which of them were applied.

        Where one that waits would share its field with another, it is numbered: `killed~2`.
        """
        self.set_aside(fact.id for fact in facts)
        bearers: Counter[str] = Counter()
        for fact in (fact for fact in facts if self.entry(fact.id)):
            bearers[fact.field] += 1
            field = fact.field + f"~{bearers[fact.field]}" * (bearers[fact.field] > 1)
            self._execute(
                "UPDATE corrections SET report_id = ?, row_id = ?, field = ?, made_against = ?,"
                " status = 'unmatched', is_confirmed = NULL WHERE fact_id = ?",
                [fact.report_id, fact.row_id, field, str(fact), fact.id],
            )
            correction = Correction(fact.table, fact.key, fact.column, fact.corrected)
            if fact.is_found and correction in replaced:
                extracted = replaced[correction]
                self._execute(
                    "UPDATE corrections SET status = 'applied', extracted_value = ?,"
                    " is_confirmed = ? WHERE fact_id = ?",
                    [as_text(extracted), _is_same(fact.corrected, extracted), fact.id],
                )


def _is_same(value: Value, extracted: Value) -> bool:
    """Line ends do not count, since a correction is written on one line."""
    return value == (" ".join(extracted.split()) if isinstance(extracted, str) else extracted)


def as_text(value: Value) -> str | None:
    if value is None:
        return None
    return str(int(value) if isinstance(value, bool) else value)
