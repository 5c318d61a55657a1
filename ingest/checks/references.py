"""Checks that each signal and order the text uses is one that it has introduced."""

from rapidfuzz.distance import Levenshtein

from ..extract.orders.train_orders import ORDER_USES, is_slip
from ..extract.signals.fixed_signals import SIGNAL_USES
from .comparison import AGREED, Comparison, Comparisons, side
from .facts import Facts


def signal_references(facts: Facts) -> Comparisons:
    yield from _references(facts, "signal", "signals", SIGNAL_USES, "designation")


def order_references(facts: Facts) -> Comparisons:
    yield from _references(facts, "order", "train_orders", ORDER_USES, "number")


def _references(facts: Facts, thing: str, table: str, uses: str, column: str) -> Comparisons:
    introduced = {
        claim.value: claim for row in facts.rows(table) if (claim := facts.chosen(row, column))
    }
    used = {
        claim.value: claim
        for row in reversed(facts.rows(uses))
        for claim in facts.claims(row, column)
    }
    for value, use in used.items() if introduced else ():
        if value in introduced:
            yield AGREED
            continue
        nearest = min(
            introduced.values(),
            key=lambda claim: Levenshtein.distance(str(claim.value), str(value)),
        )
        if not is_slip(str(value), str(nearest.value)):
            continue  # another one, mentioned in passing
        sides = (
            side(facts, use, f"{thing} {value}, which is never introduced"),
            side(facts, nearest, f"{thing} {nearest.value}"),
        )
        yield Comparison(False, f"The number of {'an' if thing == 'order' else 'a'} {thing}", sides)
