"""Deciding what each line of a corrections file is to do."""

import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ...records import slug
from ..values import GivenCorrection
from .facts import FactTracker
from .kept import Corrections, ValueAndReason
from .lines import KnownLine, Line, Lines


class Effect(Enum):
    STANDS = auto()
    """Its correction is kept, whether applied or waiting."""
    NO_MATCH = auto()
    """It is new, and names no report or row."""
    REPLACED = auto()
    """A later line is of the same fact."""
    OVERRULED = auto()
    """Its correction has been withdrawn, or changed at the desk."""
    UNCLEAR = auto()
    """It was edited after its key had passed to another fact, so it could mean either."""


@dataclass
class TracedLine:
    """A line, with the fact that it means. A new line has none until it is applied."""

    line: Line
    names: tuple[str, str, str, str]
    """The report's id, table, key and column by which it is taken."""
    fact_id: str | None = None
    effect: Effect = Effect.STANDS
    is_new: bool = True
    edited_from: KnownLine | None = None
    """The line that it was, if that line's fact has moved."""
    before: ValueAndReason | None = None
    """The correction that it has just replaced."""

    @property
    def entry(self) -> ValueAndReason:
        return self.line.entry

    @property
    def is_seen(self) -> bool:
        """Whether it has been given before, with this value."""
        return not (self.is_new or self.edited_from)

    def is_of_same_fact(self, other: "TracedLine") -> bool:
        return self.fact_id == other.fact_id if self.fact_id else self.names == other.names


class Tracer:
    def __init__(self, connection: sqlite3.Connection, facts: FactTracker) -> None:
        self._facts = facts
        self._lines, self._corrections = Lines(connection), Corrections(connection)

    def trace(
        self, file: str, given: Sequence[GivenCorrection]
    ) -> tuple[list[TracedLine], list[KnownLine]]:
        """Give each line its fact and effect. Also give the lines that have gone from the file."""
        lines = [
            Line(g.report_id, g.correction.field, ValueAndReason.of(g.correction.value, g.reason))
            for g in given
        ]
        known, gone = self._lines.recognise(file, lines)
        traced = [self._traced(g, lines[i], known.get(i)) for i, g in enumerate(given)]
        # A new line with the name of one that has gone is that line, with its value edited.
        gone = [seen for seen in gone if self._corrections.entry(seen.fact_id)]
        named_rightly = self._named_rightly(traced, {seen.fact_id for seen in gone})
        by_name = {seen.line.name: seen for seen in gone if seen.fact_id not in named_rightly}
        for line in traced:
            if line.is_new and (earlier := by_name.get(line.line.name)):
                self._trace_edited(line, earlier)
        _mark_replaced(traced)
        in_file = {line.fact_id for line in traced}
        held = self._lines.held_by(file) if gone else set()
        return traced, [seen for seen in gone if seen in held and seen.fact_id not in in_file]

    def _named_rightly(self, traced: list[TracedLine], fact_ids: set[str]) -> set[str]:
        """Of these facts, those whose present id and key are on a new line, or on one in force."""
        named = set()
        for line in (line for line in traced if line.fact_id in fact_ids):
            fact = self._facts.at(*line.names)
            kept = fact and fact.id == line.fact_id and self._corrections.entry(fact.id)
            if kept and (line.is_new or kept.value == line.entry.value):
                named.add(line.fact_id)
        return named

    def is_change(self, line: TracedLine) -> bool:
        """Whether the line is to be applied, and says something that the database does not."""
        if line.effect is not Effect.STANDS:
            return False
        if not line.fact_id or not (kept := self._corrections.entry(line.fact_id)):
            return True
        if line.entry.value == kept.value:
            return line.entry.reason not in (None, kept.reason)
        # A value such as `add to 27` follows its train in the database, but not in the file.
        fact = self._facts.get(line.fact_id)
        return not (line.is_seen and fact and fact.link)

    def lines_to_remember(self, traced: list[TracedLine]) -> set[KnownLine]:
        """What to remember of a file. An unclear line stays as it was, to be refused again."""
        made = {line.names: line.fact_id for line in traced if line.is_new and line.fact_id}
        seen = set()
        for line in traced:
            if line.effect is Effect.UNCLEAR and line.edited_from:
                seen.add(line.edited_from)
            elif fact_id := line.fact_id or made.get(line.names):
                seen.add(KnownLine(line.line, fact_id, line.effect is Effect.OVERRULED))
        return seen

    def _traced(self, given: GivenCorrection, line: Line, seen: KnownLine | None) -> TracedLine:
        report_id, correction, _ = given
        names = report_id, correction.table, correction.key, correction.column
        if seen:
            effect = Effect.OVERRULED if seen.is_overruled else Effect.STANDS
            return TracedLine(line, names, seen.fact_id, effect, is_new=False)
        names = report_id, correction.table, self._present_key(*names[:3]), correction.column
        fact = self._facts.at(*names)
        return TracedLine(line, names, fact and fact.id)

    def _trace_edited(self, line: TracedLine, earlier: KnownLine) -> None:
        """A new value on a line whose fact has moved is for that fact, unless another came."""
        report_id, table, key, _ = line.names
        is_taken = key in self._facts.row_keys(report_id, table)
        line.fact_id, line.is_new, line.edited_from = earlier.fact_id, False, earlier
        line.effect = Effect.UNCLEAR if is_taken else Effect.STANDS

    def _present_key(self, report_id: str, table: str, key: str) -> str:
        """Earlier releases dropped a key's accented letters, so `m-ller` stands for `müller`."""
        keys = self._facts.row_keys(report_id, table) if "-" in key else set()
        alike = [other for other in keys if not other.isascii() and slug(other) == key]
        return alike[0] if len(alike) == 1 and key not in keys else key


def _mark_replaced(traced: list[TracedLine]) -> None:
    """An unclear line counts as a later one, or refusing it would bring back an older value."""
    later = set()
    for line in reversed([line for line in traced if line.effect is not Effect.OVERRULED]):
        if (target := line.fact_id or line.names) in later and line.effect is Effect.STANDS:
            line.effect = Effect.REPLACED
        later.add(target)
