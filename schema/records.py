"""What extraction hands to the store: plain values that cross processes cheaply."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Value = str | int | float | None
"""A stored value. Dates are ISO text, times `HH:MM`."""

RowValues = dict[str, Value]

ROW = "row"
"""A correction gives this as its column when it is about a whole row.

Its value is then `ADD`, `REMOVE` or `SEEN`.
"""
ADD, REMOVE, SEEN = "add", "remove", "seen"

EDITION = """
    SELECT text_hash || ' ' || coalesce(rules, '') FROM _copies
    JOIN _readings ON _readings.id = reading_id WHERE report_id = ? AND is_chosen
"""
"""SQL that identifies a report's text together with the rules that read it.

The keys of the report's rows stay the same for as long as its result does.
"""


@dataclass(frozen=True)
class Correction:
    """A researcher's value for one column of one row of a report."""

    table: str
    key: str
    """The row's key within its report; empty for the `reports` row."""
    column: str
    value: Value

    @property
    def field(self) -> str:
        return correction_field(self.table, self.key, self.column)


class Shown(NamedTuple):
    """What a page showed of a report when a decision was made on it."""

    edition: str | None
    values: dict[str, str]
    """The values by field, as a researcher would type them. NULL is the empty string."""


class Question(NamedTuple):
    """What a language model is asked about: a text, or a part of it, under one set of instructions.

    A text is known by its characters other than white space, and `start` and `end` count those.
    """

    text_hash: str
    prompt_hash: str
    start: int
    end: int


class ModelAnswer(NamedTuple):
    """All that one language model said of a report's text."""

    model: str
    is_preferred: bool
    """Whether its value is stored where it differs from the rules."""
    parts: list[Any]
    """A JSON object for each part of the text, in order."""


class Tally(NamedTuple):
    """How far a language model's answer agreed with the rules, and what was dropped from it."""

    plain: int
    """How many plain fields, such as the date and the place, the rules read without a doubt."""
    agreed: int
    """How many of those the model read alike."""
    dropped: list[str]
    """Each value of the answer that the text did not bear out, and why."""

    @property
    def is_set_aside(self) -> bool:
        """Whether the answer is too far from the rules for any of it to be used."""
        return 2 * self.agreed < self.plain


@dataclass
class ReportRecord:
    """One report's rows, before the store has given the report its id.

    A row's `id`, and the columns that point at another row of the same report (`train_id`,
    `signal_id`, `order_id`, `person_id`, `check_id`, `row_id`), hold keys local to the report. The
    store turns them into `row_id(report_id, key)` and adds any `report_id`.
    A column left out is NULL.
    """

    report: RowValues
    rows: dict[str, list[RowValues]] = field(default_factory=dict)
    """Rows by table name. `railroads` rows are shared between reports and keep their ids."""
    replaced: dict[Correction, Value] = field(default_factory=dict)
    """For each correction that matched a row, the extracted value that it replaced."""
    tally: Tally | None = None
    """The tally of the latest answer, if a language model has read the report."""
    by_rules: "ReportRecord | None" = None
    """The same report without the model, if any of the model's values is stored."""


def row_id(report_id: str, key: str) -> str:
    """The id of a report's row: `2827/first-95`. The empty key is the report itself."""
    return f"{report_id}/{key}" if key else report_id


def rows_of(report_id: str) -> str:
    """SQL that selects a report's rows by their ids, given SQL for the report's id."""
    return f"id > {report_id} || '/' AND id < {report_id} || '0'"  # 0 sorts next after the slash


def correction_field(table: str, key: str, column: str) -> str:
    """How a corrections file names a value: `killed`, or `trains.first-95.cars`."""
    return f"{table}.{key}.{column}" if key else column


def slug(text: str) -> str:
    """Text as part of a key or address: `Otter Creek Jct.` gives `otter-creek-jct`."""
    return "-".join(re.findall(r"[a-z0-9]+", text.lower().replace("&", " and ")))


def row_key(text: str) -> str:
    """Text as a row's key. Unlike a slug it keeps every letter, so Müller is not Möller."""
    composed = unicodedata.normalize("NFC", text.lower().replace("&", " and "))
    if not composed.isascii():
        composed = "".join(c if c.isalpha() or c.isascii() else " " for c in composed)
    return "-".join(re.findall(r"[^\W_]+", composed))


def plain(value: object) -> str:
    """Write a value as a person would type it: `40`, and not `40.0`."""
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def file_name(path: str) -> str:
    """SQL for a path without its folders, given SQL for the path."""
    folders = f"rtrim({path}, replace(replace({path}, '/', ''), '\\', ''))"
    return f"substr({path}, length({folders}) + 1)"
