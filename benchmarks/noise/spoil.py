"""Makes real OCR's mistakes in a text, and counts what becomes of each stored value."""

import re
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from iccdb.data import vocabulary
from iccdb.ingest.checks.facts import spelled_alike
from iccdb.ingest.pipeline import extract_report
from iccdb.schema.records import Value

_ODDS = vocabulary("misreadings")
_WORSE = 5
"""The odds are the mean over good pages and bad, and it is the bad ones that are tried."""
# Wordings are stored as they were read, so only names, figures and categories are compared.
_COMPARED = {
    "reports": "investigation_number accident_date accident_time report_date place state kind"
    " weather_category main_tracks killed injured curvature_degrees grade_percent",
    "trains": "designation direction service cars speed_min_mph speed_max_mph",
    "engines": "number",
    "report_railroads": "railroad_id",
    "operation_methods": "method",
    "people": "name",
    "stations": "name miles_to_next",
    "train_orders": "number form",
}
Cell = tuple[str, str, str]


class Fate(NamedTuple):
    outcome: str
    """`kept`, `lost`, `doubted`, or `changed` with no doubt."""
    cell: Cell
    value: Value


def spoil(text: str, random: Random) -> str:
    def happens(per_thousand: float) -> bool:
        return random.random() < min(_WORSE * per_thousand / 1000, 0.3)

    def misread(letters: re.Match[str]) -> str:
        odds = _ODDS["letters"][letters[0]]
        return next((seen for seen, rate in odds.items() if happens(rate)), letters[0])

    def broken(word: re.Match[str]) -> str:
        cut = random.randrange(2, len(word[0]) - 1)
        return f"{word[0][:cut]} {word[0][cut:]}" if happens(_ODDS["words"]["split"]) else word[0]

    def dropped(odds: str, pattern: str, text: str) -> str:
        return re.sub(pattern, lambda mark: "" if happens(_ODDS["words"][odds]) else mark[0], text)

    for length in (2, 1):
        text = re.sub(
            "|".join(k for k in _ODDS["letters"] if len(k) == length) or "(?!)", misread, text
        )
    text = dropped("joined", "(?<=[a-z]) (?=[a-z])", re.sub("[a-z]{5,}", broken, text))
    return dropped("stop_lost", r"(?<=[a-z]{3})\.(?=\s)", text)


def fates(text: str, seed: int) -> Iterator[Fate]:
    """One for each value of the text as it is, and for each that noise has added."""
    clean, _ = _cells(text)
    noisy, doubted = _cells(spoil(text, Random(seed)))
    for cell, value in noisy.items():
        is_kept = cell in clean and spelled_alike(clean[cell]) == spelled_alike(value)
        is_doubted = cell in doubted or (cell not in clean and cell[:2] in {d[:2] for d in doubted})
        yield Fate("kept" if is_kept else "doubted" if is_doubted else "changed", cell, value)
    yield from (Fate("lost", cell, value) for cell, value in clean.items() if cell not in noisy)


def _cells(text: str) -> tuple[dict[Cell, Value], set[Cell]]:
    record = extract_report(text)
    cells = {
        (table, str(row.get("id", "")), column): row[column]
        for table, columns in _COMPARED.items()
        for row in ([record.report] if table == "reports" else record.rows.get(table, []))
        for column in columns.split()
        if row.get(column) is not None
    }
    names = ("table_name", "row_id", "column_name")
    doubts = ([str(doubt[name]) for name in names] for doubt in record.rows["doubts"])
    return cells, {(table, row, column) for table, row, column in doubts}
