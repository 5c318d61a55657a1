"""Train orders: their numbers, forms and wordings, and to whom they were delivered."""

from collections.abc import Iterator
from typing import NamedTuple

from ..language.phrase import Phrase
from ..layout.spans import Span
from .claims import Claims, Row, Rows
from .instructions import VERBS, extract_instructions
from .report_text import ReportText, find_in
from .terms import TERM, up_to
from .trains import Train, designation, train_told_of

ORDER_USES = "order_uses"
"""Not stored: each place where the text refers to an order, for the cross-check."""

_LEAD_IN = 'as follows(?: [:,;])?|(?:read|reads|reading|provided|providing|stating)(?: in part)?(?: ,)? (?::|(?=" )")|the following (?:train )?orders? (?:[^\n:]* )?:'
# 3 Form 31 / Order No. 3, Form 31
_HEADING = "(?:(?P<order>ORDER)|(?P<bare>NUMBER|TRAIN)) (?:, )?form (?P<form>NUMBER)(?: [:,])?"
_FORM = (
    'form (?:no )?(?:" )?(?P<form>NUMBER)|an? (?:" )?(?P<blank>NUMBER) (?:" )?(?=ORDER|(?:train )?order)'
    + TERM
)
_BATCH = "form NUMBER (?:train )?orders|orders (?:, )?(?:all |both |each )?(?:on |of )?form NUMBER"
_NARRATIVE = (
    "was|were|had|received|passed|left|departed|stated|said|this train|the crew|consisted|DISTANCE"
)
_INTRODUCES = "received|issued|delivered|held|form|addressed|sent|copy|copies|annull(?:ed|ing)|which|made complete"


class Quotation(NamedTuple):
    number: int | None
    number_words: Phrase
    form: Phrase
    text: Phrase


def extract_orders(report: ReportText, trains: list[Train]) -> Claims:
    orders, instructions = Rows("train_orders"), Rows("order_instructions")
    by_number: dict[int | None, list[tuple[Row, Phrase]]] = {}
    mentions = list(find_in(report.narrative, "ORDER"))
    quoted: set[tuple[int | None, str]] = set()
    deliveries = Deliveries(trains)
    for number, number_words, form, text in _quotations(report):
        if (number, " ".join(text.norms)) in quoted:
            continue
        quoted.add((number, " ".join(text.norms)))
        row = orders.new(number)
        by_number.setdefault(number, []).append((row, text))
        form = form or next(
            filter(None, (_form_near(m) for m in mentions if number in m.value)), form
        )
        span = _with_ellipses(report, text.span)
        yield from row.claims(number_words, "order_number", number=number)
        yield from row.claims(form, "order_form", form=form.text or None)
        yield from row.claims(
            span, "quoted_order", text=text.text + _ellipsis(report, text.span, span)
        )
        yield from extract_instructions(text, row, instructions, trains)
        yield from deliveries.claims(row, number_words or text, form)

    uses = Rows(ORDER_USES)
    for mention in mentions:
        for number in filter(None, mention.value):
            is_explained = mention.lead.tail(12).find(_INTRODUCES) or mention.rest.head(4).find(
                _INTRODUCES
            )
            is_variant = any(
                _one_digit_apart(number, other) for other in by_number if other
            ) and not _form_near(mention)
            if (
                number not in by_number
                and is_explained
                and not (is_variant and report.section_of(mention) in ("discussion", "conclusions"))
            ):
                row, form = orders.new(number), _form_in_sentence(mention)
                by_number[number] = [(row, mention.nothing)]
                yield from row.claims(mention, "order_mention", number=number)
                yield from row.claims(form, "order_form", form=form.text or None)
            yield from uses.new(number).claims(mention, "order_mention", number=number)
            is_quoted_here = any(
                mention.next_sentence.holds(t) or mention.sentence.holds(t)
                for _, t in by_number.get(number, [])
                if t
            )
            if number in by_number and not is_quoted_here and mention.lead.find("received"):
                yield from deliveries.claims(by_number[number][0][0], mention, _form_near(mention))


def _one_digit_apart(number: int, other: int) -> bool:
    ours, theirs = str(number), str(other)
    return (
        len(ours) == len(theirs) > 1 and sum(a != b for a, b in zip(ours, theirs, strict=True)) == 1
    )


class Deliveries:
    """Reads "At Cypress the crew of this train received ...", once for each order and train."""

    def __init__(self, trains: list[Train]) -> None:
        self._trains = trains
        self._rows = Rows("order_deliveries")
        self._seen: set[tuple[Row, str]] = set()

    def claims(self, order: Row, mention: Phrase, form: Phrase) -> Claims:
        sentence = mention.sentence
        for _ in range(8):
            if verb := sentence.find("received|delivered|with (?:a copy of )?(?=ORDER)ORDER"):
                break
            sentence = sentence.previous_sentence
        else:
            return
        if verb.follows("have|not|been"):
            return
        named = verb.lead.find_last("(?:crew|charge|conductor) of (?P<train>TRAIN)")["train"]
        train = train_told_of(sentence, self._trains)
        name = (
            designation(named.value, self._trains)
            if named
            else train and train.name and str(train.name)
        )
        if not name or (order, name) in self._seen:
            return
        self._seen.add((order, name))
        place = (
            verb.lead.find("(?:at|left|leaving) (?P<place>NAME)")["place"]
            or verb.rest.find("at (?P<place>NAME)")["place"]
        )
        row = self._rows.new(order.key, name)
        yield from row.fixed(order_id=order.key)
        yield from row.claims(named or verb, "order_delivery", train=name)
        yield from row.claims(place, "order_delivery", station=place and place.value.name or None)
        yield from row.claims(form, "order_form", form=form.text or None)


def _quotations(report: ReportText) -> Iterator[Quotation]:
    for passage in report.narrative:
        done = passage.nothing
        for lead_in in passage.find_all(_LEAD_IN):
            context = lead_in.previous_sentence.through(lead_in)
            if done.holds(lead_in) or not context.find("ORDER|orders?"):
                continue
            numbers = _numbers_before(lead_in)
            rest = passage.after(lead_in)
            is_open = bool(lead_in.ending('"'))
            while True:
                is_open = is_open or bool(rest.starting('(?:\n )?"'))
                rest = rest.trimmed()
                heading = rest.starting(_HEADING)
                text = _order_text(rest.after(heading).trimmed(), is_open)
                if not text or not (heading or numbers or not done.holds(lead_in)):
                    break
                number, words = (
                    _heading_number(heading)
                    if heading
                    else numbers.pop(0)
                    if numbers
                    else (None, text.nothing)
                )
                yield Quotation(
                    number, words, heading["form"] or _form_near(words or lead_in), text
                )
                done, rest, is_open = (
                    lead_in.through(text),
                    rest.after(text).without('(?:\\. )?"'),
                    False,
                )


def _heading_number(heading: Phrase) -> tuple[int | None, Phrase]:
    words = heading["order"] or heading["bare"]
    return next(iter(_numbers_in(words)), None), words


def _numbers_in(words: Phrase) -> list[int | None]:
    if words.words == "ORDER":
        return list(words.value)
    figure = words.norms[-1]
    return [int(figure) if figure.isdecimal() else None]


def _numbers_before(lead_in: Phrase) -> list[tuple[int | None, Phrase]]:
    """The orders that the lead-in is about to quote."""
    lead = lead_in.lead
    # The first of these, No. 39, was on Form 19 and read
    named = (
        lead.find_last("ORDER")
        or lead.find(f"TRAIN(?= , {up_to(3)}(?:form|read))")
        or lead_in.previous_sentence.find_last("ORDER")
    )
    if (
        not named
        or lead.find("orders read")
        and not lead.find("ORDER")
        and len(_numbers_in(named)) == 1
    ):
        return []
    return [(number, named) for number in _numbers_in(named)]


def _form_near(mention: Phrase) -> Phrase:
    """The form named with an order, or for the batch of orders that it came in."""
    form, sentence = _form_in_sentence(mention), mention.sentence
    for _ in range(0 if form or mention.lead.find("received") else 6):
        sentence = sentence.previous_sentence
        if batch := sentence.find(_BATCH):
            return batch.find("form (?P<form>NUMBER)")["form"]
        if sentence.find("received"):
            break
    return form


def _form_in_sentence(mention: Phrase) -> Phrase:
    before = mention.lead.through(mention)
    found = mention.rest.until("ORDER|TRAIN").head(8).find(_FORM) or before.find_last(_FORM)
    form = found["form"] or found["blank"]
    return form if form.value in (17, 19, 31) else mention.nothing


def _order_text(rest: Phrase, is_in_quotes: bool) -> Phrase:
    """The order at the start of these words, if one is there."""
    rest = rest.head(250)
    closing = rest.find('"') if is_in_quotes else rest.nothing
    text = rest.before(closing) if closing else rest.nothing
    for sentence in [] if closing else rest.sentences():
        if sentence.starting(_HEADING) or sentence.find(_NARRATIVE):
            # Where the text has no paragraphs, the narrative runs straight on.
            start = sentence.find(
                f"(?:this train|at NAME ,|the crew|and ORDER|TRAIN (?:,|consist\\w+|passed|left|departed))|{_HEADING}"
            )
            if (
                start
                and sentence.before(start).find(VERBS)
                and not sentence.before(start).find(_NARRATIVE)
            ):
                text = (text or sentence).through(sentence.before(start))
            break
        text = (text or sentence).through(sentence)
        if sentence.ends_paragraph and text.find(VERBS):
            break
    is_order = text.find(VERBS) and text.head(12).find("TRAIN|ENGINE|ORDER|trains|extras?")
    return text.trimmed() if is_order else rest.nothing


def _with_ellipses(report: ReportText, span: Span) -> Span:
    """The span with the stop and the stars that follow its last word."""
    after = report.layout.page[span.end : span.end + 30].split("\n\n")[0]
    return Span(span.start, span.end + len(after) - len(after.lstrip(". *"))).trimmed(
        report.layout.page
    )


def _ellipsis(report: ReportText, words: Span, whole: Span) -> str:
    ending = " ".join(("x" + report.layout.page[words.end : whole.end]).split())[1:]
    return ending.removeprefix(".") if report.whole.at(words).text.endswith(".") else ending
