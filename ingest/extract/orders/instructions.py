"""What a train order tells each train to do."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ....schema.records import RowValues
from ...language.identifiers import TrainName
from ...language.numbers import ordinal_value
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims, Row
from ..report_text import ReportText
from ..rule import rule
from ..trains.involved import Train, designation, trains_of
from .train_orders import quoted_orders, rows_of
from .wordings import Verb, verbs_in

# 1st and 2nd 95 engs 1019 and 1012 / No. 4, eng. 118, / Eng 777
_SECTIONS = "(?:(?:first|second|third|fourth|1st|2n?d|3r?d|4th) (?:, )?(?:and )?)*"
_ENGINE_NOTE = "(?: ,)?(?: (?:(?:RAILROAD |NAME )?ENGINE|eng(?:ine)? unknown))?(?: ,)?"
_ONE_TRAIN = f"(?:{_SECTIONS}TRAIN{_ENGINE_NOTE}|ENGINE(?: ,)?)"
_SUBJECT = f"{_ONE_TRAIN}(?: and {_ONE_TRAIN})*(?: will| shall)?"
_INSTEAD = "instead of (?:at )?(?P<what>NAME|TRAIN|TIME)"
_WITH_ANOTHER_TRAIN = ("meet", "pass", "run ahead", "right over")
_EXTRAS = {"run extra": "Extra", "work extra": "Work Extra"}


class Clause(NamedTuple):
    subject: Phrase
    verb: Phrase
    action: str
    lettered_form: str | None
    rest: Phrase


@rule(
    reads={
        "Order No. 5 read: Eng 8 run extra and meet No 9 at Ames instead of Troy": {
            "order_instructions.train": ["Extra 8", "Extra 8"],
            "order_instructions.other_train": "9",
            "order_instructions.place": "Ames",
            "order_instructions.lettered_form": ["G", "A, P"],
        }
    }
)
def order_instruction(whole: Phrase, report: ReportText) -> Claims:
    """The verbs that it knows are in wordings.py."""
    for order, quoted in quoted_orders(report).items():
        clauses = list(_clauses(quoted.text, verbs_in(quoted.text, report)))
        for position, (clause, train, details) in enumerate(_instructions(clauses, report), 1):
            row = report.new_row("order_instructions", order.key, position)
            yield from row.implied(order_id=order.key, position=position)
            yield from row.claims(clause.subject, train=train)
            yield from row.claims(clause.verb.through(clause.rest), action=clause.action, **details)


@rule(
    "(?P<order>ORDER) (?:, )?(?:which annulled|annulling) (?P<other>ORDER)",
    also=Context.TESTIMONY,
    reads={
        "He sent order No. 14, annulling order No. 11.": {"order_instructions.annuls_order": 11}
    },
)
def annulling_order(found: Phrase, report: ReportText) -> Claims:
    """An order that is not quoted may still be said to have annulled another."""
    for order in rows_of(found["order"], report):
        if order not in quoted_orders(report):
            row, annulled = Row("order_instructions", f"{order.key}-1"), found["other"].value[0]
            yield from row.implied(order_id=order.key, position=1)
            yield from row.claims(found, action="annul", annuls_order=annulled, lettered_form="L")


def _instructions(
    clauses: list[Clause], report: ReportText
) -> Iterator[tuple[Clause, str | None, RowValues]]:
    """Each thing that one train is to do."""
    trains = trains_of(report)
    # An engine that is told to run extra is that extra throughout the order.
    extras = {
        number: TrainName(number, extra=_EXTRAS[clause.action])
        for clause in clauses
        if clause.action in _EXTRAS
        for number in filter(None, clause.subject.find("ENGINE").value or ())
    }
    for clause in clauses:
        named = _train_names(clause.subject, trains)
        for details in _details(clause, clauses, trains):
            for train in named or _engine_names(clause.subject, extras, trains) or [None]:
                yield clause, train, details


def _clauses(text: Phrase, verbs: list[Verb]) -> Iterator[Clause]:
    """Each verb with its subject, which carries on from the clause before if it has none."""
    words = [verb.words for verb in verbs]
    subjects = [_own_subject(text, *pair) for pair in pairwise([text.nothing, *words])]
    starts = [subject or verb for subject, verb in zip(subjects, words, strict=True)]
    subject = text.before(words[0]).find(_SUBJECT)
    for verb, own, following in zip(verbs, subjects, [*starts[1:], text.nothing], strict=True):
        subject, rest = own or subject, text.after(verb.words).before(following).trimmed()
        if verb.action:
            yield Clause(subject, verb.words, verb.action, verb.lettered_form, rest)


def _own_subject(text: Phrase, previous_verb: Phrase, verb: Phrase) -> Phrase:
    before = text.after(previous_verb).before(verb)
    if verb.find("annulled|void"):
        return before.find_last("ORDER") or before.find_last("TRAIN")
    subject = before.ending(_SUBJECT)
    # In "meet No 2 take siding" and "for No 2 take siding", No 2 is not the one to take it.
    is_object = subject.first == before.first and previous_verb.ending("meets?|pass|over|of|as")
    return before.nothing if is_object or subject.follows("for|of") else subject


def _train_names(words: Phrase, trains: list[Train]) -> list[str]:
    names = []
    for found in words.find_all(f"(?P<sections>{_SECTIONS})(?P<train>TRAIN)"):
        name = found["train"].value
        sections = filter(None, map(ordinal_value, found["sections"].norms))
        names += [*(name._replace(section=section) for section in sections), name]
    return [designation(name, trains) for name in names]


def _engine_names(words: Phrase, extras: dict[str, TrainName], trains: list[Train]) -> list[str]:
    number = next(filter(None, words.find("ENGINE").value or ()), None)
    if number in extras:
        return [designation(extras[number], trains)]
    return [f"Engine {number}"] if number else []


def _details(clause: Clause, clauses: list[Clause], trains: list[Train]) -> Iterator[RowValues]:
    """One set of values for each train met, passed or overridden; else one for the clause."""
    action, form = clause.action, clause.lettered_form
    if clause.subject.words == "ORDER":
        is_part = clause.subject.lead.find("part")
        yield {"lettered_form": "M" if is_part else "L", "annuls_order": clause.subject.value[0]}
    elif action in _WITH_ANOTHER_TRAIN:
        for others, where in _objects(clause.rest):
            for other in _train_names(others, trains) or [None]:
                yield {"other_train": other} | _where(where, form)
    else:
        times = [time.value for time in clause.rest.until(_INSTEAD).find_all("TIME")] + [None, None]
        waited_for = (
            _train_names(clause.rest.find("for [^\n]+"), trains) if action == "wait" else []
        )
        details = _where(clause.rest, form) | {
            "other_train": next(iter(waited_for), None),
            "time": times[0],
        }
        if action == "work extra":
            details["until_time"] = times[1]
        if action == "run late":
            details["minutes_late"] = _minutes(clause.verb)
        if form == "A" and not details["place"]:
            details["place"] = _meeting_point(clause, clauses)
        yield details


def _objects(rest: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """In "No 2 at B and No 4 and No 6 at C", each group of trains and the words that place it."""
    while place := rest.find("NAME"):
        after = rest.after(place)
        following = after.until("\n").find(f"(?<!of ){_SECTIONS}TRAIN")
        if not (following and after.after(following).find("NAME")):
            yield rest.before(place), place.through(after)
            return
        yield rest.before(place), place.through(after.before(following))
        rest = following.through(rest)
    yield rest, rest.nothing


def _where(words: Phrase, form: str | None) -> RowValues:
    superseded = words.find(_INSTEAD)
    found = words.before(superseded).find("(?P<place>NAME)(?: (?:to|and) (?P<to>NAME))?")
    place, to_place = (found[end].value.name if found[end] else None for end in ("place", "to"))
    return {
        "place": place,
        "to_place": to_place,
        "instead_of": superseded["what"].text or None,
        "lettered_form": f"{form}, P" if superseded else form,
    }


def _meeting_point(clause: Clause, clauses: list[Clause]) -> str | None:
    """A train told to take siding with no place named takes it where it is to meet."""
    meets = [other for other in clauses if other.action in ("meet", "pass")]
    later = [other for other in meets if other.verb.first > clause.verb.first]
    earlier = [other for other in meets if other.verb.first < clause.verb.first]
    goes_with_next = later and (not earlier or clause.rest.is_all("and(?: will)?"))
    if not meets:
        return None
    groups = list(_objects((later[0] if goes_with_next else earlier[-1]).rest))
    name = clause.subject.find("TRAIN").value
    own = [where for others, where in groups if name in (t.value for t in others.find_all("TRAIN"))]
    place = (own or [groups[-1][1]])[0].starting("NAME")
    return place.value.name if place else None


def _minutes(verb: Phrase) -> int | None:
    figures = [verb.find(f"NUMBER(?= {unit})") for unit in ("h(?:ou)?rs?", "min")]
    hours, minutes = (figure.value if figure else 0 for figure in figures)
    return None if hours is None or minutes is None else round(60 * hours + minutes)
