"""A report's claims, grouped by the value they speak of, and what each group settles on."""

import re
from collections.abc import Hashable, Iterable
from functools import lru_cache

from ...data import word_set
from ...schema.records import Correction, Value
from ..extract.claims import Claim, Doubt, Row
from ..extract.report_text import ReportText
from .precedence import take_precedence

CORRECTION = "correction"
_VOTE, _DOUBTED_VOTE = 3, 2
_DAY_MINUTES = 24 * 60
_WORDINGS = word_set("speed_wording role description place_relation service cue purpose")
"""Columns in which two statements may differ and both be right."""
_SPELLINGS = {"junction": "jct", "saint": "st", "fort": "ft", "mount": "mt"}


def spelled_alike(value: Value) -> Hashable:
    """The same for values that differ only in case, stops or a common abbreviation."""
    return _squeezed(value) if isinstance(value, str) else value


@lru_cache(maxsize=1024)
def _squeezed(text: str) -> str:
    words: list[str] = re.findall(r"\w+", text.lower())
    return "".join(_SPELLINGS.get(word, word) for word in words)


def reconcile(claims: list[Claim]) -> Claim | None:
    """The majority of the legible claims; on a tie the first, which is the summary's."""
    if len(claims) == 1:
        return claims[0] if claims[0].is_legible else None
    ranked = _ranked(claims)
    return ranked[0][1][0] if ranked else None


def doubt_of(claims: list[Claim]) -> Doubt | None:
    """Why the value that these claims settle on may be wrong, or was left NULL."""
    if len(claims) == 1 or not (ranked := _ranked(claims)):
        return claims[0].doubt
    (votes, (chosen, *agreeing)), *others = ranked
    rivals = [(n, rival) for n, (rival, *_) in others if not are_compatible(chosen, rival)]
    if chosen.doubt and all(claim.doubt for claim in agreeing):
        if rivals and chosen.doubt.alternative is None:
            return chosen.doubt._replace(alternative=rivals[0][1].value)
        return chosen.doubt
    if rivals and rivals[0][0] == votes and chosen.column not in _WORDINGS:
        return Doubt("The report gives another value just as often.", rivals[0][1].value)
    if rivals and not agreeing and isinstance(chosen.value, int):
        reason = "Another figure, which is hard to read, differs from it."
        return Doubt(reason, rivals[0][1].value, is_of_ink=True)
    return None


def are_compatible(ours: Claim, theirs: Claim) -> bool:
    """Whether two statements can both be true: 40 and 35-45 m.p.h., or Ely and Ely Station."""
    first, second, leeway = ours.value, theirs.value, max(ours.tolerance, theirs.tolerance)
    if ours.column.endswith("time"):
        first, second = (int(str(time)[:2]) * 60 + int(str(time)[3:5]) for time in (first, second))
        return min((first - second) % _DAY_MINUTES, (second - first) % _DAY_MINUTES) <= leeway
    if isinstance(first, int | float) and isinstance(second, int | float):
        return abs(first - second) <= leeway
    if ours.column == "place":
        short, long = sorted(
            (list(map(_squeezed, str(v).split())) for v in (first, second)), key=len
        )
        if short in (long[: len(short)], long[-len(short) :]):
            return True
    return spelled_alike(first) == spelled_alike(second)


def _ranked(claims: list[Claim]) -> list[tuple[int, list[Claim]]]:
    """The legible claims, gathered by value, with their votes; the winner first."""
    groups: dict[Hashable, list[Claim]] = {}
    for claim in claims:
        if claim.is_legible:
            groups.setdefault(spelled_alike(claim.value), []).append(claim)
    counted = [
        (sum(_DOUBTED_VOTE if c.doubt else _VOTE for c in group), group)
        for group in groups.values()
    ]
    return sorted(counted, key=lambda pair: -pair[0])


def _take_other_readings(claims: list[Claim]) -> None:
    """Where a claim's other reading is what an undoubted claim says, that is what it says."""
    sure = {spelled_alike(claim.value) for claim in claims if not claim.doubt}
    for index, claim in enumerate(claims):
        other = claim.doubt and claim.doubt.alternative
        if (
            other is not None
            and spelled_alike(other) in sure
            and spelled_alike(claim.value) not in sure
        ):
            claims[index] = claim._replace(value=other, is_legible=True)


class Facts:
    def __init__(self, claims: Iterable[Claim], report: ReportText) -> None:
        self.report = report
        self.tables: dict[str, dict[Row, dict[str, list[Claim]]]] = {}
        self.overruled: dict[tuple[Row, str], list[Claim]] = {}
        """The claims that a correction has replaced."""
        self.outranked: list[tuple[Claim, str]] = []
        """The claims that have no say, each with the reason."""
        self.final_doubts: dict[tuple[Row, str], Doubt | None] = {}
        """The doubts that a second reader has raised or lifted."""
        contested, row, columns = {}, None, {}
        for claim in claims:
            if claim.row is not row:
                row = claim.row
                columns = self.tables.setdefault(row.table, {}).setdefault(row, {})
            if claim.column in columns:
                contested[row, claim.column] = columns[claim.column]
            columns.setdefault(claim.column, []).append(claim)
        for rivals in contested.values():
            rivals[:], outranked = take_precedence(rivals)
            self.outranked += outranked
            _take_other_readings(rivals)

    def rows(self, table: str) -> list[Row]:
        return list(self.tables.get(table, ()))

    def claims(self, row: Row, column: str) -> list[Claim]:
        return self.tables.get(row.table, {}).get(row, {}).get(column, [])

    def chosen(self, row: Row, column: str) -> Claim | None:
        return reconcile(self.claims(row, column))

    def value(self, row: Row, column: str) -> Value:
        claim = self.chosen(row, column)
        return claim and claim.value

    def doubt(self, row: Row, column: str) -> Doubt | None:
        if self.final_doubts and (row, column) in self.final_doubts:
            return self.final_doubts[row, column]
        claims = self.claims(row, column)
        is_link = column == "person_id"  # it is the person's own values that are doubted
        return doubt_of(claims) if claims and not is_link else None

    def part(self, claim: Claim) -> str:
        """The part of the report that makes the claim."""
        if claim.is_from_title:
            return "catalogue"
        if claim.span is None:
            return CORRECTION
        name = self.report.layout.section_at(claim.span.start)
        return "cover" if name == "preamble" else name

    def add(self, row: Row, **values: Value) -> None:
        """Make a row that the rules did not find."""
        claims = row.claims(None, CORRECTION, **values)
        self.tables.setdefault(row.table, {})[row] = {claim.column: [claim] for claim in claims}

    def correct(self, correction: Correction) -> bool:
        """Put a researcher's value in place of all claims to it, if the report has that row."""
        row = Row(correction.table, correction.key)
        columns = self.tables.get(row.table, {}).get(row)
        if columns is None:
            return False
        replaced = self.overruled.setdefault(
            (row, correction.column), self.claims(row, correction.column)
        )
        tolerance = min((claim.tolerance for claim in replaced), default=0)
        columns[correction.column] = [
            Claim(row, correction.column, correction.value, None, CORRECTION, tolerance=tolerance)
        ]
        return True
