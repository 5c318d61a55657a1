"""Rows that a researcher adds, and rows that they remove."""

import re
from collections.abc import Iterable, Iterator

from ...schema.dictionary import TABLES
from ...schema.records import ADD, REMOVE, SEEN, Correction, Value, slug
from ..checks.facts import Facts
from ..checks.run import CHECKS
from ..extract.claims import Row

_NOT_OF_A_NAME = re.compile(r"(?i)^the |( (railroad|railway|company))+$")


def add_rows(facts: Facts, corrections: list[Correction]) -> Iterator[Correction]:
    """Make the rows, as yet without values, and give the corrections that matched."""
    for correction in sorted(corrections, key=lambda c: c.value != ADD):  # parents first
        action, _, parent_key = str(correction.value).partition(" to ")
        table, row = TABLES[correction.table], Row(correction.table, correction.key)
        place: dict[str, Value] = {}
        if link := table.parent:
            place[link.name] = parent_key
        if action != ADD or (link and not _has(facts, Row(str(link.references), parent_key))):
            continue
        if not _has(facts, row):  # the rules may since have found it
            if "position" in table.columns and table.columns["position"].type == "integer":
                place["position"] = 1 + sum(
                    all(facts.value(other, name) == key for name, key in place.items())
                    for other in facts.rows(row.table)
                )
            facts.add(row, **place)
        yield correction


def can_link(facts: Facts, correction: Correction) -> bool:
    """False if the correction names a person whom the report does not have."""
    names_person = correction.column == "person_id" and correction.value is not None
    return not names_person or _has(facts, Row("people", str(correction.value)))


def drop_incomplete(facts: Facts, added: list[Correction]) -> set[Row]:
    """Take away the added rows that lack a value which their table requires."""
    dropped: set[Row] = set()
    for row in (Row(correction.table, correction.key) for correction in added):
        required = [c.name for c in TABLES[row.table].columns.values() if c.required]
        if any(facts.value(row, name) is None for name in {*required} - {"id", "report_id"}):
            dropped.update(_remove(facts, row))
    return dropped


def remove_rows(facts: Facts, corrections: list[Correction]) -> list[Correction]:
    """Give the corrections that matched, with those that only mark a check as seen."""
    checks = {slug(check.__name__) for check in CHECKS}
    removals = [c for c in corrections if c.value == REMOVE and _has(facts, Row(c.table, c.key))]
    for correction in removals:
        _remove(facts, Row(correction.table, correction.key))
    return removals + [c for c in corrections if c.value == SEEN and c.key in checks]


def name_railroads(facts: Facts, applied: Iterable[Correction]) -> None:
    """A railroad is corrected by its name. Make that an id, and keep only the railroads in use."""
    for correction in (c for c in applied if c.column == "railroad_id"):
        name = _NOT_OF_A_NAME.sub("", str(correction.value))
        railroad = Row("railroads", slug(name))
        facts.correct(Correction(correction.table, correction.key, "railroad_id", railroad.key))
        if not _has(facts, railroad):
            facts.add(railroad, name=name.title() if name.islower() else name)
    used = {facts.value(row, "railroad_id") for row in facts.rows("report_railroads")}
    for railroad in facts.rows("railroads"):
        if railroad.key not in used:
            del facts.tables["railroads"][railroad]


def _has(facts: Facts, row: Row) -> bool:
    return row in facts.tables.get(row.table, ())


def _remove(facts: Facts, row: Row) -> list[Row]:
    """With the rows that cannot stand without it. Those that can lose their link."""
    removed = [row] if facts.tables.get(row.table, {}).pop(row, None) is not None else []
    for table in TABLES.values():
        for link in (column for column in table.columns.values() if column.references == row.table):
            for child in facts.rows(table.name):
                if facts.value(child, link.name) == row.key and link.required:
                    removed += _remove(facts, child)
                elif facts.value(child, link.name) == row.key:
                    del facts.tables[table.name][child][link.name]
    return removed
