"""Values that a row must have had on the page, but that could not be read."""

from ...extract.claims import Doubt, Row
from ..facts import Facts

_UNREAD = Doubt("It could not be read.")


def mark_gaps(facts: Facts) -> None:
    """Each stays NULL, with a doubt that points at the rest of its row."""
    for row in facts.rows("casualties"):
        _mark(facts, row, "count")
    for row in facts.rows("stations")[:-1]:
        _mark(facts, row, "miles_to_next")
    for row in facts.rows("order_instructions"):
        if facts.value(row, "action") != "annul":
            _mark(facts, row, "train")


def _mark(facts: Facts, row: Row, column: str) -> None:
    columns = facts.tables[row.table][row]
    read = next((claim for claims in columns.values() for claim in claims if claim.span), None)
    if read and column not in columns:
        gap = read._replace(column=column, value=None, is_legible=False, doubt=_UNREAD)
        columns[column] = [gap]
