"""Puts the model's values among a report's facts, with what must go with them."""

from ...data import vocabulary
from ...schema.dictionary import TABLES
from ...schema.records import ADD, ROW, Correction, RowValues, slug
from ..amend.derived import derived_values
from ..amend.rows import add_rows, name_railroads
from ..checks.facts import Facts, spelled_alike
from ..extract.causes.codes import described_code
from ..extract.claims import Claim, Doubt, Row
from .answer import SECOND_READER
from .verdicts import ComparedValue, Comparison

FOLLOWS = "It follows from a value that only the second reader has."


def store_values(facts: Facts, comparison: Comparison) -> None:
    stored = [reading for reading in comparison.readings if reading.is_stored]
    _add_rows(facts, comparison, {reading.row for reading in stored})
    for reading in stored:
        if reading.theirs:
            _store(facts, reading.theirs)
    for reading in stored:
        _follow(facts, reading)
    name_railroads(facts, ())  # this drops a railroad that the model's has replaced
    if comparison.is_preferred:
        _move_engines(facts, comparison)


def _add_rows(facts: Facts, comparison: Comparison, filled: set[Row]) -> None:
    """Add the model's own rows as a researcher's are added, if they will have a value or a part."""
    new = comparison.new_rows
    filled = filled | {parent for row, (parent, _) in new.items() if parent and row in filled}
    additions = [
        Correction(*row, ROW, f"{ADD} to {parent.key}" if parent else ADD)
        for row, (parent, _) in new.items()
        if row in filled
    ]
    for added in add_rows(facts, additions):
        if (row := Row(added.table, added.key)).table == "stations":  # it may belong in mid-list
            _put(facts, row, {"position": new[row][1]})
    if stations := facts.tables.get("stations"):  # the checks take them in this order
        places = {row: (facts.value(row, "position") or 0, row not in new) for row in stations}
        facts.tables["stations"] = dict(sorted(stations.items(), key=lambda item: places[item[0]]))


def _move_engines(facts: Facts, comparison: Comparison) -> None:
    """An engine that the model gives to another train than the rules do leaves the rules' train."""
    engines = [reading for reading in comparison.readings if reading.row.table == "engines"]
    added = {reading.theirs.value for reading in engines if reading.theirs and not reading.ours}
    for reading in engines:
        if reading.ours and not reading.theirs and reading.ours.value in added:
            del facts.tables["engines"][reading.row]
            comparison.readings.remove(reading)


def _store(facts: Facts, claim: Claim) -> None:
    if linked := TABLES[claim.row.table].columns[claim.column].references:
        claim = claim._replace(value=_named_row(facts, linked, claim).key)
    columns, wanted = facts.tables[claim.row.table][claim.row], spelled_alike(claim.value)
    ours = [
        other._replace(is_legible=spelled_alike(other.value) == wanted)
        for other in columns.get(claim.column, ())
    ]
    # Where the model takes one side of a contradiction, the checks must still see both.
    columns[claim.column] = ours if any(other.is_legible for other in ours) else [claim]


def _named_row(facts: Facts, table: str, claim: Claim) -> Row:
    """The person or railroad of this name, who is added if need be."""
    for row in facts.rows(table):
        if spelled_alike(facts.value(row, "name")) == spelled_alike(claim.value):
            return row
    row = Row(table, slug(str(claim.value)) if table == "railroads" else f"{claim.row.key}-named")
    facts.tables.setdefault(table, {})[row] = {}
    _put(facts, row, {"name": claim.value}, Doubt(FOLLOWS) if table == "people" else None)
    return row


def _follow(facts: Facts, reading: ComparedValue) -> None:
    """Fill in the columns that are not asked for because they follow from this one."""
    row, column, ours, theirs, _ = reading
    value, doubt = theirs and theirs.value, Doubt(FOLLOWS)
    if row.table == "statements" and theirs and theirs.span and not ours:
        _put(facts, row, {"start_char": theirs.span.start, "end_char": theirs.span.end})
    elif row.table == "cause_codes":
        codes = {group: code for code, group in vocabulary("causes")["groups"].items()}
        description = described_code(codes[value])["description"]
        _put(facts, row, {"code": codes[value], "description": description}, doubt)
    elif row.table == "stations" and value == "point of accident":
        _put(facts, row, {"is_accident": True}, doubt)
    change = Correction(row.table, row.key, column, value)
    for other, values in list(derived_values(facts, change, ours and ours.value)):
        changed = {name: new for name, new in values.items() if new != facts.value(other, name)}
        _put(facts, other, changed, doubt)


def _put(facts: Facts, row: Row, values: RowValues, doubt: Doubt | None = None) -> None:
    for column, value in values.items():
        claim = Claim(row, column, value, None, SECOND_READER, doubt=doubt)
        facts.tables[row.table][row][column] = [claim]
