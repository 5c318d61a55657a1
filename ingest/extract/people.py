"""The people named, and the crew members killed or injured, who are often known only by role."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rapidfuzz import fuzz

from ...data import vocabulary
from ..language.lexicon import OCCUPATIONS, QUALIFIERS
from ..language.phrase import Phrase
from ..read.legibility import english_words
from .claims import Claims, Row, Rows
from .report_text import ReportText, find_in, sentences_with
from .terms import OCCUPATION, TERM, TESTIFIED, any_of, up_to
from .trains import Train, designation, train_told_of

UNCOUNTED = "uncounted_crew"
"""Not stored: a list of casualties with a plural in it, which the cross-check cannot add up."""

_TRADES = {noun: group[0] for group in vocabulary("people")["synonyms"] for noun in group}
_MISREAD_NAME = 75
_ROLE = f"(?:(?P<count>NUMBER|both) )?(?P<role>(?:{any_of(sorted(QUALIFIERS))} )*{OCCUPATION})(?! {OCCUPATION})"
_HURT = "(?:(?:instantly|seriously|slightly|severely|also) )?(?P<outcome>killed|fatally injured|injured)"
# The employees injured were ... / ... were killed
_CREW_LISTS = (
    f"(?:employees?|persons?|those|men) (?:who (?:was|were) )?(?P<named_first>killed|injured) {up_to(4)}(?:was|were)"
    f"|(?:was|were) {_HURT}"
)


@dataclass
class Person:
    surname: str
    role: str
    mentions: list[Phrase] = field(default_factory=list)


class Casualty(NamedTuple):
    role: Phrase
    train: Phrase
    outcome: Phrase
    count: int | None


def extract_people(report: ReportText, trains: list[Train]) -> Claims:
    rows = Rows("people")
    named: list[tuple[Row, str, str | None]] = []
    for person in _named_people(report):
        row = rows.new(person.surname)
        fullest = next(m for m in person.mentions if m.value.role == person.role)
        yield from row.claims(person.mentions[0], "title_and_name", name=person.surname)
        yield from row.claims(fullest, "title_and_name", role=person.role)
        words, train = next(
            filter(None, (_train_of(m, trains) for m in person.mentions)), (report.nothing, None)
        )
        yield from row.claims(words, "crew_of_train", train=train)
        named.append((row, person.role, train))
        for mention in person.mentions:
            hurt = mention.rest.starting(
                f"(?:(?:, )?(?:of|and) (?:TRAIN|PERSON) )*(?:, )?(?:who )?(?:was|were) {_HURT}"
            )["outcome"]
            yield from row.claims(hurt, "person_hurt", outcome=_outcome(hurt))

    for role, train_words, outcome, count in _crew_casualties(report, len(trains)):
        title = " ".join(OCCUPATIONS.get(word, word) for word in role.norms)
        train = _train_named(train_words, trains)
        if count is None:
            yield from Row(UNCOUNTED, str(_outcome(outcome))).claims(role, "crew_hurt", role=title)
        same = [
            row
            for row, their_role, theirs in named
            if train and theirs == train and _is_same_post(title, their_role)
        ]
        for _ in range(count or 0):
            row = same[0] if len(same) == 1 and count == 1 else rows.new(title, train)
            yield from (
                row.claims(role, "crew_hurt", role=title) if not same or row != same[0] else []
            )
            yield from row.claims(train_words, "crew_hurt", train=train)
            yield from row.claims(outcome, "crew_hurt", outcome=_outcome(outcome))


def _outcome(words: Phrase) -> str | None:
    return None if not words else "injured" if words.words == "injured" else "killed"


def _trade(role: str) -> str:
    noun = role.split(" of ")[0].replace("-", " ").split()[-1]
    return _TRADES.get(noun, noun)


def _is_same_post(title: str, role: str) -> bool:
    return title == role or {title, role} == {"engineer", "engineman"}


def _named_people(report: ReportText) -> list[Person]:
    people: dict[tuple[str, str], Person] = {}
    for mention in find_in(report.narrative, "PERSON"):
        role = mention.value.role
        for surname in mention.value.surnames:
            person = people.setdefault((surname, _trade(role)), Person(surname, role))
            person.mentions.append(mention)
            if role.endswith(person.role):  # Signal Foreman Rogers, later Foreman Rogers
                person.role = role
    kept: list[Person] = []
    for person in sorted(people.values(), key=_likeliest_first)[:200]:
        meant = next((other for other in kept if _is_misreading(person, other)), None)
        if meant:
            meant.mentions += [m for m in person.mentions if m.value.role != person.role]
        else:
            kept.append(person)
    return sorted(kept, key=lambda person: person.mentions[0].first)


def _likeliest_first(person: Person) -> tuple[int, bool]:
    return -len(person.mentions), person.surname.lower() not in english_words()


def _is_misreading(person: Person, other: Person) -> bool:
    together = any(
        mention.first == theirs.first for mention in person.mentions for theirs in other.mentions
    )
    is_alike = fuzz.ratio(person.surname, other.surname) >= _MISREAD_NAME
    return (
        is_alike
        and not together
        and len(person.mentions) <= 2
        and _trade(person.role) == _trade(other.role)
    )


def _train_of(mention: Phrase, trains: list[Train]) -> tuple[Phrase, str | None] | None:
    stated = mention.rest.starting(
        f"(?:and PERSON )?(?:, )?(?:of|on|in charge of) {up_to(3)}(?P<train>TRAIN)"
    )["train"]
    if stated:
        return stated, designation(stated.value, trains)
    train = train_told_of(mention, trains) if mention.sentence.find("in charge") else None
    return (mention.sentence, str(train.name)) if train and train.name else None


def _train_named(words: Phrase, trains: list[Train]) -> str | None:
    if words.words == "TRAIN":
        return designation(words.value, trains)
    fits = [
        train
        for train in trains
        for account in train.accounts
        if (words.words == "ENGINE" and words.value[0] in account.engine_numbers)
        or (account.service and words.words == f"{account.service.value} train")
    ]
    return (
        str(fits[0].name) if fits and fits[0].name and all(fit is fits[0] for fit in fits) else None
    )


def _crew_casualties(report: ReportText, train_count: int) -> Iterator[Casualty]:
    for sentence in sentences_with(report.account, "killed|injured"):
        if sentence.find(TESTIFIED) or report.section_of(sentence) == "opening":
            continue
        rest = sentence
        while verb := rest.find(_CREW_LISTS):
            after = rest.after(verb)
            if verb["named_first"]:
                listed = after.until(f";|while|(?:and )?(?:the )?(?:{_CREW_LISTS})")
                after = after.after(listed)
            else:
                listed = rest.before(verb)
            yield from _listed_crew(listed, verb["named_first"] or verb["outcome"], train_count)
            rest = after


def _listed_crew(listed: Phrase, outcome: Phrase, train_count: int) -> Iterator[Casualty]:
    """ "The conductor and the flagman of First 95, and the engineer of No. 90"."""
    for found in listed.find_all(_ROLE):
        owner = (
            listed.after(found)
            .until(";|who")
            .find(f"(?:of|on) {up_to(4)}(?P<train>TRAIN|ENGINE|{TERM} trains?)")["train"]
        )
        train = owner.lead.find_last("TRAIN") if owner.words == "that train" else owner
        is_plural = found.norms[-1] != OCCUPATIONS[found.norms[-1]]
        count = (
            2
            if found["count"].words == "both"
            else found["count"].value or (None if is_plural else 1)
        )
        is_everyones = owner.starting("each|both")
        if found.norms[-1] == "enginemen" and count is None and not is_everyones:
            count = 2  # the engineer and the fireman
        elif is_everyones:
            count = train_count if found.norms[-1] != "enginemen" else None
        yield Casualty(found["role"], train, outcome, int(count) if count and count < 30 else None)
