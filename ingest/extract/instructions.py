"""What a train order tells each train to do. Add a wording to `_WORDINGS`."""

from collections.abc import Iterator
from typing import NamedTuple

from ...schema.records import Value
from ..language.identifiers import TrainName
from ..language.numbers import ordinal_value
from ..language.phrase import Phrase
from .claims import Claims, Row, Rows
from .terms import DIRECTION
from .trains import Train, designation


class Wording(NamedTuple):
    action: str
    lettered_form: str | None
    pattern: str


_WORDINGS = [
    Wording("meet", "A", "meets?"),  # No 1 meet No 2 at B
    Wording("take siding", "A", "takes? (?:the )?sid(?:ing|e track)"),
    Wording("hold main", "A", "holds? (?:the )?main(?: track| line)?"),
    Wording("run ahead", "B", "runs? ahead of"),  # No 1 run ahead of No 3 M to B
    Wording("pass", "B", "pass(?:es)?"),  # No 1 pass No 3 at K
    Wording("right over", "C", "(?:has|have) (?:the )?rights? (?:of track )?over"),
    Wording(
        "run late",
        "E",
        "runs? (?:NUMBER )+(?:hours?|hrs?|min(?:ute)?s?) (?:and )?(?:(?:NUMBER )+min(?:ute)?s? )?late",
    ),
    Wording("wait", "E", "waits?"),  # No 2 wait at H until 10 AM for No 61
    Wording("other", "F", "displays? signals(?: and runs? as)?|runs? as"),  # run as First 1 A to Z
    Wording("run extra", "G", "runs? (?:as )?(?:an )?(?:passenger |psgr )?extra"),
    Wording(
        "work extra",
        "H",
        "works?(?: (?:as )?(?:an )?extra)?(?= (?:from |between |on )?(?:TIME|NUMBER|NAME))|works? extra",
    ),
    Wording("other", "J", "hold(?= TRAIN| all)"),
    Wording("annul", "K", "(?:is|are) (?:hereby )?(?:annulled|void)"),
    Wording("", None, "gets?(?: this)?"),  # names a train without telling it anything
]
VERBS = "|".join(f"(?:{wording.pattern})" for wording in _WORDINGS)

_ENGINE_NOTE = "(?: ,)?(?: (?:ENGINE|eng(?:ine)? unknown))?(?: ,)?"
# 1st and 2nd 95 engs 1019 and 1012 / No. 4, eng. 118, / Eng 777
_SECTIONS = "(?:(?:first|second|third|fourth|1st|2n?d|3r?d|4th) (?:, )?(?:and )?)*"
_ONE_TRAIN = f"(?:{_SECTIONS}TRAIN{_ENGINE_NOTE}|ENGINE(?: ,)?)"
_SUBJECT = f"{_ONE_TRAIN}(?: and {_ONE_TRAIN})*(?: will| shall)?"
_NEEDS_OTHER = ("meet", "pass", "run ahead", "right over")


class Clause(NamedTuple):
    wording: Wording
    subject: Phrase
    verb: Phrase
    rest: Phrase


def extract_instructions(text: Phrase, order: Row, rows: Rows, trains: list[Train]) -> Claims:
    clauses = list(_clauses(text))
    extras = {
        number: TrainName(
            number, extra="Work Extra" if clause.wording.action == "work extra" else "Extra"
        )
        for clause in clauses
        if clause.wording.action in ("run extra", "work extra")
        for number in clause.subject.find("ENGINE").value or ()
        if number
    }
    position = 0
    for clause in (clause for clause in clauses if clause.wording.action):
        words = (
            clause.subject if clause.subject.last == clause.verb.first else clause.verb
        ).through(clause.rest or clause.verb)
        subjects = [] if clause.subject.find("ORDER") else _names(clause.subject, extras, trains)
        for details in _details(clause, clauses, trains):
            for train in subjects or [None]:
                position += 1
                row = rows.new(order.key, position)
                yield from row.fixed(order_id=order.key, position=position)
                yield from row.claims(clause.subject, "order_wording", train=train)
                yield from row.claims(
                    words, "order_wording", action=clause.wording.action, **details
                )


def _clauses(text: Phrase) -> Iterator[Clause]:
    verbs = list(text.find_all(VERBS))
    subjects: list[Phrase] = []
    for previous, verb in zip([text.nothing, *verbs], verbs, strict=False):
        before = text.after(previous).before(verb)
        if verb.find("annulled|void"):
            subjects.append(before.find_last("ORDER") or before.find_last("TRAIN"))
            continue
        subject = before.ending(_SUBJECT)
        # In "meet No 2 take siding" No 2 is the object, and the subject carries on.
        needs_object = previous.find("meets?|pass|over|of|as") and subject.first == before.first
        subjects.append(
            before.nothing if needs_object or before.before(subject).ending("for|of") else subject
        )
    current = text.find(_SUBJECT)
    for index, verb in enumerate(verbs):
        wording = next(
            w
            for w in _WORDINGS
            if verb.through(text).starting(w.pattern).last == verb.last
            and verb.through(text).starting(w.pattern)
        )
        current = subjects[index] or current
        following = (
            (subjects[index + 1] or verbs[index + 1]) if index + 1 < len(verbs) else text.nothing
        )
        yield Clause(wording, current, verb, text.after(verb).before(following).trimmed())


def _names(words: Phrase, extras: dict[str, TrainName], trains: list[Train]) -> list[str]:
    names = []
    for found in words.find_all(f"(?P<sections>{_SECTIONS})(?P<train>TRAIN)"):
        name = found["train"].value
        sections = filter(None, map(ordinal_value, found["sections"].norms))
        names += [*(name._replace(section=section) for section in sections), name]
    engines = [] if names else [number for number in words.find("ENGINE").value or () if number]
    names += [extras[number] for number in engines[:1] if number in extras]
    return [designation(name, trains) for name in names] or [
        f"Engine {number}" for number in engines[:1]
    ]


def _details(
    clause: Clause, clauses: list[Clause], trains: list[Train]
) -> Iterator[dict[str, Value]]:
    """One set of values for each train met, passed or overridden; else one for the clause."""
    action, form = clause.wording.action, clause.wording.lettered_form
    superseded = clause.rest.find("instead of (?:at )?(?P<what>NAME|TRAIN|TIME)")
    said = clause.rest.before(superseded) if action not in _NEEDS_OTHER else clause.rest
    shared: dict[str, Value] = {"lettered_form": form}
    if action == "annul" and clause.subject.words == "ORDER":
        is_part = clause.subject.lead.find("part")
        yield {"lettered_form": "M" if is_part else "L", "annuls_order": clause.subject.value[0]}
    elif action in _NEEDS_OTHER:
        for others, where in _objects(clause.rest):
            earlier = where.find("instead of (?:at )?(?P<what>NAME|TRAIN)")
            for other in _names(others, {}, trains) + _listed_extras(others) or [None]:
                yield (
                    shared
                    | {"other_train": other}
                    | _places(where.before(earlier))
                    | _superseding(form, earlier)
                )
    else:
        times = [time.value for time in said.find_all("TIME")]
        waited_for = _names(said.find("for [^\n]+"), {}, trains) if action == "wait" else []
        places = _places(said) or (_meeting_point(clause, clauses) if form == "A" else {})
        yield shared | places | _superseding(form, superseded) | {
            "other_train": next(iter(waited_for), None),
            "time": next(iter(times), None),
            "until_time": times[1] if action == "work extra" and len(times) > 1 else None,
            "minutes_late": _minutes(clause.verb) if action == "run late" else None,
        }  # fmt: skip


def _objects(rest: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """ "No 2 at B and No 4 and No 6 at C": each group of trains, with the words that place it."""
    while place := rest.find("NAME"):
        after = rest.after(place)
        following = after.find(f"(?<!of ){_SECTIONS}TRAIN")
        has_more = (
            following
            and after.after(following).find("NAME")
            and not after.before(following).find("\n")
        )
        yield rest.before(place), place.through(after.before(following) if has_more else after)
        if not has_more:
            return
        rest = following.through(rest)
    yield rest, rest.nothing


def _listed_extras(words: Phrase) -> list[str]:
    """ "4 extras, 410, 413, 411 and 408 north"."""
    listed = words.find(
        f"extras (?:, )?(?P<numbers>(?:NUMBER|,|and)(?: (?:NUMBER|,|and))*)(?: (?P<way>{DIRECTION}))?"
    )
    return [
        str(TrainName(number.text, extra="Extra", direction=listed["way"].words or None))
        for number in listed["numbers"].find_all("NUMBER")
    ]


def _places(words: Phrase) -> dict[str, Value]:
    found = words.find("(?P<place>NAME)(?: (?:to|and) (?P<to>NAME))?")
    return (
        {
            "place": found["place"].value.name,
            "to_place": found["to"] and found["to"].value.name or None,
        }
        if found
        else {}
    )


def _meeting_point(clause: Clause, clauses: list[Clause]) -> dict[str, Value]:
    """A train told to take siding with no place named takes it where it is to meet."""
    meets = [other for other in clauses if other.wording.action in ("meet", "pass")]
    goes_with_next = clause.rest.is_all("(?:, )?and(?: will)?")
    later = [other for other in meets if other.verb.first > clause.verb.first]
    earlier = [other for other in meets if other.verb.first < clause.verb.first]
    meet = (
        later[0] if later and (goes_with_next or not earlier) else earlier[-1] if earlier else None
    )
    if not meet:
        return {}
    names = clause.subject.find("TRAIN").value
    groups = list(_objects(meet.rest))
    own = [
        where
        for others, where in groups
        if names and any(t.value.identity == names.identity for t in others.find_all("TRAIN"))
    ]
    return {"place": _places((own or [groups[-1][1]])[0]).get("place")}


def _superseding(form: str | None, superseded: Phrase) -> dict[str, Value]:
    return (
        {"instead_of": superseded["what"].text, "lettered_form": f"{form}, P"} if superseded else {}
    )


def _minutes(verb: Phrase) -> int | None:
    hours, minutes = (verb.find(f"NUMBER(?= {unit})") for unit in ("h(?:ou)?rs?", "min"))
    figures = [found.value if found else 0 for found in (hours, minutes)]
    return None if None in figures else round(60 * figures[0] + figures[1])
