"""A reviewer's decisions. Each is a correction, and is stored before it is answered."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from ... import data
from ...schema.database import check_database
from ...schema.dictionary import TABLES
from ...schema.errors import UsageError
from ...schema.records import ADD, REMOVE, ROW, Correction, Shown, plain, row_id, row_key
from ...schema.store import Store, TrackedFact, ValueAndReason
from ..corrections import correctable_columns, listed_values, parse_correction, parse_field
from .api import open_with_rules
from .desk_file import DeskFile
from .rules import Rules, fingerprint

Changes = dict[str, ValueAndReason | None]
"""By the id of its fact, a correction or the lack of one."""

_NEW_KEY_LETTERS = 30


class _Decision(NamedTuple):
    before: Changes
    after: Changes
    sampled_fact: str | None = None


class Desk:
    """Holds the database only while it writes, so an ingest can run between two decisions.

    Use it from one thread. Its methods raise `IccdbError`, with nothing decided.
    """

    def __init__(self, db: Path, file: Path | None = None) -> None:
        self._db, self._rules, self._fingerprint = db, Rules(), fingerprint()
        self._file = file and DeskFile(file)
        self._decisions: list[_Decision] = []
        self._notes: list[str] = []
        self.editable = {
            name: {c: listed_values(name, table.columns[c]) for c in correctable_columns(name)}
            for name, table in TABLES.items()
        }
        """Each table's correctable columns, with the values of those that have a list."""
        self.parents = {
            name: table.parent.references
            for name, table in TABLES.items()
            if table.parent and table.parent.references
        }
        """For the parts of a train, signal or order, the table of that."""

    def open(self, sample: int = 0) -> None:
        """Draw a sample if one is asked for, and load what the first decision would wait for."""
        check_database(self._db)
        with self._store() as store:
            if sample:
                store.draw_sample(sample)
            with store.deciding():
                self._update_file(store)
        for path in data.SAMPLES.iterdir():
            self._rules.locate(self._rules.extract(path.read_text("utf-8"), None, (), (), None))

    def take_notes(self) -> list[str]:
        """What has passed between the file and the database since this was last asked."""
        notes, self._notes = self._notes, []
        return notes

    def decide(
        self,
        report_id: str,
        typed: Mapping[str, str],
        reason: str,
        sampled: list[str] | None = None,
        shown: Shown | None = None,
        settles: str | None = None,
    ) -> None:
        """Correct these fields, unless the report no longer has what the page showed.

        `sampled` is the table, row and column that the sample drew. `settles` is the fact of an
        unmatched correction, which is withdrawn in the same stroke.
        """
        try:
            corrections = [parse_correction(field, text) for field, text in typed.items()]
            cells = {
                parse_field(field): text for field, text in (shown.values if shown else {}).items()
            }
        except ValueError as error:
            raise UsageError(str(error)) from error
        with self._store() as store, store.deciding() as decide:
            if shown and corrections:
                self._require_edition(store, report_id, shown.edition)
                _require_values(store, report_id, cells)
            decided = _entries(store, report_id, corrections, reason)
            after = _settled(store, settles) | decided
            before = {fact_id: store.corrections.entry(fact_id) for fact_id in after}
            decide(after)
            kept = store.corrections.all(report_id)
            if any(entry and not kept[fact_id].is_applied for fact_id, entry in decided.items()):
                raise UsageError(
                    f"report {report_id} has no such row, or it lacks a required value"
                )
            sampled_fact = _judge(store, report_id, sampled) if sampled else None
            self._update_file(store, before)
        self._decisions.append(_Decision(before, after, sampled_fact))

    def undo(self) -> str:
        """Take back the last decision, and give the id that its report now has."""
        if not self._decisions:
            raise UsageError("there is nothing to undo since the review was started")
        before, after, sampled_fact = self._decisions[-1]
        with self._store() as store, store.deciding() as decide:
            facts = [store.facts.get(fact_id) for fact_id in after]
            for fact, entry in zip(facts, after.values(), strict=True):
                now = fact and store.corrections.entry(fact.id)
                if not fact or not _is_as_decided(now, entry, has_link=bool(fact.link)):
                    self._decisions.pop()
                    raise UsageError(_changed_since(now))
            decide(before)
            if sampled_fact:
                store.samples.reopen(sampled_fact)
            self._update_file(store, before)
        self._decisions.pop()
        return next(fact.report_id for fact in facts if fact)

    @contextmanager
    def _store(self) -> Iterator[Store]:
        with open_with_rules(self._db, self._rules) as store:
            self._notes += self._file.take_in(store) if self._file else []
            yield store

    def _update_file(self, store: Store, decided: Collection[str] = ()) -> None:
        self._notes += self._file.bring_up_to_date(store, decided) if self._file else []

    def _require_edition(self, store: Store, report_id: str, edition: str | None) -> None:
        if edition is None:
            return
        if store.edition(report_id) != edition:
            raise UsageError(
                f"report {report_id} has been read again since this page was loaded, so its rows"
                " or its id may have changed. Load the page again"
            )
        rules = edition.partition(" ")[2]
        if rules and not rules.startswith(self._fingerprint):
            raise UsageError(
                "another version of iccdb has read this report; start the review again"
            )


def _require_values(store: Store, report_id: str, shown: dict[tuple[str, str, str], str]) -> None:
    for (table, key, column), text in shown.items():
        if not (row := store.row(table, row_id(report_id, key))):
            raise UsageError("that row has been removed since this page was loaded")
        present = "" if row.get(column) is None else plain(row[column])
        if "".join(present.split()) != "".join(text.split()):  # a box drops a value's line ends
            raise UsageError(
                f"{Correction(table, key, column, None).field} has become {present or 'empty'}"
                f" since this page showed {text or 'it empty'}. Load the page again"
            )


def _entries(store: Store, report_id: str, corrections: list[Correction], reason: str) -> Changes:
    entries: Changes = {}
    for correction in _with_free_keys(store, report_id, corrections):
        fact = store.facts.ensure(report_id, correction.table, correction.key, correction.column)
        if (correction.column, correction.value) == (ROW, REMOVE) and fact.is_of_added_row:
            entries |= dict.fromkeys(_facts_of_added_row(store, fact))
        else:
            entries[fact.id] = ValueAndReason.of(correction.value, reason)
    return entries


def _facts_of_added_row(store: Store, added: TrackedFact) -> Iterator[str]:
    """Such a row is removed by withdrawing its corrections, and those of rows added to it."""
    row = added.table, added.key
    for fact in store.facts.of(added.report_id):
        if fact.is_found and (fact.table, fact.key) == row:
            yield fact.id
        elif fact.is_found and fact.column == ROW and store.facts.linked_row(fact) == row:
            yield from _facts_of_added_row(store, fact)


def _with_free_keys(
    store: Store, report_id: str, corrections: list[Correction]
) -> list[Correction]:
    """The desk names an added row itself, since two pages may both offer the same key."""
    for added in [c for c in corrections if c.column == ROW and str(c.value).startswith(ADD)]:
        own = [c for c in corrections if (c.table, c.key) == (added.table, added.key)]
        key = _free_key(store, report_id, own)
        corrections = [replace(c, key=key) if c in own else c for c in corrections]
    return corrections


def _free_key(store: Store, report_id: str, of_row: list[Correction]) -> str:
    """`added-ferris`, after the row's first value, or `added-ferris-2` if that is taken."""
    first_value = next((c.value for c in of_row if c.column != ROW and c.value), "")
    stem = row_key(f"added {plain(first_value)[:_NEW_KEY_LETTERS]}")
    taken = store.facts.row_keys(report_id, of_row[0].table)
    taken |= {fact.key for fact in store.facts.of(report_id) if store.corrections.entry(fact.id)}
    keys = chain([stem], (f"{stem}-{number}" for number in count(2)))
    return next(key for key in keys if key not in taken)


def _settled(store: Store, fact_id: str | None) -> Changes:
    if not fact_id:
        return {}
    correction = store.corrections.all().get(fact_id)
    if not correction or correction.is_applied:
        raise UsageError("that correction is no longer waiting. Load the page again")
    return {fact_id: None}


def _judge(store: Store, report_id: str, sampled: list[str]) -> str | None:
    table, row, column = sampled
    if fact := store.facts.at(report_id, table, row.partition("/")[2], column):
        store.samples.judge(fact.id)
    return fact and fact.id


def _is_as_decided(
    now: ValueAndReason | None, decided: ValueAndReason | None, has_link: bool
) -> bool:
    """A value such as `add to 27` changes by itself when its train's key does."""
    if now and decided:
        return now.reason == decided.reason if has_link else now.value == decided.value
    return now == decided


def _changed_since(now: ValueAndReason | None) -> str:
    fate = f"changed to {now.value or 'nothing'}" if now else "withdrawn"
    return f"the last decision has since been {fate}, so Undo passes over it"
