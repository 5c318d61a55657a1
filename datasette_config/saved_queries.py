"""Turns the questions in `queries.toml` into Datasette's saved queries."""

import re
import sqlite3
from collections import defaultdict
from contextlib import closing
from importlib.metadata import version
from typing import Any

from ..schema.database import empty_database
from ..schema.undoubted import without_doubted
from .plugin.basis import SWITCH, SWITCH_IS_ON


def saved_queries(questions: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Give each query the switch that leaves doubted values out, and list what it reads."""
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(empty_database())
        return {name: _saved(database, question) for name, question in questions.items()}


def _saved(database: sqlite3.Connection, question: dict[str, Any]) -> dict[str, Any]:
    parameters = list(dict.fromkeys(re.findall(r":(\w+)", question["sql"])))
    columns = _columns_read(database, question["sql"], parameters)
    return question | {
        "sql": without_doubted(columns, when=SWITCH_IS_ON) + question["sql"],
        "params": [*parameters, SWITCH],
        "reads": [f"{table}.{name}" for table, names in columns.items() for name in names],
        "version": version("iccdb"),
    }


def _columns_read(
    database: sqlite3.Connection, sql: str, parameters: list[str]
) -> dict[str, list[str]]:
    """The columns that a query reads, by table. SQLite names each one as it prepares the query."""
    columns: dict[str, list[str]] = defaultdict(list)

    def note(action: int, table: str | None, column: str | None, *_: object) -> int:
        if action == sqlite3.SQLITE_READ and table and column and column not in columns[table]:
            columns[table].append(column)
        return sqlite3.SQLITE_OK

    database.set_authorizer(note)
    database.execute(sql, dict.fromkeys(parameters, "")).close()
    return columns
