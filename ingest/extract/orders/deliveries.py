"""The trains that an order was handed to, and those that went without it."""

from collections.abc import Iterator

from ....schema.records import slug
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row, as_last_resort, doubted
from ..report_text import FACTS, ReportText, once_per_report
from ..rule import SetAside, rule
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant
from ..trains.subjects import subjects_in
from .quotations import form_in_sentence
from .train_orders import quoted_orders, rows_of

_RECEIVED = "received|delivered|with (?:a copy of )?ORDER"
_SENTENCES_BACK = 8
_COPY = "(?:a copy of |(?:NUMBER )?copies of )?"
_TO_TRAIN = "to (?:the (?:crew|conductor|engineman) of )?(?:train )?(?P<train>TRAIN)"
_FAILED = f"(?:fail(?:ure|ed)|neglected|forgot) {up_to(8)}to deliver|(?:did|had) not deliver(?:ed)?"


@rule(
    reads={
        "At Elk the crew of No. 9 received two orders. One read as follows: Order No 11 is void": {
            "order_deliveries.train": "9",
            "order_deliveries.station": "Elk",
        }
    }
)
def quoted_order_received(whole: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for order, quoted in quoted_orders(report).items():
        if verb := _receipt((quoted.number_words or quoted.text).sentence):
            yield from _delivery(report, order, verb, verb.nothing, quoted.form)


def _receipt(sentence: Phrase) -> Phrase:
    """The last verb of receiving up to this sentence, unless it is "should have received"."""
    for _ in range(_SENTENCES_BACK):
        if verb := sentence.find(_RECEIVED):
            return verb.nothing if verb.follows("have|not|been") else verb
        sentence = sentence.previous_sentence
    return sentence.nothing


@rule(
    f"(?P<verb>delivered) {_COPY}(?P<order>ORDER) {_TO_TRAIN}",
    f"(?P<order>ORDER) was (?P<verb>delivered) {_TO_TRAIN}",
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
    if verb and not is_quoted and not verb.follows("have|not|been|without [^,;]*"):
        for order in rows_of(mention, report):
            yield from _delivery(report, order, verb, found["train"], form_in_sentence(mention))


def _delivery(
    report: ReportText, order: Row, verb: Phrase, named: Phrase, form: Phrase
) -> Iterator[Claim | SetAside]:
    named = named or verb.rest.starting(f"{up_to(4)}{_TO_TRAIN}")["train"]
    train, doubt = _recipient(verb, named, report)
    if not train:
        yield SetAside(verb, "it cannot be told which train received the order")
        return
    at_place = "(?:at|left|leaving) (?P<place>NAME)"
    place = (verb.lead.find(at_place) or verb.rest.find(at_place))["place"]
    row = Row("order_deliveries", slug(f"{order.key} {train}"))
    yield from row.implied(order_id=order.key)
    yield from doubted(row.claims(named or verb, train=train), doubt)
    yield from _station_claims(row, place)
    yield from row.claims(form, form=form.text)


def _recipient(verb: Phrase, named: Phrase, report: ReportText) -> tuple[str | None, str | None]:
    """The train's designation, and any doubt of it. It need not have been in the accident."""
    named = named or verb.lead.find_last("(?:crew|charge|conductor) of (?P<train>TRAIN)")["train"]
    if named:
        return designation(named.value, trains_of(report)), None
    subject = _train_being_described(verb, report)
    meant = train_meant(subject or verb, report)
    name = meant.train.name if meant.train else subject.find("TRAIN").value
    return name and designation(name, trains_of(report)), meant.doubt


def _train_being_described(verb: Phrase, report: ReportText) -> Phrase:
    """A train's description goes on past the orders that it quotes, whatever trains they name."""
    words, quoted = verb.lead, [order.text for order in quoted_orders(report).values()]
    for _ in range(2 * _SENTENCES_BACK if verb.section in FACTS.split() else 0):
        subject = next(subjects_in(words.until("after|before|when")), words.nothing)
        if subject["named"] and not any(text.overlaps(subject) for text in quoted):
            return subject
        words = words.previous_sentence
    return verb.nothing


def _station_claims(row: Row, place: Phrase) -> list[Claim]:
    """The Commission's own description counts for more than what is said afterwards."""
    claims = row.claims(place, station=place.value.name if place else None)
    return claims if place.section == "description" else as_last_resort(claims)


@once_per_report
def _undelivered(report: ReportText) -> set[Row]:
    return set()


@rule(
    "(?P<verb>should have received|(?:did|had) not received?|without [^,;]*?receiv\\w+)"
    f" {_COPY}(?P<order>ORDER)",
    f"(?P<verb>{_FAILED}) {_COPY}(?P<order>ORDER)",
    f"(?P<order>ORDER) {up_to(14)}"
    "(?P<verb>(?:(?:was|were|had) (?:not|never) (?:been )?|should have been )delivered)",
    f"(?P<order>ORDER)(?= (?:(?!ORDER)[^;])* (?P<verb>{_FAILED}) it )",
    also=(Context.DENIED, Context.SUPPOSED),
    unless={"it is only supposed": "if|whether|would|might"},
    reads={
        "No. 4 passed Elk, where it should have received order No. 6.": {
            "undelivered_orders.train": "4",
            "undelivered_orders.station": "Elk",
        },
        "The operator failed to deliver order No. 6 to No. 9.": {"undelivered_orders.train": "9"},
        "Order No. 6, sent to Elk, was not delivered to No. 9.": {"undelivered_orders.train": "9"},
        "Order No. 6 was sent to the operator at Elk for No. 9, but he forgot to deliver it.": {
            "undelivered_orders.train": "9",
            "undelivered_orders.station": "Elk",
        },
        "If he did not deliver order No. 6, he was at fault.": {"undelivered_orders.id": None},
    },
)
def order_not_delivered(found: Phrase, report: ReportText) -> Iterator[Claim]:
    mention, verb = found["order"], found["verb"]
    addressed = mention.rest.head(20).find(f"{_TO_TRAIN}|for TRAIN").tail(1)
    train, doubt = designation(addressed.value, trains_of(report)) if addressed else None, None
    if verb.find(r"receiv\w+"):
        train, doubt = _recipient(verb, verb.nothing, report)
    place = verb.lead.find_last("(?:passed|at|left) (?P<place>NAME)")["place"]
    place = place or mention.rest.head(12).find("at (?P<place>NAME)")["place"]
    for order in rows_of(mention, report):
        if train or order not in _undelivered(report):  # Else it only says the same again.
            _undelivered(report).add(order)
            row = Row("undelivered_orders", slug(f"{order.key} {train or ''}"))
            yield from row.implied(order_id=order.key)
            yield from doubted(row.claims(verb, train=train), doubt)
            yield from _station_claims(row, place)
