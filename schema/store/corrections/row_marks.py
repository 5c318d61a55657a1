"""Knowing a row again after its key, the text or the rules have changed.

A row is known by its name, such as a person's surname or a movement's action and place. Rows of
one name are told apart by the words that they were read from, and then by their other values.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from ...records import ReportRecord, RowValues, Value

NAMING_COLUMNS = {
    "trains": "designation | service direction",
    "engines": "number",
    "consist_cars": "car_type",
    "road_vehicles": "description",
    "movements": "action place signal",
    "train_orders": "number | text",
    "order_deliveries": "train | station",
    "undelivered_orders": "train | station",
    "order_instructions": "action train",
    "stations": "name",
    "signals": "designation | purpose",
    "signal_aspects": "aspect",
    "distances": "value unit direction",
    "track_features": "kind approach_from",
    "views": "distance_feet | obstruction",
    "report_railroads": "railroad_id",
    "casualties": "outcome description",
    "people": "name | role train",
    "responsibilities": "person_id | position train",
    "statements": "person_id",
    "findings": "kind text",
    "quoted_rules": "number",
    "broken_rules": "number",
}
"""What names a row. After a bar come the columns that serve where the first are empty. In the
tables that are not here, such as `cause_codes`, the key is itself the name."""

PARENTS = {"train_id": "trains", "signal_id": "signals", "order_id": "train_orders"}

# Unlike `coach` or `curve`, a name with one of these is of one thing wherever the text has it.
_PROPER_NAMES = {"name", "designation", "number", "place", "signal", "railroad_id", "person_id"}
_NOT_VALUES = {"id", "report_id", "start_char", "end_char", *PARENTS}
_CONTEXT_LETTERS = 24
_MOST_QUOTATIONS = 3
_MOST_DESCRIBED = 4
_MISREAD_LIKENESS = 0.75


class Quotation(NamedTuple):
    """Words that a row's name was read from, and their neighbours, without white space."""

    start: int
    end: int
    before: str
    words: str
    after: str


class RowMark(NamedTuple):
    """What a row was when it was last seen, with its uncorrected values."""

    key: str
    values: RowValues | None = None
    """None if the rules did not read it. Empty if an earlier format kept only its key."""
    parent: "RowMark | None" = None
    text_hash: int = 0
    quotations: tuple[Quotation, ...] = ()
    neighbours: dict[str, int] = {}
    """The hash of the name of each other row of its table, by key."""
    has_namesake: bool = False
    words_are_own: bool = True
    """Whether no namesake was read from the same words."""
    values_are_own: bool = True
    """Whether every namesake differed from it in some value."""

    @classmethod
    def from_json(cls, fields: list[Any]) -> "RowMark":
        key, values, parent, text_hash, quotations, *others = fields
        quotations = tuple(map(Quotation._make, quotations))
        return cls(key, values, parent and cls.from_json(parent), text_hash, quotations, *others)

    def describe(self, table: str) -> str:
        """Its name and its first few other values, for the researcher."""
        values = self.values or {}
        columns = list(dict.fromkeys([*_naming_columns(table, values), *values]))[:_MOST_DESCRIBED]
        own = ", ".join(f"{column} {values[column]}"[:80] for column in columns) or self.key
        return f"{own} (of {self.parent.key})" if self.parent else own


class UncorrectedRows:
    """One report's rows as the rules read them, before any correction."""

    def __init__(self, record: ReportRecord) -> None:
        self._text = str(record.report["text"])
        self._text_hash = zlib.crc32(self._text.encode())
        self._rows: dict[str, dict[str, RowValues]] = defaultdict(dict)
        self._spans: dict[Any, list[tuple[Any, Any]]] = defaultdict(list)
        for table, rows in record.rows.items():
            self._rows[table] = {str(row["id"]): row for row in rows if "id" in row}
        for row in record.rows.get("evidence", ()):
            cell = row["table_name"], row["row_id"], row["column_name"]
            self._spans[cell].append((row["start_char"], row["end_char"]))

    def mark(self, table: str, key: str) -> RowMark:
        """What the row with this key can be known by later."""
        if key not in self._rows[table]:
            return RowMark(key)
        row, values = self._rows[table][key], self._values(table, key)
        parents = (self.mark(PARENTS[link], str(row[link])) for link in PARENTS if row.get(link))
        names = _naming_columns(table, values)
        quotations = self._quotations(table, key, names)[:_MOST_QUOTATIONS]
        neighbours = {other: self._name_hash(table, other) for other in self._rows[table]}
        del neighbours[key]
        mark = RowMark(key, values, next(parents, None), self._text_hash, quotations, neighbours)
        siblings = self._children(table, mark.parent and mark.parent.key)
        namesakes = [k for k in siblings if k != key and self._has_name(table, k, values, names)]
        return mark._replace(
            has_namesake=bool(namesakes),
            words_are_own=not any(self._has_words(table, other, mark) for other in namesakes),
            values_are_own=not any(self._has_values(table, other, values) for other in namesakes),
        )

    def find(self, table: str, mark: RowMark, corrected: RowValues) -> str | None:
        """The present key of the marked row, or None unless that is certain.

        `corrected` holds the researcher's values, since a better text may come to bear them out.
        """
        if table not in NAMING_COLUMNS:
            return mark.key
        if mark.values is None:
            return self._key_for_added_row(table, mark.key, corrected)
        if not mark.values:
            return mark.key if self._is_family_unchanged(table, mark) else None
        parent_key = None
        if mark.parent and not (parent_key := self._find_parent(table, mark.parent)):
            return None
        siblings = self._children(table, parent_key)
        if mark.key in siblings and self._is_unchanged(table, mark):
            return mark.key
        names = _naming_columns(table, mark.values)
        if named := [key for key in siblings if self._has_name(table, key, mark.values, names)]:
            return self._among_namesakes(table, mark, named)
        return self._under_another_name(table, mark, siblings, mark.values | corrected)

    def _find_parent(self, table: str, parent: RowMark) -> str | None:
        links = (link for link in PARENTS for row in self._rows[table].values() if row.get(link))
        link = next(links, None)
        return link and self.find(PARENTS[link], parent, {})

    def _is_unchanged(self, table: str, mark: RowMark) -> bool:
        now = self.mark(table, mark.key)
        return now._replace(parent=None) == mark._replace(parent=None)

    def _among_namesakes(self, table: str, mark: RowMark, named: list[str]) -> str | None:
        values = mark.values or {}
        is_proper = bool(_PROPER_NAMES.intersection(_naming_columns(table, values)))
        by_words = [key for key in named if self._has_words(table, key, mark)]
        by_values = [key for key in named if self._has_values(table, key, values)]
        # Each test counts only if it told the row from its namesakes when the mark was made.
        for keys, is_telling in (
            (named, is_proper and not mark.has_namesake),
            (by_words, mark.words_are_own),
            ([key for key in by_words if key in by_values], mark.words_are_own),
            (by_values, mark.values_are_own),
        ):
            if is_telling and len(keys) == 1:
                return keys[0]
        return None

    def _under_another_name(
        self, table: str, mark: RowMark, siblings: list[str], corrected: RowValues
    ) -> str | None:
        """A new row that has the corrected name, or a like name read from the same words."""
        values = mark.values or {}
        names = _naming_columns(table, values)
        new = [k for k in siblings if self._name_hash(table, k) not in mark.neighbours.values()]
        is_proper = bool(_PROPER_NAMES.intersection(names))
        found = [
            key
            for key in new
            if (is_proper and self._has_name(table, key, corrected, names))
            or (self._has_words(table, key, mark) and self._has_like_name(table, key, corrected))
            or (self._has_words(table, key, mark) and self._has_like_name(table, key, values))
        ]
        return found[0] if len(found) == 1 and mark.words_are_own else None

    def _key_for_added_row(self, table: str, key: str, given: RowValues) -> str:
        """An added row keeps its key, unless the rules have since given that to another fact."""
        if key not in self._rows[table]:
            return key
        names = _naming_columns(table, self._values(table, key))
        if names and self._has_name(table, key, given, names):
            return key
        return self._key_for_added_row(table, f"{key}-added", given)

    def _is_family_unchanged(self, table: str, mark: RowMark) -> bool:
        """Whether a bare key still means what it did: `14-2` does while train 14's rows stand."""

        def family(keys: Iterable[str]) -> set[str]:
            return {key for key in keys if _unnumbered(key) == _unnumbered(mark.key)}

        before = family(mark.neighbours)
        return family(self._rows[table]) == before | {mark.key} and all(
            mark.neighbours[key] in (0, self._name_hash(table, key)) for key in before
        )

    def _children(self, table: str, parent_key: str | None) -> list[str]:
        """The keys of a train's, signal's or order's rows; with no parent, those of the table."""
        return [
            key
            for key, row in self._rows[table].items()
            if parent_key is None or parent_key in map(row.get, PARENTS)
        ]

    def _values(self, table: str, key: str) -> RowValues:
        return {
            column: value
            for column, value in self._rows[table][key].items()
            if value is not None
            and column not in _NOT_VALUES
            and not (column == "position" and isinstance(value, int))
        }

    def _name_hash(self, table: str, key: str) -> int:
        """A hash of the row's name, which is 0 if it has none."""
        values = self._values(table, key)
        name = " ".join(_plain(values[column]) for column in _naming_columns(table, values))
        return zlib.crc32(name.encode())

    def _has_name(self, table: str, key: str, values: RowValues, names: list[str]) -> bool:
        row = self._rows[table][key]
        return all(_plain(row.get(column)) == _plain(values.get(column)) for column in names)

    def _has_like_name(self, table: str, key: str, values: RowValues) -> bool:
        row = self._rows[table][key]
        return all(_are_alike(row.get(c), values[c]) for c in _naming_columns(table, values))

    def _has_values(self, table: str, key: str, values: RowValues) -> bool:
        """Whether the row has the same name, and differs in no column that both have filled."""
        own = self._values(table, key)
        columns = {*(own.keys() & values.keys()), *_naming_columns(table, own)}
        return self._has_name(table, key, values, list(columns))

    def _has_words(self, table: str, key: str, mark: RowMark) -> bool:
        own = self._quotations(table, key, _naming_columns(table, self._values(table, key)))
        pairs = [(ours, theirs) for ours in own for theirs in mark.quotations]
        if mark.text_hash == self._text_hash:
            return any(a.start < b.end and b.start < a.end for a, b in pairs)
        return any(
            (a.before == b.before) + (a.words == b.words) + (a.after == b.after) >= 2
            for a, b in pairs
        )

    def _quotations(self, table: str, key: str, columns: list[str]) -> tuple[Quotation, ...]:
        """The words of the last naming column that has any, as that is the most particular."""
        row = self._rows[table][key]
        spans = [self._spans[table, key, column] for column in reversed(columns)]
        spans += [[(row["start_char"], row["end_char"])]] if "start_char" in row else []
        return tuple(self._quote(*span) for span in sorted(set(next(filter(None, spans), []))))

    def _quote(self, start: int, end: int) -> Quotation:
        reach = 4 * _CONTEXT_LETTERS
        ends = (max(0, start - reach), start), (start, min(end, start + reach)), (end, end + reach)
        before, words, after = ("".join(self._text[a:b].split()) for a, b in ends)
        return Quotation(start, end, before[-_CONTEXT_LETTERS:], words, after[:_CONTEXT_LETTERS])


def _naming_columns(table: str, values: RowValues) -> list[str]:
    for columns in NAMING_COLUMNS.get(table, "").split("|"):
        if filled := [column for column in columns.split() if values.get(column) is not None]:
            return filled
    return []


def _plain(value: Value) -> str:
    """The same for values that differ only in type, case, spacing or stops."""
    if isinstance(value, int | float):
        return f"{value:.10g}"
    return " ".join(re.findall(r"\w+", (value or "").lower()))


def _are_alike(first: Value, second: Value) -> bool:
    """Whether two readings of the same words can be of one name: one is fuller, or misread."""
    if not (isinstance(first, str) and isinstance(second, str)):
        return first == second
    short, long = sorted((_plain(first), _plain(second)), key=len)
    has_figures = any(map(str.isdigit, long))
    is_misread = SequenceMatcher(None, short, long).ratio() >= _MISREAD_LIKENESS
    return f" {short} " in f" {long} " or (is_misread and not has_figures)


def _unnumbered(key: str) -> str:
    return re.sub(r"-\d+$", "", key)
