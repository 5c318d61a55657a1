"""What a train order tells each train to do. The verbs that it knows are in data/orders.toml."""

from collections.abc import Iterator
from itertools import count, pairwise, product
from typing import NamedTuple

from ....schema.records import RowValues
from ...language.identifiers import TrainName
from ...language.numbers import ordinal_value
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims, Row
from ..report_text import ReportText
from ..rule import rule
from ..trains.involved import designation, trains_of
from .quotations import ORDER_VERB, VERBS
from .train_orders import quoted_orders, rows_of

# 1st and 2nd 95 engs 1019 and 1012 / No. 4, eng. 118, / Eng 777
_SECTIONS = "(?:(?:first|second|third|fourth|1st|2n?d|3r?d|4th) (?:, )?(?:and )?)*"
_ENGINE_NOTE = "(?: ,)?(?: (?:(?:RAILROAD |NAME )?ENGINE|eng(?:ine)? unknown))?(?: ,)?"
_ONE_TRAIN = f"(?:{_SECTIONS}TRAIN{_ENGINE_NOTE}|ENGINE(?: ,)?)"
_SUBJECT = f"{_ONE_TRAIN}(?: and {_ONE_TRAIN})*(?: will| shall)?"
_INSTEAD = "instead of (?:at )?(?P<what>NAME|TRAIN|TIME)"
_EXTRAS = {"run extra": "Extra", "work extra": "Work Extra"}


class Clause(NamedTuple):
    subject: Phrase
    verb: Phrase
    rest: Phrase
    action: str
    form: str


@rule(
    reads={
        f"Order No. 5 read: {verb['example']}": {"order_instructions.action": verb["action"]}
        for verb in VERBS
    }
)
def order_instruction(whole: Phrase, report: ReportText) -> Claims:
    for order, quoted in quoted_orders(report).items():
        clauses, positions = list(_clauses(quoted.text)), count(1)
        for clause in clauses:
            trains, words = _subjects(clause, clauses, report), clause.verb.through(clause.rest)
            for details, train in product(_details(clause, clauses, report), trains):
                row = report.new_row("order_instructions", order.key, position := next(positions))
                yield from row.implied(order_id=order.key, position=position)
                yield from row.claims(clause.subject, train=train)
                yield from row.claims(words, action=clause.action, **details)


@rule(
    "(?P<order>ORDER) (?:, )?(?:which annulled|annulling) (?P<other>ORDER)",
    also=Context.TESTIMONY,
    reads={"He sent order No. 4, annulling order No. 1.": {"order_instructions.annuls_order": 1}},
)
def annulling_order(found: Phrase, report: ReportText) -> Claims:
    """An order that is not quoted may still be said to have annulled another."""
    for order in set(rows_of(found["order"], report)).difference(quoted_orders(report)):
        row, annulled = Row("order_instructions", f"{order.key}-1"), found["other"].value[0]
        yield from row.implied(order_id=order.key, position=1)
        yield from row.claims(found, action="annul", annuls_order=annulled, lettered_form="L")


def _clauses(text: Phrase) -> Iterator[Clause]:
    """Each verb with its subject, which carries on from the clause before if it has none."""
    verbs = list(text.find_all(f"{ORDER_VERB}|gets?"))  # "No 9 gets this order" tells it nothing.
    subjects = [_own_subject(text, *pair) for pair in pairwise([text.nothing, *verbs])]
    starts = [subject or verb for subject, verb in zip(subjects, verbs, strict=True)]
    subject = text.before(verbs[0]).find(_SUBJECT)
    for verb, own, following in zip(verbs, subjects, [*starts[1:], text.nothing], strict=True):
        subject, rest = own or subject, text.after(verb).before(following).trimmed()
        if known := next((v for v in VERBS if verb.through(text).starting(v["wording"])), None):
            yield Clause(subject, verb, rest, known["action"], known["form"])


def _own_subject(text: Phrase, previous_verb: Phrase, verb: Phrase) -> Phrase:
    before = text.after(previous_verb).before(verb)
    if verb.find("annulled|void"):
        return before.find_last("ORDER") or before.find_last("TRAIN")
    subject = before.ending(_SUBJECT)
    # In "meet No 2 take siding" and "for No 2 take siding", No 2 is not the one to take it.
    return before.nothing if subject.follows("meets?|pass|over|of|as|for") else subject


def _subjects(clause: Clause, clauses: list[Clause], report: ReportText) -> list[str | None]:
    """An engine that is told to run extra is that extra throughout the order."""
    number = next(filter(None, clause.subject.find("ENGINE").value or ()), None)
    if not number or clause.subject.find("TRAIN"):
        return _train_names(clause.subject, report)
    for other in clauses:
        if other.action in _EXTRAS and number in (other.subject.find("ENGINE").value or ()):
            return [designation(TrainName(number, extra=_EXTRAS[other.action]), trains_of(report))]
    return [f"Engine {number}"]


def _train_names(words: Phrase, report: ReportText) -> list[str | None]:
    names = []
    for found in words.find_all(f"(?P<sections>{_SECTIONS})(?P<train>TRAIN)"):
        name = found["train"].value
        sections = filter(None, map(ordinal_value, found["sections"].norms))
        names += [*(name._replace(section=section) for section in sections), name]
    return [designation(name, trains_of(report)) for name in names] or [None]


def _details(clause: Clause, clauses: list[Clause], report: ReportText) -> Iterator[RowValues]:
    """One set of values for each train met, passed or overridden; else one for the clause."""
    subject, verb, rest, action, form = clause
    if subject.words == "ORDER":
        form = "M" if subject.lead.find("part") else "L"
        yield {"lettered_form": form, "annuls_order": subject.value[0]}
    elif action in ("meet", "pass", "run ahead", "right over"):
        for others, where in _objects(rest):
            for other in _train_names(others, report):
                yield {"other_train": other} | _where(where, form)
    else:
        times = [time.value for time in rest.until(_INSTEAD).mentions("TIME")] + [None, None]
        awaited = rest.find("for [^\n]+") if action == "wait" else rest.nothing
        details = _where(rest, form) | {"other_train": _train_names(awaited, report)[0]}
        details |= {"time": times[0], "until_time": times[1] if action == "work extra" else None}
        if form == "A" and not details["place"]:
            details["place"] = _meeting_point(clause, clauses)
        yield details | {"minutes_late": _minutes_late(verb)}


def _objects(rest: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """In "No 2 at B and No 4 and No 6 at C", each group of trains and the words that place it."""
    place = rest.find("NAME")
    following = rest.after(place).until("\n").find(f"(?<!of ){_SECTIONS}TRAIN")
    if place and following and rest.after(following).find("NAME"):
        yield rest.before(place), place.through(rest).before(following)
        yield from _objects(following.through(rest))
    else:
        yield rest.before(place), place and place.through(rest)


def _where(words: Phrase, form: str) -> RowValues:
    superseded = words.find(_INSTEAD)
    found = words.before(superseded).find("(?P<place>NAME)(?: (?:to|and) (?P<to_place>NAME))?")
    places = {end: found[end].value.name if found[end] else None for end in ("place", "to_place")}
    form = f"{form}, P" if superseded else form
    return places | {"instead_of": superseded["what"].text or None, "lettered_form": form}


def _meeting_point(clause: Clause, clauses: list[Clause]) -> str | None:
    """A train told to take siding with no place named takes it where it is to meet."""
    meets = [other for other in clauses if other.action in ("meet", "pass")]
    earlier = [other for other in meets if other.verb.first < clause.verb.first]
    later = meets[len(earlier) :]
    is_next = later and (not earlier or clause.rest.is_all("and(?: will)?"))
    groups = [g for meet in (later[:1] if is_next else earlier[-1:]) for g in _objects(meet.rest)]
    name = clause.subject.find("TRAIN").value
    own = [group for group in groups if name in (t.value for t in group[0].mentions("TRAIN"))]
    return next((where.value.name for _, where in own or groups[-1:] if where), None)


def _minutes_late(verb: Phrase) -> int | None:
    figures = [verb.find(f"NUMBER(?= {unit})") for unit in ("h(?:ou)?rs?", "min")]
    hours, minutes = (figure.value if figure else 0 for figure in figures)
    return None if hours is None or minutes is None else round(60 * hours + minutes) or None
