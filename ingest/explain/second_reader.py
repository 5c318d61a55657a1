"""What `explain` and `unread` tell of a language model's reading, where the database has one."""

import sqlite3
from typing import NamedTuple

from ..batch.reread import kept_answers
from ..checks.facts import Facts
from ..extract.claims import Row
from ..layout.spans import Span
from ..reread.verdicts import ADDS, AGREES, OMITS, Comparison

_READINGS = """
    SELECT table_name, substr(row_id, length(report_id) + 2), column_name, model, verdict, value,
        start_char, end_char, is_stored
    FROM second_readings WHERE report_id = ? ORDER BY start_char
"""


class ModelValue(NamedTuple):
    row: Row
    column: str
    model: str
    verdict: str
    value: str | None
    span: Span
    """Where its quotation stands in the stored text."""
    is_stored: bool

    def in_words(self, text: str) -> str:
        if self.verdict in (AGREES, OMITS):
            return f"The model {self.model} {'agrees' if self.value else 'did not read it'}."
        who = f"{'Only the' if self.verdict == ADDS else 'The'} model {self.model}"
        fate = "is stored" if self.is_stored else "is not stored"
        return f'{who} read {self.value}, which {fate}, from: "{self.span.of(text)}"'


def model_values(connection: sqlite3.Connection, report_id: str) -> list[ModelValue]:
    if not _has_answers(connection):
        return []
    return [
        ModelValue(Row(table, key), column, model, verdict, value, Span(start, end), is_stored)
        for table, key, column, model, verdict, value, start, end, is_stored in connection.execute(
            _READINGS, [report_id]
        )
    ]


def not_used(connection: sqlite3.Connection, report_id: str, facts: Facts) -> dict[str, list[str]]:
    """What each model said that did not become a claim, under a heading that says why."""
    told = {}
    for answer in kept_answers(connection, report_id) if _has_answers(connection) else ():
        tally = Comparison(facts, answer).tally
        if tally.is_set_aside:
            agreement = f"{tally.agreed} of {tally.plain} plain fields"
            told[f"The answer of {answer.model} is not used: it agrees on {agreement}"] = []
        if tally.dropped:
            told[f"Dropped from the answer of {answer.model}"] = tally.dropped
    return told


def _has_answers(connection: sqlite3.Connection) -> bool:
    """An earlier format has no such table."""
    return bool(
        connection.execute("SELECT 1 FROM sqlite_master WHERE name = '_answers'").fetchone()
    )
