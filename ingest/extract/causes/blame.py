"""Whom the Commission expressly faults. A bare "failure to obey an order" blames no one."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase
from ..casualties.people import Person, people_of
from ..casualties.positions import CREW, position_of
from ..claims import Claims, Stated, doubted
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..terms import ANY_VEHICLE, BOUND, EVENT
from ..trains.accounts import SERVICE
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant, trains_fitting
from ..trains.subjects import NAMES_TRAIN
from .findings import other_findings, statements_of_cause

Blames = Iterator[Stated | SetAside]
"""The words of each name who is blamed, and its value is the words that say what for."""

# Of these, a failure is more often a part's than a person's.
_ROLE = (
    f"(?:{any_of(sorted(QUALIFIERS))} ){{0,2}}(?!tender|pilot|guard|helper)(?:{OCCUPATION}|crews?)"
)
_ONE = f"PERSON|(?:{ANY_VEHICLE} )?(?:{_ROLE}|motorist|chauffeur)"
_OF_TRAIN = (
    f"(?:of|on|in charge of) (?:(?:the|an?|RAILROAD|{BOUND}|{SERVICE}|following|preceding"
    f"|[a-z]+ior|each|both) )*(?:TRAIN|ENGINE|trains?|extra|{ANY_VEHICLE})"
)
_MEMBER = (
    f"(?:(?:the|an?|both|members of the) )*(?:{_ONE})(?: (?:, )?(?:both )?{_OF_TRAIN}|"
    f" (?:, )?(?:on duty )?at NAME)?"
)
_WHO = f"(?P<who>{_MEMBER}(?: (?:, and|,|and)(?: of)? {_MEMBER})*)"
# Engineman Roe, who had been warned, / he
_ASIDE = ",(?: (?:who|however|in|by) (?:[^ ,]+ ){0,16},| who)?"
_SUBJECT = f"(?:{_WHO}(?: {_ASIDE})?|he)"
_HEDGES = (
    r"(?:(?!hardly|scarcely|possibly|allegedly)"
    r"(?:also|alone|both|each|likewise|therefore|not only|\w+ly) )*"
)
_RULES = "(?:[a-z]+ ){0,4}?(?:rules?|requirements)"
_FAULTED = any_of(
    "at fault|accountable|to account|to blame|negligent|derelict|remiss|not free from blame",
    "(?:open to|subject to|deserving of) (?:censure|criticism)",
    # But not "responsible for the safety of the train", which is a duty.
    r"responsible(?= \Z| [,;]| in | because| for (?:not|(?!see|know)\w+ing"
    f"|(?:this|the|his|their|its) (?:{EVENT}|failure|error|occurrence)))",
)
_HANDLES = "(?:operate|stop|control|protect)(?: the (?:speed|rear|movement) of)?"
_LONGEST_FAILURE = 40


class Culprit(NamedTuple):
    position: str
    train: str | None
    person: Person | None = None
    train_doubt: str | None = None


def _causes_and_findings(report: ReportText) -> list[Phrase]:
    return statements_of_cause(report) + other_findings(report)


def _blames(*examples: str, lead_in: str = "") -> dict[str, dict[str, str]]:
    return {lead_in + words: {"responsibilities.position": "engineman"} for words in examples}


@rule(
    "(?:failure|neglect|negligence|error|mistake|carelessness|oversight|action)"
    rf" (?:of|by|on the part of) {_WHO}(?= (?:, )?(?:\w+ly )?(?:to|in|when|who)| \Z)",
    f"(?P<acting>{_WHO}) (?:(?!was|were)[^ ]+ ){{0,6}}?"
    r"(?!being|following|approaching|opposing|siding|crossing)\w+ing",
    f"being {up_to(1)}\\w+(?:ed|n|ft) {up_to(12)}by {_WHO}",
    within=_causes_and_findings,
    reads=_blames(
        "the failure of Engineman Roe to stop.",
        "the engineer of No. 4 falling asleep.",
        "a switch being opened by an engineer.",
        lead_in="This accident was caused by ",
    ),
)
def blame_in_cause(found: Phrase, report: ReportText) -> Blames:
    who, cause = found["who"], _cause_around(found, report)
    if found["acting"] and who.first > cause.first and not who.follows("due to|and by"):
        return
    failure = cause.after(who).until(";|for which|and (?:by|(?:the )?failure)").trimmed()
    yield Stated(failure or cause.before(who), who)


# Each match ends before any "not" of its own, so that only a denial of the whole sets it aside.
@rule(
    f"{_SUBJECT} (?:is|are|was|were|must {_HEDGES}be held) {_HEDGES}{_FAULTED}",
    f"(?:responsibility|blame) {up_to(8)}(?<!not )"
    "(?:rests?|rested|lies|falls|placed|attaches|shared)"
    f" {_HEDGES}(?:with|upon|on|to|by) (?:{_WHO}|him)",
    f"rules? {up_to(24)}(?:was|were) {_HEDGES}(?:violated|disregarded|ignored) by {_WHO}",
    f"{_SUBJECT}(?= (?P<fault>(?:must )?{_HEDGES}(?:shares?|bears?|can ?not escape)"
    f" (?!no ){up_to(4)}(?:responsibility|blame)|{_HEDGES}failed in (?:his|their) duty) )",
    f"{_SUBJECT}(?= (?P<fault>{_HEDGES}(?:violated|disregarded|ignored|(?:did not|failed to)"
    rf" (?:\w+ly )?(?:comply with|obey|observe|{up_to(12)}"
    f"(?:as (?:required|prescribed) by|in conformity with))) (?!no ){_RULES}) )",
    reads=_blames(
        "Engineman Roe is at fault.",
        "The blame rests upon the engineer of No. 4.",
        "Rule 93 was violated by Engineman Roe.",
        "Engineman Roe can not escape responsibility.",
        "Engineman Roe did not obey the rules.",
    ),
)
def blame_laid(found: Phrase, report: ReportText) -> Blames:
    if not (who := found["who"] or _antecedent(found)):
        yield SetAside(found, 'it cannot be told who "he" is')
        return
    stated = _cause_around(found, report).before(found)
    rest = found.sentence.after(found["fault"] or found).without(f"for (?:this|the) {EVENT}")
    failure = stated.without_ending("(?:and )?for (?:which|this)")
    yield Stated(failure or rest.without(",|for|in that|in").trimmed() or found.sentence, who)


@rule(
    reads={
        "Engineman Roe is at fault in not stopping. The engineer of No. 4 is to blame.": {
            "responsibilities.train": "4",
            "responsibilities.failure": "not stopping",
        }
    }
)
def responsibility(_: Phrase, report: ReportText) -> Claims:
    """A row for each of those blamed. One who is named is not entered again under his position."""
    seen: list[Culprit] = []
    blames = blame_in_cause(report) + blame_laid(report)
    for failure, who, read_by in sorted(blames, key=lambda blame: not blame.words.find("PERSON")):
        for words, culprit in _culprits(who, report):
            if any(_is_same(culprit, other) for other in seen):
                continue
            seen.append(culprit)
            position, train, person, train_doubt = culprit
            name = (person.surname,) if person else (position, train)
            row, person_id = report.new_row("responsibilities", *name), person and person.row.key
            yield from row.claims(words.sentence, read_by, position=position, person_id=person_id)
            yield from doubted(row.claims(who, read_by, train=train), train_doubt)
            what_for = failure.trimmed().head(_LONGEST_FAILURE)
            yield from row.claims(what_for, read_by, failure=what_for.text)


def _is_same(new: Culprit, known: Culprit) -> bool:
    fits = new.person in (known.person, None) and new.train in (known.train, None)
    return fits and new.position == known.position


def _cause_around(found: Phrase, report: ReportText) -> Phrase:
    return next(
        (words for words in _causes_and_findings(report) if words.holds(found)), found.nothing
    )


def _antecedent(pronoun: Phrase) -> Phrase:
    """Whom "he" stands for, if only one man is spoken of in its sentence, or in the one before."""
    passage = pronoun.lead if pronoun.lead.find(_ONE) else pronoun.previous_sentence
    people = {person.value for person in passage.find_all("PERSON")}
    who = passage.find(_WHO)
    is_subject = not who.follows("of|to|by|with|for|from")
    return who if len(people) <= 1 and is_subject and not who.find("and") else passage.nothing


def _culprits(who: Phrase, report: ReportText) -> Iterator[tuple[Phrase, Culprit]]:
    owners = list(who.find_all(_OF_TRAIN))
    for words in who.find_all(_ONE):
        if words.words == "PERSON":
            for person in people_of(report):
                if any(map(words.holds, person.mentions)):
                    yield words, Culprit(person.position, person.train, person, person.train_doubt)
        elif not any(owner.holds(words) for owner in owners):
            owner = who.after(words).find(_OF_TRAIN)
            position = _position(words, owner)
            trains = _trains(words, owner, report) if position in (*CREW, "crew") else []
            yield from ((words, Culprit(position, train)) for train in trains or [None])


def _position(words: Phrase, owner: Phrase) -> str:
    if words.find(f"driver|motorist|chauffeur|{ANY_VEHICLE}") or owner.ending(ANY_VEHICLE):
        return "motorist"
    role = " ".join(OCCUPATIONS.get(word, word) for word in words.norms)
    return "crew" if words.ending("crews?") else position_of(role)


def _trains(member: Phrase, owner: Phrase, report: ReportText) -> list[str | None]:
    """Those whose crew a member is of. A train that is only guessed is left out."""
    if name := owner.find("TRAIN").value:
        return [designation(name, trains_of(report))]
    if owner.find("each|both"):
        return [train.name and str(train.name) for train in trains_fitting(owner, report)]
    # In "failure of the engineer to stop the eastbound train" it is his own.
    handled = member.rest.find(f"{_HANDLES} (?:the )?(?:{NAMES_TRAIN})")
    if owner and not owner.find(NAMES_TRAIN) and len(trains_of(report)) > 1:
        return []
    meant = train_meant(owner or handled or member, report)
    return [str(meant.train.name)] if meant.train and meant.train.name and not meant.doubt else []
