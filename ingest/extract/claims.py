"""A claim: what one place in a report says about one column of one row."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...schema.records import Value, row_key
from ..language.phrase import Phrase
from ..layout.spans import Span


class Doubt(NamedTuple):
    reason: str
    alternative: Value = None
    is_of_ink: bool = False
    """Whether the letters may be misread, rather than their meaning. A language model that agrees
    does not lift such a doubt, since it was shown the same letters."""


class Claim(NamedTuple):
    row: "Row"
    column: str
    value: Value
    span: Span | None
    """None for a value that was not read from words: a position, a link, a correction, or what the
    catalogue says."""
    rule: str
    is_legible: bool = True
    """A claim that looks misread has no vote, but checks still show it."""
    tolerance: float = 0
    """How far off the figure may be, given the way it is stated."""
    doubt: Doubt | None = None
    """Why it may be wrong. The value is doubted unless a claim without a doubt agrees."""
    rank: int = 1
    """It counts only if no claim of a lower number is made for the same value."""

    def by(self, rule: str, rank: int) -> "Claim":
        """The claim as made by a rule, unless it already names the one that read its words."""
        row, column, value, span, own_rule, is_legible, tolerance, doubt, own_rank = self
        rule, rank = own_rule or rule, max(rank, own_rank)
        return Claim(row, column, value, span, rule, is_legible, tolerance, doubt, rank)

    @property
    def is_from_summary(self) -> bool:
        return self.rule.startswith("summary_")

    @property
    def is_from_title(self) -> bool:
        """Whether it is read from the title that an archive's catalogue gives the report."""
        return self.rule.startswith("title_")


Claims = Iterator[Claim]


class Row(NamedTuple):
    table: str
    key: str

    def claims(
        self, words: Phrase | Span | None, rule: str = "", /, **values: Value
    ) -> list[Claim]:
        """Claims that these words give these columns. Nothing is claimed for None.

        The runner fills in the name of the rule that yields them.
        """
        if isinstance(words, Phrase):
            if not words:
                return []
            words = words.span
        return [Claim(self, name, v, words, rule) for name, v in values.items() if v is not None]

    def implied(self, **values: Value) -> list[Claim]:
        """Values that follow from where the row stands, and have no words of their own."""
        return [Claim(self, name, v, None, "") for name, v in values.items() if v is not None]


_LAST_RANK = 9
REPORT = Row("reports", "")
BY_A_WITNESS = "Only a witness says so."
PART_OF_LIST = "It is the total of a list that was read only in part."


def without_vote(claims: list[Claim], reason: str | None) -> list[Claim]:
    """The claims set aside as misread, if there is a reason. Alone, they leave the value NULL."""
    return (
        [c._replace(is_legible=False, doubt=Doubt(reason, c.value)) for c in claims]
        if reason
        else claims
    )


def doubted(claims: list[Claim], reason: str | None) -> list[Claim]:
    """The claims with a doubt, if there is a reason."""
    return [claim._replace(doubt=Doubt(reason)) for claim in claims] if reason else claims


def as_last_resort(claims: list[Claim]) -> list[Claim]:
    """The claims, to count only if there is no other to the same value."""
    return [claim._replace(rank=_LAST_RANK) for claim in claims]


def within(claims: list[Claim], tolerance: float) -> list[Claim]:
    """The claims as figures that may be this far off."""
    return [claim._replace(tolerance=tolerance) for claim in claims]


class Stated(NamedTuple):
    """A value and its words, before it is known which row it belongs to."""

    value: Any
    words: Phrase
    rule: str = ""

    def by(self, rule: str, rank: int) -> "Stated":
        return self if self.rule else self._replace(rule=rule)


class Rows:
    """Makes a table's rows, with keys that say what each is, so that corrections can name them."""

    def __init__(self, table: str, taken: Iterable[str] = ()) -> None:
        self._table = table
        self._used = Counter(taken)

    def new(self, *name: Value) -> Row:
        key = row_key(" ".join(str(part) for part in name if part is not None))[:60] or "unnamed"
        while self._used[key]:
            self._used[key] += 1
            key = f"{key}-{self._used[key]}"
        self._used[key] = 1
        return Row(self._table, key)
