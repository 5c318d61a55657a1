"""What the crews were told: train orders, and the rules quoted from the book.

wordings      the verbs of orders; a new wording goes here
quotations    finds each quoted order, with its number and form
instructions  reads an order into what each train is to do
train_orders  a row for each order, quoted or mentioned
deliveries    the trains that were handed an order, and those that were not
quoted_rules  the operating rules, by number
"""

from ..claims import Claims
from ..report_text import ReportText
from ..trains import trains_of
from .quoted_rules import extract_quoted_rules
from .train_orders import ORDER_USES, extract_orders

__all__ = ["ORDER_USES", "extract_orders", "extract_quoted_rules"]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    yield from extract_orders(report, trains_of(report))
    yield from extract_quoted_rules(report)
