"""The trains that an order was handed to, and those that went without it."""

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claim, Claims, Row, Rows
from ..trains import Train, designation, train_told_of
from ..voice import SPEAKS
from .quotations import form_in_sentence

_RECEIVED = "received|delivered|with (?:a copy of )?ORDER"
_SENTENCES_BACK = 8
_TO_TRAIN = "to (?:the (?:crew|conductor) of )?(?P<train>TRAIN)"
# The crew should have received | order No. 6 / failure to deliver | order No. 6
_MISSED_BEFORE = any_of(
    "should have received|did not receive|had not received|without (?:receiving|having received)",
    f"(?:fail(?:ure|ed)|neglected|forgot) {up_to(8)}to deliver|(?:did|had) not deliver(?:ed)?",
)
# Order No. 6 | was not delivered
_MISSED_AFTER = (
    f"{up_to(14)}(?:(?:was|were|had) (?:not|never) (?:been )?|should have been )delivered"
)


class Deliveries:
    """Reads "At Ely the crew of this train received ...", once for each order and train."""

    def __init__(self, trains: list[Train]) -> None:
        self._trains = trains
        self._rows = Rows("order_deliveries")
        self._missed = Rows("undelivered_orders")
        self._seen: set[tuple[Row, str]] = set()
        self._seen_missed: dict[Row, set[str | None]] = {}

    def told_of(self, order: Row, mention: Phrase) -> Claims:
        """What the sentence that mentions an order says of its delivery."""
        missed = mention.follows(f"{_MISSED_BEFORE}(?: a copy of| (?:NUMBER )?copies of)?")
        if missed := missed or mention.rest.until("ORDER").starting(_MISSED_AFTER).tail(3):
            if not mention.sentence.find(f"{SPEAKS}|if|whether"):
                yield from self._not_delivered(order, mention, missed)
        elif mention.lead.find("received") or _handed_to(mention):
            yield from self.claims(order, mention, form_in_sentence(mention))

    def _not_delivered(self, order: Row, mention: Phrase, verb: Phrase) -> Claims:
        before = mention.lead.find_last("TRAIN") if verb.find("receiv\\w+") else mention.nothing
        named = before or mention.rest.head(20).find(_TO_TRAIN)["train"]
        told_of = train_told_of(verb, self._trains)
        name = (told_of and told_of.name if verb.find("receiv\\w+") else None) or named.value
        train, seen = (
            name and designation(name, self._trains),
            self._seen_missed.setdefault(order, set()),
        )
        if train in seen or (seen and not train):
            return
        seen.add(train)
        place = verb.lead.find_last("(?:passed|at|left) (?P<place>NAME)")["place"]
        place = place or mention.rest.head(12).find("at (?P<place>NAME)")["place"]
        row = self._missed.new(order.key, train)
        yield from row.implied(order_id=order.key)
        yield from row.claims(verb, "order_not_delivered", train=train)
        yield from row.claims(
            place, "order_not_delivered", station=place.value.name if place else None
        )

    def claims(self, order: Row, mention: Phrase, form: Phrase) -> Claims:
        verb = _receipt(mention.sentence)
        named = verb.lead.find_last("(?:crew|charge|conductor) of (?P<train>TRAIN)")["train"]
        named = _handed_to(mention) or named
        told_of = train_told_of(verb, self._trains)
        name = named.value or (told_of and told_of.name)
        if not verb or not name or (order, train := designation(name, self._trains)) in self._seen:
            return
        self._seen.add((order, train))
        at_place = "(?:at|left|leaving) (?P<place>NAME)"
        place = (verb.lead.find(at_place) or verb.rest.find(at_place))["place"]
        row = self._rows.new(order.key, train)
        yield from row.implied(order_id=order.key)
        yield from row.claims(named or verb, "order_delivery", train=train)
        yield from row.claims(place, "order_delivery", station=place.value.name if place else None)
        yield from form_claims(row, form)


def _receipt(sentence: Phrase) -> Phrase:
    """The last verb of receiving up to this sentence, unless it is "should have received"."""
    for _ in range(_SENTENCES_BACK):
        if verb := sentence.find(_RECEIVED):
            return verb.nothing if verb.follows("have|not|been") else verb
        sentence = sentence.previous_sentence
    return sentence.nothing


def _handed_to(mention: Phrase) -> Phrase:
    """The train in "delivered copies of order No. 6 to the crew of No. 185"."""
    is_active = mention.follows("(?<!not )delivered(?: a copy of| (?:NUMBER )?copies of)?")
    return mention.rest.starting(_TO_TRAIN if is_active else f"was delivered {_TO_TRAIN}")["train"]


def form_claims(row: Row, form: Phrase) -> list[Claim]:
    return row.claims(form, "order_form", form=form.text)
