"""`iccdb explain`: what was claimed for each value of a report, and what came of it."""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ...schema.database import StrPath, explained_errors, open_database
from ...schema.errors import IccdbError
from ...schema.queries import require_report
from ...schema.records import correction_field, row_id
from ..batch.api import ingest
from ..checks.comparison import shown
from ..checks.doubts import DoubtedWords, judge_series, with_doubts
from ..checks.facts import Facts, reconcile, spelled_alike
from ..extract.claims import REPORT, Claim, Row
from ..extract.report_text import ReportText
from ..extract.rule import RULES
from ..extract.runner import extract_claims
from .fields import Field, fields_named
from .near_misses import NearMiss, nearly_matched, read_in_vain, stopped_at_a_gate
from .second_reader import model_values, not_used

_MOST_SENTENCES = 6
TEXTS = """
    SELECT id, text, (
        SELECT min(title) FROM sources JOIN report_sources ON source_id = sources.id
        WHERE report_id = reports.id AND is_chosen
        AND (SELECT count(*) FROM report_sources WHERE source_id = sources.id) = 1
    ) FROM reports
"""
"""Each report's id, its text, and its title in a catalogue. A volume's title is no report's."""


class Note(NamedTuple):
    """A line of an explanation, with those that go under it."""

    text: str
    details: tuple["Note", ...] = ()


def explain(file_or_report: str, field: str | None, db: StrPath) -> list[Note]:
    """A note for each report, with one under it for each value that the field stands for."""
    fields = fields_named(field)
    if not Path(file_or_report).is_file():
        return _explain_stored(db, file_or_report, fields, field is not None)
    # By way of a scratch database, so that the values are just those of an ingest.
    with tempfile.TemporaryDirectory(prefix="iccdb-") as scratch:
        db = Path(scratch, "icc.db")
        if failed := ingest(file_or_report, db).failed_files:
            raise IccdbError("\n".join(map(str, failed)))
        return _explain_stored(db, None, fields, field is not None)


def _explain_stored(
    db: StrPath, only: str | None, fields: list[Field], is_named: bool
) -> list[Note]:
    with closing(open_database(db)) as connection, explained_errors(db):
        if only:
            require_report(connection, only)
        reports = connection.execute(f"{TEXTS} WHERE id = coalesce(?, id)", [only]).fetchall()
        explainers = (_Explainer(connection, *report) for report in reports)
        return [explainer.explain(fields, is_named) for explainer in explainers]


class _Explainer:
    """Runs the rules again on one stored report, and sets their claims beside what is stored."""

    def __init__(
        self, connection: sqlite3.Connection, id: str, text: str, title: str | None
    ) -> None:
        self._connection, self._id = connection, id
        self._report = report = ReportText(text, title)
        claims = with_doubts(extract_claims(report), report, DoubtedWords(report, []))
        self._facts = Facts(claims, report)
        judge_series(self._facts)
        self._said: set[object] = set()
        """What has been said of a sentence is not said again under the next column."""
        self._by_model = {(read.row, read.column): read for read in model_values(connection, id)}

    def explain(self, fields: list[Field], is_named: bool) -> Note:
        """Only for a field that was named are the sentences behind a missing value looked for."""
        notes, missing = [], []
        for field in fields:
            rows = [row for row in self._facts.rows(field.table) if field.key in (None, row.key)]
            told = [row for row in rows if self._has_words(row, field.column)]
            notes += [self._value(row, field.column) for row in told]
            unread = [row for row in rows if self._facts.value(row, field.column) is None]
            names = [correction_field(*row, field.column) for row in unread]
            if is_named:
                names = names if rows else [f"{field.table}.{field.column}"]
                notes += self._not_read(field, names, unread)
            elif field.rules and field.table in ("reports", "trains"):
                missing += names
        if missing:
            notes.append(Note(f"Missing, which naming the field explains: {', '.join(missing)}"))
        return Note(f"Report {self._id}", (*notes, *self._second_reading(fields)))

    def _second_reading(self, fields: list[Field]) -> Iterator[Note]:
        """The values that only a model has, and those of its answer that were not used."""
        for row, column in self._by_model:
            is_wanted = {Field(row.table, column), Field(row.table, column, row.key)} & {*fields}
            if is_wanted and not self._has_words(row, column):
                heading = f"{correction_field(*row, column)}, by a second reader"
                yield Note(heading, tuple(self._stored(row, column)))
        for heading, dropped in not_used(self._connection, self._id, self._facts).items():
            yield Note(heading, tuple(map(Note, dropped)))

    def _has_words(self, row: Row, column: str) -> bool:
        return any(claim.span or claim.is_from_title for claim in self._facts.claims(row, column))

    def _value(self, row: Row, column: str) -> Note:
        claims = self._facts.claims(row, column)
        chosen = reconcile(claims)
        details = [self._claim(claim, _outcome(claim, chosen)) for claim in claims]
        details += [
            self._claim(claim, f"has no say, since {reason}")
            for claim, reason in self._facts.outranked
            if (claim.row, claim.column) == (row, column)
        ]
        details.append(Note(_how_reconciled(claims, chosen)))
        value = shown(chosen.value) if chosen else "NULL"
        heading = f"{correction_field(*row, column)} = {value}"
        return Note(heading, (*details, *self._stored(row, column)))

    def _claim(self, claim: Claim, outcome: str) -> Note:
        words = " ".join(claim.span.of(self._report.text).split()) if claim.span else ""
        details = [Note(f'from the {self._facts.part(claim)}: "{words}"')] if words else []
        details += [Note(f"doubted: {claim.doubt.reason}")] if claim.doubt else []
        return Note(f"{shown(claim.value)} {outcome}, by {_named(claim.rule)}", tuple(details))

    def _stored(self, row: Row, column: str) -> Iterator[Note]:
        """What the database has besides: a doubt, a correction, a second reading."""
        cell = "table_name = ? AND row_id = ? AND column_name = ?"
        queries = {
            "doubts": "'It is stored with a doubt: ' || reason",
            "corrections": "'A researcher has corrected it to ' || coalesce(value, 'NULL')"
            " || iif(status = 'applied', '.', ', but that correction is unmatched.')",
        }
        if read := self._by_model.get((row, column)):
            yield Note(read.in_words(self._report.source))
        tables = {name for (name,) in self._connection.execute("SELECT name FROM sqlite_master")}
        for table in filter(tables.__contains__, queries):
            query = f"SELECT {queries[table]} FROM {table} WHERE {cell}"
            found = self._connection.execute(query, [row.table, row_id(self._id, row.key), column])
            yield from (Note(text) for (text,) in found)

    def _not_read(self, field: Field, names: list[str], rows: list[Row]) -> list[Note]:
        """The sentences that gave the field no value. Where it has one, only those set aside."""
        rules, sentences = field.rules, dict[str, list[NearMiss]]()
        for miss in self._misses(field, is_missing=bool(names)):
            if (said := (miss.words.sentence.first, miss.rule, miss.reason)) not in self._said:
                sentences.setdefault(miss.words.sentence.words, []).append(miss)
                self._said.add(said)
        details = [_sentence(misses) for misses in sentences.values()][:_MOST_SENTENCES]
        if not names:
            heading = f"Set aside for {field.table}.{field.column}"
            return [Note(heading, tuple(details))] if details else []
        stored = [note for row in rows or [REPORT] for note in self._stored(row, field.column)]
        tried = ", ".join(_named(rule.name) for rule in rules)
        last = f"The rules for it are {tried}." if rules else "No rule reads it: it is derived."
        other = "other " if self._said else ""
        nothing = [Note(f"No {other}sentence comes near to a wording for it.")] if rules else []
        return [Note(f"Missing: {', '.join(names)}", (*stored, *(details or nothing), Note(last)))]

    def _misses(self, field: Field, is_missing: bool) -> Iterator[NearMiss]:
        report = self._report
        misses = [miss for rule in field.rules for miss in stopped_at_a_gate(report, rule)]
        if is_missing:
            misses += [miss for rule in field.rules for miss in read_in_vain(report, rule)]
            misses += nearly_matched(report, field)
        for miss in misses:
            if not (given := self._rows_given_a_value(miss, field)):
                yield miss
            elif is_missing and not miss.wording:
                yield miss._replace(reason=f"read it, but for {', '.join(given)}")

    def _rows_given_a_value(self, miss: NearMiss, field: Field) -> list[str]:
        return [
            correction_field(*row, field.column)
            for row in self._facts.rows(field.table)
            for claim in self._facts.claims(row, field.column)
            if claim.span and claim.span.overlaps(miss.words.span)
        ]


def _named(rule: str) -> str:
    return f"{rule} ({RULES[rule].place_in_code})" if rule in RULES else rule


def _outcome(claim: Claim, chosen: Claim | None) -> str:
    if not claim.is_legible or not chosen:
        return "has no vote"
    if claim is chosen:
        return "is taken"
    return "agrees" if spelled_alike(claim.value) == spelled_alike(chosen.value) else "differs"


def _how_reconciled(claims: list[Claim], chosen: Claim | None) -> str:
    outcomes = [_outcome(claim, chosen) for claim in claims]
    agreeing, differing = outcomes.count("agrees") + 1, outcomes.count("differs")
    if not chosen:
        return "No claim can be believed, so it is left empty."
    if not differing:
        return "No claim differs from it."
    return (
        f"It won by {agreeing} to {differing}. A doubted claim counts for less, and a tie goes to"
        " the summary, or else to the first."
    )


def _sentence(misses: list[NearMiss]) -> Note:
    sentence = misses[0].words.sentence
    details = [Note(f"as terms: {sentence.words}".replace("\n", "."))]
    for _, rule, reason, wording in {miss[1:]: miss for miss in misses}.values():
        ordinal = f"wording {rule.wordings.index(wording) + 1} of " if wording else ""
        details.append(Note(f"{ordinal}{_named(rule.name)} {reason}"))
    return Note(f'in the {sentence.section or "summary"}: "{sentence.text}"', tuple(details))
