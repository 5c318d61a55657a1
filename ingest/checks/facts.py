"""A report's claims, grouped by the value they speak of, and what each group settles on."""

import re
from collections.abc import Hashable, Iterable
from functools import lru_cache

from ...schema.records import Correction, Value
from ..extract.claims import Claim, Row
from ..layout.report import Layout

CORRECTION = "correction"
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
    legible = [claim for claim in claims if claim.is_legible]
    votes = [spelled_alike(claim.value) for claim in legible]
    counts = {vote: votes.count(vote) for vote in set(votes)}
    return legible[votes.index(max(votes, key=counts.__getitem__))] if legible else None


class Facts:
    def __init__(self, claims: Iterable[Claim], layout: Layout) -> None:
        self._layout = layout
        self.tables: dict[str, dict[Row, dict[str, list[Claim]]]] = {}
        self.overruled: dict[tuple[Row, str], list[Claim]] = {}
        """The claims that a correction has replaced."""
        for claim in claims:
            rows = self.tables.setdefault(claim.row.table, {})
            rows.setdefault(claim.row, {}).setdefault(claim.column, []).append(claim)

    def rows(self, table: str) -> list[Row]:
        return list(self.tables.get(table, ()))

    def claims(self, row: Row, column: str) -> list[Claim]:
        return self.tables.get(row.table, {}).get(row, {}).get(column, [])

    def chosen(self, row: Row, column: str) -> Claim | None:
        return reconcile(self.claims(row, column))

    def value(self, row: Row, column: str) -> Value:
        claim = self.chosen(row, column)
        return claim and claim.value

    def part(self, claim: Claim) -> str:
        """The part of the report that makes the claim."""
        if claim.span is None:
            return CORRECTION
        name = self._layout.section_at(claim.span.start)
        return "cover" if name == "preamble" else name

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
