"""The data dictionary: each table's columns, types, meanings and keys, read from the models."""

import inspect
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, get_args

from sqlmodel import SQLModel

from .tables import MODELS
from .tables.base import Range

ColumnType = Literal["string", "integer", "number", "boolean", "date"]
"""The types have the names that Frictionless Table Schema gives them."""

_TYPES: dict[type, ColumnType] = {
    str: "string",
    int: "integer",
    float: "number",
    bool: "boolean",
    date: "date",
}

_INTRODUCTION = """\
# Data dictionary

Generated from the models in `schema/tables` by `make docs`. NULL means that a value could not be
read, and 0 means none. In SQLite a date is `YYYY-MM-DD` text and a boolean is 0 or 1. A table's
primary key is in bold, and a figure's [possible range](doubts.md) in italics. Exports add
a [flat table](exports.md) with one row for each accident.
"""


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    description: str
    required: bool = False
    references: str | None = None
    """The table whose `id` this column holds."""
    range: Range | None = None


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: dict[str, Column]
    primary_key: tuple[str, ...]

    @property
    def is_of_reports(self) -> bool:
        """Whether each row belongs to one report, and so has an id such as `2827/first-95`."""
        return "id" in self.columns and any(column.references for column in self.columns.values())

    @property
    def parent(self) -> Column | None:
        """The column that links a row to the train, signal or order that it is part of, if any."""
        links = (column for column in self.columns.values() if column.references)
        return None if "report_id" in self.columns else next(links, None)


def _describe_table(name: str, model: type[SQLModel]) -> Table:
    stored: Any = vars(model)["__table__"]
    return Table(
        name=name,
        description=" ".join(inspect.cleandoc(model.__doc__ or "").split()),
        columns={column.name: _describe_column(model, column) for column in stored.columns},
        primary_key=tuple(column.name for column in stored.primary_key),
    )


def _describe_column(model: type[SQLModel], stored: Any) -> Column:
    field = model.model_fields[stored.name]
    python_types = get_args(field.annotation) or (field.annotation,)
    return Column(
        name=stored.name,
        type=next(_TYPES[python_type] for python_type in python_types if python_type in _TYPES),
        description=field.description or "",
        required=type(None) not in python_types,
        references=next((key.column.table.name for key in stored.foreign_keys), None),
        range=stored.info.get("range"),
    )


TABLES: dict[str, Table] = {name: _describe_table(name, model) for name, model in MODELS.items()}
"""Every public table by name, in the order that the documentation lists them."""


def markdown() -> str:
    """The text of docs/data-dictionary.md."""
    contents = " · ".join(_link(name) for name in TABLES)
    return "\n".join([_INTRODUCTION, contents + "\n", *map(_table_markdown, TABLES.values())])


def _table_markdown(table: Table) -> str:
    lines = [f"## {table.name}", "", table.description, ""]
    lines += ["| Column | Type | Meaning |", "|---|---|---|"]
    for column in table.columns.values():
        name = f"**`{column.name}`**" if column.name in table.primary_key else f"`{column.name}`"
        kind = f"id in {_link(column.references)}" if column.references else column.type
        lines.append(f"| {name} | {kind} | {column.description}{_range(column)} |")
    return "\n".join(lines) + "\n"


def _range(column: Column) -> str:
    if not column.range:
        return ""
    least, likely, most = (f"{figure:,}" for figure in column.range)
    return f" *{least} to {most}{f'; doubted above {likely}' * (likely != most)}.*"


def _link(table: str) -> str:
    return f"[{table}](#{table})"
