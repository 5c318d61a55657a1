"""What a name such as `killed`, `trains`, `trains.cars` or `trains.4.cars` stands for."""

from typing import NamedTuple

from ...schema.dictionary import TABLES
from ...schema.errors import UsageError
from ..extract.accounting import MENTION_OF
from ..extract.rule import Rule
from ..extract.runner import all_rules

KINDS = {
    "speed": "SPEED",
    "count": "NUMBER",
    "distance": "DISTANCE",
    "signal": "SIGNAL",
    "order": "ORDER",
}
"""The kinds of figure that `iccdb unread` lists, each with its mention."""


class Field(NamedTuple):
    table: str
    column: str
    key: str | None = None
    """The one row that is meant, if one is."""

    @property
    def rules(self) -> list[Rule]:
        """Those whose examples name this column, or else another of its table."""
        of_table = [rule for rule in all_rules() if self.table in dict(rule.columns)]
        named = [rule for rule in of_table if (self.table, self.column) in rule.columns]
        return named or ([] if self.table == "reports" else of_table)


def _every_field() -> list[Field]:
    tables = {table for rule in all_rules() for table, _ in rule.columns}
    return [
        Field(table.name, column)
        for table in TABLES.values()
        if table.name in tables
        for column in table.columns
        if column not in ("id", "report_id") and (table.name, column) != ("reports", "text")
    ]


def fields_named(name: str | None) -> list[Field]:
    """The name is of a column, a table or a kind. With none, every column that the rules read."""
    every = _every_field()
    if name is None:
        return every
    if name in KINDS:
        return [field for field in every if MENTION_OF.get(field.column) == KINDS[name]]
    *path, last = name.split(".")
    key = path.pop() if len(path) == 2 else None
    named = [field for field in every if field.column == last and path in ([], [field.table])]
    named = named or [field for field in every if field.table == name]
    if not named:
        raise UsageError(f"{name} is not a table or column that the rules read{_hint(last, every)}")
    return [field._replace(key=key) for field in named]


def _hint(name: str, every: list[Field]) -> str:
    words = set(name.split("_")) - {"mph", "feet"}
    near = [f"{f.table}.{f.column}" for f in every if any(word in f.column for word in words)]
    if near:
        return f"; did you mean {' or '.join(near)}?"
    return f". The tables are {', '.join(dict.fromkeys(field.table for field in every))}."
