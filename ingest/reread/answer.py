"""From a model's answer to claims. What the text does not bear out is dropped, with the reason."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ...schema.dictionary import TABLES, Column
from ...schema.records import Value
from ..checks.comparison import spanning
from ..checks.facts import Facts, spelled_alike
from ..corrections.values import parse_correction
from ..extract.claims import Claim, Row
from ..extract.named_railroads import railroads_of
from ..language.railroad_names import as_written, known_railroad, railroads_with_initials
from ..language.railroads import RailroadName
from ..layout.spans import Span
from . import form
from .grounding import can_be_had
from .quotations import Quotations

SECOND_READER = "second_reader"
"""The rule that `evidence` names for a model's values."""

_MOST_ROWS = 300
_CLOSE = 200  # characters
# These often name what the quoted words only refer to, by "thereof", "this train" or "he".
_REFERRING = ("subject", "reference", "train", "other_train", "role", "outcome", "form")


@dataclass
class ModelRow:
    """A row as the model read it, before it is known which of the rules' rows it is."""

    table: str
    claims: dict[str, Claim] = field(default_factory=dict)
    parts: dict[str, list["ModelRow"]] = field(default_factory=dict)
    """The rows that are listed inside it, by table."""
    names_someone: bool = False

    def value(self, column: str) -> Value:
        return self.claims[column].value if column in self.claims else None


class AnswerReader:
    """Reads a model's JSON, which may have any shape at all, and notes what it has to drop."""

    def __init__(self, facts: Facts) -> None:
        self._facts, self._report = facts, facts.report
        self._quotations = Quotations(facts.report)
        self.dropped: list[str] = []

    def rows(self, table: str, holder: Any, around: list[Span] | None = None) -> list[ModelRow]:
        """The rows of one table, from a whole answer or from one item of it, such as a train.

        `around` is where that item's own words stand. A quotation is looked for nearest to them.
        """
        listed = holder.get(table) if isinstance(holder, dict) else None
        items = listed if isinstance(listed, list) else [listed]
        rows = (self._row(table, item, around or []) for item in items[:_MOST_ROWS] if item)
        return list(filter(None, rows))

    def _row(self, table: str, item: Any, around: list[Span]) -> ModelRow | None:
        if not isinstance(item, dict):
            self.dropped.append(f"{table}: an item is not an object")
            return None
        row, dropped_before = ModelRow(table), len(self.dropped)
        for column, given, quote in _filled_in(table, item):
            try:
                row.claims[column.name] = self._claim(table, column, given, quote, around)
            except ValueError as error:
                self.dropped.append(f"{table}.{column.name} {str(given)[:60]!a}: {error}")
        spans = [claim.span for claim in row.claims.values() if claim.span]
        row.names_someone = bool(item.get("person")) or any(
            self._report.whole.at(span).find("PERSON") for span in spans
        )
        if len(self.dropped) > dropped_before and _has_lost_its_identity(row, item):
            return None
        row.parts = {
            part: self.rows(part, item, spans) for part in form.ASKED_TABLES.get(table, ())
        }
        return row if row.claims or any(row.parts.values()) else None

    def _claim(
        self, table: str, column: Column, given: Any, quote: Any, around: list[Span]
    ) -> Claim:
        value = self._parsed(table, column, given)
        if not isinstance(quote, str):
            raise ValueError("it has no quotation")
        pieces = self._quotations.find(quote, near=around[-1] if around else None)
        if not pieces:
            raise ValueError("its quotation is not in the text")
        claim = Claim(Row(table, ""), column.name, value, None, SECOND_READER)
        span = self._words_of(claim, pieces, around)
        if not span:
            raise ValueError("it cannot be had from its quotation")
        return claim._replace(span=span)

    def _parsed(self, table: str, column: Column, given: Any) -> Value:
        text = " ".join(str(given).split())
        if isinstance(given, dict | list) or not text.isprintable():
            raise ValueError("it is not one value")
        if column.references == "railroads":
            return self._railroad(text)
        if column.references:
            return text
        if column.name in form.TRAIN_NAMES and table != "signals":
            text = re.sub(r"(?i)\b(?:train|no\b\.?) *", "", text).strip()
        name = column.name if table == "reports" else f"{table}.key.{column.name}"
        value = parse_correction(name, text).value
        bounds = column.range
        is_impossible = bounds and not bounds.least <= float(value or 0) <= bounds.most
        if value is None or is_impossible:
            raise ValueError("it is out of range")
        return value

    def _railroad(self, name: str) -> str:
        """Its name as the rules would give it, though the model may have only its initials."""
        by_initials = railroads_with_initials(name)
        if len(by_initials) == 1:
            return by_initials[0]
        written = RailroadName(as_written(name), is_known=False, is_initials=bool(by_initials))
        return known_railroad(name) or railroads_of(self._report).resolve(written)

    def _words_of(self, claim: Claim, pieces: list[Span], around: list[Span]) -> Span | None:
        """The words that give the value: one piece of the quotation, or else all of them."""
        text, longest = self._report.text, max(pieces, key=lambda span: span.end - span.start)
        if claim.column in form.LONG_WORDINGS:  # it is its own quotation
            pieces = self._quotations.find(str(claim.value), near=pieces[0]) or pieces

        def gives(words: str) -> bool:
            return can_be_had(claim.row.table, claim.column, claim.value, words)

        for piece in sorted(pieces, key=lambda span: span.start - span.end):
            if gives(piece.of(text)) or self._rules_read_it(claim, piece):
                return _joined(claim, pieces, piece)
        if gives(", ".join(piece.of(text) for piece in [*pieces, *around])):
            return _joined(claim, pieces, longest)
        is_referred_to = claim.column in _REFERRING and gives(text)
        return longest if is_referred_to else None

    def _rules_read_it(self, claim: Claim, words: Span) -> bool:
        """If the rules have the value from these very words, it can be had from them."""
        return claim.column not in form.LONG_WORDINGS and any(
            overlap(ours.span, words) and spelled_alike(ours.value) == spelled_alike(claim.value)
            for row in self._facts.rows(claim.row.table)
            for ours in self._facts.claims(row, claim.column)
        )


def overlap(first: Span | None, second: Span | None) -> bool:
    return bool(first and second and first.start < second.end and second.start < first.end)


def _joined(claim: Claim, pieces: list[Span], chief: Span) -> Span | None:
    """The chief piece of a quotation, stretched over the other pieces that stand close by."""
    close = [p for p in pieces if max(p.start - chief.end, chief.start - p.end) < _CLOSE]
    return spanning([claim._replace(span=piece) for piece in close])


def _filled_in(table: str, item: dict[str, Any]) -> Iterator[tuple[Column, Any, Any]]:
    """Each value that is given, with its own quotation, or else with that of the whole item."""
    for name, column in form.fields_of(table).items():
        given, quote = item.get(name), item.get(form.QUOTE)
        if isinstance(given, dict):
            given, quote = given.get(form.VALUE), given.get(form.QUOTE, quote)
        if given not in (None, "", "null", "NULL"):
            yield column, given, quote


def _has_lost_its_identity(row: ModelRow, item: dict[str, Any]) -> bool:
    """Whether a value was dropped without which the rest would pass for another row."""
    given = {column.name for column, _, _ in _filled_in(row.table, item)}
    needed = {name for name, column in TABLES[row.table].columns.items() if column.required}
    needed |= set() if row.table == "trains" else set(form.identifying_columns(row.table))
    return row.table != "reports" and bool(needed & given - row.claims.keys())
