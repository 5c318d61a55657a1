"""The trains that an order was handed to, and those that went without it."""

from collections.abc import Iterator

from ....schema.records import slug
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row, as_last_resort, doubted
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant
from .quotations import form_in_sentence
from .train_orders import quoted_orders, rows_of

_COPY = "(?:a copy of |(?:NUMBER )?copies of )?"
_TO_TRAIN = "(?:to|for) (?:the (?:crew|conductor|engineman) of )?(?:train )?(?P<train>TRAIN)"
_HANDED = "(?:delivered|handed(?: on| up)?|gave|given)"
_FAILED = f"(?:fail(?:ure|ed)|neglected|forgot) {up_to(8)}to deliver|(?:did|had) not deliver(?:ed)?"
_NOT_SO = "have|not|never|have been|not been|without [^,;]*"


@rule(
    reads={
        "At Elk the crew of No. 9 received an order. It read as follows: Order No 11 is void": {
            "order_deliveries.train": "9",
            "order_deliveries.station": "Elk",
        }
    }
)
def quoted_order_received(whole: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """The verb of receiving may be several sentences back, since orders are quoted in batches."""
    for order, quoted in quoted_orders(report).items():
        before = report.whole.before(quoted.text).tail(200)
        verb = before.find_last("received|(?<!as )delivered|(?:was|were) (?:given|handed)|held")
        if verb and verb.words != "held" and not verb.follows(_NOT_SO):
            yield from _delivery("order_deliveries", order, verb, quoted.form, report)


@rule(
    f"(?P<verb>{_HANDED}) {_COPY}(?P<order>ORDER) {_TO_TRAIN}",
    f"(?P<order>ORDER) {up_to(4)}(?:was|were|had been) (?P<verb>{_HANDED}) {up_to(4)}{_TO_TRAIN}",
    "(?P<order>ORDER)",
    also=Context.TESTIMONY,
    reads={
        "The operator delivered order No. 6 to No. 9.": {"order_deliveries.train": "9"},
        "Order No. 6 was delivered to No. 9 at Ames.": {"order_deliveries.station": "Ames"},
        "No. 4 left Elk, where it received order No. 6.": {"order_deliveries.train": "4"},
    },
)
def order_received(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    mention, verb = found["order"], found["verb"] or found.lead.find_last("received")
    is_quoted = any(q.number_words.first == mention.first for q in quoted_orders(report).values())
    for order in rows_of(mention, report) if verb and not is_quoted else ():
        if not verb.follows(_NOT_SO):
            yield from _delivery("order_deliveries", order, verb, form_in_sentence(mention), report)


@rule(
    "(?P<verb>should have received|(?:did|had) not received?|never received"
    f"|without [^,;]*?receiv\\w+|{_FAILED}) {_COPY}(?P<order>ORDER)",
    f"(?P<order>ORDER) {up_to(14)}"
    "(?P<verb>(?:(?:was|were|had) (?:not|never) (?:been )?|should have been )delivered)",
    f"(?P<order>ORDER)(?= (?:(?!ORDER)[^;])* (?P<verb>{_FAILED}) it )",
    also=(Context.DENIED, Context.SUPPOSED),
    unless={"it is only supposed": "if|whether|would|might"},
    reads={
        "No. 4 passed Elk without receiving order No. 6.": {"undelivered_orders.station": "Elk"},
        "Order No. 6, sent to Elk, was not delivered to No. 9.": {"undelivered_orders.train": "9"},
        "He had order No. 6 for No. 9, but forgot to deliver it.": {
            "undelivered_orders.train": "9"
        },
        "If he did not deliver order No. 6, he was at fault.": {"undelivered_orders.id": None},
    },
)
def order_not_delivered(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for order in rows_of(found["order"], report):
        yield from _delivery("undelivered_orders", order, found["verb"], found.nothing, report)


def _delivery(
    table: str, order: Row, verb: Phrase, form: Phrase, report: ReportText
) -> Iterator[Claim | SetAside]:
    """The train need not have been in the accident, if it is named."""
    named = verb.lead.find_last("(?:crew|charge|conductor) of (?P<train>TRAIN)")
    if not verb.find(r"receiv\w+"):
        named = verb.rest.head(10).find(_TO_TRAIN) or verb.lead.find_last(_TO_TRAIN) or named
    meant = train_meant(named["train"] or _before_the_orders(verb, report), report)
    name = named["train"].value or (meant.train and meant.train.name)
    if not name:
        yield SetAside(verb, "it cannot be told which train is meant")
        return
    train = designation(name, trains_of(report))
    row, at_place = Row(table, slug(f"{order.key} {train}")), "(?:at|left|leaving|passed) NAME"
    yield from row.implied(order_id=order.key) + row.claims(form, form=form.text)
    yield from doubted(row.claims(named or verb, train=train), None if named else meant.doubt)
    place = (verb.lead.find_last(at_place) or verb.rest.find(at_place)).tail(1)
    claims = row.claims(place, station=place.value.name if place else None)
    # The Commission's own description counts for more than what is said afterwards.
    yield from claims if place.section == "description" else as_last_resort(claims)


def _before_the_orders(words: Phrase, report: ReportText) -> Phrase:
    """A train's description goes on past the orders that it quotes, whatever trains they name."""
    for text in reversed([quoted.text for quoted in quoted_orders(report).values()]):
        between = report.whole.after(text).before(words)
        if 0 < len(between) < 80 and not between.find("\n (?:[^ ,]+ ){0,5}TRAIN"):
            words = report.whole.before(text).trimmed().tail(1)
    return words
