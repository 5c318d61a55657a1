"""Train orders, quoted or only mentioned."""

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claim, Claims, Row, Rows
from ..report_text import ReportText, find_in
from ..trains import Train
from .deliveries import Deliveries, form_claims
from .instructions import extract_instructions
from .quotations import find_quotations, form_in_sentence, form_of

ORDER_USES = "order_uses"
"""Not stored: each place where the text refers to an order, for the cross-check."""

# Beside one of these words an order is introduced, and not just referred to.
_INTRODUCES = any_of(
    "received|issued|delivered|held|addressed|sent|made complete",
    "form|copy|copies|annull(?:ed|ing)|which",
)


def extract_orders(report: ReportText, trains: list[Train]) -> Claims:
    orders, instructions, uses = Rows("train_orders"), Rows("order_instructions"), Rows(ORDER_USES)
    mentions = list(find_in(report.narrative, "ORDER"))
    deliveries = Deliveries(trains)
    by_number: dict[int | None, Row] = {}
    wordings, quoted_mentions = set(), set()

    for number, number_words, form, text in find_quotations(report):
        quoted_mentions.add(number_words.first)
        if (number, *text.norms) in wordings:
            continue
        wordings.add((number, *text.norms))
        row = orders.new(number)
        by_number.setdefault(number, row)
        elsewhere = (form_of(mention) for mention in mentions if number in mention.value)
        yield from row.claims(number_words, "order_number", number=number)
        yield from form_claims(row, form or next(filter(None, elsewhere), form))
        yield from _text_claims(report, row, text)
        yield from extract_instructions(text, row, instructions, trains)
        yield from deliveries.claims(row, number_words or text, form)

    for mention in mentions:
        for number in filter(None, mention.value):
            yield from uses.new(number).claims(mention, "order_mention", number=number)
            if number not in by_number and _introduces(report, mention, number, list(by_number)):
                by_number[number] = orders.new(number)
                yield from by_number[number].claims(mention, "order_mention", number=number)
                yield from form_claims(by_number[number], form_in_sentence(mention))
                yield from _annulment(mention, by_number[number], instructions)
            if number in by_number and mention.first not in quoted_mentions:
                yield from deliveries.told_of(by_number[number], mention)


def _text_claims(report: ReportText, row: Row, text: Phrase) -> list[Claim]:
    """The order with the stop and the stars of omission that follow its last word."""
    after = report.layout.page[text.span.end : text.span.end + 30].split("\n\n")[0]
    marks = after[: len(after) - len(after.lstrip(". *"))].rstrip()
    wording = " ".join((text.text.removesuffix(marks[:1]) + marks).split())
    return row.claims(
        Span(text.span.start, text.span.end + len(marks)), "quoted_order", text=wording
    )


def _introduces(report: ReportText, mention: Phrase, number: int, known: list[int | None]) -> bool:
    """A number first met in the discussion, one digit from a known order's, is a slip."""
    is_late = report.section_of(mention) in ("discussion", "conclusions")
    is_slip = is_late and any(_one_digit_apart(str(number), str(other)) for other in known)
    if is_slip and not form_in_sentence(mention):
        return False
    return bool(mention.lead.tail(12).find(_INTRODUCES) or mention.rest.head(4).find(_INTRODUCES))


def _one_digit_apart(ours: str, theirs: str) -> bool:
    return len(ours) == len(theirs) > 1 and sum(map(str.__ne__, ours, theirs)) == 1


def _annulment(mention: Phrase, order: Row, rows: Rows) -> Claims:
    """An order that is not quoted may still be told of: "order No. 14, which annulled No. 11"."""
    told = mention.rest.starting("(?:, )?(?:which annulled|annulling) (?P<other>ORDER)")
    if told:
        row = rows.new(order.key, 1)
        yield from row.implied(order_id=order.key, position=1)
        annulled = told["other"].value[0]
        yield from row.claims(
            told, "order_told_of", action="annul", annuls_order=annulled, lettered_form="L"
        )
