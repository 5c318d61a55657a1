"""Sets a model's reading beside that of the rules, and gives a verdict on every value."""

from collections.abc import Iterator
from typing import NamedTuple

from ...schema.dictionary import TABLES
from ...schema.records import ModelAnswer, Tally, plain
from ..checks.facts import Facts
from ..extract.claims import REPORT, Claim, Row, Rows
from . import form
from .answer import AnswerReader, ModelRow
from .pairing import as_one_list, pair_rows, rules_claim, say_the_same, without_repeats

AGREES, DIFFERS, ADDS, OMITS = "agrees", "differs", "adds", "omits"
_PLAIN_FIELDS = ("accident_date", "place", "state", "kind", "killed", "injured", "accident_time")


class ComparedValue(NamedTuple):
    """What the two readers make of one value. At least one of them has read it."""

    row: Row
    column: str
    ours: Claim | None
    """What the rules read."""
    theirs: Claim | None
    """What the model read."""
    is_stored: bool
    """Whether the model's value is the one to store."""

    @property
    def verdict(self) -> str:
        if not self.ours or not self.theirs:
            return OMITS if self.ours else ADDS
        return AGREES if say_the_same(self.column, self.ours.value, self.theirs.value) else DIFFERS


class Comparison:
    """One model's answer against the rules' facts, which it leaves as they are."""

    def __init__(self, facts: Facts, answer: ModelAnswer) -> None:
        self.model, self.is_preferred, self._facts = answer.model, answer.is_preferred, facts
        self.readings: list[ComparedValue] = []
        self.new_rows: dict[Row, tuple[Row | None, int]] = {}
        """Each row that only the model has, with its parent and its place in the model's list."""
        self._keys = {name: Rows(name, (row.key for row in facts.rows(name))) for name in TABLES}
        reader = AnswerReader(facts)
        for table in form.ASKED_TABLES:
            by_part = [reader.rows(table, part) for part in answer.parts]
            self._compare_table(table, None, as_one_list(facts, table, by_part))
        agreements = [r.verdict == AGREES for r in self.readings if self._is_plain(r)]
        self.tally = Tally(len(agreements), sum(agreements), reader.dropped)

    def _is_plain(self, reading: ComparedValue) -> bool:
        """Whether it is a value on which any capable reader should agree with the rules."""
        row, column, ours, *_ = reading
        is_plain_field = row == REPORT and column in _PLAIN_FIELDS
        return is_plain_field and bool(ours) and not self._facts.doubt(row, column)

    def _compare_table(self, table: str, parent: Row | None, theirs: list[ModelRow]) -> None:
        ours, link = self._facts.rows(table), TABLES[table].parent
        if parent and link:
            ours = [row for row in ours if self._facts.value(row, link.name) == parent.key]
        for row, read in pair_rows(self._facts, ours, theirs):
            if not row and read and _is_complete(read):
                row = self._keys[table].new(*_key_words(read, parent))
                self.new_rows[row] = parent, theirs.index(read) + 1
            if row:
                self.readings += self._readings(row, read or ModelRow(table))
                for part in form.ASKED_TABLES.get(table, ()):
                    listed = read.parts[part] if read else []
                    self._compare_table(part, row, without_repeats(listed))

    def _readings(self, row: Row, read: ModelRow) -> Iterator[ComparedValue]:
        # That a named person was at fault is never stored on a model's word alone.
        is_blame = row.table == "responsibilities" and bool(
            read.names_someone or self._facts.value(row, "person_id")
        )
        for column in form.fields_of(row.table).values():
            ours, theirs = rules_claim(self._facts, row, column.name), read.claims.get(column.name)
            reading = ComparedValue(
                row, column.name, ours, theirs and theirs._replace(row=row), False
            )
            if ours or theirs:
                wins = reading.verdict == ADDS or (reading.verdict == DIFFERS and self.is_preferred)
                yield reading._replace(is_stored=wins and not is_blame)


def _is_complete(read: ModelRow) -> bool:
    required = (column for column in form.fields_of(read.table).values() if column.required)
    return all(column.name in read.claims for column in required)


def _key_words(read: ModelRow, parent: Row | None) -> list:
    """A new row is named for what it is, as the rules name theirs."""
    names = [read.value(column) for column in form.identifying_columns(read.table)]
    if read.table == "responsibilities":
        names += [read.value("train"), read.value("person_id")]
    elif None in names:
        names = [claim.value for claim in read.claims.values()][:2]
    return [parent and parent.key, *(plain(name) for name in names if name is not None)]
