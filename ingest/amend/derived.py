"""What derives from a corrected value follows it, unless it has been corrected itself."""

from collections.abc import Callable, Iterator

from ...schema.records import Correction, RowValues, Value
from ..checks.facts import Facts
from ..extract.casualties.counts import OUTCOMES, category_of
from ..extract.casualties.positions import position_of
from ..extract.causes.codes import described_code
from ..extract.causes.cues import find_cause_codes
from ..extract.claims import REPORT, Row
from ..extract.heading.weather import weather_category
from ..extract.signals.signal_aspects import normal_indication
from ..language.nlp import read_phrase
from ..language.phrase import Phrase
from ..language.quantities import Length
from ..layout.spans import Span

Replaced = dict[Correction, Value]
Derived = Iterator[tuple[Row, RowValues]]

_IS_WOOD = {"wood": True, "steel": False, "steel underframe": False}
_CATEGORIES: dict[tuple[str, str], tuple[str, Callable[[Phrase], Value]]] = {
    ("reports", "weather"): ("weather_category", weather_category),
    ("casualties", "description"): ("category", category_of),
    ("people", "role"): ("position", lambda role: position_of(role.text.lower())),
    ("movements", "indication"): ("indication_category", normal_indication),
    ("trains", "construction"): ("has_wooden_cars", lambda built: _IS_WOOD.get(built.text)),
}
"""For a column that is as worded, the column that classes it, and how."""


def follow(facts: Facts, replaced: Replaced) -> None:
    corrected = {(Row(c.table, c.key), c.column) for c in replaced}
    for correction, extracted in replaced.items():
        if correction.value == extracted:
            continue
        if correction.field == "cause":
            _recode(facts, extracted, {row for row, _ in corrected})
        for row, values in derived_values(facts, correction, extracted):
            for column, value in values.items():
                if (row, column) not in corrected:
                    facts.correct(Correction(*row, column, value))


def follow_totals(facts: Facts, replaced: Replaced) -> None:
    """A total that no summary states is the sum of its groups."""
    if not any(correction.table == "casualties" for correction in replaced):
        return
    for outcome in OUTCOMES:
        groups = [row for row in facts.rows("casualties") if facts.value(row, "outcome") == outcome]
        counts = [facts.value(row, "count") for row in groups]
        total = None if None in counts else sum(int(count or 0) for count in counts)
        is_sum = {claim.rule for claim in facts.claims(REPORT, outcome)} == {"casualty_sum"}
        if is_sum and total != facts.value(REPORT, outcome):
            facts.correct(Correction(*REPORT, outcome, total))


def derived_values(facts: Facts, correction: Correction, old: Value) -> Derived:
    row, new = Row(correction.table, correction.key), correction.value
    match correction.table, correction.column:
        case cell if cell in _CATEGORIES:
            column, classify = _CATEGORIES[cell]
            yield row, {column: classify(_read(new)) if new else None}
        case "cause_codes", "code":
            yield row, {name: v for name, v in described_code(str(new).upper()).items() if v}
        case "distances", "value" | "unit":
            value, unit = facts.value(row, "value"), facts.value(row, "unit")
            yield row, {"distance_feet": Length(float(value or 0), str(unit), "").feet}
        case "trains", "speed_min_mph" | "speed_max_mph" if _speeds_are_crossed(facts, row):
            yield row, {"speed_min_mph": new, "speed_max_mph": new}
        case "trains", "designation" if old:
            yield from _mentions_of_train(facts, old, new)
    if row.table == "people" and correction.column in ("role", "position", "train"):
        yield from _blame_of(facts, row, "train" if correction.column == "train" else "position")


def _speeds_are_crossed(facts: Facts, train: Row) -> bool:
    low, high = (facts.value(train, f"speed_{end}_mph") for end in ("min", "max"))
    return isinstance(low, int | float) and isinstance(high, int | float) and low > high


def _mentions_of_train(facts: Facts, old: Value, new: Value) -> Derived:
    for row in (row for table in facts.tables for row in facts.rows(table)):
        columns = [c for c in ("train", "other_train") if facts.value(row, c) == old]
        yield row, dict.fromkeys(columns, new)


def _blame_of(facts: Facts, person: Row, column: str) -> Derived:
    for blame in facts.rows("responsibilities"):
        if facts.value(blame, "person_id") == person.key and facts.value(person, column):
            yield blame, {column: facts.value(person, column)}


def _recode(facts: Facts, old_cause: Value, corrected: set[Row]) -> None:
    codes = _codes(facts.value(REPORT, "cause"))
    if codes.keys() == _codes(old_cause).keys():
        return
    findings = (row for row in facts.rows("findings") if facts.value(row, "kind") == "finding")
    found = {code for row in findings for code in _codes(facts.value(row, "text"))}
    for row in facts.rows("cause_codes"):
        if row not in corrected and facts.value(row, "code") not in {*codes, *found}:
            del facts.tables["cause_codes"][row]
    for code, cue in codes.items():
        if (row := Row("cause_codes", code.lower())) not in facts.rows("cause_codes"):
            facts.add(row, code=code, cue=cue, **described_code(code))


def _codes(cause: Value) -> dict[str, str]:
    """Each code with its cue."""
    return {code: cue.text for code, cue in find_cause_codes(str(cause or "")).items()}


def _read(value: Value) -> Phrase:
    return read_phrase(str(value), [Span(0, len(str(value)))]).trimmed()
