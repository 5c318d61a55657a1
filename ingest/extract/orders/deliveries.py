"""The trains that an order was handed to, and those that went without it."""

from collections.abc import Iterator

from ....schema.records import slug
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row, as_last_resort, doubted
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant
from .quotations import WORDS, form_in_sentence
from .train_orders import quoted_orders, rows_of

_TO_TRAIN = "(?:to|for|(?:crew|charge|conductor|engineman) of) (?:train )?TRAIN"
_HANDED = f"(?:{WORDS['handing']})"
_NOT_HANDED = f"(?:{WORDS['not_done']}) (?:(?!ORDER|and |but |which )[^ ;,]+ ){{0,10}}?{_HANDED}"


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
        if verb and verb.words != "held" and not verb.lead.through(verb).ending(_NOT_HANDED):
            yield from _delivery("order_deliveries", order, verb, quoted.form, report)


@rule(
    "ORDER",
    also=Context.TESTIMONY,
    reads={"Order No. 6 was delivered to No. 9 at Ames.": {"order_deliveries.station": "Ames"}},
)
def order_received(mention: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    passive = mention.rest.until("ORDER|;").head(16).find(f"(?:was|were|been) (?:\\w+ )?{_HANDED}")
    clause = mention.lead.after(mention.lead.find_last(";|issued|sent|held|read(?:s|ing)?"))
    verb = passive.tail(1) or clause.find_last(_HANDED)
    is_quoted = any(q.number_words.first == mention.first for q in quoted_orders(report).values())
    if verb and not is_quoted and not verb.lead.through(verb).ending(_NOT_HANDED):
        for order in rows_of(mention, report):
            yield from _delivery("order_deliveries", order, verb, form_in_sentence(mention), report)


@rule(
    f"(?P<verb>{_NOT_HANDED}|without) (?:a copy of |(?:NUMBER )?copies of )?(?P<order>ORDER)",
    f"(?P<order>ORDER) (?:(?!ORDER)[^;])*?(?P<verb>without (?:it|them)|(?:remained|lying) on|"
    f"{_NOT_HANDED}(?= (?:it |them )?(?:to (?!the (?:fire|brake|flag)|his)|at |by |[,;]|\\Z)))",
    also=(Context.DENIED, Context.SUPPOSED),
    unless={"it is not said that it was so": "if|whether|would|might|no failure|not fail|until"},
    reads={
        "No. 4 passed Elk without receiving order No. 6.": {"undelivered_orders.station": "Elk"},
        "He had order No. 6 for No. 9, but did not deliver it.": {"undelivered_orders.train": "9"},
        "There was no failure to deliver order No. 6 to No. 9.": {"undelivered_orders.id": None},
    },
)
def order_not_delivered(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    verb = found["verb"].tail(1)
    for order in rows_of(found["order"], report):
        yield from _delivery("undelivered_orders", order, verb, verb.nothing, report)


def _delivery(
    table: str, order: Row, verb: Phrase, form: Phrase, report: ReportText
) -> Iterator[Claim | SetAside]:
    """The train need not have been in the accident, if it is named."""
    after = verb.nothing if verb.find(r"receiv\w+") else verb.rest.until("read\\w*|:").head(12)
    named = (after.find(_TO_TRAIN) or verb.lead.find_last(_TO_TRAIN)).tail(1)
    meant = train_meant(named or _before_the_orders(verb, report), report)
    name = named.value or (meant.train and meant.train.name)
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
