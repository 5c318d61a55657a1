"""What a name such as `killed`, `trains`, `trains.cars` or `trains.4.cars` stands for."""

from typing import NamedTuple

from ...schema.dictionary import TABLES
from ...schema.errors import UsageError
from ..extract.rule import Rule
from ..extract.runner import all_rules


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
    """With no name, every column that the rules read."""
    every = _every_field()
    if name is None:
        return every
    *path, last = name.split(".")
    key = path.pop() if len(path) == 2 else None
    named = [field for field in every if field.column == last and path in ([], [field.table])]
    named = named or [field for field in every if field.table == name]
    if not named:
        near = sorted({f"{field.table}.{field.column}" for field in every if last in field.column})
        hint = f"; did you mean {' or '.join(near)}?" if near else ", such as killed or trains.cars"
        raise UsageError(f"{name} is not a table or column that the rules read{hint}")
    return [field._replace(key=key) for field in named]
