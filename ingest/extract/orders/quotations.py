"""Finds the train orders that a report quotes, with their numbers and forms."""

from collections.abc import Iterator
from typing import NamedTuple

from ....data import vocabulary
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..report_text import ReportText
from ..rule import rule

WORDS, VERBS = vocabulary("orders")["words"], vocabulary("orders")["verbs"]
ORDER_VERB = any_of(verb["wording"] for verb in VERBS)
# 3 Form 31 / Order No. 3, Form 31
_HEADING = "(?P<number>ORDER|NUMBER|TRAIN) (?:, )?form (?P<form>NUMBER)(?: [:,])?"
# Form 19 / a "31" order
_FORM = any_of(
    'form (?:no )?(?:" )?(?P<form>NUMBER)',
    'an? (?:" )?(?P<blank>NUMBER) (?:" )?(?:ORDER|(?:train )?order)',
)
# two Form 19 orders / three train orders, all on Form 31
_BATCH = "form NUMBER (?:train )?orders|orders (?:, )?(?:all |both |each )?(?:on |of )?form NUMBER"
_LONGEST_ORDER = 250


class Quotation(NamedTuple):
    number: int | None
    number_words: Phrase
    form: Phrase
    text: Phrase


@rule(
    '(?:reads?|reading|provided|providing|stating)(?: in part)?(?: ,)? [:"]',
    "as follows(?: [:,;])?|read(?:s|ing)? as [a-z]+ :",
    "(?<=ORDER )read(?= \\Z)",  # Its colon is easily lost.
    f"the following (?:train )?orders? {up_to(12)}:",
    also=(Context.TESTIMONY, Context.OTHER_TIME, Context.DENIED),
    unless={"it is how someone mistook the order": "impression|misread|mistook|mistaken(?:ly)?"},
    reads={
        "He misread the order as follows: Hold No. 9.": {"train_orders.text": None},
        'Order No. 5 read, "No. 4 meet No. 9 at Ames." It left.': {"train_orders.number": 5},
        "Order No. 5 was as follows: No. 4 meet No. 9 at Ames.": {"train_orders.number": 5},
        "Order No. 5 read. No. 4 meet No. 9 at Ames.": {"train_orders.number": 5},
        "It had the following order from Elk: Hold No. 9.": {"train_orders.text": "Hold No. 9."},
    },
)
def quotation(lead_in: Phrase, report: ReportText) -> Iterator[Quotation]:
    """One order, or as many as have a heading or were numbered in the lead-in."""
    if not lead_in.previous_sentence.through(lead_in).find("ORDER|orders?"):
        return
    named, rest = _orders_named(lead_in), report.whole.after(lead_in.without_ending('"'))
    numbers = _numbers_in(named) or [None]
    while (heading := rest.trimmed().starting(_HEADING)) or numbers:
        in_quotes = bool(rest.starting('(?:\n )?"'))
        text = _order_text(rest.after(heading).head(_LONGEST_ORDER).trimmed(), in_quotes)
        if not text:
            return
        number = (_numbers_in(heading["number"]) or numbers)[0]
        form = heading["form"] or form_of(named or lead_in, report)
        yield Quotation(number, heading["number"] or named, form, text)
        rest, numbers = rest.after(text).without(r'(?:\. )?"'), numbers[1:]


def _orders_named(lead_in: Phrase) -> Phrase:
    lead = lead_in.lead
    # "The first of these, No. 39, was on Form 19 and read" has a number that looks like a train's.
    named = lead.find_last("ORDER") or lead.find(f"TRAIN(?= , {up_to(3)}(?:form|read))")
    earlier = lead_in.previous_sentence.find_last("ORDER")
    is_for_several = lead.find("orders") and len(_numbers_in(earlier)) == 1
    return named or (lead.nothing if is_for_several else earlier)


def _numbers_in(words: Phrase) -> list[int | None]:
    if words.words == "ORDER":
        return list(words.value)
    return [int(figure) if figure.isdecimal() else None for figure in words.norms[-1:]]


def form_of(mention: Phrase, report: ReportText) -> Phrase:
    """The form named with an order, or for the batch of orders that it came in."""
    receipt = report.whole.before(mention).tail(160).find_last(f"{_BATCH}|received").sentence
    return form_in_sentence(mention) or receipt.find(_BATCH).find("(?<=form )NUMBER")


def form_in_sentence(mention: Phrase) -> Phrase:
    after = mention.rest.until("ORDER|TRAIN").head(8)
    found = after.find(_FORM) or mention.lead.through(mention).find_last(_FORM)
    form = found["form"] or found["blank"]
    return form if form.value in (17, 19, 31) else mention.nothing


def _order_text(rest: Phrase, in_quotes: bool) -> Phrase:
    """The order at the start of these words, if one is there."""
    text = rest.until('"') if in_quotes and rest.find('"') else _until_narrative(rest)
    is_order = text.find(ORDER_VERB) and text.head(12).find("TRAIN|ENGINE|ORDER|trains|extras?")
    return text.trimmed() if is_order else rest.nothing


def _until_narrative(rest: Phrase) -> Phrase:
    text = rest.nothing
    for sentence in rest.sentences():
        if sentence.find(f"{_HEADING}|{WORDS['narrative']}|this train|the crew"):
            # With no paragraphs and no stop after the order, the narrative runs straight on.
            start = sentence.until(f"{_HEADING}|{WORDS['start_of_narrative']}")
            is_order = start.find(ORDER_VERB) and not start.find(WORDS["narrative"])
            return (text or start).through(start) if is_order else text
        text = (text or sentence).through(sentence)
        if sentence.ends_paragraph and text.find(ORDER_VERB):
            break
    return text
