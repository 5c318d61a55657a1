"""Train orders, quoted or only mentioned."""

from rapidfuzz.distance import Levenshtein

from ...language.phrase import Phrase
from ...language.prose import Context
from ...layout.spans import Span
from ..claims import Claims, Row
from ..report_text import ReportText, once_per_report
from ..rule import rule
from .quotations import WORDS, Quotation, form_in_sentence, form_of, quotation

ORDER_USES = "order_uses"
"""Not stored: each place where the text refers to an order, for the cross-check."""


@once_per_report
def quoted_orders(report: ReportText) -> dict[Row, Quotation]:
    """A row for each wording of each order, however often it is quoted."""
    distinct: dict[tuple, Quotation] = {}
    for quoted in quotation(report):
        distinct.setdefault((quoted.number, *quoted.text.norms), quoted)
    return {report.new_row("train_orders", q.number): q for q in distinct.values()}


@once_per_report
def _rows_by_number(report: ReportText) -> dict[int | None, Row]:
    """The quoted orders at first. `order_mention` adds those that are only mentioned."""
    return {quoted.number: row for row, quoted in reversed(quoted_orders(report).items())}


def rows_of(mention: Phrase, report: ReportText) -> list[Row]:
    order_mention(report)
    return [row for n in mention.value if n and (row := _rows_by_number(report).get(n))]


@rule(
    reads={
        "Order No. 5, Form 31, read: Hold No. 9. * * *": {
            "train_orders.form": "31",
            "train_orders.text": "Hold No. 9. * * *",
        }
    }
)
def quoted_order(whole: Phrase, report: ReportText) -> Claims:
    for row, (number, number_words, form, text) in quoted_orders(report).items():
        mentions = (found for found in order_mention.trace(report).matches if number in found.value)
        form = form or next(filter(None, (form_of(one, report) for one in mentions)), form)
        yield from row.claims(number_words, number=number) + row.claims(form, form=form.text)
        # The stop and the stars of omission that follow its last word are part of it.
        after = report.layout.page[text.span.end : text.span.end + 30].split("\n\n")[0]
        marks = after[: len(after) - len(after.lstrip(". *"))].rstrip()
        wording = " ".join((text.text.removesuffix(marks[:1]) + marks).split())
        yield from row.claims(Span(text.span.start, text.span.end + len(marks)), text=wording)


@rule(
    "ORDER",
    also=[context for context in Context if context != Context.QUOTED_RULE],
    reads={"The dispatcher issued order No. 16, Form 19.": {"train_orders.form": "19"}},
)
def order_mention(mention: Phrase, report: ReportText) -> Claims:
    rows = _rows_by_number(report)
    for number in filter(None, mention.value):
        yield from report.new_row(ORDER_USES, number).claims(mention, number=number)
        if number not in rows and _introduces(mention, number, list(rows)):
            rows[number], form = report.new_row("train_orders", number), form_in_sentence(mention)
            yield from rows[number].claims(mention, number=number)
            yield from rows[number].claims(form, form=form.text)


def is_slip(used: str, introduced: str) -> bool:
    return Levenshtein.distance(used, introduced) == 1 or sorted(used) == sorted(introduced)


def _introduces(mention: Phrase, number: int, known: list[int | None]) -> bool:
    """A number that is like a known order's needs more, since it may be a slip for that one."""
    if form_in_sentence(mention) or not any(is_slip(str(number), str(other)) for other in known):
        return True
    is_late = mention.section in ("discussion", "conclusions") and number > 9
    near = mention.lead.tail(12).through(mention).through(mention.rest.head(4))
    return not is_late and bool(near.find(WORDS["introducing"]))
