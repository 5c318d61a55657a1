"""Which of the model's rows is which of the rules', and whether two values say the same."""

import re
from collections.abc import Iterator

from rapidfuzz import fuzz

from ...schema.dictionary import TABLES
from ...schema.records import Value
from ..checks.facts import Facts, spelled_alike
from ..extract.claims import Claim, Row
from ..language.lexicon import DIRECTIONS
from . import form
from .answer import ModelRow, overlap

_FREELY_WORDED = ("subject", "reference", "service", "operation")
"""Columns in which one reader may take more of the same words than the other."""
_FILLERS = {"a", "an", "the", "of", "at", "and", "no", "by"}
_SAME_WORDING = 92
_ROUNDING = 0.006
_ONE_ROW_TO_A_NAME = ("reports", "report_railroads", "trains", "signals")


def rules_claim(facts: Facts, row: Row, column: str) -> Claim | None:
    """The claim that the rules settle on. A link has the name of what it points to."""
    claim, linked = facts.chosen(row, column), TABLES[row.table].columns[column].references
    if claim and linked:
        claim = claim._replace(value=facts.value(Row(linked, str(claim.value)), "name"))
    return claim if claim and claim.value is not None else None


def say_the_same(column: str, ours: Value, theirs: Value) -> bool:
    if isinstance(ours, int | float) and isinstance(theirs, int | float):
        return abs(ours - theirs) < _ROUNDING
    if spelled_alike(ours) == spelled_alike(theirs):
        return True
    short, long = sorted((_words(str(ours or "")), _words(str(theirs or ""))), key=len)
    return bool(short) and (short == long or _are_worded_alike(column, short, long))


def _are_worded_alike(column: str, short: list[str], long: list[str]) -> bool:
    if column in form.TRAIN_NAMES:  # early reports leave an extra's direction off
        return short == long[:-1] and long[-1] in DIRECTIONS
    if column in _FREELY_WORDED and {*short} <= {*long}:
        return True
    return (
        column in form.LONG_WORDINGS
        and _vital_words(short) == _vital_words(long)
        and fuzz.ratio("".join(short), "".join(long)) >= _SAME_WORDING
    )


def _words(text: str) -> list[str]:
    words = re.findall(r"\d+(?:[a-z]\b)?|[a-z]+", text.lower())  # engine 41A is not engine 41
    return [str(spelled_alike(word)) for word in words if word not in _FILLERS]


def _vital_words(words: list[str]) -> list[str]:
    return [word for word in words if word.isdigit() or word in ("not", *DIRECTIONS)]


def as_one_list(facts: Facts, table: str, by_part: list[list[ModelRow]]) -> list[ModelRow]:
    """The model's rows of one table, from all the parts in which it read the report."""
    if table == "casualties":  # a later part only tells of the same people again
        return _grouped_as_ours(facts, next(filter(None, by_part), []))
    return without_repeats([row for rows in by_part for row in rows])


def without_repeats(rows: list[ModelRow]) -> list[ModelRow]:
    """Merge the rows that the model gave twice, as it may in two parts. The first value stands."""
    kept: list[ModelRow] = []
    for row in rows:
        if first := next((other for other in kept if _is_repeat(row, other)), None):
            if row.value("role") == "line":  # a railroad has one row, though it had a train too
                first.claims |= row.claims
            first.claims = row.claims | first.claims
            first.parts = {table: rows + row.parts[table] for table, rows in first.parts.items()}
        else:
            kept.append(row)
    return kept


def _is_repeat(row: ModelRow, first: ModelRow) -> bool:
    identifying = form.identifying_columns(row.table)
    if row.table in ("trains", "people") and row.value(identifying[0]) is None:
        return False  # there can be two yard engines, or two brakemen
    shared = () if row.table in _ONE_ROW_TO_A_NAME else row.claims.keys() & first.claims.keys()
    return all(say_the_same(c, row.value(c), first.value(c)) for c in {*identifying, *shared})


def pair_rows(
    facts: Facts, ours: list[Row], theirs: list[ModelRow]
) -> Iterator[tuple[Row | None, ModelRow | None]]:
    """Every row of either reader, with the other's if there is one. The likest are paired first."""
    scores = [
        (-score, mine, index)
        for mine, row in enumerate(ours)
        for index, read in enumerate(theirs)
        if (score := _likeness(facts, row, read)) is not None
    ]
    partners: dict[int, int] = {}
    for _, mine, index in sorted(scores):
        # The rules have a row for each time that a thing is said, and the model only one.
        is_free = index not in partners.values() or _is_said_again(facts, ours[mine], theirs[index])
        if mine not in partners and is_free:
            partners[mine] = index
    for mine, row in enumerate(ours):
        yield row, theirs[partners[mine]] if mine in partners else None
    yield from ((None, read) for index, read in enumerate(theirs) if index not in partners.values())


def _agreements(facts: Facts, row: Row, read: ModelRow) -> list[bool]:
    """For each column that both have read, whether they say the same."""
    both = ((rules_claim(facts, row, column), claim) for column, claim in read.claims.items())
    return [say_the_same(ours.column, ours.value, claim.value) for ours, claim in both if ours]


def _is_said_again(facts: Facts, row: Row, read: ModelRow) -> bool:
    is_of_sayings = row.table in ("distances", "statements", "cause_codes", "views")
    return is_of_sayings and all(_agreements(facts, row, read))


def _likeness(facts: Facts, row: Row, read: ModelRow) -> float | None:
    """How alike two rows are, or None if they cannot be of one thing.

    They can if they bear one name, or are read from the same words. Trains can also be known by
    their other values, and so can rows to which neither reader gives a name.
    """
    names = [
        (rules_claim(facts, row, column), read.claims.get(column))
        for column in form.identifying_columns(row.table)
    ]
    agreements = _agreements(facts, row, read)
    balance = agreements.count(True) - agreements.count(False)
    balance += 2 * _shared_engines(facts, row, read)
    is_same_words = any(a and b and overlap(a.span, b.span) for a, b in names)
    if all(a and b and say_the_same(a.column, a.value, b.value) for a, b in names):
        return 100 + balance + is_same_words / 2
    if row.table == "casualties" and facts.value(row, "outcome") != read.value("outcome"):
        return None
    if (None, None) in names and balance >= 0:
        return balance + is_same_words / 2
    return balance if is_same_words or (row.table == "trains" and balance > 0) else None


def _shared_engines(facts: Facts, train: Row, read: ModelRow) -> int:
    theirs = {engine.value("number") for engine in read.parts.get("engines", ())}
    engines = (row for row in facts.rows("engines") if facts.value(row, "train_id") == train.key)
    return sum(facts.value(row, "number") in theirs for row in engines) if theirs else 0


def _grouped_as_ours(facts: Facts, theirs: list[ModelRow]) -> list[ModelRow]:
    """The model's casualties, cut into the rules' groups, since only their sums can be compared.

    The rules may have 2 cooks and 1 waiter where the model has 3 employees. Any difference between
    the sums falls to the last group.
    """
    groups: dict[tuple[Value, Value], list[ModelRow]] = {}
    for read in theirs:
        groups.setdefault((read.value("outcome"), read.value("category")), []).append(read)
    regrouped = []
    for group, (first, *others) in groups.items():
        ours = [
            int(facts.value(row, "count") or 0)
            for row in facts.rows("casualties")
            if (facts.value(row, "outcome"), facts.value(row, "category")) == group
        ]
        rest = sum(int(read.value("count") or 0) for read in (first, *others)) - sum(ours[:-1])
        if ours and rest > 0 and "count" in first.claims:
            counts = (first.claims["count"]._replace(value=n) for n in [*ours[:-1], rest])
            regrouped += [ModelRow(first.table, first.claims | {"count": c}) for c in counts]
        else:
            regrouped += [first, *others]
    return regrouped
