"""The form that a language model fills in. Its fields and their descriptions are the tables' own.

A new column of one of these tables is asked for at once, unless it is listed in `_NOT_ASKED`.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

from ...schema.dictionary import TABLES, Column
from ..corrections.values import correctable_columns, listed_values

QUOTE, VALUE = "quote", "value"

ASKED_TABLES = {
    "reports": (),
    "report_railroads": (),
    "casualties": (),
    "trains": ("engines",),
    "people": (),
    "signals": ("signal_aspects",),
    "train_orders": ("order_instructions",),
    "stations": (),
    "distances": (),
    "views": (),
    "responsibilities": (),
    "broken_rules": (),
    "safeguards": (),
    "statements": (),
    "cause_codes": (),
}
"""Each table, with the tables whose rows are listed inside its own."""

QUOTED_BY_VALUE = ("reports", "trains")
"""Their values stand far apart in a report, so each has a quotation. Other rows have one in all."""

LONG_WORDINGS = ("cause", "text", "indication", "operation")
TRAIN_NAMES = ("designation", "train", "other_train")

# These are worked out from other columns, or are wordings that no two readers would cut alike.
_NOT_ASKED = {
    "reports": "weather_category latitude longitude location_place location_error_miles county",
    "casualties": "description",
    "trains": "railroad speed_wording has_wooden_cars",
    "signals": "purpose type direction",
    "order_instructions": "lettered_form",
    "stations": "state is_accident",
    "distances": "context distance_feet",
    "views": "obstruction observer",
    "responsibilities": "failure",
    "cause_codes": "code description cue",
    "people": "position",
}
_LINKS = {
    "railroads": "Its name in full, without The, Railroad, Railway or Company.",
    "people": "Give the surname.",
}
_IDENTIFYING = {"reports": [], "casualties": ["outcome", "category"], "distances": ["value"]}


@cache
def fields_of(table: str) -> dict[str, Column]:
    """The columns that are asked for, by their names in the form. A link is asked for by name."""
    facts = correctable_columns(table)
    return {
        name.removesuffix("_id"): column
        for name, column in TABLES[table].columns.items()
        if name in facts or column.references in _LINKS
        if name not in _NOT_ASKED.get(table, "").split()
        if (name, column.type) != ("position", "integer")
    }


def identifying_columns(table: str) -> list[str]:
    """The columns that say which thing a row is of. For most tables that is the first."""
    return _IDENTIFYING.get(table, [column.name for column in fields_of(table).values()][:1])


def schema(with_descriptions: bool = True) -> dict[str, Any]:
    """The form as JSON Schema."""
    return _object({table: _table_schema(table, with_descriptions) for table in ASKED_TABLES})


def outline() -> str:
    """The same form in words, which takes fewer tokens and suits a model that takes no schema."""
    return "\n".join(line for table in ASKED_TABLES for line in ["", *_table_outline(table)])


def _object(properties: dict[str, Any], *required: str) -> dict[str, Any]:
    """It is closed, since a server that enforces the schema would let a model make up fields."""
    fields = {"properties": properties, "required": list(required), "additionalProperties": False}
    return {"type": "object"} | fields


def _table_schema(table: str, with_descriptions: bool) -> dict[str, Any]:
    quote, fields = {QUOTE: {"type": "string"}}, {}
    for name, column in fields_of(table).items():
        value: dict[str, Any] = {"type": "string" if column.type == "date" else column.type}
        if choices := listed_values(table, column):
            value["enum"] = choices
        if table in QUOTED_BY_VALUE:
            value = _object({VALUE: value} | quote, VALUE, QUOTE)
        fields[name] = value | ({"description": _description(column)} if with_descriptions else {})
    for part in ASKED_TABLES.get(table, ()):
        fields[part] = _table_schema(part, with_descriptions)
    row = _object(fields) if table in QUOTED_BY_VALUE else _object(fields | quote, QUOTE)
    return row if table == "reports" else {"type": "array", "items": row}


def _table_outline(table: str) -> Iterator[str]:
    if table == "reports":
        yield '"reports": one object, for the accident as a whole.'
    else:
        yield f'"{table}": a list. Each item: {TABLES[table].description}'
    for name, column in fields_of(table).items():
        kind = "YYYY-MM-DD" if column.type == "date" else column.type
        yield f'  "{name}" ({kind}): {_description(column)}'
    if table not in QUOTED_BY_VALUE:
        yield f'  "{QUOTE}"'
    for part in ASKED_TABLES.get(table, ()):
        yield from (f"  {line}" for line in _table_outline(part))


def _description(column: Column) -> str:
    return f"{column.description} {_LINKS.get(column.references or '', '')}".strip()
