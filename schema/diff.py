"""What differs between two databases: the values and doubts that were gained, lost or changed.

Ids and keys change with the rules, so reports and rows are paired by what they hold. Each database
is read in its own format, and a column that it lacks counts as NULL.
"""

import hashlib
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from operator import itemgetter
from os.path import commonprefix
from typing import Any, Literal, NamedTuple

from .database import StrPath, explained_errors, open_database
from .dictionary import TABLES, Table
from .errors import UsageError
from .records import RowValues, Value, rows_of

Kind = Literal["gained", "lost", "changed", "doubt gained", "doubt lost"]

# A failed check is compared by its detail, which repeats its sides.
_COMPARED_TABLES = [TABLES["reports"]] + [
    table for table in TABLES.values() if table.is_of_reports and table.name != "check_sides"
]
_OFFSETS = ("start_char", "end_char")
_EXCERPT_CHARACTERS = 60


class Quotation(NamedTuple):
    """The words that a value was read from, and the rule that read them."""

    words: str
    rule: str


class Side(NamedTuple):
    """A value as one of the databases has it."""

    row_id: str
    value: Value
    doubt: str | None
    quotations: list[Quotation]


class Change(NamedTuple):
    """One difference in one value. A side is None where that database has no such row."""

    field: str
    kind: Kind
    old: Side | None
    new: Side | None


@dataclass
class Diff:
    """The changes within the reports that both databases hold, and the ids of the others."""

    changes: list[Change] = field(default_factory=list)
    reports_compared: int = 0
    reports_gained: list[str] = field(default_factory=list)
    reports_lost: list[str] = field(default_factory=list)
    reports_renamed: dict[str, str] = field(default_factory=dict)


def diff_databases(
    old: StrPath, new: StrPath, *, fields: Sequence[str] = (), reports: Sequence[str] = ()
) -> Diff:
    """Compare two databases of any format, without changing either.

    `fields` keeps only some tables or columns (`trains`, `trains.cars`, `killed`), and `reports`
    only some reports, by their id in either database.
    """
    wanted = _wanted_fields(fields)
    with closing(_Database(old)) as before, closing(_Database(new)) as after:
        pairs, lost, gained = _pair_reports(before.identities(), after.identities())
        if unknown := set(reports).difference(pairs, pairs.values(), lost, gained):
            raise UsageError(f"neither database has a report {min(unknown)}")
        if reports:
            pairs = {was: now for was, now in pairs.items() if was in reports or now in reports}
            lost = [report_id for report_id in lost if report_id in reports]
            gained = [report_id for report_id in gained if report_id in reports]
        changes = [
            change
            for was, now in sorted(pairs.items())
            for change in _compare_reports(_Report(before, was), _Report(after, now))
            if change.field in wanted
        ]
    changes.sort(key=lambda change: wanted.get(change.field, 0))
    renamed = {was: now for was, now in sorted(pairs.items()) if was != now}
    return Diff(changes, len(pairs), gained, lost, renamed)


def _compared_columns(table: Table) -> list[str]:
    """Leave out ids, a row's place in its list, and the year, which only repeats the date."""
    return [
        name
        for name, column in table.columns.items()
        if name not in ("id", "report_id", "year")
        and (name, column.type) != ("position", "integer")
    ]


def _wanted_fields(names: Sequence[str]) -> dict[str, int]:
    """The `table.column` fields that the names ask for, each with its place in the dictionary."""
    aliases = {
        f"{table.name}.{column}": {table.name, column, f"{table.name}.{column}"}
        for table in _COMPARED_TABLES
        for column in _compared_columns(table)
    }
    if unknown := set(names).difference(*aliases.values()):
        raise UsageError(
            f"{min(unknown)} is not a table or column that is compared;"
            " name one as in trains, trains.cars or killed"
        )
    fields = [name for name, known_as in aliases.items() if not names or known_as & set(names)]
    return {name: place for place, name in enumerate(fields)}


class _Identity(NamedTuple):
    """What a report can be recognised by."""

    id: str
    text_hash: bytes
    number: int | None
    date: str | None
    place: str | None
    file_hash: str | None


class _Database:
    """One unchanging view of a database, even during an ingest."""

    def __init__(self, path: StrPath) -> None:
        self._path = path
        self._connection = open_database(path)
        self._connection.row_factory = sqlite3.Row
        self._connection.execute("BEGIN")
        self._tables = {row["name"] for row in self.query("SELECT name FROM sqlite_master")}

    def close(self) -> None:
        self._connection.close()

    def query(self, sql: str, **parameters: str) -> list[dict[str, Any]]:
        with explained_errors(self._path):
            return list(map(dict, self._connection.execute(sql, parameters)))

    def rows(self, table: str, condition: str, **parameters: str) -> list[dict[str, Any]]:
        """The rows that meet a condition; none if this format has no such table."""
        if table not in self._tables:
            return []
        return self.query(f"SELECT * FROM {table} WHERE {condition}", **parameters)

    def identities(self) -> list[_Identity]:
        self._connection.create_function("text_hash", 1, _text_hash)
        rows = self.query(
            "SELECT id, text_hash(text) AS text_hash, investigation_number AS number,"
            " accident_date AS date, place,"
            " (SELECT min(sha256) FROM report_sources JOIN sources s ON s.id = source_id"
            "  WHERE report_id = r.id AND is_chosen) AS file_hash"
            " FROM reports r ORDER BY id"
        )
        return [_Identity(**row) for row in rows]


def _text_hash(text: str) -> bytes:
    return hashlib.sha256(text.encode()).digest()


def _pair_reports(
    old: list[_Identity], new: list[_Identity]
) -> tuple[dict[str, str], list[str], list[str]]:
    """Match the reports of the two databases.

    Returns the new id for each old one, then the ids that were lost, then those that were gained.
    """
    pairs: dict[str, str] = {}
    # The id comes last, since it passes to another accident when a misread number is mended.
    for marks in ("text_hash",), ("number", "date"), ("date", "place"), ("file_hash",), ("id",):
        old_by_mark, new_by_mark = _grouped(old, marks), _grouped(new, marks)
        for mark, bearers in old_by_mark.items():
            if None not in mark and len(bearers) == len(new_by_mark[mark]) == 1:
                pairs[bearers[0].id] = new_by_mark[mark][0].id
        taken = set(pairs.values())
        old = [report for report in old if report.id not in pairs]
        new = [report for report in new if report.id not in taken]
    return pairs, [report.id for report in old], [report.id for report in new]


def _grouped(reports: list[_Identity], marks: Sequence[str]) -> dict[tuple, list[_Identity]]:
    groups = defaultdict(list)
    for report in reports:
        groups[tuple(getattr(report, mark) for mark in marks)].append(report)
    return groups


@dataclass(eq=False)
class _Row:
    """A row's key and values. A link to another row holds that row's key in the new database."""

    id: str
    key: str
    values: RowValues
    doubts: dict[str, str]


class _Report:
    """One report in one database. Its evidence is read only for the tables that differ."""

    def __init__(self, database: _Database, report_id: str) -> None:
        self._database, self._id = database, report_id
        (self._columns,) = database.rows("reports", "id = :id", id=report_id)
        self.text: str = self._columns["text"]
        self._evidence: dict[str, dict[str, list[dict[str, Any]]]] = {}
        self._doubts: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for doubt in database.rows("doubts", "report_id = :id", id=report_id):
            of_row = self._doubts[doubt["table_name"], doubt["row_id"]]
            of_row[doubt["column_name"]] = doubt["reason"]
        self.new_keys: dict[tuple[str, str], str] = {}
        """The key that a link should use for each row read so far, by the row's table and id."""

    def rows(self, table: Table, columns: list[str]) -> list[_Row]:
        if table.name == "reports":
            stored = [self._columns]
        else:
            stored = self._database.rows(table.name, rows_of(":id"), id=self._id)
        return [self._row(table, columns, row) for row in stored]

    def _row(self, table: Table, columns: list[str], stored: dict[str, Any]) -> _Row:
        values = {name: stored.get(name) for name in columns}
        for name, value in values.items():
            if linked_table := table.columns[name].references:
                values[name] = self.new_keys.get((linked_table, str(value)), value)
        key = stored["id"].removeprefix(self._id).removeprefix("/")
        self.new_keys[table.name, stored["id"]] = key
        return _Row(stored["id"], key, values, self._doubts.get((table.name, stored["id"]), {}))

    def evidence(self, table: str, row: _Row) -> list[dict[str, Any]]:
        if table not in self._evidence:
            self._evidence[table] = defaultdict(list)
            condition = "report_id = :id AND table_name = :name"
            for found in self._database.rows("evidence", condition, id=self._id, name=table):
                self._evidence[table][found["row_id"]].append(found)
        return self._evidence[table][row.id]

    def spans(self, table: str, row: _Row) -> set[tuple[Any, Any]]:
        """Where in the text the row's values were read."""
        places = [row.values] if "start_char" in row.values else self.evidence(table, row)
        return set(map(itemgetter(*_OFFSETS), places))

    def side(self, table: str, row: _Row | None, column: str) -> Side | None:
        if row is None:
            return None
        quotations = [
            Quotation(self.text[found["start_char"] : found["end_char"]], found["rule"])
            for found in self.evidence(table, row)
            if found["column_name"] == column
        ]
        return Side(row.id, row.values[column], row.doubts.get(column), quotations)


def _compare_reports(old: _Report, new: _Report) -> Iterator[Change]:
    """The changes of one report. Tables come before those that link to them."""
    for table in _COMPARED_TABLES:
        columns = _compared_columns(table)
        if old.text != new.text:  # then every offset moves, and says nothing
            columns = [name for name in columns if name not in _OFFSETS]
        for was, now in _pair_rows(old, new, table, columns):
            if was and now:
                old.new_keys[table.name, was.id] = now.key
            for column, kind in _differences(was, now, columns):
                sides = old.side(table.name, was, column), new.side(table.name, now, column)
                if (table.name, column) == ("reports", "text"):
                    sides = _excerpts(*sides)
                yield Change(f"{table.name}.{column}", kind, *sides)


def _differences(
    old: _Row | None, new: _Row | None, columns: list[str]
) -> Iterator[tuple[str, Kind]]:
    for column in columns:
        was, now = (row.values[column] if row else None for row in (old, new))
        was_doubted, is_doubted = (bool(row and column in row.doubts) for row in (old, new))
        if was != now:
            yield column, "gained" if was is None else "lost" if now is None else "changed"
        elif was_doubted != is_doubted:
            yield column, "doubt gained" if is_doubted else "doubt lost"


def _excerpts(*sides: Side | None) -> tuple[Side, ...]:
    """Cut two long texts down to the place where they first differ."""
    texts = [side for side in sides if side]
    same = len(commonprefix([str(side.value) for side in texts]))
    start, end = max(0, same - _EXCERPT_CHARACTERS), same + _EXCERPT_CHARACTERS
    return tuple(side._replace(value=str(side.value)[start:end]) for side in texts)


def _pair_rows(
    old: _Report, new: _Report, table: Table, columns: list[str]
) -> list[tuple[_Row | None, _Row | None]]:
    """Pair each row with its counterpart in the other database, or with None.

    Rows that are equal are paired before rows that are only alike.
    """
    name = table.name
    lost, gained = old.rows(table, columns), new.rows(table, columns)
    if name == "reports":
        return [(lost[0], gained[0])]
    pairs = _take_equal(lost, gained, lambda row: (row.key, *row.values.values()))
    pairs += _take_equal(lost, gained, lambda row: tuple(row.values.values()))

    def likeness(was: _Row, now: _Row) -> float:
        shares_words = old.text == new.text and _overlap(old.spans(name, was), new.spans(name, now))
        return _agreement(was, now) + 2 * shares_words + 0.5 * (was.key == now.key)

    candidates = [(likeness(was, now), was, now) for was in lost for now in gained]
    for score, was, now in sorted(candidates, key=itemgetter(0), reverse=True):
        if score >= 1 and was in lost and now in gained:
            lost.remove(was)
            gained.remove(now)
            pairs.append((was, now))
    return [*pairs, *((was, None) for was in lost), *((None, now) for now in gained)]


def _take_equal(
    old: list[_Row], new: list[_Row], mark: Callable[[_Row], Hashable]
) -> list[tuple[_Row, _Row]]:
    """Take the rows that bear the same mark out of both lists, in pairs."""
    waiting = defaultdict(list)
    for row in new:
        waiting[mark(row)].append(row)
    pairs = [(row, waiting[mark(row)].pop(0)) for row in old if waiting[mark(row)]]
    for was, now in pairs:
        old.remove(was)
        new.remove(now)
    return pairs


def _agreement(old: _Row, new: _Row) -> int:
    """Count the columns that both rows fill and agree in, less those in which they differ."""
    both = zip(old.values.values(), new.values.values(), strict=True)
    return sum(1 if was == now else -1 for was, now in both if None not in (was, now))


def _overlap(old: set[tuple[int, int]], new: set[tuple[int, int]]) -> bool:
    return any(start < to and begin < end for start, end in old for begin, to in new)
