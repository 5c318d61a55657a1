"""The `_lines` table: which fact each line of a corrections file meant when it was first given.

A line names its fact by an id and a key, which may since have passed to another fact. So a line
that has been seen before is not read afresh: it goes on meaning what it did.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...records import slug
from .facts import TrackedFact
from .kept import ValueAndReason

_ANY_FILE = ""
"""An earlier format did not keep which file a correction came from."""


class Line(NamedTuple):
    report_id: str
    field: str
    entry: ValueAndReason

    @property
    def name(self) -> tuple[str, str]:
        return self.report_id, self.field


class KnownLine(NamedTuple):
    """A line with its meaning."""

    line: Line
    fact_id: str
    is_overruled: bool = False
    """Whether its correction has since been withdrawn, or changed at the desk."""


class Lines:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._execute = connection.execute

    def recognise(
        self, file: str, lines: Sequence[Line]
    ) -> tuple[dict[int, KnownLine], list[KnownLine]]:
        """By index, the meaning of each line that is known. Also the lines that have gone."""
        known: dict[int, KnownLine] = {}
        held, assumed = (self._select("is_held AND file = ?", of) for of in (file, _ANY_FILE))
        gone = _match(lines, held, known, lambda line: line)
        gone += _match(lines, assumed, known, _as_released)
        # A line whose reason alone was changed is given anew, but is of the same fact.
        reworded = [seen._replace(is_overruled=False) for seen in gone]
        _match(lines, reworded, known, lambda line: (line.name, line.entry.value))
        if len(known) < len(lines):
            _match(lines, self._of_copies(known, set(held) & set(gone)), known, lambda line: line)
        said = {(seen.fact_id, seen.line.name, seen.line.entry.value) for seen in known.values()}
        return known, [s for s in gone if (s.fact_id, s.line.name, s.line.entry.value) not in said]

    def _of_copies(self, known: dict[int, KnownLine], gone: set[KnownLine]) -> list[KnownLine]:
        """Every line ever seen of the other facts, in case the file is a copy or an old copy."""
        in_file = {seen.fact_id for seen in known.values()}
        edited = {seen.fact_id for seen in gone}  # a line that is edited back counts again
        return [
            seen._replace(is_overruled=seen.is_overruled and seen.fact_id not in edited)
            for seen in self._select("TRUE")
            if seen.fact_id not in in_file
        ]

    def held_by(self, file: str) -> set[KnownLine]:
        """The lines that the file had when it was last read or written."""
        return set(self._select("is_held AND file = ?", file))

    def remember(self, file: str, lines: Iterable[KnownLine]) -> None:
        """Note what the file holds now. What it held before is kept, for old copies of it."""
        wanted, held = set(lines), self.held_by(file)
        same = "(report_id, field, value, reason, fact_id) IS (?, ?, ?, ?, ?)"
        for line, fact_id, _ in held - wanted:
            query = f"UPDATE _lines SET is_held = FALSE WHERE file = ? AND {same}"
            self._execute(query, [file, *line.name, *line.entry, fact_id])
        for seen in sorted(wanted - held, key=repr):
            values = [file, *seen.line.name, *seen.line.entry, seen.fact_id]
            self._execute(f"DELETE FROM _lines WHERE file = ? AND {same}", values)
            query = "UPDATE _lines SET is_held = FALSE WHERE file = ? AND fact_id = ?"
            self._execute(query, [_ANY_FILE, seen.fact_id])
            self._insert(file, seen)

    def assume(self, fact: TrackedFact, value: str | None, reason: str | None) -> None:
        """Take it that some file has a line for a correction that an earlier format kept."""
        self._insert(
            _ANY_FILE,
            KnownLine(Line(fact.report_id, fact.field, ValueAndReason(value, reason)), fact.id),
        )

    def overrule(self, fact_id: str, entry: ValueAndReason | None) -> None:
        """Keep the lines that say otherwise from undoing a decision or a withdrawal."""
        self._execute(
            "UPDATE _lines SET is_overruled = (? OR value IS NOT ?) WHERE fact_id = ?",
            [entry is None, entry and entry.value, fact_id],
        )

    def _insert(self, file: str, seen: KnownLine) -> None:
        self._execute(
            "INSERT INTO _lines (file, report_id, field, value, reason, fact_id, is_overruled,"
            " is_held) VALUES (?, ?, ?, ?, ?, ?, ?, TRUE)",
            [file, *seen.line.name, *seen.line.entry, seen.fact_id, seen.is_overruled],
        )

    def _select(self, condition: str, *parameters: str) -> list[KnownLine]:
        rows = self._execute(
            "SELECT report_id, field, value, reason, fact_id, is_overruled FROM _lines"
            f" WHERE {condition} ORDER BY id",
            parameters,
        )
        return [
            KnownLine(
                Line(report_id, field, ValueAndReason(value, reason)), fact_id, bool(is_overruled)
            )
            for report_id, field, value, reason, fact_id, is_overruled in rows
        ]


def _match(
    lines: Sequence[Line],
    seen: list[KnownLine],
    known: dict[int, KnownLine],
    likeness: Callable[[Line], object],
) -> list[KnownLine]:
    """Add to `known` each line that is like one of `seen`. Give those of `seen` that are left."""
    waiting = defaultdict(list)
    for earlier in seen:
        waiting[likeness(earlier.line)].append(earlier)
    for index, line in reversed(list(enumerate(lines))):
        if index not in known and waiting[likeness(line)]:
            known[index] = waiting[likeness(line)].pop()._replace(line=line)
    return [earlier for left in waiting.values() for earlier in left]


def _as_released(line: Line) -> object:
    """Earlier releases dropped the accented letters of a key: `m-ller`."""
    return line.report_id, slug(line.field), line.entry
